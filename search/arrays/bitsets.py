"""Small graphs as bit matrices."""

import numpy as np

from .jit import Array, inner, kernel
from .rows import Rows, positions, row

ONE = np.uint64(1)


@inner
def bit(v: int | np.int64) -> np.uint64:
    """The mask of vertex v inside its word, which is word v >> 6."""
    return ONE << np.uint64(v & 63)


def bit_matrix(graph: Rows, vertices: Array) -> Array:
    """The subgraph on these vertices, numbered in their order."""
    matrix = np.zeros((len(vertices), len(vertices) // 64 + 1), np.uint64)
    set_bits(graph, vertices.astype(np.int64), positions(vertices, graph.size), matrix)
    return matrix


@kernel
def set_bits(graph: Rows, vertices: Array, places: Array, matrix: Array) -> None:
    for i in range(len(vertices)):
        for u in row(graph, vertices[i]):
            if places[u] >= 0:
                matrix[i, places[u] >> 6] |= bit(np.int64(places[u]))
