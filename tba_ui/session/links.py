"""A view as the end of a web address: `#view=<version>.<JSON, deflated, in URL-safe base64>`.

Browsers do not send that part of an address to a server, so a link of any length opens a page.
"""

import base64
import json
import zlib
from typing import Any

from tba_core.errors import InputError

MARK = "#view="
# Version 2 added details of people and links. Version 3 names the sampler of a growth, and calls a
# drawing "drawing". Each part reads its older forms.
VERSION = 3
LONGEST_LINK = 16_000
LARGEST_UNPACKED = 1_000_000
# A hundredth of a unit is far less than a pixel, and further digits would triple a link's length.
POSITION_DIGITS = 2

_DAMAGED = (
    "This link is damaged, perhaps cut short when it was copied. Ask for it again; meanwhile the "
    "page works as usual."
)


class TooLargeForALink(InputError):
    pass


def write_link(parts: dict[str, Any]) -> str:
    text = json.dumps(_rounded(parts), separators=(",", ":"), allow_nan=False).encode()
    link = f"{VERSION}.{base64.urlsafe_b64encode(zlib.compress(text, 9)).decode().rstrip('=')}"
    if len(link) > LONGEST_LINK or len(text) > LARGEST_UNPACKED:
        raise TooLargeForALink(
            f"This view is too large for a link, which can have {LONGEST_LINK:,} characters."
        )
    return link


def read_link(link: str) -> dict[str, Any]:
    too_large = TooLargeForALink(
        f"This link holds more than the app accepts ({LONGEST_LINK:,} characters, or "
        f"{LARGEST_UNPACKED:,} unpacked). Ask for the network as a file, and use Open."
    )
    if len(link) > LONGEST_LINK:
        raise too_large
    version, _, packed = link.partition(".")
    if version not in map(str, range(1, VERSION + 1)):
        if packed and version.isdecimal() and len(version) < 4 and int(version) > VERSION:
            raise InputError(
                f"A newer release made this link (version {version}; this one reads {VERSION}). "
                "Upgrade tba-explorer to open it."
            )
        raise InputError(_DAMAGED)
    inflater = zlib.decompressobj()
    try:
        # Mail programs take the full stop or bracket after a link for a part of it.
        deflated = base64.urlsafe_b64decode(packed.rstrip(".,;:!?)]>'\"") + "==")
        text = inflater.decompress(deflated, LARGEST_UNPACKED + 1)
        parts = json.loads(text) if inflater.eof else None
    except (ValueError, zlib.error, RecursionError):
        raise InputError(_DAMAGED) from None
    if len(text) > LARGEST_UNPACKED:
        raise too_large
    if not isinstance(parts, dict):
        raise InputError(_DAMAGED)
    return parts


def _rounded(value: Any, key: str = "") -> Any:
    if isinstance(value, dict) and key != "units":
        return {name: _rounded(inner, name) for name, inner in value.items()}
    if isinstance(value, list | tuple):
        return [_rounded(inner) for inner in value]
    if key in ("x", "y") and isinstance(value, float):
        rounded = round(value, POSITION_DIGITS)
        return int(rounded) if rounded.is_integer() else rounded
    return value
