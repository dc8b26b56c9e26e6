"""Composing two ragged tables into a graph."""

import numpy as np

from .jit import Array, light_kernel
from .rows import Rows, of_lengths, row


def composed(first: Rows, second: Rows) -> Rows:
    """The graph that joins v to the rows of `second` that its row of `first` names."""
    ones = np.ones(first.size, np.int64)
    degrees = walk_neighbours(first, second, ones, np.empty(0, np.int32))
    graph = of_lengths(degrees, np.empty(degrees.sum(), np.int32))
    walk_neighbours(first, second, ones, graph.items)
    return graph.transposed(graph.size)


def walk_neighbours(first: Rows, second: Rows, weights: Array, out: Array) -> Array:
    """The weight of each vertex's neighbours; also list them, if `out` has any room."""
    degrees = np.zeros(len(weights), np.int64)
    add_neighbours(first, second, weights, out, degrees, degrees - 1)
    return degrees


@light_kernel
def add_neighbours(
    first: Rows, second: Rows, weights: Array, out: Array, degrees: Array, seen_from: Array
) -> None:
    end = 0
    for v in range(len(weights)):
        seen_from[v] = v
        for via in row(first, v):
            for u in row(second, via):
                if seen_from[u] != v:
                    seen_from[u] = v
                    degrees[v] += weights[u]
                    if len(out):
                        out[end] = u
                        end += 1
