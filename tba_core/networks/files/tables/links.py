"""Reads a table's rows by the roles of its columns, and notes all that it leaves out."""

import re
from collections.abc import Callable, Iterator

from tba_core.errors import InputError
from tba_core.networks.files.builder import NetworkBuilder
from tba_core.networks.files.messages import counted, fault, quoted, some_of
from tba_core.networks.files.tables import thresholds
from tba_core.networks.files.tables.cells import FOOTER, is_number, shape
from tba_core.networks.files.tables.columns import comparable, listed
from tba_core.networks.files.tables.details import Described, DetailReader
from tba_core.networks.files.tables.header import Layout, cell_at
from tba_core.networks.files.tables.roles import Authority, Roles
from tba_core.networks.files.tables.separators import names_within
from tba_core.networks.files.tables.spelling import Spelling
from tba_core.networks.files.tables.table import Row
from tba_core.networks.files.tables.ties import TieReader
from tba_core.networks.files.tables.vocabulary import asks_for_dislike

_ANOTHER_SEPARATOR = re.compile(r"[^,;\t|]+(?:[;\t|]|,(?! ))|\d+\s+\d+$")


def read_links(
    layout: Layout,
    roles: Roles,
    network: NetworkBuilder,
    details: list[Described],
    ties: TieReader | None,
    second_side: str,
) -> None:
    """Add every row to the network. `second_side` goes before the name of whoever is named."""
    network.note(*layout.notes())
    _note_roles(roles, details, network)
    describer = DetailReader(layout, details, network) if details else None
    names, named_in = Spelling(layout, roles), _named_reader(layout, roles)
    person, place = roles.person.place, roles.named[0].place
    width = 1 + max(column.place for column in (roles.person, *roles.named))
    within, carries_down = roles.within, _carries_down(roles)
    is_plain = not (named_in or describer or ties or within or carries_down or second_side)
    alone: list[str] = []
    above = ""
    for line, cells in _data_rows(layout, roles, network):
        if len(cells) < width:
            cells = cells + [""] * (width - len(cells))
        try:
            one = names[cells[person]]
            others = [names[c] for c in named_in(cells)] if named_in else (names[cells[place]],)
        except InputError as error:
            raise fault(line, str(error)) from None
        if is_plain and one and others[0]:  # the usual row of a large file
            network.add_link(one, others[0], line)
            continue
        if carries_down:
            one = above = one or above
        if within:
            one, *others = (at_site(name, cell_at(cells, within.place)) for name in (one, *others))
        if one and not any(others):
            if not named_in:
                _check_lone_name(line, cells, layout)
                alone.append(one)
            network.add_person(one, line)
            if describer:
                describer.read_people((one, ""), cells)
        for other in filter(None, others):
            other = second_side + other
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
    network.note(*names.notes(), *(ties.notes() if ties else []))


def at_site(name: str, site: str) -> str:
    return f"{name} ({site})" if name and site else name


def _named_reader(layout: Layout, roles: Roles) -> Callable[[list[str]], list[str]] | None:
    """A function from a survey's row to the names that it gives. None for an edge list."""
    if not roles.is_survey:
        return None
    last = roles.named[-1].place
    untitled = last >= len(layout.header or []) or last + 1 == thresholds.SAMPLE_COLUMNS
    runs_on = roles.authority is not Authority.ARGUMENTS and last == max(roles.columns) and untitled

    def named_in(cells: list[str]) -> list[str]:
        names = [n for one in roles.named for n in names_within(cells[one.place], one.list_mark)]
        return names + cells[last + 1 :] if runs_on else names

    return named_in


def _carries_down(roles: Roles) -> bool:
    """Whether names stand only in the first of their rows, as merged cells are saved."""
    person, named = roles.pair.columns
    orphans = [one[0] for own, one in zip(person.rows, named.rows, strict=True) if one and not own]
    known = sum(name in person.names or named.counts[name] > 1 for name in orphans)
    once_each = len(person.names) == person.filled and bool(person.rows and person.rows[0])
    many = len(orphans) >= thresholds.STRAY_SHARE * len(person.cells)
    return once_each and many and not roles.is_survey and 2 * known > len(orphans)


def _note_roles(roles: Roles, details: list[Described], network: NetworkBuilder) -> None:
    others, kept = roles.others, [one.column for one in details]
    unread = [column for column in others if column not in kept]
    ignored = f"; ignored: {listed(unread, 12)}" if unread else ""
    person, named = quoted(roles.person.name), listed(roles.named, 12)
    if roles.is_survey:
        network.note(f"Each person in {person} linked to those in {named}{ignored}.")
    elif others or roles.tie:
        network.note(f"Links read from {person} and {named}{ignored}.")
    if roles.within:
        network.within = roles.within.name
        network.note(f"People kept apart by {quoted(roles.within.name)}.")
    if dislikes := [one for one in others if roles.is_survey and asks_for_dislike(one.title)]:
        network.note(f"Left out as dislike: {listed(dislikes)}.")
    network.has_nominations = roles.is_survey
    network.directed = any("directed" in column.names for column in others)


def _data_rows(layout: Layout, roles: Roles, network: NetworkBuilder) -> Iterator[Row]:
    """The rows below the header, without its repeats and without a footer."""
    header, widest = layout.header, _widest_row(layout, roles)
    held: Row | None = None
    for row in layout.rows():
        if row[1] == header:
            network.note("A repeat of the header skipped.")
            continue
        if len(row[1]) > widest and not FOOTER.fullmatch(row[1][0]):
            _check_surplus(*row, layout, roles)
        if held:
            yield held
        held = row
    if held and _is_footer(held[1], layout, network):
        network.note(f"Line {held[0]:,}, {quoted(held[1][0])}, skipped as a footer.")
    elif held:
        yield held


def _is_footer(cells: list[str], layout: Layout, network: NetworkBuilder) -> bool:
    label = cells[0]
    is_total = FOOTER.fullmatch(label) and all(map(is_number, filter(None, cells[1:])))
    return bool(is_total) and not (network.knows(label) or layout.table.in_quotes(label))


def _widest_row(layout: Layout, roles: Roles) -> float:
    """The number of titles, unless rows may be wider: a survey's, or with an untitled column."""
    titles = len(layout.header or []) if layout.table.text else 0
    surplus = [cells[-1] for cells in layout.sample if len(cells) > titles]
    most = 2 * len(surplus) > len(layout.sample) and not layout.table.split_at_spaces
    untitled = bool(surplus) and (most or all(map(is_number, surplus)))
    is_free = roles.is_survey or roles.authority is Authority.ARGUMENTS
    return float("inf") if titles < 2 or untitled or is_free else titles


def _check_surplus(line: int, cells: list[str], layout: Layout, roles: Roles) -> None:
    """Refuse a row whose surplus cells may be parts of names. Tags at its end do no harm."""
    ends, titles = roles.pair.columns, len(layout.header or [])
    names = {shape(cells[end.place]) for end in ends if cells[end.place]}
    after = list(filter(None, cells[max(end.place for end in ends) + 1 :]))
    marked = all(cell.startswith("#") for cell in cells[titles:])
    unlike = names.isdisjoint(map(shape, after)) and (marked or not layout.table.split_at_spaces)
    uses = [sum(end.counts[comparable(cells[at.place])] for end in ends) for at in ends]
    known = min(uses) > 1 and len(after) > len(cells) - titles  # the surplus follows a detail
    if (unlike or known) and roles.pair.names.isdisjoint(map(comparable, after)):
        return
    separator = "a space" if layout.table.split_at_spaces else "the separator"
    raise fault(
        line,
        f"This row has {len(cells)} cells ({some_of(cells, 4)}) but the header has {titles}. "
        f"Put quotes round a name that holds {separator}, or choose the two columns to read.",
    )


def _check_lone_name(line: int, cells: list[str], layout: Layout) -> None:
    is_quoted = layout.header and layout.table.has_quotes
    if layout.table.text and not is_quoted and _ANOTHER_SEPARATOR.match(cells[0]):
        raise fault(line, f"{quoted(cells[0])} is separated unlike other rows. Use one separator.")
