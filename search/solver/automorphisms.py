"""Finding a graph's automorphisms, with canonaut, a port of nauty.

nauty cannot be interrupted and has no bound on its time. So it sees only the vertices that colour
refinement cannot tell apart and, unless those are few, it runs in a process of its own.
"""

from collections.abc import Callable
from functools import partial
from operator import attrgetter

import canonaut
import numpy as np

from ...formats.child import Child, ChildDied
from ..arrays.jit import Array
from ..arrays.rows import Rows
from .reductions import induced
from .symmetry import Group

MAX_IN_PROCESS = 128
MAX_VERTICES = 8192
MAX_EDGES = 1_000_000
MAX_GENERATORS = 200
# On more vertices nauty is worth its time only if it may save this share of the known orbits.
ALWAYS_ASKED, LEAST_SAVING = 512, 0.05


def enlarged(graph: Rows, known: Group, give_up: Callable[[], bool]) -> Group:
    """The group of all automorphisms or, if that takes too long, the known one."""
    if graph.size > ALWAYS_ASKED:
        fewest_orbits = refined_colours(graph).max() + 1
        if fewest_orbits > (1 - LEAST_SAVING) * known.orbit_count:
            return known
    found = generators(graph, np.ones(graph.size, bool), give_up)
    return Group.generated([*known.generators, *found], graph.size) if found else known


def generators(graph: Rows, alive: Array, give_up: Callable[[], bool]) -> list[Array]:
    """Automorphisms of the subgraph on the living vertices. They fix all others."""
    living = np.flatnonzero(alive)
    colours = refined_colours(graph if alive.all() else induced(graph, living))
    # A vertex with a colour of its own is fixed, and the colours already say who is next to it.
    shared = np.bincount(colours)[colours] > 1
    movable = living[shared]
    if not 0 < len(movable) <= MAX_VERTICES:
        return []
    images = []
    for found in nauty(induced(graph, movable), colours[shared], give_up)[-MAX_GENERATORS:]:
        images.append(np.arange(graph.size, dtype=np.int32))
        images[-1][movable] = movable[found]
    return images


def refined_colours(graph: Rows) -> Array:
    """Colours 0, 1, ... that every automorphism keeps: split by the neighbours' colours."""
    rng = np.random.default_rng(0)
    colours, count = np.zeros(graph.size, np.int64), 1
    for _ in range(30):
        own, others = rng.integers(2**40, size=(2, count))
        distinct, colours = np.unique(own[colours] + graph.sums(others[colours]), False, True)
        if len(distinct) in (count, graph.size):
            return colours
        count = len(distinct)
    return np.zeros_like(colours)  # a long path, say: nauty is quicker at refining that


def nauty(graph: Rows, colours: Array, give_up: Callable[[], bool]) -> list[list[int]]:
    if len(graph.items) > 2 * MAX_EDGES:
        return []
    owners = graph.owners
    once = owners < graph.items
    edges = list(zip(owners[once].tolist(), graph.items[once].tolist(), strict=True))
    call = partial(canonaut.raw.canonize, graph.size, colors=colours.tolist(), generators=True)
    if graph.size <= MAX_IN_PROCESS:
        return list(call(edges).generators)
    try:
        with Child(call, edges, pick=attrgetter("generators")) as child:
            return list(child.result(give_up))
    except (ChildDied, OSError):  # TimeoutError is one
        return []
