"""The phrases above the data of a DL file. They may stand in any order, and on any lines."""

import re
from dataclasses import dataclass, field

from tba_core.errors import InputError
from tba_core.networks.files.memory import look_at_memory

_BETWEEN = r"[\s,=]"
_WHOSE = r"(?:(?P<whose>row|col|matrix|level)(?:umn)?s?\s+)?"
# Without "=", a setting is told from a label by its value.
_SETTING = (
    r"(?P<key>n[rcm]?(?=\s*[=:]|\s+\d)"
    r"|format(?=\s*[=:]|\s+(?:\w+(?:matrix|half|list)|[fulben][mhl]\d?\b))"
    r"|diagonal(?=\s*[=:]|\s+(?:absent|present)\b))[\s=:]+(?P<value>\w+)"
)
_PHRASE = re.compile(
    rf"{_BETWEEN}*+(?:(?P<data>data\s*:|data[ \t]*$)"
    rf"|{_WHOSE}labels?(?:[\s=:]+(?P<embedded>embedded)\b(?:\s*:)?|\s*[:=]|(?<=s)[ \t]*$)"
    rf'|{_SETTING}|"(?P<string>[^"]*)"|(?P<word>[^\s,=]+))',
    re.I | re.M,
)
START = re.compile(
    r"dl[\s,:]++(?:n[rcm]?[\s=:]*+\d|format\b|(?:\w++\s++)?labels\s*+(?::|embedded\b)"
    r"|.*?\bdata\s*+:)",
    re.I | re.S,
)


@dataclass
class Heading:
    """The settings and labels of a DL file.

    `labels` and `embedded` go by "row", "col", "matrix", or "" for both rows and columns.
    """

    settings: dict[str, str] = field(default_factory=dict)
    labels: dict[str, list[str]] = field(default_factory=dict)
    embedded: set[str] = field(default_factory=set)
    end: int = 0
    """The place in the text at which the data begin."""

    def embeds(self, side: str) -> bool:
        return not self.embedded.isdisjoint((side, ""))

    def labels_of(self, side: str) -> list[str]:
        return self.labels.get(side) or self.labels.get("", [])


def read_heading(text: str) -> Heading:
    heading = Heading()
    listing: list[str] | None = None
    while phrase := _PHRASE.match(text, heading.end):
        look_at_memory()
        heading.end, key = phrase.end(), (phrase["key"] or "").lower()
        whose = (phrase["whose"] or "").lower().replace("level", "matrix")
        if phrase["data"] and (":" in phrase[0] or listing is None):
            return heading
        if phrase["embedded"]:
            heading.embedded.add(whose)
            listing = None
        elif key and (listing is None or key not in heading.settings):
            heading.settings[key], listing = phrase["value"].lower(), None
        elif phrase.lastgroup in (None, "whose"):
            listing = heading.labels[whose] = []
        elif listing is not None:
            string = phrase["string"]
            listing += re.findall(r"[^\s,=]+", phrase[0]) if string is None else [string]
    raise InputError("The DL file has no “data:” line.")
