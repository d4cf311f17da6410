"""A table of people beside the links, which supplies their names, their details and the loners."""

from tba_core.networks.files.builder import NetworkBuilder
from tba_core.networks.files.messages import counted, quoted, some_of
from tba_core.networks.files.names import tidy
from tba_core.networks.files.tables.cells import MISSING, is_number, unguard_formula, whole_id
from tba_core.networks.files.tables.columns import Column, listed, profile
from tba_core.networks.files.tables.header import Layout, cell_at, find_layout
from tba_core.networks.files.tables.table import Table
from tba_core.networks.files.tables.vocabulary import means_detail, means_label, means_person

_MOST_ROWS_ABOVE = 3


def add_people(table: Table, title: str, network: NetworkBuilder) -> bool:
    """False, with nothing changed, if no column lists the people of the links once each."""
    if table.split_at_spaces and any(
        network.knows(" ".join(cells)) for _, cells in table.head if len(cells) > 1
    ):
        rows = table.rows
        table = Table(lambda: ((line, [" ".join(cells)]) for line, cells in rows()))
    layout = _layout(table, network)
    columns = [column for column in profile(layout).values() if column.filled]
    keys = [
        column
        for column in columns
        if len(set(filter(None, column.cells))) == sum(map(bool, column.cells))
    ]
    known = {
        column: sum(network.knows(_id(cell, network)) for cell in column.cells) for column in keys
    }
    key = max(keys, key=known.__getitem__, default=None)
    if key is None or 2 * known[key] < min(len(network.ids), len(key.cells), 100) or not known[key]:
        return False
    label = _label_column(key, [column for column in columns if column is not key])
    others = [column for column in columns if column not in (key, label)]
    titles = [unguard_formula(column.name) for column in others]
    if len(others) == 1 and not others[0].title and 2 * len(others[0].pool) <= others[0].filled:
        titles = ["group"]
    loners = []
    for line, cells in layout.rows():
        if identifier := _id(cell_at(cells, key.place), network):
            name = cell_at(cells, label.place) if label else ""
            loners += [name or identifier] * (not network.knows(identifier))
            network.declare(
                identifier, None if name in MISSING else unguard_formula(name), None, line
            )
            values = (unguard_formula(cell_at(cells, column.place)) for column in others)
            network.describe_person(identifier, zip(titles, values, strict=True))
    named = f", with names from {quoted(label.name)}" if label else ""
    ignored = [] if network.keeps_details else others
    network.note(
        f"People read from {quoted(title)}{named}"
        + (f"; ignored: {listed(ignored, 12)}." if ignored else ".")
    )
    if loners:
        network.note(
            f"{counted(len(loners), 'person', 'people')} there without a link: {some_of(loners)}."
        )
    return True


def _id(cell: str, network: NetworkBuilder) -> str:
    return tidy(cell if network.knows(cell) else whole_id(unguard_formula(cell)))


def _layout(table: Table, network: NetworkBuilder) -> Layout:
    """The header is the last row above the first known person, if it reads like one."""
    rows = [cells for _, cells in table.head]
    first = next(
        (
            at
            for at, cells in enumerate(rows)
            if any(network.knows(_id(cell, network)) for cell in cells if cell)
        ),
        0,
    )
    for at in reversed(range(min(first, _MOST_ROWS_ABOVE))):
        if any(means_person(cell) or means_detail(cell) for cell in rows[at]) and not any(
            map(is_number, rows[at])
        ):
            return Layout(table, table.head[:at], rows[at], at + 1)
    return find_layout(table, None) if first else Layout(table, [], None, 0)


def _label_column(key: Column, others: list[Column]) -> Column | None:
    """One that is called a name; or else, beside ids with digits, one with a text for each."""
    if means_label(key.title):
        return None
    texts = [column for column in others if not (column.numbers or column.measures)]
    coded = all(any(map(str.isdigit, name)) for name in key.pool)
    distinct = [
        column
        for column in texts
        if coded
        and len(column.pool) > 0.7 * column.filled
        and column.filled > 2
        and 2 * column.filled > key.filled
        and not any("@" in name for name in column.pool)
    ]
    return next(
        (column for column in texts if means_label(column.title)), next(iter(distinct), None)
    )
