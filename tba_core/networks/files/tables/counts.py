"""A first row that counts the people and the links, as benchmark collections write it."""

from itertools import islice, permutations

from tba_core.networks.files.questions import IT_IS_A_LINK, AmbiguousFileError, Reading
from tba_core.networks.files.tables import thresholds
from tba_core.networks.files.tables.table import Table


def counted_links(table: Table) -> int | None:
    """How many rows below such a row are links. A value for each person may follow them."""
    line, first = table.head[0] if table.head[2:] else (0, [])
    if not 0 < len(first) <= 3 or not all(map(_is_count, first)):
        return None
    if len(first) == 1:
        return _below_head_count(table, int(first[0]))
    counts = list(map(int, first))
    if len(counts) == 3 and counts[0] != counts[1]:  # equal in a matrix: rows, columns, entries
        return None
    lines = len(table.head) if table.head_is_all else table.text.count("\n")
    for people, links in permutations(counts[-2:]):
        if not any(
            0 <= lines - total <= thresholds.SPARE_LINES for total in (links, links + people)
        ):
            continue
        rows = [cells[:2] for _, cells in islice(table.rows(), 1, None)]
        ends, rest = {name for cells in rows[:links] for name in cells}, rows[links:]
        if not (3 < links <= len(rows) and all(map(_is_count, ends)) and _a_row_each(rest, people)):
            continue
        largest = max(map(int, ends))
        if largest > people or people > 2 * largest:
            continue
        unlike = len(first) != len(table.head[1][1])
        if rest or unlike or links >= thresholds.LINKS_TO_TRUST_COUNTS:
            return links
        if people in (largest, largest + 1):
            doubt = f"Line {line:,} may count the people and links that follow, or be a link."
            raise AmbiguousFileError(doubt, [Reading("It counts", {"header": True}), IT_IS_A_LINK])
    return None


def _below_head_count(table: Table, count: int) -> int | None:
    """The links below one number alone, which would otherwise pass for a loner."""
    if not all(len(cells) > 1 and all(map(_is_count, cells[:2])) for _, cells in table.head[1:]):
        return None
    people, links = set(), 0
    for _, cells in islice(table.rows(), 1, None):
        people.update(cells[:2])
        links += 1
    return links if count in (links, len(people)) else None


def _is_count(cell: str) -> bool:
    return cell.isdecimal() and len(cell) < 10


def _a_row_each(rows: list[list[str]], people: int) -> bool:
    """Whether there are no rows, or one for each person, alone or after their number."""
    numbers = [cells[0] for cells in rows if len(cells) > 1]
    in_order = any(numbers == list(map(str, range(one, one + len(numbers)))) for one in (0, 1))
    return len(rows) in (0, people) and in_order
