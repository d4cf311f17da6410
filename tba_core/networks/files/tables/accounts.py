"""The one check of a table's roles: that the network they give accounts for the table.

Each condition gives a doubt where it fails, and holds wherever a higher authority has spoken.
"""

from itertools import combinations, groupby

from tba_core.errors import InputError
from tba_core.networks.files.messages import quoted, some_of, two_mode_matrix
from tba_core.networks.files.questions import IT_IS_A_LINK, AmbiguousFileError, Reading
from tba_core.networks.files.tables import thresholds, vocabulary
from tba_core.networks.files.tables.cells import is_number
from tba_core.networks.files.tables.columns import Column, argument_for, listed, naming
from tba_core.networks.files.tables.ends import ONE_COLUMN, contests, plain_pair, supported_pairs
from tba_core.networks.files.tables.header import Layout, cell_at, doubts_first_row
from tba_core.networks.files.tables.pairs import ColumnPair
from tba_core.networks.files.tables.roles import Authority, Roles, Stated
from tba_core.networks.files.tables.surveys import is_one_question
from tba_core.networks.files.tables.ties import switches

Doubt = tuple[str, list[Reading]] | None
NO_LINKS = "may hold no links"


def check_accounts(layout: Layout, roles: Roles, given: Stated) -> None:
    """Raise a question at the first doubt, or `InputError` if the table plainly holds no links."""
    for condition in (_first_row, _titles, _answers, _ends, _sides, _sites, _rows):
        if doubt := condition(layout, roles, given):
            raise AmbiguousFileError(*doubt)


def _first_row(layout: Layout, roles: Roles, given: Stated) -> Doubt:
    """The first row is a link like the others, or is known to be the header."""
    if given.header is not None or not doubts_first_row(layout):
        return None
    line, cells = layout.table.head[layout.start]
    readings = [Reading("It is the header", {"header": True}), IT_IS_A_LINK]
    return f"Line {line:,} ({some_of(cells)}) names nobody who comes up again.", readings


def _titles(layout: Layout, roles: Roles, given: Stated) -> Doubt:
    """The values do not contradict the titles, as years under "from" and "to" would."""
    pair = roles.pair
    if roles.authority is not Authority.TITLES or roles.is_survey or given.is_list_of_links:
        return None
    may_be_range = vocabulary.means_range(pair.one.title)
    ordered = pair.numeric and all(map(int.__le__, pair.one.numbers, pair.other.numbers))
    if pair.shared and not (may_be_range and (ordered or not pair.links_people)):
        return None
    enough = len(pair.names) / (thresholds.CLEARLY_MORE if may_be_range else 1)
    rivals = [one for one in supported_pairs(roles.others, pair) if len(one.names) > enough]
    rivals = [one for one in rivals if one.links_people and not one.describes(pair)]
    rivals = [one for one in rivals if one.titled_as_people or not (one.numeric or one.is_sparse)]
    return _which_columns([pair, *rivals], "could all hold people") if rivals else None


def _answers(layout: Layout, roles: Roles, given: Stated) -> Doubt:
    """A survey has one respondent, and its columns answer one question."""
    if (survey := roles.survey) is None or (is_one_question(survey) and not survey.rivals):
        return None
    doubt = f"The columns {listed([roles.person, *roles.named], 8)} could all hold people, but may "
    doubt += "answer different questions, such as whom one likes and whom not."
    return doubt, [*survey.readings(), plain_pair(list(roles.columns.values())).reading()]


def _ends(layout: Layout, roles: Roles, given: Stated) -> Doubt:
    """Two columns that the values chose hold people, and no other column has as good a claim."""
    if roles.authority is not Authority.VALUES or roles.survey:
        return None
    pair, columns = roles.pair, [column for column in roles.columns.values() if column.filled]
    plain, may_ask = plain_pair(list(roles.columns.values())), not given.is_list_of_links
    rivals = [rival for rival in roles.rivals if contests(rival, pair)]
    if not (may_ask and rivals) and (cause := _why_no_links(layout, pair, columns, may_ask)):
        raise InputError(cause)
    if may_ask and (better := _outnumbering(pair, roles.others, plain)):
        why = f"{NO_LINKS}: {listed(pair.columns)} look like categories"
        return _which_columns([*better[:3], *rivals[:3], pair, plain], why)
    choices = [one for one in columns if pair.same_title and one.stem == pair.one.stem]
    of_friends = len(choices) > 2 and vocabulary.means_friend(pair.one.title)
    if of_friends or (choices and pair.other.has_gaps):  # a survey, whose respondent is elsewhere
        with_others = (ColumnPair(one, pair.one) for one in roles.others)
        rivals += [one for one in with_others if one.overlap >= thresholds.FAIR_OVERLAP]
    if may_ask and rivals:
        doubt, readings = _which_columns([pair, *rivals[:5], plain], "could all hold people")
        first, *rest = (c for c in columns if any(c in p.columns for p in [pair, *rivals[:5]]))
        surveys = [naming(one, choices) for one in (first, *rest) if choices and one not in choices]
        return doubt, [*surveys[:2], *readings, naming(first, rest)]
    able = [column for column in columns if column.may_name]
    if not may_ask or not layout.header or _is_plausible(pair, able, pair in roles.rivals):
        return None
    pairs = [ColumnPair(*two) for two in combinations(able[: thresholds.MOST_KINDS], 2)]
    pairs.sort(key=lambda one: (not one.links_people, -one.strength))
    why = f"{NO_LINKS}: no two of them clearly name the same people"
    return _which_columns([pair, *pairs[:5], plain], why)


def _which_columns(pairs: list[ColumnPair], why: str) -> tuple[str, list[Reading]]:
    columns = dict.fromkeys(column for pair in pairs for column in pair.columns)
    return f"The columns {listed(columns)} {why}.", [pair.reading() for pair in pairs]


def _outnumbering(pair: ColumnPair, others: list[Column], plain: ColumnPair) -> list[ColumnPair]:
    """Columns with more people than the pair has names, if it looks like two sets of categories."""
    if pair.titled_as_people or not pair.shared or (pair == plain and not pair.other.title):
        return []
    able = [one for one in others if one.may_name and not one.is_counter][: thresholds.MOST_KINDS]
    able = [one for one in able if not vocabulary.means_measure(one.title) or one.is_titled_key]
    named = [c for c in plain.columns if pair.numeric and all(map(str.isalpha, c.names))]
    keys = [c for c in able if c.is_titled_key or c in named or not pair.links_people]
    keys = [one for one in keys if one.is_key]
    alike = [ColumnPair(*two) for two in combinations(able, 2) if two[0].shapes & two[1].shapes]
    alike = [one for one in alike if one.shared or not (one.one.rises or one.other.rises)]
    alike = [one for one in alike if not one.describes(pair)]
    better = alike + [ColumnPair(key, pair.one) for key in keys]
    better = [one for one in better if len(one.names) > len(pair.names)]
    repeats = 2 * len(set(pair.links)) <= len(pair.links)
    favoured = bool(keys) or any(one == plain or one.same_title for one in better)
    as_traits = vocabulary.means_measure(pair.one.title)
    signs = pair.is_sparse, repeats, not pair.links_people, favoured, as_traits
    return sorted(better, key=lambda one: -len(one.names)) if sum(signs) > 1 else []


def _why_no_links(layout: Layout, pair: ColumnPair, columns: list[Column], strict: bool) -> str:
    """What the table plainly is, if it is no table of links."""
    rows = [cells for _, cells in layout.table.head]
    singles = sum(len(cells) == 1 for cells in rows)
    headed = len(rows[0]) == 1 and vocabulary.means_person(rows[0][0]) and singles > 1
    numbered = all(is_number(cells[0]) for cells in layout.sample)
    if layout.table.split_at_spaces and not numbered and (headed or 2 * singles > len(rows)):
        return ONE_COLUMN  # one name a line, some of them with a space
    able = [column for column in columns if column.may_name]
    # Ids may look like decimals, but then they come up in both columns.
    as_ids = pair.overlap > thresholds.SLIGHT_OVERLAP and not pair.collisions and len(columns) < 4
    if len(able) < 2 and pair.links and not as_ids:
        return (
            "No two columns hold people: they hold decimals, times, yes and no, or long texts. "
            "Open the table of links, or choose the columns to read."
        )
    leading = [c for c in able if c.place <= pair.one.place or c.is_label]
    key = next((one for one in leading if one.is_key), None)
    rest = [column for column in columns if column is not key]
    clubs = sum(len(column.names) > 1 for column in rest)
    if key and clubs > (1 if layout.header else 2) and all(column.is_binary for column in rest):
        return two_mode_matrix(len(key.cells), len(rest))
    titled = [] if pair.links_people else [column for column in columns if column.title]
    people = [column for column in titled if not column.is_titled_detail]
    is_roster = len(titled) > 1 and titled[0].stem == ("id",) and titled[1].is_label
    if is_roster or (key and strict and _lists_people(layout, key, pair)):
        return (
            f"The columns {listed(columns, 4)} list people, not links: each person has one row, "
            "and names nobody else. Open the table of links, or choose the columns that hold them."
        )
    amounts = [column for column in titled if vocabulary.means_amount(column.title)]
    people = [column for column in people if not (column in amounts and column.numbers)]
    if len(people) == 1 and (len(titled) > 2 or (amounts and not people[0].numbers)):
        return (
            f"Only the column {quoted(people[0].name)} seems to hold people, but a link needs two. "
            "Add the other column, or choose the two to read."
        )
    return ""


def _lists_people(layout: Layout, key: Column, pair: ColumnPair) -> bool:
    """Whether everyone has one row, with details where other people would stand."""
    rows, (one, other) = len(pair.links), pair.columns
    if rows < 3 or (pair.same_title and (pair.titled_as_people or key is one)):
        return False
    if pair.titled_as_people and pair.collisions < rows:  # but two names may be one person's
        both_names = "name" in set(one.stem) & set(other.stem)
        one_subject = vocabulary.subject(one.title) == vocabulary.subject(other.title)
        return pair.overlap < thresholds.FAIR_OVERLAP and (both_names or one_subject)
    unlike = bool(one.numbers) != bool(other.numbers)
    in_groups = one is key and 1 < len(other.names) <= rows / thresholds.ROWS_A_CATEGORY
    if pair.shared:
        complete = rows >= thresholds.MANY_ROWS and key.is_counter and layout.table.head_is_all
        return in_groups and complete and len(pair.one.cells) == len(pair.other.numbers)
    if pair.collisions == rows or in_groups or (unlike and key in pair.columns):
        return True
    # A star has one name in its second column, and a few rows may be separate pairs.
    has_many = rows > thresholds.FEW and len(other.names) > 1
    titled = layout.header is not None and (unlike or len(other.names) > 1)
    return layout.table.head_is_all and (titled or (one is key and has_many))


def _is_plausible(pair: ColumnPair, columns: list[Column], supported: bool) -> bool:
    one, other = pair.columns
    if len(pair.links) < 3 or (pair.titled_as_people and bool(one.numbers) == bool(other.numbers)):
        return True
    others = [c for c in columns if c not in pair.columns and not c.is_titled_detail]
    # Two columns of one row a person, such as a name and a town, share a few words by chance.
    scraps = (
        pair.overlap < thresholds.FAIR_OVERLAP and (one.is_key or other.is_key) and bool(others)
    )
    if (supported and not scraps) or (pair.same_title and not one.is_key):
        return True
    few = not (one.is_counter or scraps or len(columns) >= thresholds.FEW)
    if pair.links_people and (pair.overlap >= thresholds.AMPLE_OVERLAP or few):
        return True
    # Categories come in all combinations, or in a few that repeat.
    distinct, sizes = len(set(pair.links)), (len(one.names), len(other.names))
    all_combinations = distinct == sizes[0] * sizes[1] and min(sizes) > 1
    varied = not all_combinations and thresholds.CLEARLY_MORE * distinct > len(pair.links)
    return (varied and len(others) < 2 and not scraps) or (pair.same_title and not others)


def _sides(layout: Layout, roles: Roles, given: Stated) -> Doubt:
    """The same number in both columns is the same person, and not a person and a club."""
    pair = roles.pair
    if roles.authority is not Authority.VALUES or roles.is_survey or given.is_list_of_links:
        return None
    smaller, larger = sorted(len(column.names) for column in pair.columns)
    factor = thresholds.CLEARLY_MORE
    by_chance = pair.chance_collisions / factor < pair.collisions < factor * pair.chance_collisions
    is_open = pair.numeric and layout.table.head_is_all and not (pair.same_title or pair.two_mode)
    if not (is_open and pair.collisions > 1 and by_chance and 2 * smaller <= larger):
        return None
    doubt = f"{listed(pair.columns)} may number different things, such as people and clubs."
    apart = Reading("Keep the two sides apart", {"format": "twomode"})
    same = Reading("The same number is the same person", {"format": "edgelist"})
    return None if pair.lists_all_pairs else (doubt, [apart, same])


def _sites(layout: Layout, roles: Roles, given: Stated) -> Doubt:
    """A name is one person throughout, and does not start again in each school."""
    if given.within is not None or layout.is_our_export:
        return None
    for column in roles.others:
        if _starts_again(layout, roles, column):
            whose, name = "Respondents" if roles.is_survey else "Ids", quoted(column.name)
            return f"{whose} in {quoted(roles.person.name)} repeat, and {name} tells them apart.", [
                Reading(f"Other people in each {name}", {"within": argument_for(column)}),
                Reading("The same people throughout", {"within": False}),
            ]
    return None


def _starts_again(layout: Layout, roles: Roles, column: Column) -> bool:
    person, titled = roles.person, vocabulary.means_site(column.title)
    is_detail = vocabulary.means_kind(column.title) or vocabulary.means_amount(column.title)
    is_detail = is_detail or column.is_titled_detail or column.measures
    if is_detail or (len(column.names) > 1 and roles.pair.is_described_by(column, few=0)):
        return False
    in_blocks = 1 < len(column.names) == len(list(groupby(column.rows)))
    in_blocks &= thresholds.FEW * len(column.names) <= len(column.cells)
    if roles.is_survey:  # one row each within a site, and more than a few who answered twice
        answers = [row for row in zip(person.rows, column.rows, strict=True) if row[0]]
        one_each = len(set(answers)) >= thresholds.KEY_SHARE * len(answers)
        repeat = not person.is_key and (in_blocks or len(column.names) <= thresholds.MOST_KINDS)
        if not (one_each and (titled or (repeat and person.numbers))):
            return False
    elif not person.numbers or not (titled or (in_blocks and _is_numbered_afresh(roles, column))):
        return False
    site_of: dict[str, str] = {}
    repeated: set[str] = set()
    for _, cells in layout.rows():  # all of them, since one school may fill the sample
        name, site = cell_at(cells, person.place), cell_at(cells, column.place)
        if name and site and cells != layout.header and site_of.setdefault(name, site) != site:
            repeated.add(name)
    return len(repeated) > (0 if roles.is_survey else thresholds.STRAY_SHARE * len(site_of))


def _is_numbered_afresh(roles: Roles, column: Column) -> bool:
    """Whether each block has low ids, and links of its own, unlike the waves of one study."""
    blocks: dict[tuple[str, ...], set[tuple[str, ...]]] = {}
    for site, one, other in zip(column.rows, roles.person.rows, roles.named[0].rows, strict=True):
        blocks.setdefault(site, set()).add(one + other)
    low = all(any({"0", "1"} & set(link) for link in links) for links in blocks.values())
    recurring = 1 - len(set().union(*blocks.values())) / sum(map(len, blocks.values()))
    is_open = roles.authority is not Authority.ARGUMENTS and bool(column.title)
    return is_open and low and recurring < thresholds.STRAY_SHARE


def _rows(layout: Layout, roles: Roles, given: Stated) -> Doubt:
    """Every row is a link, unless an argument or a title says which rows are."""
    pair = roles.pair
    if given.tie is not None or roles.tie or roles.is_survey or layout.is_our_export:
        return None
    found = switches(pair, roles.others)
    found = [one for one in found if not pair.is_described_by(one)] or found * pair.lists_all_pairs
    if len(pair.names) < thresholds.FEW:  # where a gap among numbers is only a gap
        found = [one for one in found if len(one.names) < 3 or "0" in one.names]
    if pair.lists_all_pairs:  # with two codes such as 1 and 2, which do not say which is the tie
        found += [one for one in roles.others if one not in found and pair.is_coded_by(one)]
    elif pair.coverage >= thresholds.MOST_PAIRS and len(pair.names) > thresholds.FEW:
        found = [one for one in found if len(pair.cells_beside(one)) == 2]
    else:
        found = [one for one in found if vocabulary.means_bond(one.title)]
    why = "Every pair has a row" if pair.lists_all_pairs else "Not every row need be a link"
    only = [Reading(f"Only the ties in {quoted(c.name)}", {"tie": argument_for(c)}) for c in found]
    doubt = f"{why}, and {listed(found)} may say which are ties."
    return (doubt, [Reading("Every row is a link", {"tie": False}), *only]) if found else None
