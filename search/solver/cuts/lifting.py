"""Rank inequalities that a fractional solution violates: find a core, then lift it.

A core is an odd cycle or a dense cluster in the solution's support. Lifting adds every nearby
vertex that leaves its independence number alone.
"""

import numpy as np

from ...arrays.bitsets import bit, bit_matrix
from ...arrays.jit import Array, kernel
from ...arrays.rows import Rows, row
from ..exhaustive.exhaust import BEST, DEPTH, MOVES, Tree, advance, new_tree
from ..facts import lemma_tree

SUPPORT = 0.02
VIOLATION = 0.02
UNIT = 200  # of distance, for a slack of 1
REACH = 140  # a violated cycle has a total slack below 1, so each half has about 1/2
JITTER = 4
MAX_QUEUED = 4000
MAX_CORE = 100
MAX_LIFTED = 255
LIFTING_NODES = 300
NOISE = 256  # random numbers, used in turn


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
    tree = new_tree(bit_matrix(graph, vertices), 0, 0)
    limit, moves = lift(tree, members, members.copy(), np.zeros_like(tree.matrix[0]))
    lifted, cost = vertices[members], 50_000 + 150 * moves + 1000 * len(vertices)
    if limit and x[lifted].sum() > limit + VIOLATION and lemma_tree(graph, lifted, limit):
        return (lifted, limit), cost + 100_000
    return None, cost


def surroundings(graph: Rows, core: Array) -> tuple[Array, Array]:
    """The other vertices that have two or more neighbours in the core, and how many."""
    ties = np.bincount(graph.take(core).items, minlength=graph.size)
    ties[core] = 0
    around = np.flatnonzero(ties > 1)
    return around, ties[around]


def odd_cycle(support: Rows, x: Array, seed: int, rng: np.random.Generator) -> tuple[Array, int]:
    """An odd closed walk of nearly tight edges near the seed, and the cost of finding it."""
    distance = np.full(2 * len(x), REACH + JITTER, np.int16)
    previous, queue = np.empty(2 * len(x), np.int64), np.zeros((REACH + MAX_QUEUED, 2), np.int64)
    noise = rng.integers(JITTER, size=NOISE)
    length, cost = walk_to_cycle(support, x, seed, noise, distance, previous, queue)
    return queue[:length, 0], cost + 15_000 + len(x)


@kernel
def walk_to_cycle(
    support: Rows, x: Array, seed: int, noise: Array, distance: Array, previous: Array, queue: Array
) -> tuple[int, int]:
    """Dijkstra's search on the double cover, whose vertex 2v + p is v reached with parity p.

    A row of the queue is a vertex and the next row. Row d heads the list for distance d. In the
    end, the cycle takes the place of the vertices.
    """
    distance[2 * seed], queue[0, 1], queue[REACH, 0] = 0, REACH, 2 * seed
    free, cost = REACH + 1, 0
    for reached in range(REACH):
        while queue[reached, 1]:
            entry = queue[reached, 1]
            here, queue[reached, 1] = queue[entry, 0], queue[entry, 1]
            if distance[here] < reached:
                continue
            if distance[here ^ 1] <= reached:
                # Paths of both parities meet here. Walk back along them to where they part.
                ahead, behind, length = here, here ^ 1, 0
                while True:
                    if distance[behind] > distance[ahead]:
                        ahead, behind = behind, ahead
                    queue[length, 0] = ahead >> 1
                    length += 1
                    if ahead == behind:
                        return length, cost
                    ahead = previous[ahead]
            for u in row(support, here >> 1):
                # Each edge costs a little, for short cycles, and a random amount, for varied ones.
                further = reached + 1 + int(UNIT * max(0.0, 1 - x[u] - x[here >> 1]))
                there = 2 * u + 1 - (here & 1)
                further += noise[free % NOISE]
                cost += 15
                if further + JITTER < distance[there] and free < len(queue):
                    distance[there], previous[there] = further, here
                    queue[free, 0], queue[free, 1] = there, queue[further, 1]
                    queue[further, 1] = free
                    free += 1
    return 0, cost


def cluster(support: Rows, x: Array, seed: int, size: int, rng: np.random.Generator) -> Array:
    """Up to `size` vertices around the seed, each the one most tied to those before it."""
    members, frontier = np.full(size, seed, np.int64), np.empty(len(x) + 1, np.int64)
    noise = 0.8 + 0.4 * rng.random(NOISE)
    return members[: grow_cluster(support, x, noise, np.zeros(len(x)), frontier, members)]


@kernel
def grow_cluster(
    support: Rows, x: Array, noise: Array, ties: Array, frontier: Array, members: Array
) -> int:
    v, reached, draws = members[0], 0, 0
    for count in range(len(members)):
        members[count], ties[v] = v, -np.inf
        for u in row(support, v):
            frontier[reached] = u
            reached += ties[u] == 0
            draws += 1
            ties[u] += x[v] * noise[draws % NOISE]
        best = 0.0
        for place in range(reached):
            u = frontier[place]
            if ties[u] > 0 and ties[u] * ties[u] * x[u] > best:
                best, v = ties[u] * ties[u] * x[u], u
        if best == 0:
            return count + 1
    return len(members)


@kernel
def lift(tree: Tree, members: Array, barred: Array, lifted: Array) -> tuple[int, int]:
    """Extend `members` in order. Returns their independence number (0: too hard), and the moves."""
    matrix, state = tree.matrix, tree.state
    for v in range(len(members)):
        if members[v]:
            lifted[v >> 6] |= bit(v)
    for w in range(len(lifted)):
        tree.candidates[0, w] = lifted[w]
    if not advance(tree, np.int64(4 * LIFTING_NODES), None):
        return 0, state[MOVES]
    limit, given_up = state[BEST], 0
    # A vertex that extends one maximum independent set of the members can never join them.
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
            complete = advance(tree, limit + 1, None)
        if state[BEST] < limit:
            members[v] = complete
            lifted[v >> 6] |= bit(v) if complete else np.uint64(0)
            given_up += not complete
    return limit, state[MOVES]
