"""Every solver from the smallest n up to its first failure, with one limit on the same cores."""

from dataclasses import asdict
from statistics import geometric_mean

from dupcodes.channel import Cell, InputError
from dupcodes.search import search
from peers import EXACT, STOCK, run_peer
from report import THREADS, header, row, timed

LIMIT = 20
FAMILIES = [
    *((model, 2, k) for model in ("1nd-detect", "1s-detect", "1s-correct") for k in (2, 3)),
    ("1nd-detect", 3, 2),
    ("1s-correct", 3, 2),
]


def ours(cell):
    """Our time is all of `search`: building the graph, solving, and checking code and proof."""
    try:
        result, seconds = timed(search, **asdict(cell), time_limit=LIMIT, threads=THREADS)
    except InputError:
        return None
    return (result.lower, seconds, result.seconds) if result.optimal and seconds <= LIMIT else None


def ladder(solve, family, first):
    """The outcome of each n, until the first that is not solved."""
    outcomes, n = {}, first
    while outcome := solve(Cell(*family, n)):
        outcomes[n], n = outcome, n + 1
    return outcomes


def main():
    search("1nd", q=3, k=2, n=6)  # loads the kernels
    header("model, q, k", *EXACT, "dupcodes")
    races = []
    for family in FAMILIES:
        first = family[2] + 2
        own = ladder(ours, family, first)
        peers = {
            name: ladder(lambda cell, name=name: run_peer(name, cell, LIMIT), family, first)
            for name in EXACT
        }
        row(", ".join(map(str, family)), *map(max, peers.values()), max(own))
        for n, (size, whole, solving) in own.items():
            finished = {name: found[n] for name, found in peers.items() if n in found}
            if any(found != size for found, _ in finished.values()):
                raise RuntimeError(f"the solvers disagree on {family}, n={n}: {size}, {finished}")
            stock = [(finished[name][1], name) for name in STOCK if name in finished]
            if stock:
                races.append((Cell(*family, n), *min(stock), whole, solving))
            elif n == 1 + max(max(peers[name]) for name in STOCK):
                races.append((Cell(*family, n), LIMIT, None, whole, solving))
    print()
    compare(races)


def compare(races):
    """A cell that no stock solver finished counts as the limit, which understates their time."""
    header("cell", "best stock solver", "its time (s)", "ours (s)", "of that, solving (s)", "ratio")
    slow = [race for race in races if race[1] > 1]
    for cell, theirs, name, whole, solving in slow:
        shown = f"{theirs:.1f}" if name else f"> {LIMIT}"
        row(cell, name or "none", shown, f"{whole:.2f}", f"{solving:.2f}", f"{theirs / whole:.1f}")
    print()
    for title, chosen in ("all these", slow), ("the finished", [race for race in slow if race[2]]):
        whole, solving = (geometric_mean(race[1] / race[i] for race in chosen) for i in (3, 4))
        print(f"- Geometric mean over {title} cells: {whole:.1f}; of solving alone, {solving:.1f}.")
    lost = [race for race in races if race[1] < race[3]]
    print(
        f"- A stock solver is quicker on {len(lost)} of the {len(races)} cells, "
        f"by at most {max((race[3] - race[1] for race in lost), default=0):.2f} s."
    )
