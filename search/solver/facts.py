"""Rank inequalities: an independent set has at most `limit` of these vertices.

One is stored as bytes (the limit, then the vertices), so that many LPs and proofs can share it.
It carries no proof: `lemma_tree` finds that again when a certificate needs it.
"""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from ..arrays.jit import Array
from ..arrays.rows import Rows, of_lengths
from .exhaustive.exhaust import BEST, MOVES, advance, ordered_tree

Fact = bytes

MAX_LEMMA_NODES = 3000
# The same vertices in another order, or their image, break ties differently and may need more.
MAX_NODES_AGAIN = 1000 * MAX_LEMMA_NODES


def as_facts(rows: Rows, limits: Array) -> list[Fact]:
    # Sorted, so that one set is one fact.
    items = np.sort(rows.owners.astype(np.int64) << 32 | rows.items).astype(np.int32)
    data = np.insert(items, rows.starts[:-1], limits).tobytes()
    cuts = (4 * (rows.starts + np.arange(rows.size + 1))).tolist()
    return [data[start:end] for start, end in pairwise(cuts)]


def as_rows(facts: Sequence[Fact]) -> tuple[Rows, Array]:
    """The facts' vertices and limits."""
    lengths = np.fromiter(map(len, facts), np.int64) // 4
    numbers = np.frombuffer(b"".join(facts), np.int32)
    heads = np.cumsum(lengths) - lengths
    return of_lengths(lengths - 1, np.delete(numbers, heads)), numbers[heads].astype(np.float64)


def spare(rows: Rows, limits: Array, taken: Sequence[int], size: int) -> Array:
    """What the vertices taken leave of each limit."""
    return limits - rows.sums(np.bincount(np.array(taken, np.int64), minlength=size))


def lemma_tree(
    graph: Rows, vertices: Array, limit: int, nodes: int = MAX_LEMMA_NODES
) -> tuple[Array, Array] | None:
    """An order and a tree that prove the inequality, if one with so few nodes does."""
    order, tree = ordered_tree(graph, vertices, limit, 2 * nodes)
    if advance(tree, nodes, None) and tree.state[BEST] == limit:
        return order, tree.log[: tree.state[MOVES]]
    return None
