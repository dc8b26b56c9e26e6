"""MaxSAT reasoning on a greedy cover: cliques that no independent set meets all of.

Each such clash lowers the cover's bound by one, which spares the branches on one more clique.
"""

from typing import NamedTuple

import numpy as np

from ...arrays.bitsets import bit
from ...arrays.jit import Array, inner

ALWAYS, NEVER = 2**15 - 1, 0  # as the number of a vertex's clique: whether to branch on it
FREE, INVOLVED, SPENT = range(3)


class Clashes(NamedTuple):
    named: Array  # for each depth, the cliques in its clashes, as the log will name them
    counts: Array
    starts: Array  # of each clique in the cover
    uses: Array  # for each clique
    forced: Array  # the chain of vertices that one vertex forces, and the cliques that they are in
    cliques: Array
    needed: Array
    barred: Array  # the neighbours of that chain


def new_clashes(matrix: Array) -> Clashes:
    size, width = matrix.shape
    named, rest = np.empty((size + 1, size + 1), np.int16), np.zeros((6, size + 2), np.int64)
    counts, starts, uses, forced, cliques, needed = rest
    return Clashes(named, counts, starts, uses, forced, cliques, needed, np.zeros(width, np.uint64))


@inner
def absorb(matrix: Array, cover: Array, size: int, free: int, depth: int, work: Clashes) -> None:
    """Find a clash for each clique after the first `free`, in order, until a vertex has none.

    `cover` lists `size` vertices with the numbers of their cliques. Only a prefix of it is spared,
    so that the checker finds the same cliques in what is left at the end of the node.
    """
    for place in range(size - 1, -1, -1):
        work.starts[cover[place, 1]], work.uses[cover[place, 1]] = place, FREE
    work.starts[cover[size - 1, 1] + 1] = size
    place, count = work.starts[free + 1], 0
    for clique in range(free + 1, cover[size - 1, 1] + 1):
        while place < work.starts[clique + 1] and fails(matrix, cover, place, free, work):
            cover[place, 1] = NEVER
            place += 1
        if place > work.starts[clique]:
            work.uses[clique] = INVOLVED
            for other in range(clique, 0, -1):
                if work.uses[other] == INVOLVED:
                    work.uses[other], work.named[depth, count] = SPENT, -other
                    count += 1
        if place < work.starts[clique + 1]:
            break
    work.counts[depth] = count
    if count:  # the clashes hold only once all later vertices are gone, whatever is found there
        for later in range(place, size):
            cover[later, 1] = ALWAYS


@inner
def fails(matrix: Array, cover: Array, place: int, free: int, work: Clashes) -> bool:
    """Whether this vertex, and the last vertex of each clique that it forces, empty a clique."""
    barred, starts = work.barred, work.starts
    work.forced[0], length, clique, idle = cover[place, 0], 1, 0, 0
    for w in range(len(barred)):
        barred[w] = matrix[cover[place, 0], w]
    while idle < free:
        idle += 1
        clique = clique - 1 if clique > 1 else free
        if work.uses[clique] == SPENT:
            continue
        left, last = 0, np.int64(0)
        for i in range(starts[clique], starts[clique + 1]):
            v = np.int64(cover[i, 0])
            if not barred[v >> 6] & bit(v):
                left, last = left + 1, v
                if left > 1:
                    break
        work.forced[length], work.cliques[length] = -1, clique
        if left == 0:
            involve(matrix, cover, length, work)
            return True
        for i in range(length):
            left += work.forced[i] == last
        if left == 1:
            work.forced[length], length, idle = last, length + 1, 0
            for w in range(len(barred)):
                barred[w] |= matrix[last, w]
    return False


@inner
def involve(matrix: Array, cover: Array, end: int, work: Clashes) -> None:
    """Mark the cliques that the chain needed in order to empty the one at its end."""
    for link in range(end + 1):
        work.needed[link] = link == end
    for link in range(end, 0, -1):
        if work.needed[link]:
            clique = work.cliques[link]
            work.uses[clique] = INVOLVED
            for i in range(work.starts[clique], work.starts[clique + 1]):
                v, cause = np.int64(cover[i, 0]), 0
                if v != work.forced[link]:
                    while not matrix[work.forced[cause], v >> 6] & bit(v):
                        cause += 1
                    work.needed[cause] = True
