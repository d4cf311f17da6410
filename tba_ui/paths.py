"""Where the app's own files are: beside the packages in a checkout, inside this one in a wheel."""

from functools import cache
from pathlib import Path

_PACKAGE = Path(__file__).parent
APP_FOLDER = _PACKAGE / "app" if (_PACKAGE / "app").is_dir() else _PACKAGE.parent
ASSETS = APP_FOLDER / "assets"


@cache
def read_asset(path: Path) -> str:
    return path.read_text(encoding="utf-8")
