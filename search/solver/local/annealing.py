"""Simulated annealing for a heavy independent set."""

from collections.abc import Generator

import numpy as np

from ...arrays.jit import Array, kernel
from ...arrays.rows import Rows

SLICE = 2_000_000
WEIGHT, RECORD, NOISE = range(3)


def anneal(
    graph: Rows,
    weights: Array,
    start: Array,
    temperatures: Array,
    rng: np.random.Generator,
) -> Generator[int, None, Array]:
    """One sweep of the vertices at each temperature. Returns the best set of the second half."""
    inside = np.zeros(graph.size, bool)
    inside[start] = True
    best = inside.copy()
    # What putting each vertex in would gain, after its neighbours are put out.
    gains = weights - graph.sums(weights * inside)
    state = np.array([weights @ inside, 0, rng.integers(1, 2**62)])
    for remaining in np.array_split(temperatures, 2):
        state[RECORD] = 0  # or a good start would be returned unchanged
        while len(remaining):
            sweeps, cost = sweep(graph, weights, gains, inside, best, remaining, state)
            remaining = remaining[sweeps:]
            yield cost + 10_000
    return np.flatnonzero(best)


@kernel
def sweep(
    graph: Rows,
    weights: Array,
    gains: Array,
    inside: Array,
    best: Array,
    temperatures: Array,
    state: Array,
) -> tuple[int, int]:
    weight, record, noise = state[WEIGHT], state[RECORD], state[NOISE]
    starts, items = graph
    sweeps = cost = 0
    while sweeps < len(temperatures) and cost < SLICE:
        coldness, hopeless = 1 / temperatures[sweeps], int(-14 * temperatures[sweeps])
        for v in range(len(weights)):
            if gains[v] < hopeless or inside[v]:
                continue
            cost += 6
            noise = noise * 6364136223846793005 + 1442695040888963407
            chance = ((noise >> 33) & 0x3FFFFFFF) / 2.0**30
            loss = -gains[v] * coldness
            # Even swaps are taken only half of the time, or a sweep would undo its own moves.
            # The start of the exponential's series refuses most moves at less cost.
            if loss >= 0 and 2 * chance * (1 + loss * (1 + loss * (1 / 2 + loss * (1 / 6)))) > 1:
                continue
            if loss > 0 and 2 * chance > np.exp(-loss):
                continue
            weight += gains[v]
            inside[v], entering = True, weights[v]
            # Unsigned indices spare numba's test for negative ones.
            for i in range(np.uint64(starts[v]), np.uint64(starts[v + 1])):
                u = np.uint32(items[i])
                gains[u] -= entering
                if inside[u]:
                    inside[u], leaving = False, weights[u]
                    for j in range(np.uint64(starts[u]), np.uint64(starts[u + 1])):
                        gains[np.uint32(items[j])] += leaving
            cost += 3 * (starts[v + 1] - starts[v])
        if weight > record:
            record = weight
            for v in range(len(weights)):
                best[v] = inside[v]
        sweeps += 1
        cost += 2 * len(weights)
    state[WEIGHT], state[RECORD], state[NOISE] = weight, record, noise
    return sweeps, cost
