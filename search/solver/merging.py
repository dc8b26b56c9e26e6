"""The best independent set inside the union of two. That union is bipartite, so this is exact."""

import numpy as np

from ..arrays.jit import Array, light_kernel
from ..arrays.rows import Rows, row


def merged(graph: Rows, first: Array, second: Array) -> Array:
    inside = np.zeros(graph.size, bool)
    inside[first] = True
    newcomers = second[~inside[second]].astype(np.int64)
    exchange(graph, inside, newcomers, *np.full((4, graph.size), -1))
    return np.flatnonzero(inside)


@light_kernel
def exchange(
    graph: Rows,
    inside: Array,
    newcomers: Array,
    partner: Array,
    reached_from: Array,
    seen_by: Array,
    queue: Array,
) -> None:
    """Match each newcomer to a neighbour inside, along an augmenting path.

    Where there is none, the search has met one newcomer more than it has met members, and no other
    member is next to them: the newcomers take the members' place.
    """
    for newcomer in newcomers:
        queue[0], done, count, free = newcomer, 0, 1, -1
        while done < count and free < 0:
            for member in row(graph, queue[done]):
                if inside[member] and seen_by[member] != newcomer:
                    seen_by[member], reached_from[member] = newcomer, queue[done]
                    if partner[member] < 0:
                        free = member
                        break
                    queue[count] = partner[member]
                    count += 1
            done += 1
        if free < 0:
            inside[newcomer] = True
            for v in queue[1:count]:
                inside[v], inside[partner[v]] = True, False
        while free >= 0:
            v = reached_from[free]
            partner[free], partner[v], free = v, free, partner[v]
