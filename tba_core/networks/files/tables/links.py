"""Reads a table's rows by the roles of its columns, and notes all that it leaves out."""

import re
from collections.abc import Callable, Iterator

from tba_core.errors import InputError
from tba_core.networks.files.builder import NetworkBuilder
from tba_core.networks.files.messages import counted, fault, quoted, some_of
from tba_core.networks.files.tables.cells import FOOTER, is_number
from tba_core.networks.files.tables.columns import MOST_JUDGED, listed
from tba_core.networks.files.tables.details import Described, DetailReader
from tba_core.networks.files.tables.header import Layout
from tba_core.networks.files.tables.roles import Roles
from tba_core.networks.files.tables.separators import names_within
from tba_core.networks.files.tables.spelling import Spelling
from tba_core.networks.files.tables.table import Row
from tba_core.networks.files.tables.ties import TieReader, weight_column
from tba_core.networks.files.tables.vocabulary import means_dislike

_ANOTHER_SEPARATOR = re.compile(r"[^,;\t|]+(?:[;\t|]|,(?! ))|\d+\s+\d+$")


def read_links(
    layout: Layout,
    roles: Roles,
    network: NetworkBuilder,
    *,
    chosen: bool,
    details: list[Described],
    second_side: Callable[[str], str] | None = None,
) -> None:
    """`chosen` says that the user picked the columns. `second_side` renames those who are named."""
    for note in layout.notes():
        network.note(note)
    _note_roles(roles, details, network)
    describer = DetailReader(layout, details, network) if details else None
    names, ties = Spelling(layout, roles), _tie_reader(layout, roles, network)
    person, place = roles.person.place, roles.named[0].place
    named_in = _named_reader(layout, roles, chosen)
    width = 1 + max(column.place for column in (roles.person, *roles.named))
    widest = float("inf") if chosen or roles.is_survey else _widest_row(layout)
    carries_down = _carries_down(roles)
    alone: list[str] = []
    above = ""
    for line, cells in _data_rows(layout, widest, network):
        if len(cells) < width:
            cells = cells + [""] * (width - len(cells))
        try:
            one = names[cells[person]]
            others = (
                [names[cell] for cell in named_in(cells)] if named_in else (names[cells[place]],)
            )
        except InputError as error:
            raise fault(line, str(error)) from None
        if carries_down:
            one = above = one or above
        if one and not any(others):
            if not named_in:
                _check_lone_name(line, cells, layout)
                alone.append(one)
            network.add_person(one, line)
            if describer:
                describer.read_people((one, ""), cells)
        for other in filter(None, others):
            other = second_side(other) if second_side else other
            linked = bool(one)
            if not one:
                network.add_person(other, line)
                alone.append(other)
            elif ties is None:
                network.add_link(one, other, line)
            else:
                linked = ties.add(one, other, cells, line)
            if describer:
                describer.read_people((one, other), cells)
                if linked:
                    describer.read_link(cells, line)
    if describer:
        describer.finish(rows_are_people=roles.is_survey and roles.person.is_key)
    if carries_down:
        network.note(f"A blank in {quoted(roles.person.name)} read as the person above it.")
    if alone:
        network.note(f"{counted(len(alone), 'row')} with one person and no link: {some_of(alone)}.")
    for note in names.notes() + (ties.notes() if ties else []):
        network.note(note)


def _tie_reader(layout: Layout, roles: Roles, network: NetworkBuilder) -> TieReader | None:
    if roles.tie:
        return TieReader(roles.tie, network, decides=True)
    weight = None if roles.is_survey or layout.is_our_export else weight_column(roles.others)
    network.weighted = weight is not None
    return TieReader(weight, network, decides=False) if weight and not roles.every_row else None


def _named_reader(
    layout: Layout, roles: Roles, chosen: bool
) -> Callable[[list[str]], list[str]] | None:
    """Gives the cells, or parts of cells, that a survey's row names. None for an edge list."""
    if not roles.is_survey:
        return None
    last = roles.named[-1].place
    runs_on = (
        not chosen
        and last == max(roles.columns)
        and (last >= len(layout.header or []) or last + 1 == MOST_JUDGED)
    )

    def named_in(cells: list[str]) -> list[str]:
        names = [
            name
            for column in roles.named
            for name in names_within(cells[column.place], column.list_mark)
        ]
        return names + cells[last + 1 :] if runs_on else names

    return named_in


def _carries_down(roles: Roles) -> bool:
    """Merged cells, saved as text, leave each person's name in the first of their rows only."""
    person, named = roles.person, roles.named[0]
    orphans = [
        names[0] for own, names in zip(person.rows, named.rows, strict=True) if names and not own
    ]
    known = sum(name in person.pool or named.counts[name] > 1 for name in orphans)
    once_each = len(person.pool) == person.filled and bool(person.rows and person.rows[0])
    return (
        once_each
        and not roles.is_survey
        and 5 * len(orphans) >= len(person.cells)
        and 2 * known > len(orphans)
    )


def _note_roles(roles: Roles, details: list[Described], network: NetworkBuilder) -> None:
    others, kept = roles.others, [one.column for one in details]
    unread = [column for column in others if column not in kept]
    ignored = f"; ignored: {listed(unread, 12)}" if unread else ""
    if roles.is_survey:
        network.note(
            f"Each person in {quoted(roles.person.name)} linked to those in "
            f"{listed(roles.named, 12)}{ignored}."
        )
    elif others or roles.tie:
        network.note(
            f"Links read from {quoted(roles.person.name)} and "
            f"{quoted(roles.named[0].name)}{ignored}."
        )
    if dislikes := [column for column in others if roles.is_survey and means_dislike(column.title)]:
        network.note(f"Left out as dislike: {listed(dislikes)}.")
    network.directed = any("directed" in column.pool for column in others)


def _data_rows(layout: Layout, widest: float, network: NetworkBuilder) -> Iterator[Row]:
    """The rows below the header, without its repeats and without a footer."""
    header = layout.header
    held: Row | None = None
    for row in layout.rows():
        if row[1] == header:
            network.note("A repeat of the header skipped.")
            continue
        if len(row[1]) > widest and not FOOTER.fullmatch(row[1][0]):
            raise _too_many_cells(*row, widest, layout)
        if held:
            yield held
        held = row
    if held and _is_footer(held[1], layout, network):
        network.note(f"Line {held[0]:,}, {quoted(held[1][0])}, skipped as a footer.")
    elif held:
        yield held


def _is_footer(cells: list[str], layout: Layout, network: NetworkBuilder) -> bool:
    label = cells[0]
    if not FOOTER.fullmatch(label) or network.knows(label) or layout.table.in_quotes(label):
        return False
    return all(map(is_number, filter(None, cells[1:])))


def _widest_row(layout: Layout) -> float:
    """Surplus cells mean that a name holds the separator, so the columns have shifted."""
    if not layout.table.text or layout.header is None or len(layout.header) < 2:
        return float("inf")
    surplus = [cells[-1] for cells in layout.sample if len(cells) > len(layout.header)]
    untitled_column = all(map(is_number, surplus)) or (
        2 * len(surplus) > len(layout.sample) and not layout.table.split_at_spaces
    )
    return float("inf") if surplus and untitled_column else len(layout.header)


def _too_many_cells(line: int, cells: list[str], widest: float, layout: Layout) -> InputError:
    separator = "a space" if layout.table.split_at_spaces else "the separator"
    return fault(
        line,
        f"This row has {len(cells)} cells ({some_of(cells, 4)}) but the header has {widest}. "
        f"Put quotes round a name that holds {separator}, or choose the two columns to read.",
    )


def _check_lone_name(line: int, cells: list[str], layout: Layout) -> None:
    if (
        _ANOTHER_SEPARATOR.match(cells[0])
        and layout.table.text
        and not (layout.header and layout.table.has_quotes)
    ):
        raise fault(line, f"{quoted(cells[0])} is separated unlike other rows. Use one separator.")
