"""Which models a visitor's network is set beside, and which measures can then be judged."""

import math
from collections.abc import Iterator
from dataclasses import replace

from tba_core.networks.statistics import Summary
from tba_ui.compare.request import FEWEST_RUNS, LARGEST_K, LARGEST_N, Comparison
from tba_ui.session.overlay import Overlay

MEASURES = ("clustering", "path_length", "max_degree", "assortativity")
# An N or k this close to the network's counts as its own.
SAME_WITHIN = 0.05
# Runs beyond the fewest are added only while they take less than this.
COMFORTABLE_SECONDS = 30
FEW_PEOPLE = 50
# From N = 100 k on, clustering changes by about a tenth or less with five times the people.
SETTLED_PEOPLE_A_FRIEND = 100


def nearest_k(network: Summary) -> int:
    return min(max(math.floor(network.mean_degree + 0.5), 2), LARGEST_K)


def same_k(network: Summary, k: int) -> bool:
    """Whether k is the network's mean degree, as nearly as a whole number can be."""
    return abs(k - network.mean_degree) <= max(0.5, SAME_WITHIN * network.mean_degree)


def same_n(network: Summary, n: int) -> bool:
    return abs(n - network.people) <= SAME_WITHIN * network.people


def matched_to(network: Summary, request: Comparison) -> Comparison:
    """The request at the network's k and N, or else at the largest N that the page can afford.

    Runs are given up before people are.
    """
    k = nearest_k(network)
    n = min(max(network.people, k + 1), LARGEST_N)
    whole = replace(request, k=k, largest=n, matched=same_k(network, k))
    fewest = min(request.runs, FEWEST_RUNS)
    for size in reversed(whole.sizes):
        trial = replace(whole, largest=size, runs=fewest).with_cheaper_samplers()
        if trial.affordable:
            break
    comfortable = int(fewest * COMFORTABLE_SECONDS / trial.seconds)
    return replace(trial, runs=min(request.runs, max(fewest, comfortable)))


def judged_measures(overlay: Overlay, n: int, k: int) -> list[str]:
    """The measures in which networks grown with this N and k are comparable with the overlay."""
    network = overlay.summary
    if not same_k(network, k):
        return []
    if not same_n(network, n):
        return ["clustering"] * (min(n, network.people) >= SETTLED_PEOPLE_A_FRIEND * k)
    left_out = {
        "path_length": _in_pieces(overlay),
        "assortativity": math.isnan(overlay.assortativity),
    }
    return [name for name in MEASURES if not left_out.get(name)]


def is_nearest_match(network: Summary, request: Comparison) -> bool:
    """Whether the request's N and k are as near to the network's as this page can come."""
    if same_k(network, request.k) and same_n(network, request.largest):
        return True
    best = matched_to(network, request)
    return (best.k, best.largest) == (request.k, request.largest)


def match_notes(overlay: Overlay, request: Comparison) -> list[str]:
    """A sentence for each way in which the grown networks are not like the overlay."""
    return [*_setting_notes(overlay, request), *_shape_notes(overlay)]


def _setting_notes(overlay: Overlay, request: Comparison) -> Iterator[str]:
    network, n, k = overlay.summary, request.largest, request.k
    own_k = f"{network.mean_degree:,.2f}"
    if not is_nearest_match(network, request):
        yield (
            f"It has N = {network.people:,} and k = {own_k}, and the models N = {n:,} and k = {k}."
        )
    else:
        if network.mean_degree < 2 == k:
            yield f"No rule grows fewer than 2 friends a head, so k = 2 stands in for its {own_k}."
        elif network.mean_degree > LARGEST_K == k:
            yield f"This page stops at k = {k}, which stands in for its {own_k}."
        elif k != round(network.mean_degree, 2):
            yield f"The models need a whole k, so its {own_k} friends a head became {k}."
        if n < network.people and not same_n(network, n):
            yield (
                f"At these settings the page can grow {n:,} people, not its {network.people:,}; "
                "the command line has no such limit."
            )
        elif n > network.people and n == k + 1:
            yield f"The smallest grown network has {n} people."
    judged = judged_measures(overlay, n, k)
    if not same_n(network, n) and judged:
        yield "Only clustering is judged, and roughly, since every measure changes with N."
    if judged and k == 2:
        yield "At k = 2 a newcomer makes one link, so TBA and friend-of-friend are the same rule."
    elif judged and n <= 2 * (k + 1):
        yield f"Growth starts from {k + 1} people who all know each other, so rules matter little."
    elif judged and n < FEW_PEOPLE:
        yield "Networks this small vary widely, so coming near is weak evidence."


def _shape_notes(overlay: Overlay) -> Iterator[str]:
    network, loners = overlay.summary, int((overlay.degrees == 0).sum())
    if loners:
        without = network.clustering * network.people / (network.people - loners)
        who = "1 person has no friends, and counts"
        who = who if loners == 1 else f"{loners:,} people have no friends, and count"
        yield f"{who} in N, k and clustering, which would otherwise be {without:.3f}."
    if overlay.largest_component is None:
        yield "An earlier release made this link, and left out its assortativity."
        return
    if overlay.largest_component < network.people:
        yield (
            f"Its path length is that of its largest connected group, {overlay.largest_component:,}"
            f" of {network.people:,} people{', which is too few to judge' * _in_pieces(overlay)}; "
            "growth connects everybody."
        )
    if math.isnan(overlay.assortativity):
        yield "It has no assortativity, since all who have friends have equally many."


def _in_pieces(overlay: Overlay) -> bool:
    """Whether the path length describes no more than half of the people."""
    return 2 * (overlay.largest_component or math.inf) <= overlay.summary.people
