"""The checked parameters of one grown network."""

from dataclasses import dataclass

import numpy as np

from tba_core.checks import check_chance, check_number, check_option, check_whole
from tba_core.compiled.kernel import Ids
from tba_core.compiled.rng import Seed, whole_seed
from tba_core.errors import InputError
from tba_core.growth.kernels.direct import BY_TRUST
from tba_core.growth.models import MODELS
from tba_core.growth.rules import RULES
from tba_core.growth.start import Start

FIRST_CONTACTS = ("uniform", "preferential")
SAMPLERS = ONE_SIDED, TWO_SIDED = ("one-sided", "two-sided")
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
    start : Start or None
        The shape of the network that it started from, if that was not the clique.
    sampler : str
        How TBA is drawn at exponent 1. The seed gives the same growth only with the same sampler.
    """

    n: int
    k: int
    rule: str
    p: float
    first_contact: str
    exponent: float
    seed: int
    start: Start | None = None
    sampler: str = ONE_SIDED

    @property
    def has_sampler(self) -> bool:
        """Whether the sampler makes a difference, as it does only for TBA at exponent 1."""
        rule = RULES.get(self.rule)
        return rule is not None and rule.direct_draw == BY_TRUST and self.exponent == 1

    @property
    def two_sided(self) -> bool:
        """Whether the two-sided draw grows this network."""
        return self.has_sampler and self.sampler == TWO_SIDED

    @property
    def founders(self) -> int:
        return self.start.nodes if self.start else self.k + 1

    def founding_links(self) -> Ids:
        """The edges of the start, or else of a clique of k + 1. The later node comes first."""
        if self.start:
            return self.start.edges()
        return np.column_stack(np.tril_indices(self.k + 1, -1)).astype(np.int32)

    def newcomers(self) -> Ids:
        """The newcomer who makes each further edge: k/2 each, rounded down and up in turn."""
        arrivals = np.arange(self.n - self.founders, dtype=np.int32)
        return np.repeat(arrivals + self.founders, (self.k + arrivals % 2) // 2)


def check_settings(
    n: int,
    k: int,
    rule: str,
    p: float,
    first_contact: str,
    exponent: float,
    seed: Seed,
    start: Start | None = None,
    sampler: str | None = None,
) -> GrowthSettings:
    """Check the arguments of `grow`. A missing seed or sampler is picked here, and recorded."""
    if sampler is None:
        sampler = TWO_SIDED if seed is None else ONE_SIDED
    k = check_whole("The mean degree k", k, least=2)
    n = check_whole("The number of people N", n, least=1)
    if start:
        _check_start(start, n, k, rule)
    elif n <= k:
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
        start,
        check_option("sampler", sampler, SAMPLERS),
    )


def _check_start(start: Start, n: int, k: int, rule: str) -> None:
    check_option("With a start, the rule", rule, RULES)
    if start.nodes < k // 2:
        remedy = f"Lower k to {2 * start.nodes + 1}, or add people" if start.nodes else "Add people"
        raise InputError(
            f"With k = {k:,} the first newcomer makes {k // 2:,} links, so the start needs at "
            f"least that many people, and it has {start.nodes:,}. {remedy}."
        )
    if n < start.nodes:
        raise InputError(
            f"N counts everybody at the end, so it cannot be less than the {start.nodes:,} people "
            f"of the start; it is {n:,}. Raise N."
        )
