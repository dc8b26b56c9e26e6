"""Simulated annealing for a heavy independent set."""

from collections.abc import Generator

import numpy as np

from ...arrays.jit import Array, kernel
from ...arrays.rows import Rows, row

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
    sweeps = cost = 0
    while sweeps < len(temperatures) and cost < SLICE:
        temperature = temperatures[sweeps]
        hopeless = int(-14 * temperature)
        for v in range(len(weights)):
            if gains[v] < hopeless or inside[v]:
                continue
            cost += 6
            noise = noise * 6364136223846793005 + 1442695040888963407
            chance = ((noise >> 33) & 0x3FFFFFFF) / 2.0**30
            # Even swaps are taken only half of the time, or a sweep would undo its own moves.
            if gains[v] <= 0 and 2 * chance > np.exp(gains[v] / temperature):
                continue
            weight += gains[v]
            inside[v] = True
            for u in row(graph, v):
                gains[u] -= weights[v]
                if inside[u]:
                    inside[u] = False
                    for w in row(graph, u):
                        gains[w] += weights[u]
            cost += 3 * len(row(graph, v))
        if weight > record:
            record = weight
            for v in range(len(weights)):
                best[v] = inside[v]
        sweeps += 1
        cost += 2 * len(weights)
    state[WEIGHT], state[RECORD], state[NOISE] = weight, record, noise
    return sweeps, cost
