"""Figures at the quick setting, on the stand-ins, each made once."""

from functools import cache

import networkx as nx

from tba_core.figures.request import make, request_for
from tba_core.networks.datasets import DATASETS


@cache
def made(id, **changes):
    return make(request_for(id, True, changes, DATASETS))


def rows(table, panel):
    return table[table.panel == panel]


def graph_of(links, ends=("person", "friend")):
    return nx.from_pandas_edgelist(links, *ends)


def panel(result, letter):
    """The rows of each of a panel's layers."""
    names = [words.split()[0] for words in result.descriptions]
    return result.layout["panels"][names.index(letter)]["datasets"]


def plotted(result, letter):
    return {(point["x"], point["y"]) for point in panel(result, letter)["points"]}


def words_on(result):
    return [text["text"] for one in result.layout["panels"] for text in one["datasets"]["texts"]]
