import io

import networkx as nx
import pandas as pd
import pytest

import tba_core as tba
from tests.cli.test_command_line import run
from tests.core.gossip.oracles import REFERENCE

HOUSE = REFERENCE["global_spread"][1]


def table_and_notes(*arguments, links):
    text = "".join(f"x;{u};{v}\n" for u, v in links)
    done = run(*arguments, "-", "--no-header", "--columns", 1, 2, input=text.encode())
    assert done.returncode == 0, done.stderr
    names = {"actor": str, "recipient": str}
    return pd.read_csv(io.BytesIO(done.stdout), dtype=names), done.stderr.decode()


def test_public():
    case = REFERENCE["exact"][3]
    options = ("--p", case["p"], "--q", case["q"], "--actor", "i")
    table, notes = table_and_notes("public", *options, links=case["links"])
    assert table.n_i.tolist() == pytest.approx([case["n_i"]], abs=1e-9)
    assert "1 exact" in notes


def test_spread_for_every_link():
    options = ("--p", HOUSE["p"], "--p-outside", HOUSE["p_outside"], "--seed", 1)
    table, notes = table_and_notes("spread", *options, links=HOUSE["links"])
    found = table[table.actor == HOUSE["actor"]].set_index("recipient").n_ij.to_dict()
    assert (len(table), found) == (12, pytest.approx(HOUSE["n_ij"], abs=1e-9))
    assert f"p_c = {tba.percolation_threshold(nx.Graph(HOUSE['links']), seed=1).p_c:.4g}" in notes


def test_spread_for_one_pair_whose_actor_splits_the_network():
    links = ["ij", "ia", "jx", "xa", "ib", "mn", "op"]
    options = ("--p", 0.3, "--actor", "i", "--recipient", "j")
    curve, notes = table_and_notes("spread", *options, links=links)
    assert curve.n_ij.tolist() == pytest.approx([(step / 100) ** 2 for step in range(101)])
    assert all(words in notes for words in ("k - 1 = 2", "cannot exceed 1", "No p_c"))


def test_misfit():
    table, notes = table_and_notes("misfit", "--p", 1, links=nx.windmill_graph(2, 4).edges)
    assert table[table.actor == "0"].n_ij.tolist() == [2] * 6
    assert table.error.max() == pytest.approx(tba.approximate_audience(6, 0.4, 2, 1) - 2)
    assert "most for actor '0'" in notes


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("public --q 2", "q must be"),
        ("spread", "--p-outside"),
        ("spread --recipient a", "exactly one --actor"),
        ("spread --actor a --recipient c", "not a friend"),
        ("misfit --method approximate", "auto, exact, sampled"),
    ],
)
def test_bad_input_gets_one_message(arguments, cause):
    done = run(*arguments.split(), "-", "--p", 0.2, input=b"source,target\na,b\nb,c\n")
    assert (done.returncode, done.stdout) == (2, b"")
    assert cause in done.stderr.decode().splitlines()[-1]
