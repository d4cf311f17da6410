"""The words of a table's header. They settle only what its values leave open."""

import re
import unicodedata
from functools import lru_cache


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


# Where a table has several of these pairs, the earliest wins.
_END_PAIRS = (
    (_words("source src"), _words("target tgt trg dst dest destination")),
    (_words("actor"), _words("recipient")),
    (_words("from"), _words("to")),
    (_words("ego"), _words("alter")),
    (_words("sender giver origin"), _words("receiver recipient destination dest")),
    (_words("start tail"), _words("end head")),
    (_words("von quelle"), _words("nach zu an ziel")),
    (_words("de origen origem origine fuente"), _words("a para vers destino cible")),
)
_PEOPLE = _words("""
    source target from to src dst actor recipient ego alter sender receiver giver taker
    node vertex person people name user student pupil child parent member author coauthor
    character player employee manager colleague partner contact friend neighbor neighbour
    follower followee followed following nominator nominee respondent mentor mentee advisor advisee
    who whom knows likes caller callee donor individual participant subject object choice pick
    first second left right other id column col var nom nombre nome naam ami amigo freund
    personne persona knoten
""")
_DETAILS = _words("""
    weight value strength count score rating sign type kind relation relationship interaction
    date time timestamp year index unnamed row no nr edge link key label note notes comment
    gewicht poids peso
""")
_AMOUNTS = _words("""
    weight value strength count repeats n number times total duration seconds minutes hours amount
    encounters activities contacts calls messages emails favours favors gewicht poids peso anzahl
""")
_FRIENDS = _words("friend neighbor neighbour nominee nomination choice pick contact alter target")
_FILLER = _words("id ids name node vertex label number no user person")
_TIES = _words("tie tied link linked edge connected friend friends friendship knows present exists")
_GROUPS = _words(
    "movie film item product group club event board paper article project team tag page"
)
_DISLIKE = re.compile(
    r"\b(?:dislik|negativ|negatif|enem|hate|reject|rejet|rechaz|rejei|avoid|bull(?:y|ie)|conflict"
    r"|distrust|antagon|ablehn|feind|ennemi"
    r"|(?:not|no|least|worst|never|foes?|nicht|niet|pas|non|nie|nao)\b|don t\b)"
)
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
    places: dict[str, int] = {}
    for place, title in enumerate(titles):
        words = _short_words(title)
        core = [word for word in words if word not in _FILLER]
        if len(core) == 1 and (len(words) == 1 or core[0] not in places):
            places[core[0]] = place
    for sources, targets in _END_PAIRS:
        one = [place for word, place in places.items() if word in sources]
        other = [place for word, place in places.items() if word in targets]
        if one and other:
            return one[0], other[0]
    return None


def stem(title: str) -> tuple[str, ...]:
    """The title without its counter, as in `Person A`, `node2`, `1. Wahl` or `第二选择`."""
    words = title_words("".join(c for c in _COUNTER.sub(" ", title) if not c.isnumeric()))
    if len(words) > 1 and _LETTER_COUNTER.fullmatch(words[-1]):
        return words[:-1]
    return words[1:] if len(words) > 1 and re.match(r"[IV]+\.", title) else words


def means_person(title: str) -> bool:
    return _mentions(title, _PEOPLE) and len(title) <= _LONGEST_TITLE and not means_detail(title)


def means_detail(title: str) -> bool:
    words = stem(title)
    return words == ("id",) or (bool(words) and words[-1] in _DETAILS) or words[:1] == ("edge",)


def means_friend(title: str) -> bool:
    return _mentions(title, _FRIENDS) and not means_detail(title)


def means_weight(title: str) -> bool:
    return stem(title)[-1:] in [("weight",), ("value",), ("strength",), ("sign",), ("rating",)]


def means_amount(title: str) -> bool:
    """Of which two listings of one link add up."""
    return not _AMOUNTS.isdisjoint(stem(title)) and {"mean", "average"}.isdisjoint(stem(title))


def means_time(title: str) -> bool:
    return stem(title)[-1:] in [("t",), ("time",), ("timestamp",), ("date",), ("year",), ("day",)]


def means_tie(title: str) -> bool:
    return bool(words := stem(title)) and set(words) <= _TIES | {"is", "are", "has"}


def means_group(title: str) -> bool:
    return _mentions(title, _GROUPS)


def means_label(title: str) -> bool:
    return stem(title) in [("label",), ("name",), ("full", "name")]


def means_dislike(words: str) -> bool:
    """Of a title, or of a kind of tie. Values alone cannot tell liking from disliking."""
    return _DISLIKE.search(" ".join(stem(words))) is not None


def _mentions(title: str, words: frozenset[str]) -> bool:
    return any(word in words or word.removesuffix("s") in words for word in stem(title))


def _short_words(title: str) -> tuple[str, ...]:
    return title_words(title) if len(title) <= _LONGEST_TITLE else ()
