"""Shows a view of `assets/js` as a Streamlit component, or saves it as one HTML file."""

import base64
import html
import json
import secrets
import tomllib
import zlib
from collections.abc import Callable, Sequence
from pathlib import Path
from string import Template
from typing import Any

import numpy as np
import streamlit
import streamlit as st

from tba_ui.paths import APP_FOLDER, ASSETS, read_asset
from tba_ui.runtime.scheduling import click_answered, click_arrived
from tba_ui.views.scripts import SCRIPTS, app_script, linked

BOOT = ("streamlit/install.js", "standalone/boot.js")
THEME_VARIABLES = {
    "primaryColor": "--st-primary-color",
    "backgroundColor": "--st-background-color",
    "textColor": "--st-text-color",
    "borderColor": "--st-border-color",
}


def install_scripts() -> None:
    """Send the scripts. Call it once a page, outside any fragment, so that no edit repeats it."""
    installer = st.components.v2.component(
        "tba_scripts", js=read_asset(SCRIPTS / "streamlit/install.js")
    )
    installer(key="scripts", data={"script": app_script()})


def show_view(
    name: str,
    data: dict[str, Any],
    on_message: Callable[[Any], None] = lambda message: None,
    keep: dict[str, Any] | None = None,
    more_styles: Sequence[str] = (),
    role: str = "view",
    isolated: bool = True,
) -> None:
    """Show `assets/js/<name>/view.js`. What it sends arrives before the next run, unchecked.

    `keep` is for a fragment, whose changes the shell would not `remember`. The `role` of a small
    view that is no picture is "aside". A view that is not `isolated` takes the page's styles.
    """
    key, heard = f"{name}_view", st.session_state.setdefault("messages_heard", {})

    def take_message() -> None:
        click_arrived()
        message = st.session_state[key].get("message")
        # `delivery.js` repeats a message until it sees its id among the data.
        delivery = message.get("delivery") if isinstance(message, dict) else None
        id = str(delivery.get("id"))[:40] if isinstance(delivery, dict) else None
        if id is None or id != heard.get(name):
            heard[name] = id
            on_message(message)

    view = st.components.v2.component(
        f"tba_{name}",
        html=f'<div class="{role}" aria-busy="true"></div>',
        css=styles_of([*more_styles, name]) if isolated else None,
        js=read_asset(SCRIPTS / "streamlit" / "mount.js"),
        isolate_styles=isolated,
    )
    view(
        key=key,
        data={"view": name, "keep": keep, "visit": _visit(), "heard": heard.get(name), **data},
        on_message_change=take_message,
    )
    click_answered()


def remember(parts: dict[str, Any], tables: dict[str, str]) -> None:
    """Have the tab keep these parts and packed tables, for a reload or a restarted server."""
    keeper = st.components.v2.component(
        "tba_memory", js=read_asset(SCRIPTS / "streamlit/remember.js")
    )
    # On their own they stay the same from run to run, and Streamlit then sends only their hash.
    if tables:
        keeper(key="tables", data={"tables": tables, "visit": _visit()})
    keeper(key="memory", data={"keep": parts, "visit": _visit()})


def _visit() -> str:
    return st.session_state.setdefault("visit", secrets.token_hex(6))


def styles_of(names: Sequence[str]) -> str:
    stylesheets = ["view", *names, "presenting"]
    return "".join(read_asset(ASSETS / "css" / f"{name}.css") for name in stylesheets)


def packed(values: np.ndarray, kind: str = "<f4") -> str:
    """An array as text that JavaScript reads into a typed array."""
    return base64.b64encode(np.ascontiguousarray(values, dtype=kind).tobytes()).decode()


def deflated(data: Any) -> str:
    """JSON as the text that `standalone/deflate.js` reads."""
    text = json.dumps(data, separators=(",", ":")).encode()
    return base64.b64encode(zlib.compress(text)).decode()


def standalone_file(entry: str, title: str, data: dict[str, Any], styles: Sequence[str]) -> str:
    """One HTML page that hands `data` to `start` in the module `entry`, and makes no request."""
    content = {"script": linked([entry]), "entry": entry, "data": data}
    return Template(read_asset(ASSETS / "standalone.html")).substitute(
        title=html.escape(title),
        styles=_typeface() + _theme() + styles_of(styles),
        # Without a "<", no name can end the script element that holds this.
        content=json.dumps(content, separators=(",", ":")).replace("<", "\\u003c"),
        boot="".join(read_asset(SCRIPTS / path) for path in BOOT),
    )


def _typeface() -> str:
    """Adobe's Source Sans (SIL Open Font Licence), which Streamlit ships and the layout fits."""
    path = next((Path(streamlit.__file__).parent / "static").rglob("SourceSansVF-Upright*"), None)
    if path is None:
        return ""
    source = f"url(data:font/woff2;base64,{base64.b64encode(path.read_bytes()).decode()})"
    return f'@font-face {{ font-family: "Source Sans"; font-weight: 100 900; src: {source}; }}\n'


def _theme() -> str:
    theme = tomllib.loads(read_asset(APP_FOLDER / ".streamlit" / "config.toml"))["theme"]
    light, dark = (
        "".join(f"{variable}: {theme[shade][name]};" for name, variable in THEME_VARIABLES.items())
        for shade in ("light", "dark")
    )
    return f":root {{{light}}} @media (prefers-color-scheme: dark) {{ :root {{{dark}}} }}\n"
