"""Firefox over WebDriver BiDi, and WebKit over WebDriver. Playwright needs builds of its own."""

import base64
import itertools
import json
import os
import signal
import subprocess
import tempfile
import time
import urllib.request
from contextlib import contextmanager
from pathlib import Path

from websockets.sync.client import connect

from tests.browser.server import free_port, wait_for_port

WIDTH, HEIGHT = 1366, 768
PATIENCE_SECONDS = int(os.environ.get("TBA_PATIENCE_SECONDS", 90))
# Firefox would otherwise call its maker's services.
QUIET_FIREFOX = {
    "network.proxy.type": 1,
    **{f"network.proxy.{kind}": "127.0.0.1" for kind in ("http", "ssl")},
    **{f"network.proxy.{kind}_port": 1 for kind in ("http", "ssl")},
    "network.proxy.failover_direct": False,
    "network.proxy.allow_bypass": False,
    "network.dns.disablePrefetch": True,
    "network.captive-portal-service.enabled": False,
    "network.connectivity-service.enabled": False,
}
# The views are in shadow roots.
FIND = """const all = (root, selector) => [
  ...root.querySelectorAll(selector),
  ...[...root.querySelectorAll("*")].flatMap((one) =>
    one.shadowRoot ? all(one.shadowRoot, selector) : []),
];
const find = (selector) => all(document, selector)[0];"""


class Engine:
    """What both protocols offer: `open`, `screenshot`, `_run` for a script and `_act` for input."""

    def evaluate(self, expression):
        return json.loads(self._run(f"{FIND} return JSON.stringify(({expression}) ?? null);"))

    def wait_for(self, expression):
        deadline = time.monotonic() + PATIENCE_SECONDS
        while not (found := self.evaluate(expression)):
            assert time.monotonic() < deadline, f"never came true: {expression}"
            time.sleep(0.1)
        return found

    def spot(self, selector, across=0.5, down=0.5):
        box = self.wait_for(f"find({selector!r})?.getBoundingClientRect()")
        return box["x"] + across * box["width"], box["y"] + down * box["height"]

    def mouse(self, *steps):
        """Each step is a point to move to, "down" or "up"."""
        actions = [
            {"type": f"pointer{step.title()}", "button": 0}
            if isinstance(step, str)
            else {"type": "pointerMove", "x": round(step[0]), "y": round(step[1]), "duration": 80}
            for step in steps
        ]
        self._act([{"type": "pointer", "id": "mouse", "actions": actions}])

    def click(self, selector):
        self.mouse(self.spot(selector), "down", "up")


class Firefox(Engine):
    def __init__(self, socket):
        self.socket, self.numbers = socket, itertools.count()
        self._ask("session.new", capabilities={})
        self.page = {"context": self._ask("browsingContext.create", type="tab")["context"]}
        size = {"width": WIDTH, "height": HEIGHT}
        self._ask("browsingContext.setViewport", **self.page, viewport=size)

    def open(self, url):
        self._ask("browsingContext.navigate", **self.page, url=url, wait="complete")

    def screenshot(self):
        return base64.b64decode(self._ask("browsingContext.captureScreenshot", **self.page)["data"])

    def _run(self, body):
        script = {"expression": f"(() => {{ {body} }})()", "awaitPromise": False}
        answer = self._ask("script.evaluate", target=self.page, **script)
        assert answer["type"] == "success", answer
        return answer["result"]["value"]

    def _act(self, actions):
        self._ask("input.performActions", **self.page, actions=actions)

    def _ask(self, method, **params):
        number = next(self.numbers)
        self.socket.send(json.dumps({"id": number, "method": method, "params": params}))
        while (answer := json.loads(self.socket.recv(PATIENCE_SECONDS))).get("id") != number:
            pass
        assert answer["type"] == "success", answer
        return answer["result"]


class WebKit(Engine):
    def __init__(self, address):
        self.address = address
        self.web = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        self.address += "/" + self._ask("", {"capabilities": {}})["sessionId"]
        self._ask("/window/rect", {"width": WIDTH, "height": HEIGHT + 40})

    def open(self, url):
        self._ask("/url", {"url": url})

    def screenshot(self):
        return base64.b64decode(self._ask("/screenshot"))

    def _run(self, body):
        return self._ask("/execute/sync", {"script": body, "args": []})

    def _act(self, actions):
        self._ask("/actions", {"actions": actions})

    def _ask(self, path, content=None):
        data = None if content is None else json.dumps(content).encode()
        with self.web.open(self.address + path, data, PATIENCE_SECONDS) as answer:
            return json.load(answer)["value"]


@contextmanager
def _running(command, port, **environment):
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    process = subprocess.Popen(
        command, env=os.environ | environment, start_new_session=True, **quiet
    )
    try:
        wait_for_port(process, port)
        yield
    finally:
        os.killpg(process.pid, signal.SIGTERM)
        process.wait()


@contextmanager
def firefox(program):
    port = free_port()
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as profile:
        settings = (f"user_pref({json.dumps(pair)[1:-1]});" for pair in QUIET_FIREFOX.items())
        Path(profile, "user.js").write_text("\n".join(settings))
        options = ["--headless", "--no-remote", "--profile", profile]
        with (
            _running([program, *options, f"--remote-debugging-port={port}"], port, HOME=profile),
            connect(f"ws://127.0.0.1:{port}/session", max_size=None, proxy=None) as socket,
        ):
            yield Firefox(socket)


@contextmanager
def webkit(program):
    port = free_port()
    screen = ["xvfb-run", "--auto-servernum", "--server-args=-screen 0 1600x1000x24"]
    with _running([*screen, program, f"--port={port}"], port):
        yield WebKit(f"http://127.0.0.1:{port}/session")
