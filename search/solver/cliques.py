"""Greedy cliques: the first inequalities of every bound."""

import numpy as np

from ..arrays.jit import Array, kernel
from ..arrays.rows import Rows, of_lengths, row
from .reductions import keep_near


def heavy_cliques(graph: Rows, seeds: Array, x: Array, rng: np.random.Generator) -> Rows:
    """A maximal clique around each seed, grown greedily by x with some noise."""
    lengths = np.zeros(len(seeds), np.int64)
    items = np.empty(len(seeds) + graph.lengths[seeds].sum(), np.int32)
    used = grow_cliques(graph, seeds, x, rng, lengths, items)
    return of_lengths(lengths, items[:used].copy())


@kernel
def grow_cliques(
    graph: Rows, seeds: Array, x: Array, rng: np.random.Generator, lengths: Array, out: Array
) -> int:
    candidates = np.zeros(len(x), np.int64)
    end = 0
    for s in range(len(seeds)):
        chosen = seeds[s]
        count = 0
        for v in row(graph, chosen):
            candidates[count] = v
            count += 1
        while True:
            out[end] = chosen
            end += 1
            lengths[s] += 1
            if count == 0:
                break
            best = -1.0
            for v in candidates[:count]:
                if 1.2 * (x[v] + 1e-4) > best:
                    score = (x[v] + 1e-4) * (0.2 + rng.random())
                    if score > best:
                        best, chosen = score, v
            count = keep_near(candidates, count, np.int64(-1), row(graph, chosen))
    return end


@kernel
def clique_partition(graph: Rows) -> Array:
    """A label for each vertex, such that vertices with one label form a clique."""
    labels = np.zeros(len(graph.starts) - 1, np.int64) - 1
    candidates = np.zeros(len(labels), np.int64)
    for first in range(len(labels)):
        if labels[first] < 0:
            labels[first], count = first, 0
            for v in row(graph, first):
                candidates[count] = v
                count += labels[v] < 0
            while count:
                labels[candidates[0]] = first
                count = keep_near(candidates, count, np.int64(-1), row(graph, candidates[0]))
    return labels
