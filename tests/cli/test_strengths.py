"""--weight and --unit."""

import io

import networkx as nx
import pandas as pd
import pytest

LINKS = "from,to,talks\ni,j,2\ni,l,2\nj,l,6\n"


@pytest.fixture(autouse=True)
def files(tmp_path):
    (tmp_path / "a.csv").write_text(LINKS)
    (tmp_path / "bad.csv").write_text(LINKS.replace("6", "often"))


@pytest.mark.parametrize(
    ("command", "expected"),
    [
        ("audience", 1 - 0.8**3),
        ("audience --unit 6", 0.2),
        ("spread --p-outside 0.5", 1 - 0.8**3),
        ("spread --recipient j --p-outside 0.5", 1 - 0.8**3),
        ("public --q 0.5", 2 * (0.5 + 0.25 * (1 - 0.8**3))),
    ],
)
def test_strengths_count_in_medians_unless_a_unit_is_given(tba, command, expected):
    status, out, notes = tba(f"{command} a.csv --p 0.2 --actor i --weight talks")
    assert status == 0, notes
    assert pd.read_csv(io.StringIO(out)).filter(regex="^n_i").iloc[0, 0] == pytest.approx(expected)
    assert "counts as strength 1" in notes
    assert command != "audience" or "mean chance is 0.296" in notes


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("audience bad.csv --weight talks", "between 'j' and 'l' has the talks 'often'"),
        ("audience a.csv --weight calls", "They have “talks”"),
        ("audience a.csv --weight talks --unit 0", "above 0"),
        ("audience a.csv --unit 2", "needs --weight"),
        ("audience a.csv --weight talks --method approximate", "cannot use strengths"),
        ("misfit a.csv --weight talks", "cannot use --weight"),
        ("grow --start a.csv --weight talks", "cannot use --weight"),
    ],
)
def test_refusals(tba, command, cause):
    status, out, notes = tba(f"{command} --p 0.2")
    assert (status, out) == (2, "")
    assert cause in notes


def test_a_growth_keeps_the_details_of_its_start_on_request(tba):
    assert tba("grow --start a.csv --n 6 --k 2 --attributes --out g.graphml")[0] == 0
    assert nx.read_graphml("g.graphml").edges["j", "l"] == {"talks": 6}


@pytest.mark.parametrize("command", ["audience", "spread --p-outside 0.5", "public --q 0.5"])
def test_the_weight_is_found_whatever_its_capitals(tba, tmp_path, command):
    (tmp_path / "loud.csv").write_text(LINKS.replace("talks", "TALKS"))
    options = "--p 0.2 --actor i --weight talks --seed 1"
    status, out, notes = tba(f"{command} loud.csv {options}")
    assert (status, out) == (0, tba(f"{command} a.csv {options}")[1])
    assert "Strengths from “TALKS”" in notes


def test_the_options_that_a_question_prints_answer_it_and_merging_can_be_chosen(tba, tmp_path):
    rows = "".join(f"{school},{n},{n + 1}\n" for school in "AB" for n in (1, 2))
    (tmp_path / "schools.csv").write_text("school,from,to\n" + rows)
    status, _, said = tba("audience schools.csv --p 0.2")
    assert status == 2
    for option, name in (("--within school", "1 (B)"), ("--same-ids", "\n1,2,")):
        assert option in said
        assert name in tba(f"audience schools.csv --p 0.2 {option}")[1]
    (tmp_path / "bo.csv").write_text("from,to,talks\nAl,bo,1\nAl,Bo.,5\nBo,Cy,2\n")
    options = "--p 0.2 --weight talks --merge talks=max --merge-names"
    status, out, said = tba(f"audience bo.csv {options}")
    assert (status, "bo" in out, "“talks” is the largest" in said) == (0, False, True)
