"""How long whole commands take, beside the released commit."""

from dupcodes.channel import Cell
from releases import RELEASED, current, released
from report import header, row

FIRST = [Cell("1nd-detect", 2, 2, 7), Cell("1nd-detect", 3, 2, 6), Cell("1s-detect", 2, 2, 11)]
LARGE = Cell("1s-detect", 2, 3, 15)
REPEATS = 3


def compare(title, seconds_of):
    before, now = seconds_of(released()), seconds_of(current())
    row(title, f"{before:.2f}", f"{now:.2f}", f"{before / now:.1f}")


def certifying(version, cell):
    found, seconds = version.search(cell)
    if found["lower"] != found["certified_upper"]:
        raise RuntimeError(f"{cell} was not certified")
    return seconds


def main():
    header("search", f"{RELEASED} (s)", "now (s)", "ratio")
    for cell in FIRST:
        compare(f"{cell}, first", lambda v, cell=cell: certifying(v.just_installed(), cell))
    for cell in FIRST:
        compare(
            f"{cell}, later",
            lambda v, cell=cell: min(certifying(v, cell) for _ in range(REPEATS)),
        )
    compare(f"{LARGE}, later", lambda v: certifying(v, LARGE))
