"""Prints Markdown tables, and fails if anybody saw an error or a target is missed.

It starts its own server on loopback, and every loop in it is bounded.
"""

import argparse
import statistics
import sys
from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor

from benchmarks.classroom.heavy import heavy_outcomes
from benchmarks.classroom.machines import (
    LARGE_MEGABYTES,
    SMALL_MEGABYTES,
    Stage,
    large_machine,
    small_machine,
)
from benchmarks.classroom.student import Student
from benchmarks.classroom.together import costs, the_server
from benchmarks.classroom.uploads import MOST_MEGABYTES, openings
from benchmarks.measuring import peak_megabytes
from tests.browser.server import serve

# The caches take about ten rounds to fill. After that, the last four may hold this much more than
# the four before.
ROUNDS_TO_LEVEL_OFF, MOST_GROWTH = 16, 0.03
MOST_SLOWDOWN = 3
MOST_COST_TOGETHER = 2
MOST_STOPPING_SECONDS = 10
LEAST_COMPUTING_SECONDS = 0.1
SCENES = ("small", "large", "class", "together", "uploads", "heavy")


def the_class(address: str, students: int, rounds: int) -> list[str]:
    """Run rounds of new visitors with new seeds, so that no cache can answer for them."""
    _row("Round", "An edit", "A step", "A whole comparison", "Memory after", "Peak", heading=True)
    server, faults, memory = the_server(), [], []
    for number in range(1, rounds + 1):
        group = [Student(address, 1000 * number + seat) for seat in range(students)]
        with ThreadPoolExecutor(students) as pool:
            list(pool.map(Student.take_part, group))
        faults += [error for student in group for error in student.visitor.errors]
        edit, step, comparison = (
            statistics.median(wait for student in group for wait in student.waits[kind])
            for kind in ("edit", "step", "comparison")
        )
        memory.append(server.memory_info().rss / 2**20)
        peak = peak_megabytes(server.pid)
        times = _ms(edit), _ms(step), f"{comparison:.0f} s"
        _row(str(number), *times, f"{memory[-1]:,.0f} MB", f"{peak:,.0f} MB")
    if peak > MOST_MEGABYTES:
        faults.append(f"The server passed {MOST_MEGABYTES:,} MB.")
    if rounds < ROUNDS_TO_LEVEL_OFF:
        print(f"\nIt takes {ROUNDS_TO_LEVEL_OFF} rounds to judge whether memory levels off.")
    elif sum(memory[-4:]) > (1 + MOST_GROWTH) * sum(memory[-8:-4]):
        faults.append("Memory was still growing in the last rounds.")
    return faults


def beside_heavy_jobs(address: str) -> list[str]:
    headings = "Another visitor's job", "Edit, idle", "Edit, meanwhile", "Ratio", "Slowest tenth"
    _row(*headings, "Stops after they leave", heading=True)
    faults: list[str] = []
    for job, idle, median, slowest, stopping in heavy_outcomes(address, the_server(), faults):
        stops = "had finished" if stopping is None else f"{stopping:.1f} s"
        _row(job, _ms(idle), _ms(median), f"{median / idle:.1f}×", _ms(slowest), stops)
        if median > MOST_SLOWDOWN * idle:
            faults.append(f"{job}: an edit took over {MOST_SLOWDOWN} times as long.")
        if (stopping or 0) > MOST_STOPPING_SECONDS:
            faults.append(f"{job}: it went on after its visitor had left.")
    return faults


def all_at_once(students: int) -> list[str]:
    headings = "One", f"{students} at once", "Ratio", "Drawing, for one", f"For {students}"
    _row("Processor time to compute", *headings, heading=True)
    faults: list[str] = []
    for scene, one, many in costs(students, faults):
        if one.computing < LEAST_COMPUTING_SECONDS:
            faults.append(f"{scene}: nothing was computed, so there is no ratio.")
            continue
        ratio = many.computing / one.computing
        times = [f"{seconds:.1f} s" for seconds in (one.computing, many.computing)]
        _row(scene, *times, f"{ratio:.1f}×", f"{one.drawing:.2f} s", f"{many.drawing:.1f} s")
        if ratio > MOST_COST_TOGETHER:
            faults.append(
                f"{scene}: the class cost over {MOST_COST_TOGETHER} times as much as one."
            )
    return faults


def large_uploads() -> list[str]:
    _row("Upload", "Size", "Outcome", "Time", "Server’s peak", heading=True)
    faults = []
    for file, size, refusal, seconds, megabytes in openings():
        outcome = "refused" if refusal else "opens"
        _row(
            file,
            f"{size:,} bytes" if size < 10**6 else f"{size / 2**20:.0f} MB",
            outcome,
            f"{seconds:.0f} s",
            f"{megabytes:,.0f} MB",
        )
        if megabytes > MOST_MEGABYTES:
            faults.append(f"{file}: the server passed {MOST_MEGABYTES:,} MB.")
    return faults


def on_a_machine(megabytes: int, stages: Iterable[Stage]) -> list[str]:
    _row(f"With {megabytes:,} MB", "Outcome", "Time", "Peak of all processes", heading=True)
    faults = []
    for stage in stages:
        outcome = "**missed**" if stage.fault else "refused" if stage.refusal else "works"
        _row(stage.name, outcome, f"{stage.seconds:.0f} s", f"{stage.megabytes:,.0f} MB")
        if stage.fault:
            faults.append(f"With {megabytes:,} MB, {stage.name}: {stage.fault}")
    return faults


def _ms(seconds: float) -> str:
    return f"{seconds * 1000:,.0f} ms"


def _row(*cells: str, heading: bool = False) -> None:
    rule = "\n" + "|---" * len(cells) + "|"
    print("\n" * heading + f"| {' | '.join(cells)} |" + rule * heading, flush=True)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--students", type=int, default=30, choices=range(1, 101), metavar="1..100")
    parser.add_argument("--rounds", type=int, default=24, choices=range(41), metavar="0..40")
    for scene in ("--together", "--heavy", "--uploads"):
        parser.add_argument(scene, action=argparse.BooleanOptionalAction, default=True)
    parser.add_argument("scenes", nargs="*", help=f"only these, of: {' '.join(SCENES)}")
    given = parser.parse_args()
    if unknown := set(given.scenes) - set(SCENES):
        parser.error(f"unknown: {', '.join(unknown)}. The scenes are {', '.join(SCENES)}.")
    scenes = [scene for scene in given.scenes or SCENES if getattr(given, scene, True)]
    faults = []
    if "small" in scenes:
        faults += on_a_machine(SMALL_MEGABYTES, small_machine())
    if "large" in scenes:
        faults += on_a_machine(LARGE_MEGABYTES, large_machine())
    if "class" in scenes and given.rounds:
        with serve(TBA_MEMORY_MB=str(MOST_MEGABYTES)) as address:
            faults += the_class(address, given.students, given.rounds)
    if "together" in scenes:
        faults += all_at_once(given.students)
    if "uploads" in scenes:
        faults += large_uploads()
    if "heavy" in scenes:
        with serve() as address:
            faults += beside_heavy_jobs(address)
    print("\n" + ("\n".join(faults) or "Nobody saw an error, and every measured target was met."))
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
