"""The search for large independent sets: annealing on a graph, its quotients and the LP support."""

import math
from collections.abc import Generator
from dataclasses import dataclass
from itertools import count

import numpy as np

from ...arrays.composition import composed
from ...arrays.jit import Array
from ...arrays.rows import Rows, positions, singletons
from ..incumbent import Incumbent
from ..tasks import Task
from .annealing import anneal
from .subgroups import Subgroup, Subgroups

# Temperatures, in units of a typical vertex's weight. Where sets freeze depends on the graph.
HOTTEST = (0.2, 0.4)
MELTING = (0.15, 0.35)
POLISH, QUENCHED = 0.14, 0.08
# Past these, a graph is annealed colder, as it has more ways to lose a vertex, and more briefly.
USUAL_CHOICE = 12  # vertices for each one in the best set
USUAL_DEGREE = 200
FAVOURITES = 16
NOTHING = np.zeros(0, np.int64)


@dataclass
class Recipe:
    """Where to look and how hot to start, with the best size that this has led to."""

    subgroup: Subgroup
    heat: float
    record: int = 0


def local_search(incumbent: Incumbent, rng: np.random.Generator) -> Task:
    graph = incumbent.graph
    subgroups = Subgroups(graph, incumbent.group, rng)
    ones = np.ones(graph.size, np.int64)
    brevity = min(1, USUAL_DEGREE * graph.size / (len(graph.items) + 1))
    favourites: dict[bytes, Recipe] = {}
    for attempt in count(1):
        # Mostly short runs of new recipes; the longer a run, the likelier it goes to a favourite.
        length = attempt & -attempt
        ranked = sorted(favourites.items(), key=lambda item: -item[1].record)[:FAVOURITES]
        favourites = dict(ranked)
        subgroup, heat = subgroups.trivial, rng.uniform(*HOTTEST)
        known = ranked[int(rng.random() ** 2 * len(ranked))][1] if ranked else None
        if known and rng.random() > 2 / length:
            subgroup, heat = known.subgroup, known.heat if rng.random() < 0.6 else heat
        elif known and len(incumbent.group) > 1 and rng.random() < 0.9:
            if rng.random() < 0.3:
                subgroup = yield from subgroups.varied(known.subgroup, incumbent.lower)
            else:
                subgroup = yield from subgroups.fresh(incumbent.lower)
        leaders = subgroup.leaders
        if incumbent.guide is not None and rng.random() < 0.3:
            leaders = leaders[incumbent.guide[leaders] > 0.02]
        sweeps = int((200 + 60 * length * attempt**0.4) * brevity) + 8
        cooling = chilled(
            incumbent, (heat, heat * 0.55, sweeps), (heat * 0.55, QUENCHED, sweeps // 8)
        )
        found = yield from search_quotient(graph, subgroup.orbits, leaders, cooling, rng)
        incumbent.offer_set(found, "annealing")
        if len(found) > 0.9 * incumbent.lower:
            temperatures = chilled(
                incumbent, (POLISH, QUENCHED, int(20 * brevity) + 2 + sweeps // 20)
            )
            found = yield from anneal(graph, ones, found, temperatures, rng)
            incumbent.offer_set(found, "annealing")
        if rng.random() < min(0.5, 8 * len(subgroup.leaders) / graph.size):
            # Melt the best set a little: what comes back better anywhere is merged into it.
            temperatures = chilled(
                incumbent, (rng.uniform(*MELTING), QUENCHED, int(50 * brevity) + 2 + sweeps // 8)
            )
            incumbent.offer_set(
                (yield from anneal(graph, ones, incumbent.best, temperatures, rng)), "annealing"
            )
        recipe = favourites.setdefault(subgroup.orbits.tobytes(), Recipe(subgroup, heat))
        if len(found) > recipe.record:
            recipe.record, recipe.heat = len(found), heat


def chilled(incumbent: Incumbent, *stages: tuple[float, float, int]) -> Array:
    """Temperatures for stages (first, last, sweeps), lowered to suit the graph."""
    temperatures = np.concatenate([np.linspace(*stage) for stage in stages])
    choice = incumbent.graph.size / max(1, incumbent.lower)
    return 1 / (1 / temperatures + math.log(max(1, choice / USUAL_CHOICE)))


def search_quotient(
    graph: Rows, orbits: Array, leaders: Array, cooling: Array, rng: np.random.Generator
) -> Generator[int, None, Array]:
    """An independent set made of whole orbits, among the admissible ones of these leaders."""
    if not len(leaders):
        return NOTHING
    members, quotient = singletons(leaders), graph
    if len(leaders) < graph.size:
        members = singletons(orbits).transposed(graph.size).take(leaders)
        around = graph.take(leaders).renamed(positions(leaders, graph.size)[orbits])
        quotient = composed(around, singletons(np.arange(len(leaders))))
        yield 300_000 + 30 * len(around.items) + 50 * graph.size
    temperatures = cooling * np.median(members.lengths)
    found = yield from anneal(quotient, members.lengths, NOTHING, temperatures, rng)
    return members.take(found).items.astype(np.int64)
