"""The tokens of Graphviz's DOT: signs, keywords, and names in their four spellings."""

import re
from collections.abc import Iterator

from tba_core.networks.files import limits
from tba_core.networks.files.messages import fault, quoted

KEYWORDS = ("strict", "graph", "digraph", "subgraph", "node", "edge")

_GAP = r"(?:\s++|//[^\n]*+|/\*.*?\*/|#[^\n]*+)*+"
_STRING = r'"(?:\\.|[^"\\])*+"'
_HTML = r"<(?:[^<>]++|<(?:[^<>]++|<[^<>]*+>)*+>)*+>"
_LETTER = r"[\w.\x80-\U0010ffff]"
_WORD = rf"{_LETTER}++(?![-+]\d)|-?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?(?!{_LETTER})"
# A word that runs on into a hyphen would pass for two names.
_TOKEN = re.compile(
    rf"{_GAP}(?:(--|->|[][{{}};,=:+])|({_STRING})|({_HTML})"
    rf"|((?>{_WORD}))(?!-{_LETTER})|((?:{_LETTER}|-)++|\S)|\Z)",
    re.S,
)
_TITLE = rf"(?:[\w.-]++|{_HTML}|{_STRING}(?:{_GAP}\+{_GAP}{_STRING})*+)"
START = re.compile(rf"{_GAP}(?:strict\b{_GAP})?(?:di)?graph\b{_GAP}{_TITLE}?{_GAP}\{{", re.I | re.S)
_ESCAPE = re.compile(r"\\(.)", re.S)
_INLINE_TAG = re.compile(r"</?(?:[biuos]|su[bp]|font)\b[^>]*>", re.I)

# Its kind, which is a sign, a keyword, "name" or "end"; its text; and its line.
Token = tuple[str, str, int]


def tokens(text: str) -> Iterator[Token]:
    """Each token without its quotes, and then "end" for ever."""
    line, counted_to = 1, 0
    for count, found in enumerate(_TOKEN.finditer(text)):
        if count > limits.MAX_PARTS:
            raise limits.beyond_limit(limits.MAX_PARTS, "entries")
        if found.lastindex is None:
            break
        start = found.start(found.lastindex)
        line, counted_to = line + text.count("\n", counted_to, start), start
        sign, string, markup, word, stray = found.groups()
        if sign:
            yield sign, sign, line
        elif word:
            yield (folded if (folded := word.lower()) in KEYWORDS else "name"), word, line
        elif string:
            yield "name", _ESCAPE.sub(_unescaped, string[1:-1]), line
        elif markup:
            yield "name", re.sub("<[^>]*>", " ", _INLINE_TAG.sub("", markup[1:-1])), line
        else:
            advice = " Put such a name in quotation marks." if len(stray) > 1 else ""
            raise fault(line, f"{quoted(stray)} does not belong here in DOT.{advice}")
    while True:
        yield "end", "the end of the file", line


def _unescaped(escape: re.Match[str]) -> str:
    """The text of a quoted string.

    Only a quotation mark and a line break are escaped in a name. Labels have more escapes.
    """
    return {'"': '"', "\n": ""}.get(escape[1], escape[0])
