"""What counts as the same name, and what to call people who share one."""

import re
import unicodedata
from collections import Counter
from collections.abc import Sequence

from tba_core.errors import InputError
from tba_core.networks.files.messages import quoted

_INVISIBLE = str.maketrans({"\u00a0": " ", "\u202f": " ", "\u200b": None, "\ufeff": None})
# XML cannot hold these, so a name with one could be read but never saved.
_UNWRITABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def tidy(name: str) -> str:
    """Remove differences that nobody can see."""
    if name.isascii() and name.isprintable():
        return name.strip()
    name = name.translate(_INVISIBLE).replace("\r\n", "\n").replace("\r", "\n")
    return unicodedata.normalize("NFC", name).strip()


def plain_spelling(name: str) -> str:
    """The form that "bo", "Bo." and "Bo" have in common."""
    name = name if name.isascii() else unicodedata.normalize("NFKC", tidy(name))
    plain = " ".join(name.casefold().split())
    return plain.rstrip(".,;! ") or plain


def checked_name(text: str) -> str:
    name = tidy(text)
    if not name:
        raise InputError("A person has an empty name. Give everyone a name or an id.")
    if not name.isprintable() and _UNWRITABLE.search(name):
        raise InputError(f"The name {quoted(name)} holds a control character. Remove it.")
    return name


def keep_apart(names: Sequence[str], ids: Sequence[str]) -> tuple[list[str], list[str]]:
    """Unique names, with the id added to each shared one; and the names that were shared."""
    uses = Counter(names)
    taken = set(uses)
    unique = []
    for name, identifier in zip(names, ids, strict=True):
        if uses[name] > 1:
            while name in taken:
                name = f"{name} ({identifier})"
            taken.add(name)
        unique.append(name)
    return unique, [name for name, count in uses.items() if count > 1]


def writable(text: str) -> str:
    """A detail without the control characters for which a name would be refused."""
    return _UNWRITABLE.sub(" ", tidy(text)).strip()
