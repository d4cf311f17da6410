"""The largest input that is read. Each limit bounds the time or memory that one file can take."""

from collections.abc import Iterator

from tba_core.errors import InputError
from tba_core.networks.files.memory import look_at_memory

MAX_UPLOAD_BYTES = 200 * 2**20
MAX_UNPACKED_BYTES = 500 * 2**20
MAX_LINKS = 5_000_000  # as listed, before repeats are merged
MAX_PEOPLE = 2_500_000
MAX_NESTING = 100
MAX_LINES = 15_000_000
MAX_LINE_LENGTH = 10_000_000
MAX_PARTS = 30_000_000  # XML elements, JSON values or GML entries
MAX_DETAILS = 2_000  # columns or attributes, of links or of people
_BLOCK = 2**18


def beyond_limit(limit: int, unit: str) -> InputError:
    return InputError(
        f"The file has more than {limit:,} {unit}, which is the limit. Read a part of the network."
    )


def check_size(size: int) -> None:
    if size > MAX_UNPACKED_BYTES:
        raise beyond_limit(MAX_UNPACKED_BYTES // 2**20, "MB of content")


def check_links(count: int) -> None:
    if count > MAX_LINKS:
        raise beyond_limit(MAX_LINKS, "links")


def numbered_lines(text: str) -> Iterator[tuple[int, str]]:
    """Each line with its number from 1, within the limits and without copying the text whole."""
    if text.count("\n") > MAX_LINES:
        raise beyond_limit(MAX_LINES, "lines")
    start, number = 0, 1
    while start < len(text):
        end = text.find("\n", start + _BLOCK)
        end = len(text) if end < 0 else end
        if end - start > _BLOCK + MAX_LINE_LENGTH:
            raise beyond_limit(MAX_LINE_LENGTH, "characters on one line")
        look_at_memory()
        block = text[start:end].split("\n")
        yield from enumerate(block, number)
        start, number = end + 1, number + len(block)
