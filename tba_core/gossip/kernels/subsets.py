"""Sums over the subsets of a block, which are bit sets. `exact` explains the recursion."""

import numpy as np

from tba_core.compiled.kernel import Floats, kernel

# The recursion divides by each edge's chance of silence, q. Floats hold its powers down to this.
SMALLEST_Q = 2e-8


@kernel
def add_parts_with(last: int, parts: Floats, unions: Floats) -> None:
    """Sum, for each group whose highest bit is `last`, over the part that holds that node."""
    if last < 4:
        for part in range(last):
            for others in range(last):
                if part & others == 0:
                    unions[last + part + others] += parts[last + part] * unions[others]
        return
    # The first two nodes are written out, which makes nine products of each trip round the loop.
    one, two, three = np.uint64(1), np.uint64(2), np.uint64(3)
    for part in range(last, 2 * last, 4):
        a, b, c, d = parts[part], parts[part + 1], parts[part + 2], parts[part + 3]
        if a + b + c + d == 0:
            continue
        free = rest = np.uint64((last - 4) & ~part)
        while True:
            whole = np.uint64(part) + rest
            e, f = unions[rest], unions[rest + one]
            g, h = unions[rest + two], unions[rest + three]
            unions[whole] += a * e
            unions[whole + one] += a * f + b * e
            unions[whole + two] += a * g + c * e
            unions[whole + three] += (a * h + b * g) + (c * f + d * e)
            if rest == 0:
                break
            rest = (rest - one) & free


@kernel
def sum_over_pairs(clusters: Floats, spare: Floats, together: Floats, x: int, sure: bool) -> None:
    """Fill together[a, b, x] from the chances of the clusters that hold both, using those up."""
    for a in range(len(together) - 1, 0, -1):
        for group in range(1 << a):
            spare[group] = clusters[(1 << a) + group]
            clusters[group] += spare[group]
        for b in range(a - 1, -1, -1):
            both = 0.0
            for group in range(1 << b):
                both += spare[(1 << b) + group]
                spare[group] += spare[(1 << b) + group]
            together[a, b, x] = together[b, a, x] = 1.0 if sure else min(both, 1.0)
