"""Results go to standard output or a file; notes and progress go to standard error."""

import errno
import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from tba_core.errors import InputError


def write_result(content: str | bytes, out: Path | None) -> None:
    """Write a result to a file or to standard output.

    Text is UTF-8 whatever the locale. A file appears under its name only once it is whole.
    """
    data = content.encode() if isinstance(content, str) else content
    try:
        if out is None:
            sys.stdout.buffer.write(data)
            sys.stdout.buffer.flush()
        elif out.exists() and not out.is_file():
            out.write_bytes(data)  # a device or a pipe must not be replaced
        else:
            _replace(out.resolve(), data)
    except OSError as error:
        if isinstance(error, BrokenPipeError) or (out is None and is_closed_pipe(error)):
            raise BrokenPipeError(errno.EPIPE, error.strerror) from error
        raise InputError(f"Cannot write {out or 'the output'}: {error.strerror}.") from error


def is_closed_pipe(error: OSError) -> bool:
    """Whether this error means that the reader of standard output has gone.

    Windows reports one as an invalid argument, and so it does a bad name of a file.
    """
    on_windows = sys.platform == "win32" and error.errno == errno.EINVAL and not error.filename
    return isinstance(error, BrokenPipeError) or on_windows


def check_destination(out: Path | None) -> None:
    """Refuse a destination that cannot be written, before any long work."""
    if out and (out.is_dir() or not out.parent.is_dir()):
        raise InputError(f"Cannot write {out}: --out must name a file in an existing folder.")


def prepare_folder(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"Cannot use {folder} as a folder: {error.strerror}.") from error
    if not os.access(folder, os.W_OK):
        raise InputError(f"Cannot write to {folder}. Name another folder.")


def note(message: str) -> None:
    print(message, file=sys.stderr)


def _replace(path: Path, data: bytes) -> None:
    partial = path.with_name(f".{path.name}.{os.getpid()}.part")
    try:
        partial.write_bytes(data)
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)


@contextmanager
def progress_bar(task: str) -> Iterator[Callable[[int, int], None]]:
    """A bar that follows some work, and shows only on a terminal."""
    # Every command imports this module, and the app's server should start at once.
    from rich.console import Console
    from rich.progress import Progress

    console = Console(stderr=True)
    with Progress(console=console, transient=True, disable=not console.is_terminal) as bar:
        shown = bar.add_task(task, total=None)
        yield lambda done, total: bar.update(shown, completed=done, total=total)
