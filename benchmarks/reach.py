"""The largest n that is certified in 20 s, beside the released commit and the best other solvers.

Each is measured around its known frontier: up from there until it fails, or down until it succeeds.
`stock` runs every other solver from the smallest n.
"""

from functools import partial

from dupcodes.channel import Cell
from peers import run_peer
from releases import RELEASED, current, released
from report import header, row

LIMIT = 20
COLUMNS = ("RC2", "HiGHS", RELEASED, "now")
# The last measured reach in each column. RC2 and HiGHS lead the others only on the first four.
FRONTIERS = {
    ("1nd-detect", 2, 2): (12, 13, 17, 17),
    ("1nd-detect", 2, 3): (14, 15, 17, 18),
    ("1s-detect", 2, 2): (9, 10, 14, 14),
    ("1s-detect", 2, 3): (10, 12, 14, 16),
    ("1s-correct", 2, 2): (None, None, 9, 9),
    ("1s-correct", 2, 3): (None, None, 8, 8),
    ("1nd-detect", 3, 2): (None, None, 7, 7),
    ("1s-correct", 3, 2): (None, None, 5, 5),
}


def frontier(seconds_at, n):
    """The n that is solved while the next is not, and its seconds."""
    if seconds := seconds_at(n):
        while following := seconds_at(n + 1):
            n, seconds = n + 1, following
    while not seconds:
        n -= 1
        seconds = seconds_at(n)
    return f"{n} ({seconds:.1f} s)"


def seconds_to_solve(column, family, n):
    """Ours is the whole command. None means that the cell was not closed within the limit."""
    cell = Cell(*family, n)
    if column in ("RC2", "HiGHS"):
        return (run_peer(column, cell, LIMIT) or (None, None))[1]
    version = released() if column == RELEASED else current()
    flags = f"--time-limit {LIMIT} --max-words {cell.q**n}"
    found, seconds = version.search(cell, flags, LIMIT) or (None, None)
    return seconds if found and found["lower"] == found["certified_upper"] else None


def main(*columns):
    columns = columns or COLUMNS
    header("model, q, k", *columns)
    for family, known in FRONTIERS.items():
        starts = {column: known[COLUMNS.index(column)] for column in columns}
        measured = (
            frontier(partial(seconds_to_solve, column, family), n) if n else ""
            for column, n in starts.items()
        )
        row(", ".join(map(str, family)), *measured)
