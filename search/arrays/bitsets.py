"""Small graphs as bit matrices."""

from typing import Any

import numpy as np
from numba import types
from numba.extending import intrinsic

from .jit import Array, kernel
from .rows import Rows, row

ONE = np.uint64(1)


@intrinsic  # type: ignore[untyped-decorator]
def lowest_bit(_context: Any, _word: Any) -> Any:
    def build(context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        return builder.cttz(arguments[0], context.get_constant(types.boolean, False))

    return types.int64(types.uint64), build


@kernel
def bit(v: int) -> np.uint64:
    """The mask of vertex v inside its word, which is word v >> 6."""
    return ONE << np.uint64(v & 63)


@kernel
def bit_matrix(graph: Rows, vertices: Array) -> Array:
    """The subgraph on these vertices, numbered in their order."""
    places = np.zeros(len(graph.starts) - 1, np.int32)
    for i in range(len(vertices)):
        places[vertices[i]] = i + 1
    matrix = np.zeros((len(vertices), len(vertices) // 64 + 1), np.uint64)
    for i in range(len(vertices)):
        for u in row(graph, vertices[i]):
            if places[u]:
                matrix[i, (places[u] - 1) >> 6] |= bit(places[u] - 1)
    return matrix
