"""`python -m benchmarks [GROUP …]` prints a Markdown table, and fails if a target is missed."""

import sys

from benchmarks.audiences import curve_rows, facebook_rows
from benchmarks.browser import browser_rows, first_start_rows, map_rows
from benchmarks.compare import compare_rows
from benchmarks.exact import exact_rows
from benchmarks.files import file_rows
from benchmarks.growth import growth_rows, hub_rows, statistics_rows
from benchmarks.inputs import has_input
from benchmarks.layout import layout_rows
from benchmarks.lesson import lesson_rows
from benchmarks.measuring import Measure, Row

GROUPS = {
    "facebook": facebook_rows,
    "exact": exact_rows,
    "curves": curve_rows,
    "growth": growth_rows,
    "hubs": hub_rows,
    "statistics": statistics_rows,
    "compare": compare_rows,
    "layout": layout_rows,
    "files": file_rows,
    "browser": browser_rows,
    "lesson": lesson_rows,
    "first-start": first_start_rows,
    "map": map_rows,
}
NEED_FACEBOOK = ("facebook", "compare", "layout", "map")
HEADINGS = ["Work", "Ours", "Baseline", "Its time", "Ratio", "Target"]


def cost(measure: Measure | None) -> str:
    if measure is None:
        return ""
    seconds = measure.seconds
    time = (
        f"{seconds * 1000:.3g} ms" if seconds < 0.9995 else f"{seconds:,.{int(seconds < 100)}f} s"
    )
    return time + (f", {measure.megabytes:,.0f} MB" if measure.megabytes else "")


def judge(row: Row) -> tuple[str, dict[str, bool]]:
    """The ratio in words, and whether each target is met."""
    ratio, targets = "", {}
    if row.baseline and row.at_most:
        slower = row.ours.seconds / row.baseline.seconds
        ratio, targets[f"at most {row.at_most}×"] = f"{slower:.2f}× as long", slower <= row.at_most
    elif row.baseline:
        faster = row.baseline.seconds / row.ours.seconds
        ratio = f"{faster:,.{int(faster < 20)}f}× faster"
        ratio = ratio if faster >= 1 else f"{1 / faster:.1f}× as long"
        if row.at_least:
            targets[f"{row.at_least}×"] = faster >= row.at_least
    if row.most_megabytes and row.ours.megabytes:
        targets[f"under {row.most_megabytes:,} MB"] = row.ours.megabytes < row.most_megabytes
    return ratio, targets | row.other_targets


def main(names: list[str]) -> int:
    if unknown := set(names) - set(GROUPS):
        sys.exit(f"Unknown: {', '.join(unknown)}. The groups are {', '.join(GROUPS)}.")
    print("|", " | ".join(HEADINGS), "|\n" + "|---" * len(HEADINGS) + "|")
    missed = 0
    for name in names or GROUPS:
        if name in NEED_FACEBOOK and not has_input(name, "facebook"):
            continue
        for row in GROUPS[name]():
            ratio, targets = judge(row)
            verdicts = [f"{aim}: {'met' if met else '**missed**'}" for aim, met in targets.items()]
            cells = [row.work, cost(row.ours), row.baseline_name, cost(row.baseline), ratio]
            print("|", " | ".join([*cells, "; ".join(verdicts)]), "|", flush=True)
            missed += not all(targets.values())
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
