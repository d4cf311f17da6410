"""What the words of a table's header mean."""

import re
import unicodedata
from functools import lru_cache, partial
from itertools import product


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


# Where a table has several of these pairs, the earliest wins. The last also name ranges.
_ENDS = """source src > target tgt trg dst dest destination; actor > recipient; ego > alter;
    sender send giver caller > receiver receive recipient callee destination dest;
    follower nominator mentor advisor payer lender > followee nominee mentee advisee payee borrower;
    quelle absender sender afzender zender nadawca > ziel empfanger ontvanger odbiorca;
    fuente remitente remetente emisor mittente > destinatario receptor destino;
    source expediteur emetteur > cible destinataire recepteur; отправитель > получатель;
    from von de van fra > to nach zu an a para vers naar til; start tail > end head;
    origin origen origem origine > destination dest destino cible receiver recipient"""
_END_PAIRS = [tuple(map(_words, pair.split(">"))) for pair in _ENDS.split(";")]
_RANGES = _words("from von de van fra start origin origen origem origine")
_NAMES = _words("name label nom nombre nome naam navn namn nimi imie jmeno ad isim имя 姓名")
_PUPILS = _words("pupil student child person schuler eleve elev alumno aluno leerling")
_PEOPLE = (_NAMES - {"label"}) | _PUPILS
_PEOPLE |= _words("""
    source target from to src dst actor recipient ego alter sender receiver giver taker node vertex
    people user parent member author coauthor character player employee manager colleague partner
    contact friend neighbor neighbour follower followee followed following nominator nominee
    respondent mentor mentee advisor advisee who whom knows likes caller callee donor individual
    participant subject object choice pick first second left right other column col var
    ami amigo freund personne persona knoten
""")
_IDS = _words("id ids no nr number code key")
_FILLER = _IDS - {"key"} | _words("name node vertex label user person col email address handle")
_WEIGHTS = _words("weight value strength gewicht poids peso")
_SIGNS = _WEIGHTS | _words("sign rating score trust sentiment valence polarity affect bewertung")
_DIFFERENCES = _words("gap diff difference delta change offset z")
_KINDS = _words("type kind relation relationship interaction layer")
_TIMES = _words("t time timestamp date year day month week wave round term semester datum jahr")
_DETAILS = _WEIGHTS | _KINDS | _words("count score rating sign date time timestamp year index")
_DETAILS |= _words("unnamed row no nr edge link key label note notes comment")
_AMOUNTS = _WEIGHTS | _words("""
    count repeats times total duration seconds minutes hours amount encounters activities contacts
    calls messages emails favours favors anzahl
""")
_AVERAGES = _words("mean average avg median max min per rate percent")
_CODES = _IDS | _words("num room floor desk seat zip postcode phone channel raum zimmer salle sala")
_TRAITS = _words("age grade sex gender race class cat category topic tag room")
_FRIENDS = _words("friend neighbor neighbour nominee nomination choice pick contact alter target")
_TIES = _words("tie tied link linked edge connected adjacent")
_FRIENDSHIP = _words("friend friends friendship knows nominated present exists")
_THINGS = _words(
    "movie film item product group club event board paper article project team tag page"
)
_SITES = _words("""
    school class classroom cohort village site household hh firm company network case caseid
    schule klasse dorf ecole classe escuela colegio clase escola turma scuola klas skole szkola
""")
_DISLIKE = r"dislik|negativ|negatif|enem(?:y|ie|i)|hate[sd]?\b|reject|rejet|rechaz|rejei|avoid"
_DISLIKE += r"|bull(?:y|ie)|conflict|distrust|antagon|ablehn|feind|ennemi|foes?\b"
_NOT = r"(?:not|no|least|worst|never|nicht|niet|pas|non|nie|nao|don t)\b"
_LIKING = r"lik|friend|trust|freund|mag\b|ami|aime|gust"
_COUNTER = re.compile(r"\d+(?:st|nd|rd|th|[eè]re?|[eè]me|[ºªaoe])?\b|\d+")
_LETTER_COUNTER = re.compile(r"[a-fijuv]|[iv]{2,3}")
_LONGEST_TITLE = 60


@lru_cache(maxsize=4096)
def title_words(title: str) -> tuple[str, ...]:
    """`FromNodeId`, `from_node_id` and `FROM NODE ID` alike as (from, node, id)."""
    plain = "".join(c for c in unicodedata.normalize("NFKD", title) if not unicodedata.combining(c))
    return tuple(re.findall(r"[^\W\d_]+|\d+", re.sub("(?<=[a-z])(?=[A-Z])", " ", plain).lower()))


def named_ends(titles: list[str]) -> tuple[int, int] | None:
    """The places of the columns that are called source and target, or the like."""
    found: list[tuple[int, str, set[str]]] = []
    for place, title in enumerate(titles):
        words = title_words(title) if len(title) <= _LONGEST_TITLE else ()
        if len(core := [word for word in words if word not in _FILLER]) == 1:
            found.append((place, core[0], set(words) & _FILLER))
    for sides in _END_PAIRS:
        if pairs := list(product(*([one for one in found if one[1] in side] for side in sides))):
            # "source_id" goes with "target_id", and bare titles come first.
            one, other = min(pairs, key=lambda two: (two[0][2] != two[1][2], bool(two[0][2])))
            return one[0], other[0]
    return None


@lru_cache(maxsize=4096)
def stem(title: str) -> tuple[str, ...]:
    """The title without its counter, as in `Person A`, `node2`, `1. Wahl` or `第二选择`."""
    words = title_words("".join(c for c in _COUNTER.sub(" ", title) if not c.isnumeric()))
    if len(words) > 1 and _LETTER_COUNTER.fullmatch(words[-1]):
        return words[:-1]
    return words[1:] if len(words) > 1 and re.match(r"[IV]+\.", title) else words


def subject(title: str) -> set[str]:
    """What a title is about: "student" for both `student_id` and `Student name`."""
    return set(stem(title)) - _IDS - _NAMES


def _mentions(title: str, words: frozenset[str]) -> bool:
    return any(word in words or word.removesuffix("s") in words for word in stem(title))


def _ends_in(title: str, words: frozenset[str]) -> bool:
    return not words.isdisjoint(stem(title)[-1:])


means_weight = partial(_ends_in, words=_WEIGHTS | {"sign", "rating"})
means_time = partial(_ends_in, words=_TIMES)
means_tie = partial(_ends_in, words=_TIES)
# Numbers under these titles stand for things, so that no arithmetic applies to them.
means_code = partial(_ends_in, words=_CODES | _KINDS | _SITES | _THINGS | {"category"})
means_range = partial(_mentions, words=_RANGES)
means_kind = partial(_mentions, words=_KINDS | _TIES | _TIMES)
means_group = partial(_mentions, words=_THINGS)


def is_title(cell: str) -> bool:
    return means_person(cell) or means_detail(cell) or _ends_in(cell, frozenset({"id", "ids"}))


def means_person(title: str) -> bool:
    is_person = _mentions(title, _PEOPLE) or stem(title) == ("id",)
    return is_person and len(title) <= _LONGEST_TITLE and not means_detail(title)


def means_id(title: str) -> bool:
    return _ends_in(title, _IDS) and (not subject(title) or _mentions(title, _PEOPLE))


def means_label(title: str) -> bool:
    words, own = set(stem(title)), _PUPILS | {"full", "display", "user", "employee", "node", "your"}
    return bool(words & (_NAMES | _PUPILS)) and words <= _NAMES | own


def means_measure(title: str) -> bool:
    """Whether it names a quantity or a class, such as an age or a topic, rather than people."""
    return means_detail(title) or means_amount(title) or _mentions(title, _TRAITS | _DIFFERENCES)


def means_detail(title: str) -> bool:
    return (
        _ends_in(title, _DETAILS) or title_words(title) == ("id",) or stem(title)[:1] == ("edge",)
    )


def means_friend(title: str) -> bool:
    return _mentions(title, _FRIENDS) and not means_detail(title)


def means_sign(title: str) -> bool:
    """Whether a negative value under this title may be dislike."""
    return _ends_in(title, _SIGNS) and not _mentions(title, _DIFFERENCES)


def means_amount(title: str) -> bool:
    """Whether the values add up: "minutes" and "number of calls" do, "room number" does not."""
    counts = stem(title)[:1] in [("n",), ("num",), ("number",)]
    adds = not (_AMOUNTS.isdisjoint(stem(title)) or means_code(title))
    return (counts or adds) and not _mentions(title, _AVERAGES)


def means_bond(title: str) -> bool:
    """Whether a "no" or 0 under this title may deny a tie, as under "friends"."""
    words = set(stem(title)) - {"is", "are", "has"}
    return means_tie(title) or (bool(words) and words <= _FRIENDSHIP)


def means_site(title: str) -> bool:
    """Whether it names a school or the like, each of which may number its people afresh."""
    return bool(subject(title)) and subject(title) <= _SITES


def asks_for_dislike(title: str) -> bool:
    return re.search(rf"\b(?:{_DISLIKE}|{_NOT})", " ".join(stem(title))) is not None


def is_dislike(kind: str) -> bool:
    """Whether a cell says "enemy" or "not friends", unlike "not work" or "conflict training"."""
    pattern = rf"(?:\w+ )?(?:{_DISLIKE})\w*(?: tie| with)?|(?:\w+ )?{_NOT} (?:a )?(?:{_LIKING})\w*"
    return re.fullmatch(pattern, " ".join(title_words(kind))) is not None
