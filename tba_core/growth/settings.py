"""The checked parameters of one grown network."""

from dataclasses import dataclass

import numpy as np

from tba_core.checks import check_chance, check_number, check_option, check_whole
from tba_core.compiled.kernel import Ids
from tba_core.compiled.rng import Seed, whole_seed
from tba_core.errors import InputError
from tba_core.growth.models import MODELS
from tba_core.growth.rules import RULES

FIRST_CONTACTS = ("uniform", "preferential")
LABELS = {name: kind.label for kinds in (RULES, MODELS) for name, kind in kinds.items()}
MOST_LINKS = 50_000_000


@dataclass(frozen=True)
class GrowthSettings:
    """The checked arguments of `grow`.

    Attributes
    ----------
    n, k : int
        The number of nodes, and the mean degree.
    rule, first_contact : str
        How further edges are chosen, and how the first is.
    p, exponent : float
        The chance of passing gossip on, and the power of the rule's weight.
    seed : int
        Gives the same growth again, even if it was made without a seed or from a generator.
    """

    n: int
    k: int
    rule: str
    p: float
    first_contact: str
    exponent: float
    seed: int

    def founding_links(self) -> Ids:
        """The clique of k + 1, a row for each link, the later person first."""
        return np.column_stack(np.tril_indices(self.k + 1, -1)).astype(np.int32)

    def newcomers(self) -> Ids:
        """Who makes each further link: k/2 each, for odd k rounded down and up in turn."""
        arrivals = np.arange(self.n - self.k - 1, dtype=np.int32)
        return np.repeat(arrivals + self.k + 1, (self.k + arrivals % 2) // 2)


def check_settings(
    n: int, k: int, rule: str, p: float, first_contact: str, exponent: float, seed: Seed
) -> GrowthSettings:
    """Without a seed, one is picked here, so that every growth can be repeated."""
    k = check_whole("The mean degree k", k, least=2)
    n = check_whole("The number of people N", n, least=1)
    if n <= k:
        raise InputError(
            f"N must be larger than k, because a mean of {k:,} friends takes at least {k + 1:,} "
            f"people; N is {n:,}. Raise N or lower k."
        )
    if n * k // 2 > MOST_LINKS:
        raise InputError(
            f"N = {n:,} with k = {k:,} makes {n * k // 2:,} links, and the limit is "
            f"{MOST_LINKS:,}. Lower N or k."
        )
    return GrowthSettings(
        n,
        k,
        check_option("rule", rule, LABELS),
        check_chance("p", p),
        check_option("first_contact", first_contact, FIRST_CONTACTS),
        check_number("exponent", exponent, least=0),
        whole_seed(np.random.default_rng() if seed is None else seed),
    )
