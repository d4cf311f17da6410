"""A visitor without a browser, who speaks Streamlit's own protocol as a browser would."""

import json
import secrets
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import requests
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from streamlit.proto.WidgetStates_pb2 import WidgetState
from websockets.sync.client import connect

PATIENCE_SECONDS = 180
FINISHED = (ForwardMsg.FINISHED_SUCCESSFULLY, ForwardMsg.FINISHED_FRAGMENT_RUN_SUCCESSFULLY)


class Visitor:
    """One tab. `views` has each view's latest data; `words` and `figures` are of the last run."""

    def __init__(self, address: str, patience: float = PATIENCE_SECONDS) -> None:
        self.address, self._patience = address, patience
        self.socket = connect(
            f"{address.replace('http', 'ws', 1)}/_stcore/stream",
            max_size=None,
            open_timeout=PATIENCE_SECONDS,
            ping_interval=None,
            max_queue=None,
            proxy=None,
        )
        self.page = self.session = self._page_hash = ""
        self.views: dict[str, Any] = {}
        self.errors: list[str] = []
        self.refreshing: dict[str, float] = {}
        self.running = False
        self.words: list[str] = []
        self.figures: dict[str, str] = {}
        self._timers: dict[str, float] = {}
        self._controls: dict[str, tuple[str, str]] = {}
        self._states: dict[str, WidgetState] = {}
        self._urls: Any = None
        self._downloads: dict[str, str] = {}
        self._made: Any = None

    def open(self, page: str, wait: bool = True) -> None:
        self.page, self._page_hash, self._states = page, "", {}
        self._run(wait=wait)

    def tell(self, view: str, message: dict[str, Any], wait: bool = True) -> None:
        stamped = {"stamp": secrets.token_hex(4)} | message
        self._set(view, wait, json_value=json.dumps({"message": stamped}))

    def restore(self, parts: dict[str, Any]) -> None:
        """Set pages' controls, as a link would."""
        self.tell("share-bar", {"parts": parts})
        if problem := self.views["share-bar"]["problem"]:
            self.errors.append(problem)

    def upload(self, path: Path) -> None:
        """Open a file on the Neighbourhood page, without waiting for it to be read."""
        self._set("Open", True, trigger_value=True)
        self._states.clear()
        self._urls = None
        request = BackMsg()
        request.file_urls_request.file_names.append(path.name)
        request.file_urls_request.session_id = self.session
        self.socket.send(request.SerializeToString())
        self._read_until(lambda: self._urls is not None)
        with requests.Session() as web, path.open("rb") as file:
            web.trust_env = False
            token = web.get(f"{self.address}/_stcore/health").cookies["_streamlit_xsrf"]
            target = self.address + self._urls.upload_url
            web.put(
                target, files={"file": file}, headers={"X-Xsrftoken": str(token)}
            ).raise_for_status()
        info = {"name": path.name, "file_id": self._urls.file_id, "file_urls": self._urls}
        self._set("uploader", False, file_uploader_state_value={"uploaded_file_info": [info]})

    def download(self, label: str) -> bytes:
        """Press a download button, and fetch its file. Gives no bytes if that fails."""
        request, self._made = BackMsg(), None
        request.backend_operation_request.session_id = self.session
        request.backend_operation_request.deferred_file.file_id = self._downloads[label]
        self.socket.send(request.SerializeToString())
        self._read_until(lambda: self._made is not None)
        if self._made.error_msg:
            self.errors.append(self._made.error_msg)
            return b""
        with requests.Session() as web:
            web.trust_env = False
            return web.get(self.address + self._made.deferred_file.url).content

    def press(self, label: str, *, unless_refused: bool = False) -> None:
        self._read_until(lambda: not self.running)
        if not (unless_refused and self.errors):
            self._set(label, True, trigger_value=True)

    def watch(self, seconds: float) -> bool:
        """Stay on the page, refreshing what asks for it. Returns whether work is still going on."""
        deadline = time.monotonic() + seconds
        while self._at_work() and time.monotonic() < deadline:
            if self.running:
                try:
                    self._take(self.socket.recv(deadline - time.monotonic()))
                except TimeoutError:
                    break
            elif curves := self._awaited_curves():
                time.sleep(curves["askAfterMs"] / 1000)
                self.tell("map-curves", {"lacks": curves["key"]}, wait=False)
            else:
                fragment, interval = next(iter(self.refreshing.items()))
                time.sleep(interval)
                self._run(fragment, wait=False)
        return self._at_work()

    def leave(self) -> None:
        self.socket.close()

    def _at_work(self) -> bool:
        return bool(self.running or self.refreshing or self._awaited_curves())

    def _awaited_curves(self) -> dict[str, Any]:
        curves = self.views.get("map-curves", {})
        return curves if "progress" in curves else {}

    def _set(self, control: str, wait: bool, **value: Any) -> None:
        identifier, fragment = self._controls[control]
        self._states[identifier] = WidgetState(id=identifier, **value)
        self._run(fragment, wait)

    def _run(self, fragment: str = "", wait: bool = True) -> None:
        self._read_until(lambda: not self.running)
        message = BackMsg()
        message.rerun_script.page_name = self.page
        message.rerun_script.page_script_hash = self._page_hash
        message.rerun_script.fragment_id = fragment
        message.rerun_script.widget_states.widgets.extend(self._states.values())
        self.socket.send(message.SerializeToString())
        self.running = True
        if not fragment:  # the next page, or network, may have no map
            self.views.pop("map-curves", None)
        if wait:
            self._read_until(lambda: not self.running)

    def _read_until(self, done: Callable[[], bool]) -> None:
        while not done():
            self._take(self.socket.recv(self._patience))

    def _take(self, data: str | bytes) -> None:
        assert isinstance(data, bytes)
        message = ForwardMsg.FromString(data)
        kind = message.WhichOneof("type")
        if kind == "new_session":
            self.session = message.new_session.initialize.session_id
            self._timers, self.words, self.figures = {}, [], {}
        elif kind == "navigation":
            self._page_hash = message.navigation.page_script_hash
        elif kind == "auto_rerun":
            self._timers[message.auto_rerun.fragment_id] = message.auto_rerun.interval
        elif kind == "file_urls_response":
            self._urls = message.file_urls_response.file_urls[0]
        elif kind == "backend_operation_response":
            self._made = message.backend_operation_response
        elif kind == "script_finished":
            self.running = message.script_finished not in FINISHED
            if message.script_finished == ForwardMsg.FINISHED_SUCCESSFULLY:  # a whole page
                self.refreshing = self._timers
        elif kind == "delta":
            self._note(message.delta.new_element, message.delta.fragment_id)

    def _note(self, element: Any, fragment: str) -> None:
        kind = element.WhichOneof("type")
        if kind == "bidi_component":
            name = element.bidi_component.component_name.removeprefix("tba_")
            self._controls[name] = element.bidi_component.id, fragment
            if name != "scripts":
                self.views[name] = json.loads(element.bidi_component.json)
        elif kind == "markdown":
            self.words.append(element.markdown.body)
        elif kind == "button":
            self._controls[element.button.label] = element.button.id, fragment
        elif kind == "metric":
            self.figures[element.metric.label] = element.metric.body
        elif kind == "download_button":
            self._downloads[element.download_button.label] = (
                element.download_button.deferred_file_id
            )
        elif kind == "file_uploader" and not element.file_uploader.id.endswith("-people"):
            self._controls["uploader"] = element.file_uploader.id, fragment
        elif kind == "exception":
            self.errors.append(f"{element.exception.type}: {element.exception.message}")
        elif kind == "alert" and element.alert.format == element.alert.ERROR:
            self.errors.append(element.alert.body)
