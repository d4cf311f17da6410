"""Compiling in other processes: how many, how they end, and that the server then only loads."""

import os
import subprocess
import sys
from contextvars import Context
from pathlib import Path
from types import SimpleNamespace

import pytest

from tba_ui.runtime import compiling

ROOT = Path(__file__).parents[2]
PATIENCE = 200


def python(script, cache, *arguments, **options):
    environment = os.environ | {"NUMBA_CACHE_DIR": str(cache), **options.pop("env", {})}
    command = [sys.executable, "-c", script, *map(str, arguments)]
    return subprocess.Popen(command, cwd=ROOT, env=environment, text=True, **options)


@pytest.mark.parametrize(
    ("megabytes", "cores", "expected"), [(690, 8, 0), (1_600, 8, 1), (8_000, 1, 1), (8_000, 2, 2)]
)
def test_helpers_are_as_many_as_cores_and_memory_allow(monkeypatch, megabytes, cores, expected):
    monkeypatch.setenv("TBA_MEMORY_MB", str(megabytes))
    monkeypatch.setattr(compiling, "core_count", lambda: cores)
    assert compiling.helper_count() == expected


HELPER = """
import sys, time
from tba_ui.runtime.compiling import run_helper

def work():
    time.sleep(0.5)
    print(repr(sys.stdin.readline()), flush=True)
    time.sleep(600)

run_helper({"work": work}, sys.argv[1], "work")
"""


@pytest.mark.slow
def test_a_helper_leaves_its_standard_input_alone_and_ends_with_the_server(tmp_path):
    server = python("import time; time.sleep(600)", tmp_path)
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with server, python(HELPER, tmp_path, server.pid, **pipes) as helper:
        try:
            helper.stdin.write("unread")
            helper.stdin.close()
            assert helper.stdout.readline().strip() == "'unread'"
            assert helper.poll() is None
            server.kill()
            assert helper.wait(PATIENCE) == 1
        finally:
            server.kill()
            helper.kill()


SMALL_SERVER = """
import psutil
from tba_core.compiled.rng import root_stream, substream
from tba_ui.runtime.compiling import compile_in_background

compile_in_background("", [])
print(substream(root_stream(1), 7), len(substream.stats.cache_misses), psutil.Process().children())
"""


@pytest.mark.slow
def test_a_small_server_compiles_nothing_itself_and_keeps_no_child(tmp_path):
    from tba_core.compiled.rng import root_stream, substream

    small = {"TBA_MEMORY_MB": "690"}
    with python(SMALL_SERVER, tmp_path, env=small, stdout=subprocess.PIPE) as server:
        assert server.stdout.read().split() == [str(substream(root_stream(1), 7)), "0", "[]"]


WITHOUT_LIBRARIES = """
import sys
from importlib import import_module
from tba_core.compiled.compiler_process import leave_out_libraries

leave_out_libraries()
for module in sys.argv[1:]:
    import_module(module)
assert "pyarrow" not in sys.modules
"""


@pytest.mark.slow
def test_every_module_with_kernels_loads_in_the_small_compiler(tmp_path):
    modules = [
        ".".join(path.relative_to(ROOT).with_suffix("").parts)
        for path in ROOT.glob("tba_*/**/*.py")
        if b"\n@kernel" in path.read_bytes()
    ]
    assert len(modules) > 10
    assert python(WITHOUT_LIBRARIES, tmp_path, *modules).wait(PATIENCE) == 0


def test_the_warm_up_gives_way_to_a_page_and_then_finishes(monkeypatch, tmp_path):
    compiled = []
    process = SimpleNamespace(compile=lambda name, _: compiled.append(name) or True, end=list)
    compiler = compiling.SmallCompiler()
    monkeypatch.setattr(compiling, "CompilerProcess", lambda: process)
    monkeypatch.setattr(compiling, "_compiler", compiler)
    monkeypatch.setattr(compiling, "_receipt", tmp_path.joinpath)
    monkeypatch.setattr(compiling, "SECONDS_FOR_A_PAGE", 0.3)
    tries = []

    def part():
        tries.append(len(compiled))
        if len(tries) == 1:
            Context().run(compiler, "a page's", ())
        compiler("the warm-up's", ())

    monkeypatch.setitem(sys.modules, "parts", SimpleNamespace(PARTS={"part": part}))
    Context().run(compiling._warm_up_here, "parts", ["part"])
    assert (tries, compiled) == ([0, 1], ["a page's", "the warm-up's"])
    assert (tmp_path / "part").exists()
