"""The search for large independent sets: annealing on a graph, its quotients and the LP support."""

from collections.abc import Generator
from dataclasses import dataclass
from itertools import count

import numpy as np

from ...arrays.composition import composed
from ...arrays.jit import Array
from ...arrays.rows import Rows, positions, singletons
from ..incumbent import Incumbent
from ..symmetry import Group, orbits_of
from ..tasks import Task
from .annealing import anneal

# Temperatures, in units of a typical vertex's weight. Where sets freeze depends on the graph.
HOTTEST = (0.2, 0.4)
MELTING = (0.15, 0.35)
POLISH, QUENCHED = 0.14, 0.08
FAVOURITES = 16
NOTHING = np.zeros(0, np.int64)


@dataclass
class Recipe:
    """Where to look and how hot to start, with the best size that this has led to."""

    orbits: Array
    heat: float
    record: int = 0


def local_search(incumbent: Incumbent, rng: np.random.Generator) -> Task:
    graph = incumbent.graph
    ones = np.ones(graph.size, np.int64)
    favourites: dict[bytes, Recipe] = {}
    for attempt in count(1):
        # Mostly short runs of new recipes; the longer a run, the likelier it goes to a favourite.
        length = attempt & -attempt
        ranked = sorted(favourites.values(), key=lambda recipe: -recipe.record)[:FAVOURITES]
        favourites = {recipe.orbits.tobytes(): recipe for recipe in ranked}
        if ranked and rng.random() > 2 / length:
            known = ranked[int(rng.random() ** 2 * len(ranked))]
            orbits, heat = known.orbits, known.heat if rng.random() < 0.6 else rng.uniform(*HOTTEST)
        else:
            symmetric = attempt > 1 and rng.random() < 0.9
            orbits = random_orbits(incumbent.group, rng) if symmetric else np.arange(graph.size)
            heat = rng.uniform(*HOTTEST)
        allowed = np.ones(graph.size, bool)
        if incumbent.guide is not None and rng.random() < 0.3:
            allowed = incumbent.guide > 0.02
        sweeps = int(200 + 60 * length * attempt**0.4)
        found = yield from search_quotient(graph, orbits, allowed, heat, sweeps, rng)
        incumbent.offer_set(found, "annealing")
        if len(found) > 0.9 * incumbent.lower:
            temperatures = np.linspace(POLISH, QUENCHED, 20 + sweeps // 20)
            found = yield from anneal(graph, ones, found, temperatures, rng)
            incumbent.offer_set(found, "annealing")
        if rng.random() < 0.5:
            # Melt the best set a little: what comes back better anywhere is merged into it.
            temperatures = np.linspace(rng.uniform(*MELTING), QUENCHED, 50 + sweeps // 8)
            incumbent.offer_set(
                (yield from anneal(graph, ones, incumbent.best, temperatures, rng)), "annealing"
            )
        recipe = favourites.setdefault(orbits.tobytes(), Recipe(orbits, heat))
        if len(found) > recipe.record:
            recipe.record, recipe.heat = len(found), heat


def random_orbits(group: Group, rng: np.random.Generator) -> Array:
    """The orbits of a small subgroup: of powers of up to three random elements."""
    generators = group.elements[rng.integers(len(group), size=rng.choice([1, 1, 2, 2, 3]))]
    for generator in generators:
        element = generator.copy()
        for _ in range(rng.choice([0, 0, 1, 2, 3, 5])):
            generator[:] = element[generator]
    return orbits_of(generators)


def search_quotient(
    graph: Rows, orbits: Array, allowed: Array, heat: float, sweeps: int, rng: np.random.Generator
) -> Generator[int, None, Array]:
    """An independent set made of whole orbits, among those that are allowed and hold no edge."""
    leaders = np.flatnonzero((orbits == np.arange(graph.size)) & allowed)
    around = graph.take(leaders)
    leaders = np.delete(leaders, around.owners[orbits[around.items] == leaders[around.owners]])
    yield 300_000 + 30 * len(around.items) + 50 * graph.size
    if not len(leaders):
        return NOTHING
    members = singletons(orbits).transposed(graph.size).take(leaders)
    neighbours = graph.take(leaders).renamed(positions(leaders, graph.size)[orbits])
    quotient = composed(neighbours, singletons(np.arange(len(leaders))))
    cooling = (
        np.linspace(heat, heat * 0.55, sweeps),
        np.linspace(heat * 0.55, QUENCHED, sweeps // 8),
    )
    temperatures = np.concatenate(cooling) * np.median(members.lengths)
    found = yield from anneal(quotient, members.lengths, NOTHING, temperatures, rng)
    return members.take(found).items.astype(np.int64)
