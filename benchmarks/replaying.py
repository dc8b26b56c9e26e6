"""What the released commit's certificates cost to check, then and now."""

from pathlib import Path
from statistics import geometric_mean

from dupcodes.channel import Cell
from releases import RELEASED, current, released, temporary_folder
from report import REPEATS, header, row

CELLS = [
    Cell("1nd-detect", 2, 2, 12),
    Cell("1nd-detect", 4, 2, 6),
    Cell("1nd-correct", 2, 2, 12),
    Cell("1s-correct", 2, 3, 8),
    Cell("1s-detect", 2, 2, 14),
    Cell("1nd-detect", 2, 2, 17),
]
# The call alone: on the smallest cells the command's time would be Python's start.
TIMED_REPLAY = """
import sys, time
from dupcodes.verify import replay
started = time.perf_counter()
print(replay(sys.argv[1]).upper, time.perf_counter() - started)
"""


def main():
    header("cell", "bound", "certificate (KB)", f"{RELEASED} (s)", "now (s)", "ratio")
    folder, ratios = temporary_folder(), []
    for cell in CELLS:
        found, _ = released().search(cell, f"--out {folder}")
        path, times = Path(found["certificate"]), []
        for version in released(), current():
            runs = (version.python(TIMED_REPLAY, path).split() for _ in range(REPEATS))
            upper, seconds = min(runs, key=lambda run: float(run[1]))
            if int(upper) != found["certified_upper"]:
                raise RuntimeError(f"the replays of {cell} disagree")
            times.append(float(seconds))
        ratios.append(times[0] / times[1])
        shown = (f"{seconds:.2f}" for seconds in times)
        row(cell, upper, path.stat().st_size // 1000, *shown, f"{ratios[-1]:.1f}")
    print(f"\nGeometric mean: {geometric_mean(ratios):.1f}.")
