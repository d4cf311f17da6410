"""What each kind of work will cost, and how it is cut down or refused before it starts.

One neighbourhood gets a few seconds, since a kernel cannot be interrupted, and a whole network what
a shared server can spare. Work is counted in steps of about a nanosecond.
"""

from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass, replace
from typing import TypeVar

import numpy as np

from tba_core.compiled.threads import thread_count
from tba_core.errors import InputError
from tba_core.gossip.kernels.blocks import Blocks
from tba_core.gossip.kernels.exact import LARGEST_EXACT_BLOCK
from tba_core.gossip.methods import (
    FORMULAS,
    WORK_PER_PART,
    MethodOptions,
    check_method_options,
    neighbourhood_work,
)
from tba_core.gossip.neighbourhoods import SLIDER_PS, Neighbourhood
from tba_core.growth.ensembles.plan import Run, measured_seconds
from tba_core.growth.settings import GrowthSettings
from tba_core.networks.arrays import IndexedNetwork
from tba_ui.runtime.limits import check_seconds
from tba_ui.runtime.memory import room_for

Result = TypeVar("Result")
MOST_FRIENDS = 20_000
SAMPLING_BUDGET = 4e9
FORMULA_BUDGET = 2e9
FEWEST_TRIALS = 100
MOST_DRAWING_SECONDS, MOST_NETWORK_SECONDS = 60, 180
MOST_EXTENSION_SECONDS = 30
STEPS_A_LINK = 25  # to draw a link's threshold and join its ends
MOST_GROWTH_SECONDS = 60
# Of a network on Large networks, with its audiences, tables and map.
BYTES_A_PERSON_EXPLORED, BYTES_A_LINK_EXPLORED = 1_000, 600
# Of one run of a comparison, which stays in arrays.
BYTES_A_PERSON_GROWN, BYTES_A_LINK_GROWN = 150, 100


@dataclass(frozen=True)
class Accuracy:
    """How the visitor wants audiences computed."""

    method: str = "auto"
    trials: int = 2_000
    seed: int = 1

    @property
    def options(self) -> MethodOptions:
        return check_method_options(self.method, self.trials, self.seed)


def best_effort(
    compute: Callable[[Accuracy], Result], accuracy: Accuracy
) -> tuple[Result | None, str]:
    """Compute with the method asked for, or with auto where that is impossible.

    Gives the result, or None if even auto is refused; and what to tell the visitor, if anything.
    """
    try:
        return compute(accuracy), ""
    except InputError as error:
        if accuracy.method == "auto":
            return None, str(error)
        found, problem = best_effort(compute, replace(accuracy, method="auto"))
        return found, problem or f"{error} Meanwhile the numbers below come from auto."


def affordable(accuracy: Accuracy, neighbourhood: Neighbourhood) -> Accuracy:
    """The accuracy with as many trials as this neighbourhood can afford, or a refusal."""
    friends = len(neighbourhood.mutual)
    if friends > MOST_FRIENDS:
        raise InputError(
            f"{neighbourhood.actor!r} has {friends:,} friends, and this page follows at most "
            f"{MOST_FRIENDS:,}. Choose another actor, or use the Large networks page."
        )
    if accuracy.method == "approximate" and not formula_fits(
        neighbourhood, len(np.unique(neighbourhood.mutual))
    ):
        raise InputError(
            f"The approximation at every p would take too long for the {friends:,} friends of "
            f"{neighbourhood.actor!r}. The Large networks page gives it at one p."
        )
    return _fewer_trials(accuracy, _steps_a_trial(neighbourhood))


def check_neighbourhoods(neighbourhoods: list[tuple[Neighbourhood, Accuracy]]) -> None:
    """Refuse a drawing whose sampled curves would take too long.

    Exact curves are left out: the most that a drawing can hold take a third of the limit.
    """
    steps = sum(
        accuracy.trials * _steps_a_trial(neighbourhood)
        for neighbourhood, accuracy in neighbourhoods
        if neighbourhood.settle(accuracy.method) == "sampled"
    )
    check_seconds(steps / 1e9, MOST_DRAWING_SECONDS, "Lower the trials", "tba audience FILE")


def check_whole_network(network: IndexedNetwork, accuracy: Accuracy, chances: int = 1) -> None:
    """Refuse to find every n_ij, at so many values of p, if that would take too long."""
    if accuracy.method in FORMULAS:
        # The formula costs k² for each distinct number of mutual friends, of which there are
        # seldom over √k times a few.
        steps = 9 * (network.degrees**2.5).sum() * (accuracy.method == "approximate")
        seconds, remedy = steps / 1e9, "Choose another method"
    else:
        seconds = neighbourhood_work(network).sum() * accuracy.trials / WORK_PER_PART
        remedy = "Lower the trials, under Method"
    check_seconds(seconds * chances, MOST_NETWORK_SECONDS, remedy, "tba audience FILE")


def _steps_a_trial(neighbourhood: Neighbourhood) -> int:
    friends, links = len(neighbourhood.mutual), len(neighbourhood.adjacency.neighbour) // 2
    return 1 + 12 * links + 2 * friends * min(friends, len(SLIDER_PS))


def formula_fits(neighbourhood: Neighbourhood, recipients: int = 1) -> bool:
    return 3 * recipients * len(SLIDER_PS) * len(neighbourhood.mutual) ** 2 <= FORMULA_BUDGET


def check_steps(steps: float, command: str) -> None:
    check_seconds(
        steps / 1e9, MOST_EXTENSION_SECONDS, "Try a smaller network", f"tba {command} FILE"
    )


def within_budget(
    accuracy: Accuracy,
    steps_a_trial: float,
    command: str,
    fewest: int = FEWEST_TRIALS,
    share: float = 1,
) -> Accuracy:
    """The accuracy with as many trials as `share` of the budget affords, or a refusal."""
    check_steps(fewest * steps_a_trial, command)
    return _fewer_trials(accuracy, steps_a_trial / share, fewest)


def _fewer_trials(
    accuracy: Accuracy, steps_a_trial: float, fewest: int = FEWEST_TRIALS
) -> Accuracy:
    most = max(fewest, int(SAMPLING_BUDGET / max(steps_a_trial, 1)))
    return replace(accuracy, trials=min(accuracy.trials, most))


def sampled_if_slow(accuracy: Accuracy, networks: list[Blocks], command: str) -> list[Accuracy]:
    """The accuracy to use for each of several networks.

    Solving hundreds of large blocks at every step of a slider takes minutes, so auto solves the
    cheapest that the budget allows and samples the rest.
    """
    steps = np.array([_exact_steps(blocks) for blocks in networks])
    if accuracy.method == "exact":
        check_steps(steps.sum(), command)
    order = np.argsort(steps, kind="stable")
    slow = np.zeros(len(steps), bool)
    slow[order] = (np.cumsum(steps[order]) > SAMPLING_BUDGET) & (accuracy.method == "auto")
    return [replace(accuracy, method="sampled") if one else accuracy for one in slow]


def _exact_steps(blocks: Blocks) -> float:
    if blocks.largest > LARGEST_EXACT_BLOCK:
        return 0.0  # never tried
    return len(SLIDER_PS) * float((3.0 ** np.diff(blocks.bounds)).sum()) / 3


def check_growths(growths: Sequence[GrowthSettings]) -> None:
    first = growths[0]
    flags = vars(first) | {"start": first.start and "FILE"}
    options = " ".join(f"--{n.replace('_', '-')} {v}" for n, v in flags.items() if v is not None)
    remedy = "Lower N, k or p" if first.exponent == 1 else "Lower N or k, or set the exponent to 1"
    seconds = sum(map(measured_seconds, growths))
    check_seconds(seconds, MOST_GROWTH_SECONDS, remedy, f"tba grow {options}")


def room_to_explore(growth: GrowthSettings) -> AbstractContextManager[None]:
    """Set aside the memory to grow this network and map it, or refuse it."""
    size = growth.n * (BYTES_A_PERSON_EXPLORED + BYTES_A_LINK_EXPLORED * growth.k / 2)
    remedy = "Lower N or k, or use the command line: tba grow"
    return room_for(size, f"A network of {growth.n:,} people with k = {growth.k}", remedy)


def room_for_runs(runs: Sequence[Run]) -> AbstractContextManager[None]:
    """Set aside the memory to grow the largest of these runs side by side, or refuse them."""
    sizes = sorted(run.n * (BYTES_A_PERSON_GROWN + BYTES_A_LINK_GROWN * run.k / 2) for run in runs)
    remedy = "Lower N or k, or use the command line: tba compare"
    return room_for(sum(sizes[-thread_count() :]), "Growing these networks", remedy)
