import networkx as nx
import numpy as np

from tba_core.charts.audience_scatter import audience_scatter
from tba_core.gossip.audience import NetworkAudiences
from tba_core.gossip.methods import check_method_options
from tba_core.networks.arrays import index_network


def test_a_scatter_escapes_names_and_stays_under_its_bound():
    network = index_network(nx.complete_graph(["<b>a</b>", "b", "c", "d"]))
    found = NetworkAudiences.of(network, 0.9, check_method_options("auto", 10, 1), lambda *at: None)
    points, bound = audience_scatter(found.edges, network.names, "k_i", 0.9)["data"]
    assert points["text"][0] == "&lt;b&gt;a&lt;/b&gt; helps b"
    assert (points["y"] < np.interp(points["x"], bound["x"], bound["y"])).all()
