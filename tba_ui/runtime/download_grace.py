"""Keeps a download working for a little while after Streamlit would drop it.

Each run replaces a page's downloads, and the end of anybody's run drops those replaced, along with
files that were made but not yet fetched. A click on a page that is still being updated would fail,
and in a class that is often.
"""

from collections.abc import Callable
from functools import cache
from time import monotonic
from typing import Any

from streamlit.runtime.media_file_manager import MediaFileManager

GRACE_SECONDS = 20


Drop = Callable[[Any, str], None]


@cache
def give_downloads_grace() -> None:
    # Streamlit has no setting for this. Should it rename these, downloads work as it ships them.
    for name in ("_drop_deferred_id", "_delete_file"):
        if drop := getattr(MediaFileManager, name, None):
            setattr(MediaFileManager, name, _put_off(drop))


def _put_off(drop: Drop) -> Drop:
    """Delay each drop. Streamlit asks again after every run, and holds its lock while it does."""
    due: dict[str, float] = {}

    def drop_when_due(manager: Any, file_id: str) -> None:
        if monotonic() > due.setdefault(file_id, monotonic() + GRACE_SECONDS):
            del due[file_id]
            drop(manager, file_id)

    return drop_when_due
