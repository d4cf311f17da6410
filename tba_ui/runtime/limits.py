"""What one visitor may ask of a server that others share. docs/limits.md lists every limit."""

from tba_core.errors import InputError

LARGEST_SEED = 2**53 - 1  # the largest whole number that a browser holds exactly


class TooMuchWork(InputError):
    """A possible request, but one for the command line."""


def check_seconds(seconds: float, most: float, remedy: str, command: str) -> None:
    """Refuse work whose estimated `seconds`, on one core, are more than `most`."""
    if seconds > most:
        raise TooMuchWork(
            f"This would take about {_in_words(seconds)}, and the app allows {_in_words(most)}. "
            f"{remedy}, or use the command line, which has no such limit: {command}"
        )


def _in_words(seconds: float) -> str:
    return f"{seconds:,.0f} seconds" if seconds < 120 else f"{seconds / 60:,.0f} minutes"
