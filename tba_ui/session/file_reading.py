"""The Open dialog's controls for how a file is read: its format, and the role of each column."""

from dataclasses import dataclass, field
from typing import Any

import networkx as nx
import streamlit as st

from tba_core.networks.files import READERS, Preview
from tba_core.networks.files.messages import quoted, some_of
from tba_core.networks.files.repeats import MERGES
from tba_core.networks.files.tables.roles import DESCRIBES, Role
from tba_ui.runtime.upload_memory import largest_upload
from tba_ui.text import plain

HEADERS = {None: "Detect", True: "The first row is a header", False: "There is no header"}
CODE_PAGES = {
    "utf-8": "Unicode",
    "utf-16": "Unicode",
    "windows-1252": "Western",
    "mac-roman": "Western",
    "windows-1250": "Central European",
    "windows-1257": "Baltic",
    "windows-1251": "Cyrillic",
    "windows-1253": "Greek",
    "windows-1254": "Turkish",
    "windows-1255": "Hebrew",
    "windows-1256": "Arabic",
    "windows-1258": "Vietnamese",
    "cp874": "Thai",
    "shift_jis": "Japanese",
    "gb18030": "Chinese, simplified",
    "big5": "Chinese, traditional",
    "euc-kr": "Korean",
}
MOST_COLUMNS_SHOWN = 40
ROWS_SHOWN = 4
COLUMN_WIDTH, MERGE_WIDTH = 136, 170


@dataclass
class Corrections:
    """What the visitor has said of one input, beyond the settings.

    `answers` holds the arguments of each reading that they picked, and `roles` all columns' roles
    once they have changed one. `every_row` says that they took the role of the tie away.
    """

    answers: list[dict[str, Any]] = field(default_factory=list)
    roles: list[Role] | None = None
    every_row: bool = False
    described: dict[int, str] = field(default_factory=dict)
    """What they have said that some columns describe, by place."""
    merge: dict[str, str] = field(default_factory=dict)
    """The ways that they chose for the details of a repeated pair."""
    merge_names: bool = False

    def arguments(self) -> dict[str, Any]:
        given: dict[str, Any] = {}
        if self.roles and self.names_people:
            places = {
                role: [at for at, one in enumerate(self.roles) if one is role] for role in Role
            }
            given["columns"] = (*places[Role.PERSON], *places[Role.NAMED])
            given["tie"] = next(iter(places[Role.TIE]), False if self.every_row else None)
        if self.described:
            given["attributes"] = dict(self.described)
        for answer in self.answers:
            given |= answer
        return given

    @property
    def names_people(self) -> bool:
        return self.roles is None or {Role.PERSON, Role.NAMED} <= set(self.roles)

    def assign(self, shown: list[Role], place: int, role: Role) -> None:
        """Give a column a role. If only one can have it, the two columns swap roles."""
        roles = list(shown)
        if role in (Role.PERSON, Role.TIE) and role in roles:
            roles[roles.index(role)] = roles[place]
        roles[place] = role
        self.described.pop(place, None)
        self.described.update((place, what) for what, one in DESCRIBES.items() if one is role)
        tie_changed = Role.TIE in (role, shown[place])
        self.roles, self.every_row = roles, self.every_row or tie_changed
        self.merge.clear()  # the column may no longer describe links
        outdated = {"columns", "tie", *["relation", "missing"] * tie_changed}
        outdated |= {"within"} if role in (Role.PERSON, Role.NAMED) else set()
        self.answers = [one for one in self.answers if outdated.isdisjoint(one)]


def reading_settings(identity: str, is_file: bool) -> dict[str, Any]:
    """Controls for format, header and encoding, which start afresh for each new input."""
    left, middle, right = st.columns(3)
    settings: dict[str, Any] = {
        "format": left.selectbox(
            "Format",
            [None, *READERS],
            format_func=lambda key: READERS.get(key, "Detect"),
            key=f"format-{identity}",
        ),
        "header": middle.selectbox(
            "Header", HEADERS, format_func=HEADERS.__getitem__, key=f"header-{identity}"
        ),
        "encoding": right.selectbox(
            "Encoding",
            CODE_PAGES,
            index=None,
            format_func=lambda key: f"{CODE_PAGES[key]} ({key})" if key in CODE_PAGES else key,
            placeholder="Detect, or type any",
            accept_new_options=True,
            key=f"encoding-{identity}",
            disabled=not is_file,
        ),
    }
    # Typing "Greek" and Enter gives that word, and not the entry below it.
    typed = (settings["encoding"] or "").casefold()
    page = next((page for page, script in CODE_PAGES.items() if script.casefold() == typed), None)
    return settings | {"encoding": page or settings["encoding"]}


def table_of_people(key: str) -> bytes | None:
    file = st.file_uploader(
        "A table of people, for their names and details, and for those without links",
        max_upload_size=largest_upload(),
        key=key,
    )
    return file.getvalue() if file else None


def show_merging(graph: nx.Graph, corrections: Corrections, identity: str) -> None:
    """Controls for what is merged: spellings of a name, and each detail of a repeated pair."""

    def choose_way(name: str, key: str) -> None:
        corrections.merge[name] = st.session_state[key]

    if groups := graph.graph.get("similar_names"):
        key = f"merge-names-{identity}"
        st.session_state[key] = corrections.merge_names
        more = f", and {len(groups) - 1:,} more like it" if groups[1:] else ""
        st.toggle(
            plain(f"One person for {some_of(groups[0], 4)}{more}"),
            key=key,
            help=plain("; ".join(" = ".join(names) for names in groups[:MOST_COLUMNS_SHOWN])),
            on_change=lambda: setattr(corrections, "merge_names", not corrections.merge_names),
        )
    if not (ways := graph.graph.get("merged")):
        return
    with st.container(horizontal=True, gap="xsmall", vertical_alignment="bottom"):
        for name, way in list(ways.items())[:MOST_COLUMNS_SHOWN]:
            key = f"merge-{identity}-{name}"
            st.session_state[key] = way
            st.selectbox(
                plain(f"Repeats of {quoted(name)}"),
                MERGES,
                format_func=lambda one: MERGES[one].words,
                key=key,
                width=MERGE_WIDTH,
                on_change=choose_way,
                args=(name, key),
            )


def show_columns(seen: Preview, corrections: Corrections, identity: str) -> None:
    """The first rows, with each column's role above it. A matrix has no roles."""
    roles = corrections.roles or list(seen.roles) or [Role.UNUSED] * len(seen.column_names)
    if seen.roles and corrections.names_people:  # the others are found once the people are clear
        roles = [
            role if place in corrections.described and found is not Role.TIE else found
            for place, (role, found) in enumerate(zip(roles, seen.roles, strict=True))
        ]
    in_use = (Role.PERSON, Role.NAMED, Role.TIE)
    places = sorted(range(len(roles)), key=lambda place: roles[place] not in in_use)[
        :MOST_COLUMNS_SHOWN
    ]
    with st.container(horizontal=True, gap="xsmall", key="file-columns"):
        for place in sorted(places):
            with st.container(
                width=COLUMN_WIDTH, gap="xxsmall", key=f"column-{roles[place].name}-{place}"
            ):
                if seen.format != "matrix":
                    _role_control(
                        seen.column_names[place],
                        roles,
                        place,
                        corrections,
                        f"role-{identity}-{place}",
                    )
                cells = [seen.column_names[place], *(row[place] for row in seen.rows[:ROWS_SHOWN])]
                st.text(
                    "\n".join(" ".join(cell.split())[:200] or "·" for cell in cells),
                    width="stretch",
                )
    if len(places) < len(roles):
        st.caption(f"{len(places)} of the first {len(roles)} columns.")


def _role_control(
    name: str, roles: list[Role], place: int, corrections: Corrections, key: str
) -> None:
    st.session_state[key] = roles[place].value
    st.selectbox(
        plain(f"Role of {name}"),
        [role.value for role in Role],
        key=key,
        label_visibility="collapsed",
        on_change=lambda: corrections.assign(roles, place, Role(st.session_state[key])),
    )
