"""Rank inequalities that a fractional solution violates: find a core, then lift it.

A core is an odd cycle or a dense cluster in the solution's support. Lifting adds every nearby
vertex that leaves its independence number alone.
"""

import heapq

import numpy as np

from ...arrays.bitsets import bit, bit_matrix
from ...arrays.jit import Array, kernel
from ...arrays.rows import Rows, row
from ..exhaustive.exhaust import BEST, DEPTH, MOVES, Tree, advance, new_tree
from ..facts import lemma_tree

SUPPORT = 0.02
VIOLATION = 0.02
REACH = 0.7  # a violated cycle has a total slack below 1, so each half has about 1/2
MAX_CORE = 100
MAX_LIFTED = 255
LIFTING_NODES = 300


def violated_inequality(
    graph: Rows, x: Array, core: Array, rng: np.random.Generator
) -> tuple[tuple[Array, int] | None, int]:
    """The lifted core and its limit, if x violates that; and the cost of finding out."""
    if not 3 < len(core) <= MAX_CORE:
        return None, 20_000
    around, ties = surroundings(graph, core)
    promise = ties * (x[around] + 0.01 + 0.002 * rng.random(len(around)))
    vertices = np.concatenate([core, around[np.argsort(-promise)[: MAX_LIFTED - len(core)]]])
    members = np.arange(len(vertices)) < len(core)
    limit, moves = lift(new_tree(bit_matrix(graph, vertices), 0, 0), members)
    lifted, cost = vertices[members], 50_000 + 150 * moves + 1000 * len(vertices)
    if limit and x[lifted].sum() > limit + VIOLATION and lemma_tree(graph, lifted, limit):
        return (lifted, limit), cost + 100_000
    return None, cost


@kernel
def surroundings(graph: Rows, core: Array) -> tuple[Array, Array]:
    """The other vertices that have two or more neighbours in the core, and how many."""
    ties = np.zeros(len(graph.starts) - 1, np.int64)
    around, count = np.empty(len(ties), np.int64), 0
    for v in core:
        ties[v] = -len(core)
    for v in core:
        for u in row(graph, v):
            ties[u] += 1
            if ties[u] == 2:
                around[count] = u
                count += 1
    return around[:count], ties[around[:count]]


@kernel
def odd_cycle(support: Rows, x: Array, seed: int, rng: np.random.Generator) -> tuple[Array, int]:
    """An odd closed walk of nearly tight edges near the seed, and the cost of finding it.

    This is Dijkstra's search on the double cover, whose vertex 2v + p is v reached with parity p.
    """
    distance, previous = np.zeros(2 * len(x)) + np.inf, np.zeros(2 * len(x), np.int64) - 1
    cycle, length = np.zeros(2 * len(x), np.int64), 0
    cost = 6 * len(x)
    distance[2 * seed] = 0
    heap = [(0.0, 2 * seed)]
    while heap:
        reached, here = heapq.heappop(heap)
        if reached > distance[here]:
            continue
        if distance[here ^ 1] <= reached:
            # Paths of both parities meet here. Walk back along them to where they part.
            ahead, behind = here, here ^ 1
            while True:
                if distance[behind] > distance[ahead]:
                    ahead, behind = behind, ahead
                cycle[length] = ahead >> 1
                length += 1
                if ahead == behind:
                    return cycle[:length], cost
                ahead = previous[ahead]
        cost += 200 + 15 * len(row(support, here >> 1))
        for u in row(support, here >> 1):
            # Each edge costs a little, for short cycles, and a random amount, for varied ones.
            further = reached + max(0.0, 1 - x[u] - x[here >> 1]) + 0.005
            there = 2 * u + 1 - (here & 1)
            if further < min(distance[there] - 0.02, REACH):
                distance[there], previous[there] = further + 0.02 * rng.random(), here
                heapq.heappush(heap, (distance[there], there))
    return cycle[:0], cost


@kernel
def cluster(support: Rows, x: Array, seed: int, size: int, rng: np.random.Generator) -> Array:
    """Up to `size` vertices around the seed, each the one most tied to those before it."""
    ties = np.zeros(len(x))
    members, frontier, reached = np.zeros(size, np.int64), np.zeros(len(x), np.int64), 0
    v = seed
    for count in range(size):
        members[count], ties[v] = v, -np.inf
        for u in row(support, v):
            frontier[reached] = u
            reached += ties[u] == 0
            ties[u] += x[v] * (0.8 + 0.4 * rng.random())
        best = 0.0
        for u in frontier[:reached]:
            if ties[u] > 0 and ties[u] ** 2 * x[u] > best:
                best, v = ties[u] ** 2 * x[u], u
        if best == 0:
            return members[: count + 1]
    return members


@kernel
def lift(tree: Tree, members: Array) -> tuple[int, int]:
    """Extend `members` in order. Returns their independence number (0: too hard), and the moves."""
    matrix, state = tree.matrix, tree.state
    lifted = np.zeros(matrix.shape[1], np.uint64)
    for v in range(len(members)):
        if members[v]:
            lifted[v >> 6] |= bit(v)
    for w in range(len(lifted)):
        tree.candidates[0, w] = lifted[w]
    if not advance(tree, np.int64(4 * LIFTING_NODES)):
        return 0, state[MOVES]
    limit, given_up = state[BEST], 0
    # A vertex that extends one maximum independent set of the members can never join them.
    barred = members.copy()
    for v in range(len(members)):
        if state[BEST] >= limit:
            for u in range(v, len(members)):
                place = 0
                while place < limit and not matrix[u, tree.found[place] >> 6] & bit(
                    tree.found[place]
                ):
                    place += 1
                barred[u] |= place == limit
        state[DEPTH], state[BEST] = 0, limit - 1
        if barred[v] or given_up > 3:
            continue
        for w in range(len(lifted)):
            tree.candidates[0, w] = lifted[w] & ~matrix[v, w]
        complete, last_move = False, state[MOVES] + 2 * LIFTING_NODES
        while not complete and state[BEST] < limit and state[MOVES] < last_move:
            complete = advance(tree, limit + 1)
        if state[BEST] < limit:
            members[v] = complete
            lifted[v >> 6] |= bit(v) if complete else np.uint64(0)
            given_up += not complete
    return limit, state[MOVES]
