"""Phrases that notes and refusals share."""

from collections.abc import Sequence

from tba_core.errors import InputError

_LONGEST_QUOTE = 60


def fault(line: int, cause: str) -> InputError:
    return InputError(f"Line {line:,}: {cause}")


def counted(count: int, one: str, many: str | None = None) -> str:
    return f"{count:,} {one if count == 1 else many or one + 's'}"


def quoted(value: object) -> str:
    text = str(value)
    text = text if len(text) <= _LONGEST_QUOTE else text[:_LONGEST_QUOTE] + "…"
    return "“" + "".join(c if c.isprintable() else " " for c in text) + "”"


def some_of(values: Sequence[object], most: int = 3) -> str:
    return ", ".join(map(quoted, values[:most])) + (", …" if len(values) > most else "")


def two_mode_matrix(rows: int, columns: int) -> str:
    return (
        f"This is a two-mode matrix, such as people by clubs: its {rows:,} rows and {columns:,} "
        "columns name different people or things. Give a square matrix of people, or a link in "
        "each row."
    )
