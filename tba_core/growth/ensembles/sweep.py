"""Works through the runs of an ensemble, on threads or on an existing Dask cluster."""

from collections.abc import Callable, Generator, Iterable
from concurrent.futures import FIRST_COMPLETED, Executor, Future, ThreadPoolExecutor, wait
from itertools import islice

import numpy as np
import pandas as pd

from tba_core.compiled.threads import thread_count
from tba_core.errors import InputError
from tba_core.growth.ensembles import plan
from tba_core.growth.ensembles.measure import Measurement, measure, runs_table
from tba_core.growth.ensembles.plan import Run, plan_runs

Finished = Generator[tuple[Run, Measurement], None, None]
# Enough to keep a large cluster busy without burying its scheduler.
AT_ONCE = 4_096
NO_WORKERS = (
    "The cluster has no workers. Waiting for one: start it with “dask worker {}”, or press Ctrl-C."
)
CONNECT_SECONDS = 5


def compare(
    n: int | Iterable[int] = plan.PAPER_SIZES,
    k: int | Iterable[int] = plan.PAPER_K,
    rule: str | Iterable[str] = plan.PAPER_RULES,
    p: float | Iterable[float] = plan.PAPER_P,
    first_contact: str | Iterable[str] = "uniform",
    exponent: float | Iterable[float] = 1.0,
    runs: int = plan.USUAL_RUNS,
    seed: int | np.random.Generator = plan.USUAL_SEED,
    *,
    sampler: str | None = None,
) -> pd.DataFrame:
    """Grow and measure many networks for each combination of parameters.

    The defaults are those of the paper's Figure 3d. A rule that ignores a parameter runs once and
    leaves that column empty.

    Parameters
    ----------
    n : int or iterable of int
        Numbers of nodes.
    k : int or iterable of int
        Mean degrees.
    rule : str or iterable of str
        Rules and comparison models, as for `grow`.
    p : float or iterable of float
        Chances of passing gossip on.
    first_contact : str or iterable of str
        uniform, preferential or both.
    exponent : float or iterable of float
        Powers of the rule's weight.
    runs : int
        Networks for each combination.
    seed : int or numpy.random.Generator
        Each network's own seed follows from it.
    sampler : {"one-sided", "two-sided"}, optional
        How TBA is drawn, as for `grow`. The default is one-sided, and two-sided is far faster where
        hubs are large. Naming either adds two columns: `sampler`, and `assortativity`, which is the
        correlation of the degrees at the two ends of an edge.

    Returns
    -------
    pandas.DataFrame
        A row for each network.

        - ``rule``, ``p``, ``k``, ``n``, ``first_contact``, ``exponent``: Its parameters.
        - ``run``: Which repeat it is, from 1.
        - ``seed``: With the parameters, this makes `grow` give the same network.
        - ``mean_degree``, ``max_degree``, ``clustering``, ``path_length``, ``path_length_stderr``:
          As in `Summary`.
        - ``path_length_method``: exact or sampled.
        - ``degree_counts``: Reads "3:12 4:5" where 12 nodes have degree 3 and 5 have degree 4.

    Raises
    ------
    InputError
        If a value is out of range, a list is empty, or there would be over a million runs.

    References
    ----------
    Kates-Harbeck and Nowak, *Trust based attachment*, Figure 3d.

    Examples
    --------
    >>> len(compare(n=[20, 40], p=[0.1, 0.5], runs=2))
    12
    """
    planned = plan_runs(n, k, rule, p, first_contact, exponent, runs, seed, sampler)
    finished = dict(finish_locally(planned))
    return runs_table(((run, finished[run]) for run in planned), extended=sampler is not None)


def finish_locally(runs: Iterable[Run]) -> Finished:
    threads = thread_count()
    pool = ThreadPoolExecutor(threads)
    try:
        yield from finish_on(pool, runs, at_once=4 * threads)
    finally:
        pool.shutdown(wait=False, cancel_futures=True)


def finish_on(
    executor: Executor,
    runs: Iterable[Run],
    at_once: int,
    on_wait: Callable[[], None] = lambda: None,
) -> Finished:
    """Each run with its measurement, as it finishes. Only `at_once` are handed out at a time.

    `on_wait` is called for each second in which none finishes.
    """
    waiting = iter(runs)
    busy: dict[Future[Measurement], Run] = {}
    while True:
        for run in islice(waiting, at_once - len(busy)):
            busy[executor.submit(measure, run)] = run
        if not busy:
            return
        # Without a timeout, Windows would not notice Ctrl-C here.
        done = wait(busy, timeout=1, return_when=FIRST_COMPLETED).done
        if not done:
            on_wait()
        for future in done:
            yield busy.pop(future), future.result()


def finish_on_cluster(
    runs: Iterable[Run], address: str, tell: Callable[[str], None] = lambda news: None
) -> Finished:
    """Each run with its measurement, from a Dask cluster, which redoes a lost worker's runs.

    Without workers it waits, since a cluster may start them on demand, and says so by `tell`.
    """
    if not address.strip():
        raise InputError("The address of the scheduler is empty.")
    try:
        from distributed import Client
    except ImportError as error:
        raise InputError(
            "A cluster needs Dask. Install this package's dask extra: pip install '.[dask]'."
        ) from error
    try:
        client = Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(
            f"No Dask scheduler answers at {address!r}: {error}. "
            "An address looks like tcp://127.0.0.1:8786."
        ) from error
    had_workers = True

    def count_workers() -> None:
        nonlocal had_workers
        has_workers = bool(client.nthreads())
        if has_workers != had_workers:
            tell("A worker has joined." if has_workers else NO_WORKERS.format(address))
        had_workers = has_workers

    with client:
        try:
            yield from finish_on(client.get_executor(pure=False), runs, AT_ONCE, count_workers)
        except Exception as error:  # Dask passes on whatever went wrong on another machine
            raise InputError(
                f"The cluster at {address} failed with {error!r}. Check that it is running, and "
                "that its scheduler and workers have this version of tba-explorer."
            ) from error
