"""`--sampler` on `tba grow`, `tba compare` and `tba figure`."""

import io
import json
import re
import shlex
from pathlib import Path

import pandas as pd
import pytest

import tba_core
from tba_cli import grow
from tba_core.networks.files import table_to_csv

JOURNAL_1 = Path(__file__).parents[1] / "core" / "growth" / "journal-v1.jsonl"


def test_a_growth_without_a_seed_says_how_to_repeat_it(tba):
    _, grown, note = tba("grow --n 80")
    seed, flag = re.search(r"seed (\d+) with (--sampler two-sided)", note).groups()
    assert tba(f"grow --n 80 --seed {seed} {flag}")[1] == grown
    assert tba(f"grow --n 80 --seed {seed}")[1] != grown


def test_a_slow_draw_that_nobody_chose_names_the_other(tba, monkeypatch):
    monkeypatch.setattr(grow, "grown_edges", lambda *_: tba_core.record_growth(7, 6).links())
    slow = "grow --n 4039 --k 44 --seed 1"
    assert "--sampler two-sided is as exact" in tba(slow)[2]
    assert "as exact" not in tba(f"{slow} --sampler one-sided")[2] + tba("grow --seed 1")[2]


@pytest.mark.parametrize("sampler", [None, "one-sided", "two-sided"])
def test_a_journal_of_version_1_never_stands_in_for_what_it_lacks(tba, tmp_path, sampler):
    (journal := tmp_path / "journal").write_bytes(JOURNAL_1.read_bytes())
    flag = f" --sampler {sampler}" * bool(sampler)
    _, out, note = tba(f"compare --n 15 --runs 1 --journal {journal}{flag}")
    expected = table_to_csv(tba_core.compare(15, runs=1, sampler=sampler))
    pd.testing.assert_frame_equal(*(pd.read_csv(io.StringIO(text)) for text in (out, expected)))
    assert ("Resuming: 2 of 2" in note) == (sampler is None)


@pytest.mark.parametrize("command", ["grow", "compare", "figure 3"])
def test_an_unknown_sampler_is_refused(tba, command):
    status, _, note = tba(f"{command} --sampler both")
    assert (status, "one-sided, two-sided" in note) == (2, True)


def test_a_figures_manifest_and_runs_name_its_sampler(tba, tmp_path):
    tba(f"figure 3 --n 60 --runs 2 --sampler two-sided --format svg --out {tmp_path}")
    entry = json.loads((tmp_path / "manifest.json").read_bytes())["figures"]["3"]
    assert entry["parameters"]["sampler"] == "two-sided"
    assert shlex.split(entry["command"])[-4:-2] == ["--sampler", "two-sided"]
    run = pd.read_csv(tmp_path / "figure-3-runs.csv").query("rule == 'tba'").iloc[-1]
    again = tba_core.grow(run.n, 6, seed=run.seed, sampler=run.sampler)
    assert tba_core.summarise(again).clustering == pytest.approx(run.clustering)
