"""The largest n that is certified in 20 s, beside the released commit and the best stock solver.

Each is measured around its known frontier: up from there until it fails, or down until it succeeds.
`stock` runs every solver from the smallest n.
"""

from dupcodes.channel import Cell
from peers import run_peer
from releases import RELEASED, current, released
from report import header, row

LIMIT = 20
# For each family: the best stock solver, and the last measured reach of it, the release and now.
FRONTIERS = {
    ("1nd-detect", 2, 2): ("HiGHS", 13, 17, 18),
    ("1nd-detect", 2, 3): ("HiGHS", 15, 17, 19),
    ("1s-detect", 2, 2): ("HiGHS", 10, 14, 15),
    ("1s-detect", 2, 3): ("HiGHS", 12, 14, 16),
    ("1s-correct", 2, 2): ("Cliquer", 8, 9, 9),
    ("1s-correct", 2, 3): ("Cliquer", 7, 8, 8),
    ("1nd-detect", 3, 2): ("HiGHS", 7, 7, 7),
    ("1s-correct", 3, 2): ("Cliquer", 5, 5, 5),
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


def whole_command(version, family):
    def seconds_at(n):
        flags = f"--time-limit {LIMIT} --max-words {family[1] ** n}"
        found, seconds = version.search(Cell(*family, n), flags, LIMIT) or (None, None)
        return found and found["lower"] == found["certified_upper"] and seconds

    return seconds_at


def peer(name, family):
    return lambda n: (run_peer(name, Cell(*family, n), LIMIT) or (None, None))[1]


def main(*columns):
    """The columns to measure are among now, released and stock: by default all."""
    columns = columns or ("stock", "released", "now")
    header("model, q, k", *(RELEASED if name == "released" else name for name in columns))
    for family, (best, *known) in FRONTIERS.items():
        row(", ".join(map(str, family)), *(measured(c, family, best, *known) for c in columns))


def measured(column, family, best, theirs, before, now):
    if column == "stock":
        return f"{best} {frontier(peer(best, family), theirs)}"
    version, known = (released(), before) if column == "released" else (current(), now)
    return frontier(whole_command(version, family), known)
