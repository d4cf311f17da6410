"""Starts the Streamlit server on this app, from any folder, and loads the model meanwhile."""

import gc
import sys
from threading import Thread

from tba_core.checkpoints import unwatched
from tba_core.compiled.machine import MEGABYTE, memory_limit
from tba_core.interpreter import paused_gc
from tba_ui.paths import APP_FOLDER
from tba_ui.runtime.memory import in_megabytes
from tba_ui.runtime.scheduling import share_the_interpreter

LEAST_MEMORY = 600 * MEGABYTE


def launch(address: str, port: int | None, open_browser: bool) -> None:
    if (memory := memory_limit()) < LEAST_MEMORY:
        print(
            f"There are only {in_megabytes(memory)} of memory, and the app needs "
            f"{in_megabytes(LEAST_MEMORY)}. Some pages will be refused.",
            file=sys.stderr,
        )
    from streamlit import net_util
    from streamlit.web.cli import main

    # Streamlit would ask a web service for this machine's public address.
    net_util.get_external_ip = lambda: None  # type: ignore[assignment]

    arguments = ["run", str(APP_FOLDER / "app.py"), "--server.address", address]
    # Its welcome brings advice for developers, in the terminal and over the page.
    arguments += ["--logger.hideWelcomeMessage", "true"]
    if port is not None:
        arguments += ["--server.port", str(port)]
    if not open_browser:
        arguments += ["--server.headless", "true"]
    print("TBA Explorer is starting, at the address below. Ctrl-C stops it.", flush=True)
    Thread(target=_warm_up, name="warm-up", daemon=True).start()
    main(arguments, standalone_mode=False)


def _warm_up() -> None:
    # Imports make many objects and little garbage, and the server needs frequent turns meanwhile.
    share_the_interpreter()
    with paused_gc():
        _solve_first_example()
        gc.freeze()


def _solve_first_example() -> None:
    from tba_core.compiled.kernel import interpreted
    from tba_ui.lesson.course import Course
    from tba_ui.runtime.budget import Accuracy
    from tba_ui.views.curves import results_for

    with interpreted():
        attempt = Course().attempt
        results_for(attempt.scene, Accuracy(), unwatched)
        attempt.exercise.facts()
