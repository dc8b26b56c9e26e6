"""The value of the tree of an `exhaust` or `refute`. Sets are integers here, as in `covers`."""

from collections.abc import Sequence
from itertools import pairwise

from .covers import Adjacency, greedy_cover, largest_value
from .rejection import Rejected, require

HELD_LEAVES = 2**18


def tree_value(tree: Sequence[int], adjacent: Adjacency) -> int:
    """The largest value of a leaf. The move 1 names the vertex with the highest bit.

    For each vertex taken, the stack holds the candidates of the branch that drops it.
    """
    bits = [1 << i for i in range(len(adjacent) - 1)]
    candidates, bound, moves = sum(bits), 0, iter(tree)
    # By move: the vertex's bit, and all that may still join it.
    bit_at, apart = [0, *bits[::-1]], [0, *(candidates ^ near for near in adjacent[:0:-1])]
    stack: list[int] = []
    taken: list[int] = []
    leaves: list[int] = []
    for move in moves:
        if move > 0:
            rest = candidates ^ bit_at[move]
            if rest > candidates:
                raise Rejected("the tree branches on a vertex that is gone")
            stack.append(rest)
            candidates = rest & apart[move]
            continue
        if move < 0:
            cliques = greedy_cover(adjacent, candidates)
            named = [-move]
            while move := next(moves, 1):
                require(move < 0, "a clash is not followed by its leaf")
                named.append(-move)
            bound = max(bound, len(stack) + len(cliques) - clashes(named, cliques, adjacent))
        else:
            taken.append(len(stack))
            leaves.append(candidates)
        if not stack:
            require(next(moves, None) is None, "the tree leaves its set")
            return max(bound, largest_value(adjacent, taken, leaves))
        if len(leaves) == HELD_LEAVES:
            bound, taken, leaves = max(bound, largest_value(adjacent, taken, leaves)), [], []
        candidates = stack.pop()
    raise Rejected("the tree lacks a branch")


def clashes(named: list[int], cliques: list[int], adjacent: Adjacency) -> int:
    """The number of falling runs. No independent set may meet all the cliques that one names."""
    require(len(set(named)) == len(named), "a clique is in two clashes")
    require(max(named) <= len(cliques), "a clash names a clique that the leaf lacks")
    runs: list[list[int]] = []
    for before, number in pairwise([0, *named]):
        if number > before:
            runs.append([])
        runs[-1].append(cliques[number - 1])
    for first, *others in runs:
        while first:
            v = first.bit_length()
            first ^= 1 << v - 1
            require(empties_one(v, others, adjacent), "the cliques do not clash")
    return len(runs)


def empties_one(v: int, cliques: list[int], adjacent: Adjacency) -> bool:
    """Take v, then any clique's last vertex, and so on. Is some clique left without a vertex?"""
    while all(cliques := [clique & ~adjacent[v] for clique in cliques]):
        forced = min(cliques, key=int.bit_count, default=0)
        if forced.bit_count() != 1:
            return False
        cliques.remove(forced)
        v = forced.bit_length()
    return True
