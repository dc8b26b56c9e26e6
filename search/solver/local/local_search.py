"""The search for large independent sets: annealing on a graph, its quotients and the LP support."""

import math
from collections.abc import Generator
from dataclasses import dataclass
from itertools import count
from typing import NamedTuple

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
# They suit a graph with this many vertices for each one in the set. More vertices give more ways
# to leave a good set, so such a graph is annealed colder.
USUAL_CHOICE = (3, 14)
USUAL_DEGREE = 200  # a graph of higher degree gets fewer sweeps
FAVOURITES = 16
NOTHING = np.zeros(0, np.int64)


class Schedule(NamedTuple):
    """How hot a run starts, and what is added to the inverse of each of its temperatures."""

    heat: float
    chill: float

    @staticmethod
    def random(incumbent: Incumbent, rng: np.random.Generator) -> "Schedule":
        choice = math.log(incumbent.graph.size / max(1, incumbent.lower))
        return Schedule(rng.uniform(*HOTTEST), max(0, choice - rng.uniform(*np.log(USUAL_CHOICE))))

    def falling(self, first: float, last: float, sweeps: float) -> Array:
        return 1 / (1 / np.linspace(first, last, 2 + int(sweeps)) + self.chill)

    def cooling(self, sweeps: float) -> Array:
        frozen = 0.55 * self.heat
        stages = self.falling(self.heat, frozen, sweeps), self.falling(frozen, QUENCHED, sweeps / 8)
        return np.concatenate(stages)


@dataclass
class Recipe:
    """Where to look and how to cool, with the best size that this has led to."""

    subgroup: Subgroup
    schedule: Schedule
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
        subgroup, schedule = subgroups.trivial, Schedule.random(incumbent, rng)
        known = ranked[int(rng.random() ** 2 * len(ranked))][1] if ranked else None
        if known and rng.random() > 2 / length:
            subgroup, schedule = known.subgroup, known.schedule if rng.random() < 0.6 else schedule
        elif known and len(incumbent.group) > 1 and rng.random() < 0.9:
            if rng.random() < 0.3:
                subgroup = yield from subgroups.varied(known.subgroup, incumbent.lower)
            else:
                subgroup = yield from subgroups.fresh(incumbent.lower)
        leaders = subgroup.leaders
        if incumbent.guide is not None and rng.random() < 0.3:
            leaders = leaders[incumbent.guide[leaders] > 0.02]

        sweeps = 6 + brevity * (200 + 60 * length * attempt**0.4)
        cooling = schedule.cooling(sweeps)
        found = yield from search_quotient(graph, subgroup.orbits, leaders, cooling, rng)
        incumbent.offer_set(found, "annealing")
        if len(found) > 0.9 * incumbent.lower:
            cooling = schedule.falling(POLISH, QUENCHED, 20 * brevity + sweeps / 20)
            found = yield from anneal(graph, ones, found, cooling, rng)
            incumbent.offer_set(found, "annealing")
        if rng.random() < min(0.5, 8 * len(subgroup.leaders) / graph.size):
            # Melt the best set a little: what comes back better anywhere is merged into it.
            cooling = schedule.falling(rng.uniform(*MELTING), QUENCHED, 50 * brevity + sweeps / 8)
            melted = yield from anneal(graph, ones, incumbent.best, cooling, rng)
            incumbent.offer_set(melted, "annealing")
        recipe = favourites.setdefault(subgroup.orbits.tobytes(), Recipe(subgroup, schedule))
        if len(found) > recipe.record:
            recipe.record, recipe.schedule = len(found), schedule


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
