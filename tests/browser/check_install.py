"""Installs the project as a user would, away from the checkout, and uses it there.

This takes minutes and the package index, so `make check-install` runs it and `make test` does not.
The git URL gives the last commit.
"""

import hashlib
import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tba_ui.pages import PAGES
from tests.browser.driving import at_rest, downloaded, open_menu, picture_on, press
from tests.browser.server import ROOT, serve

ASCII_LOCALE = {"LC_ALL": "C", "PYTHONCOERCECLOCALE": "0", "PYTHONUTF8": "0"}
LIGHT_BACKGROUND = "rgb(252, 251, 249)"


def run(*command, **options):
    done = subprocess.run(list(map(str, command)), capture_output=True, check=False, **options)
    assert done.returncode == 0, done.stderr.decode(errors="replace")
    return done.stdout


def obeying_permissions():
    """Root may write anywhere, unless it gives that power up."""
    if os.geteuid() != 0:
        return []
    return [shutil.which("setpriv"), "--bounding-set=-dac_override", "--inh-caps=-dac_override"]


@pytest.fixture(scope="module")
def place(tmp_path_factory):
    folder = tmp_path_factory.mktemp("installed")
    run(sys.executable, "-m", "venv", folder / "fixed" / "env")
    (folder / "fixed" / "work").mkdir()
    (folder / "fixed" / "work" / "trio.csv").write_bytes("Zoë,李\n李,Ana\nAna,Zoë\n".encode())
    yield folder
    run("chmod", "-R", "u+w", folder)
    shutil.rmtree(folder)


@pytest.fixture(scope="module", params=["wheel", "git"])
def installed(request, place):
    """The command, the read-only folder to run it in, and its environment."""
    fixed = place / "fixed"
    pip = [fixed / "env" / "bin" / "python", "-m", "pip"]
    run("chmod", "-R", "u+w", fixed)
    run(*pip, "uninstall", "--yes", "tba-explorer")
    if request.param == "wheel":
        run(*pip, "wheel", "--no-deps", "--wheel-dir", place, ROOT)
        run(*pip, "install", *place.glob("*.whl"))
    else:
        run(*pip, "install", f"git+{ROOT.as_uri()}")
    run("chmod", "-R", "a-w", fixed)
    trespass = [*obeying_permissions(), "touch", fixed / "work" / "note"]
    assert subprocess.run(trespass, capture_output=True, check=False).returncode != 0
    folders = {"XDG_CACHE_HOME": str(place / "cache"), "TBA_DATA_DIR": str(place / "no-data")}
    command = [*obeying_permissions(), str(fixed / "env" / "bin" / "tba")]
    return command, fixed / "work", ASCII_LOCALE | folders | {"PYTHONPATH": ""}


def test_every_command_works(installed, tmp_path):
    command, folder, environment = installed

    def tba(*arguments):
        return run(*command, *arguments, cwd=folder, env=os.environ | environment).decode()

    assert "Zoë,李,0.25,0.0,exact" in tba("audience", "trio.csv", "--p", "0.25")
    assert "李" in tba("public", "trio.csv", "--p", "0.25", "--q", "0.5")
    assert "李" in tba("spread", "trio.csv", "--p", "0.25", "--p-outside", "0.5")
    assert "李" in tba("misfit", "trio.csv", "--p", "0.25")
    assert len(tba("grow", "--n", "20", "--seed", "1").splitlines()) == 1 + 60
    assert len(tba("compare", "--n", "20", "--runs", "2").splitlines()) == 1 + 4
    assert "absent" in tba("data")
    assert "reproduced" in tba("claims", "--quick").lower()
    assert "Usage" in tba("--help") + tba("spread", "--help")
    script = "import sys, tba_ui, networkx; tba_ui.view(networkx.path_graph(3)).save(sys.argv[1])"
    run(
        Path(command[-1]).with_name("python"),
        "-c",
        script,
        tmp_path / "v",
        cwd=folder,
        env=os.environ | environment,
    )
    assert "Who hears" in (tmp_path / "v").read_text(encoding="utf-8")
    assert "Two introductions" in tba("lesson")
    tba("figure", "1", "--out", tmp_path)
    assert "<svg" in (tmp_path / "figure-1.svg").read_text(encoding="utf-8")


def test_the_whole_app_opens_in_its_own_theme_without_developer_tools(installed, visit):
    command, folder, environment = installed
    with serve(folder=folder, tba=command, **environment) as address:
        for name in PAGES:
            page = visit(name, address)
            expect(picture_on(page)).to_be_visible()
            expect(page.get_by_test_id("stApp")).to_have_css("background-color", LIGHT_BACKGROUND)
            expect(page.get_by_test_id("stException")).to_have_count(0)
            page.close()
        page = at_rest(visit("neighbourhood", address))
        page.get_by_test_id("stMainMenuButton").click()
        expect(page.get_by_role("menu")).to_contain_text("Dark")
        expect(page.locator("body")).not_to_contain_text(re.compile("Deploy|Rerun|Clear cache"))
        page.keyboard.press("Escape")
        press(page, "Share")
        assert b"Who hears of a good deed?" in downloaded(page, "as one HTML file")
        page.close()


def test_the_requirements_alone_run_a_copy_of_the_source_with_its_downloads(place, visit, tmp_path):
    """The README's route without make, which leaves no metadata of this package."""
    python, source = place / "fixed" / "env" / "bin" / "python", tmp_path / "source"
    run("chmod", "-R", "u+w", place)
    run("git", "clone", "--quiet", ROOT, source)
    run(python, "-m", "pip", "uninstall", "--yes", "tba-explorer")
    run(python, "-m", "pip", "install", "-r", source / "requirements.txt")
    folders = {"XDG_CACHE_HOME": str(place / "cache"), "TBA_DATA_DIR": str(place / "no-data")}
    there = {"cwd": source, "env": os.environ | folders | {"PYTHONPATH": ""}}
    runs = run(python, "-m", "tba_cli", "compare", "--n", 20, "--runs", 2, **there)
    assert len(runs.splitlines()) == 1 + 4
    with serve("app.py", source, python=python, PYTHONPATH="", **folders) as address:
        page = visit("figures", address)
        expect(picture_on(page)).to_be_visible()
        open_menu(at_rest(page), "Download")
        manifest = json.loads(downloaded(page, "Manifest"))["figures"]["1"]
        with page.expect_download() as started:
            page.get_by_role("button", name="Data as CSV").first.click()
        table = hashlib.sha256(started.value.path().read_bytes()).hexdigest()
        assert manifest["files"][started.value.suggested_filename] == table
        assert b"<svg" in downloaded(page, "Figure as SVG")
        page.close()
