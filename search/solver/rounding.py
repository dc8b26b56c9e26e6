"""From a ranking of the vertices to an independent set."""

import numpy as np

from ..arrays.jit import Array, light_kernel
from ..arrays.rows import Rows, row


def rounded(graph: Rows, x: Array, alive: Array) -> Array:
    """Take living vertices greedily, by falling x."""
    free = alive.copy()
    keep_independent(graph, np.argsort(-x, kind="stable"), free)
    return np.flatnonzero(free)


@light_kernel
def keep_independent(graph: Rows, order: Array, free: Array) -> None:
    for v in order:
        if free[v]:
            for u in row(graph, v):
                free[u] = False
