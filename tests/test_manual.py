"""The manual's commands run, and its links lead somewhere."""

import os
import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

import tba_core as tba

ROOT = Path(__file__).parents[1]
PAGES = {
    path: path.read_text(encoding="utf-8") for path in [ROOT / "README.md", *ROOT.glob("docs/*.md")]
}
# These serve, use the network or take minutes; each has a test of its own.
NOT_RUN = re.compile(r"^tba$|^tba open|fetch|--scheduler|--full|figure all")


def commands():
    blocks = (
        block for text in PAGES.values() for block in re.findall(r"(?s)```sh\n(.*?)```", text)
    )
    lines = {line.split("#")[0].strip() for block in blocks for line in block.splitlines()}
    return sorted(line for line in lines if line.startswith("tba") and not NOT_RUN.search(line))


@pytest.mark.slow
@pytest.mark.parametrize("command", commands())
def test_a_command_in_the_manual_runs_and_gives_a_result(command, tmp_path):
    (tmp_path / "friends.csv").write_text("Ana,Ben\nBen,Cleo\nCleo,Ana\nCleo,Dev\n")
    (tmp_path / "talks.csv").write_text("from,to\nAna,Ben\nBen,Cleo\nCleo,Ana\nAna,Ben\n")
    python = f"{shlex.quote(sys.executable)} -m tba_cli"
    done = subprocess.run(
        ["bash", "-o", "pipefail", "-c", re.sub(r"(^|\| )tba\b", rf"\1{python}", command)],
        cwd=tmp_path,
        env=os.environ | {"TBA_DATA_DIR": str(tmp_path)},
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stderr
    assert done.stdout or len(list(tmp_path.iterdir())) > 1


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_link_leads_to_a_file_and_a_heading(page):
    for file, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", PAGES[page]):
        target = (page.parent / file).resolve() if file else page
        assert target.exists(), file
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", PAGES[target])
            assert anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]


def test_the_manual_stays_short():
    assert sum(len(text.split()) for text in PAGES.values()) < 16_000


def test_the_citation_names_this_version():
    citation = (ROOT / "CITATION.cff").read_text(encoding="utf-8")
    assert re.findall(r"(?m)^version: (.*)", citation) == [tba.__version__]
