"""From bytes to text: the encoding a file marks, else UTF-8, else a guess that is reported."""

import codecs
import re
from itertools import islice
from typing import NamedTuple

import numpy as np

from tba_core.errors import InputError
from tba_core.networks.files.memory import reserve
from tba_core.networks.files.messages import fault, quoted

# UTF-32's marks begin like UTF-16's, so they come first.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_DECLARATION = re.compile(rb"""\s*<\?xml[^>]{0,100}encoding\s*=\s*["']([\w.-]+)""")
_LATIN_PAGES = ("cp1252", "mac-roman", "cp850", "cp1250")
_OTHER_PAGES = ["cp1251", "cp1253", "cp1255", "cp1256", "cp932", "gb18030", "cp949", "big5"]
_LINE_WITH_ACCENT = re.compile(rb"(?<![^\r\n])[^\r\n\x80-\xff]*+[\x80-\xff][^\r\n]*")
_CODE_FENCE = re.compile(r"\s*+```\w*\n")
_SAMPLE_LINES = 200
# Tidying the text makes a copy of it.
_COPIES = 2


class Decoded(NamedTuple):
    text: str
    encoding: str
    guessed: bool = False


def decode(data: bytes, encoding: str | None) -> Decoded:
    encoding = encoding or _marked(data)
    guessed = False
    reserve(_COPIES * len(data) * _bytes_a_character(data, encoding))
    if encoding is None:
        if b"\0" in data.rstrip(b"\0"):
            raise InputError("This is not a text file or a workbook. Export the links as CSV.")
        try:
            return Decoded(_plain(data.decode()), "utf-8")
        except UnicodeDecodeError:
            declared = _DECLARATION.match(data)
            if declared and not declared[1].lower().startswith(b"utf"):
                encoding = declared[1].decode()
            else:
                encoding, guessed = _guess(data), True
    try:
        return Decoded(_plain(data.decode(encoding)), encoding, guessed)
    except UnicodeDecodeError as error:
        before = _plain(data[: error.start].decode(encoding, errors="replace"))
        raise fault(
            before.count("\n") + 1,
            f"This is not valid {encoding} text. Choose the encoding, or save the file as UTF-8.",
        ) from error
    except (LookupError, ValueError) as error:
        raise InputError(f"{quoted(encoding)} is not a known encoding. Try utf-8.") from error


def _bytes_a_character(data: bytes, encoding: str | None) -> int:
    """Python stores all of a text as wide as its widest character, so one emoji makes it 4."""
    if data.isascii() and encoding in (None, "utf-8"):
        return 1
    if encoding not in (None, "utf-8"):
        return 2 if encoding.startswith(("utf-16", "utf-32")) else 4
    return 4 if np.frombuffer(data, np.uint8).max() >= 0xF0 else 2


def _plain(text: str) -> str:
    """One kind of line end, and no byte-order mark, end-of-file mark or Markdown code fence."""
    text = text.replace("\ufeff", "")
    text = text.rstrip("\x1a\0")
    for line_end in ("\r\r\n", "\r\n", "\r"):  # one at a time, so that only one copy is held
        text = text.replace(line_end, "\n")
    if fence := _CODE_FENCE.match(text):
        text = text[fence.end() :]
        text = text.rstrip()
        text = text.removesuffix("```")
        text = "\n" * fence[0].count("\n") + text
    return text


def _marked(data: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    start = data[:4096]
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) / 16 and min(even, odd) <= max(even, odd) / 4:
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _guess(data: bytes) -> str:
    lines = [found[0][:1000] for found in islice(_LINE_WITH_ACCENT.finditer(data), _SAMPLE_LINES)]
    if 4 * sum("\ufffd" not in line.decode(errors="replace") for line in lines) >= len(lines):
        return "utf-8"  # damaged or mixed: any code page would split one person in two
    sample = b"\n".join(lines)
    # Statistical detection needs prose; a few names are told apart better by their spelling.
    for page in _LATIN_PAGES:
        if _spelt_like_names(sample.decode(page, errors="replace")):
            return page
    from charset_normalizer import from_bytes

    best = from_bytes(sample, cp_isolation=[*_LATIN_PAGES, *_OTHER_PAGES]).best()
    return best.encoding if best else "cp1252"


def _spelt_like_names(text: str) -> bool:
    """Whether accented letters stand in ordinary Latin words, with no symbols among them."""
    words = re.findall(r"[A-Za-z\x80-\U0010ffff]+", re.sub("[’–—“”\u00a0]", " ", text))
    accented = [word for word in words if not word.isascii() and word not in "€£°§©·•…«»×"]
    odd = sum(
        not word.isalpha()
        or not (word.isupper() or re.sub("^Ma?c", "", word)[1:].islower() or len(word) == 1)
        or re.search(r"[^\x00-\x7f]{4}|^[^\x00-\x7f]{3}$", word) is not None
        for word in accented
    )
    return odd <= len(accented) / 10
