"""The browser's engine, against the reference values and against Python's."""

import json
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

from tba_core.gossip.kernels.exact import LARGEST_EXACT_BLOCK
from tba_core.gossip.methods import check_method_options
from tba_core.gossip.neighbourhoods import SLIDER_PS, neighbourhoods_of
from tba_core.networks.arrays import index_network
from tests.core.gossip.oracles import REFERENCE, enumerate_hearing, with_actor

HERE = Path(__file__).parent
ACCURACY = {"method": "auto", "trials": 2000, "seed": 1, "largestExactBlock": LARGEST_EXACT_BLOCK}
WITH_STRENGTHS = json.loads((HERE.parent / "data" / "strengths.json").read_text())


@pytest.fixture
def engine(node):
    """For each graph among an actor's friends: its audiences, and its P_jl from the first."""

    def run(circles, **accuracy):
        cases = []
        for circle in map(nx.convert_node_labels_to_integers, circles):
            links = list(circle.edges(data="talks", default=1))
            neighbourhood = {"size": len(circle), "links": links, "ids": list(circle)}
            cases.append({"neighbourhood": neighbourhood, "accuracy": ACCURACY | accuracy})
        return [
            [
                one | {key: np.reshape(one[key], (-1, 101)) for key in ("values", "stderr")}
                for one in both
            ]
            for both in json.loads(node(HERE / "answer-gossip.js", given=cases))
        ]

    return run


def pythons(circle, trials=2000):
    weight = "talks" if nx.get_edge_attributes(circle, "talks") else None
    network = index_network(with_actor(circle), weight)
    (neighbourhood,) = neighbourhoods_of(network, [len(circle)])
    options = check_method_options("auto", trials, 7)
    return neighbourhood.curves(SLIDER_PS, options), neighbourhood.curves(SLIDER_PS, options, 0)


def random_circles(count, people, mean_degrees, strengths):
    """Every other one has strengths."""
    rng = np.random.default_rng(people)
    for at in range(count):
        size = int(rng.integers(*people))
        circle = nx.gnp_random_graph(size, rng.uniform(*mean_degrees) / size, seed=at)
        for link in circle.edges if at % 2 else ():
            circle.edges[link]["talks"] = float(rng.choice(strengths))
        yield circle


def test_the_reference_values(engine):
    cases, circles = [*REFERENCE["exact"], *WITH_STRENGTHS], []
    for case in cases:
        graph = nx.Graph((u, v, {"talks": w[0] if w else 1}) for u, v, *w in case["links"])
        circles.append(graph.subgraph(graph[case["actor"]]).copy())
    for case, circle, (found, _) in zip(cases, circles, engine(circles), strict=True):
        heard = dict(zip(circle, found["values"][:, round(100 * case["p"])], strict=True))
        assert heard == pytest.approx(case["n_ij"], abs=1e-9), case["name"]


def test_exact_curves_are_pythons(engine):
    strengths = [0, 1e-6, 0.25, 1, 2.7]
    circles = [*random_circles(60, (1, 12), (0.5, 8), strengths)]
    circles += [*random_circles(10, (15, 30), (0.5, 1.6), strengths)]
    circles += [nx.complete_graph(LARGEST_EXACT_BLOCK), nx.barbell_graph(6, 3), nx.path_graph(200)]
    for circle, answers in zip(circles, engine(circles), strict=True):
        for found, expected in zip(answers, pythons(circle), strict=True):
            assert found["method"] == expected.method == "exact"
            np.testing.assert_allclose(found["values"], expected.values, rtol=0, atol=1e-9)


def test_links_that_are_all_but_sure_against_enumeration(engine):
    # Python's own recursion is only good to 1e-8 on these.
    circles = [*random_circles(12, (4, 6), (3, 4), [0, 1e-6, 1, 40, 1e30])][1::2]
    for circle, (_, hearing) in zip(circles, engine(circles), strict=True):
        for step in (1, 37, 99, 100):
            expected = enumerate_hearing(with_actor(circle), step / 100, "i", 0)
            found = {listener: hearing["values"][listener, step] for listener in expected}
            assert found == pytest.approx(expected, abs=1e-9)


def test_larger_blocks_are_sampled_within_errors_of_pythons(engine):
    circles = [nx.cycle_graph(LARGEST_EXACT_BLOCK + 1)]
    circles += random_circles(4, (25, 60), (5, 9), [0, 0.3, 1, 4])
    for circle, (found, hearing) in zip(circles, engine(circles), strict=True):
        expected, chances = pythons(circle, 20_000)
        assert (found["method"], found["trials"]) == (expected.method, 2000) == ("sampled", 2000)
        # Where hardly any trial differs from the rest, the errors say little themselves.
        room = 5 * np.hypot(found["stderr"], expected.stderr) + 0.003 * len(circle)
        assert (abs(found["values"] - expected.values) <= room).all()
        assert abs(hearing["values"] - chances.values).max() < 5 * 0.5 / 2000**0.5
        np.testing.assert_allclose(hearing["values"].sum(axis=0), found["values"][0], atol=1e-9)


def test_standard_errors_match_the_real_misses(engine):
    circle = nx.petersen_graph()
    copies = nx.disjoint_union_all([circle] * 40)
    ((found, _),) = engine([copies], method="sampled", trials=500)
    misses = (found["values"] - np.tile(pythons(circle)[0].values, (40, 1)))[:, 10:70]
    scores = misses / found["stderr"][:, 10:70]
    assert abs(scores.mean()) < 0.3
    assert 0.85 < scores.std() < 1.15


def test_a_new_link_never_lowers_a_sampled_audience(engine):
    before = nx.gnm_random_graph(30, 70, seed=1)
    after = nx.Graph(before)
    after.add_edge(*next(nx.non_edges(before)))
    (first, _), (second, _) = engine([before, after])
    rise = second["values"] - first["values"]
    assert (first["method"], rise.min(), rise.max() > 0) == ("sampled", 0, True)
