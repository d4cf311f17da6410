"""`tba lesson`."""

from tba_cli.options import Out
from tba_cli.output import check_destination, progress_bar, write_result


def lesson(out: Out = None) -> None:
    """Write the lesson, its puzzles and a sandbox as one HTML file that needs no server."""
    check_destination(out)
    # This loads Streamlit, which the list of commands should not wait for.
    from tba_ui.lesson.file import lesson_file

    with progress_bar("Recording") as progress:
        page = lesson_file(progress)
    write_result(page, out)
