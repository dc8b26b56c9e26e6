"""The compiled enumerator: its speed against `channel`, its threads, and its memory."""

import tracemalloc
from random import Random

from dupcodes.channel import Cell, ball
from dupcodes.search.conflicts.edges import edge_count
from dupcodes.search.conflicts.enumerator import incidence
from report import header, row, timed

SAMPLE = 1000
TIMED = [
    Cell("1nd-detect", 2, 2, 20),
    Cell("1s-detect", 2, 3, 18),
    Cell("correct 1 edit", 4, None, 8),
    Cell("correct 2 duplication", 2, 2, 18),
    Cell("correct any duplication; correct 1 deletion", 2, 2, 16),
]
GROWING = [Cell("1nd-detect", 2, 2, n) for n in (13, 16, 19)]


def channel_rate(cell):
    rng = Random(0)
    sample = [[rng.randrange(cell.q) for _ in range(cell.n)] for _ in range(SAMPLE)]
    runs = (
        timed(lambda: [len(ball(x, cell.model, q=cell.q, k=cell.k)) for x in sample])
        for _ in range(3)
    )
    return max(SAMPLE / seconds for _, seconds in runs)


def kernel_rate(cell, threads):
    runs = (timed(incidence, cell, threads) for _ in range(3))
    return max(len(found.words) / seconds for found, seconds in runs)


def main():
    edge_count(incidence(Cell("1nd", 2, 2, 15)))  # loads the kernels
    header("words a second", "`channel`", "1 thread", "2 threads", "1 / `channel`", "2 / `channel`")
    for cell in TIMED:
        plain, one, two = channel_rate(cell), kernel_rate(cell, 1), kernel_rate(cell, 2)
        row(cell, *(f"{rate:,.0f}" for rate in (plain, one, two, one / plain, two / plain)))
    print()
    header("one prefix class", "words", "incidences", "edges", "peak MB", "bytes an incidence")
    for cell in GROWING:
        tracemalloc.start()
        found = incidence(cell)
        edges, incidences = edge_count(found), len(found.balls.items)
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        counts = (f"{number:,}" for number in (len(found.words), incidences, edges))
        row(cell, *counts, f"{peak / 1e6:.1f}", f"{peak / incidences:.0f}")
