"""The graphs that certificates speak of, rebuilt from first principles."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import chain

from ..channel import Cell, Word, words
from ..channel.models import Model
from ..formats.graphs import Graph
from .balls import Key, balls, batch_size, batches
from .parallel import mapped

REMEMBERED_NEIGHBOURHOODS = 2**14

# A vertex with its inner and its outer ball.
Balls = tuple[int, frozenset[Key], frozenset[Key]]


@dataclass(frozen=True)
class Problem:
    """A graph. `near(v)` is the closed neighbourhood N[v]: v and all that it conflicts with.

    `meet(vertices)` may see quickly that they are a clique. Its no means nothing.
    """

    vertices: list[int]
    near: Callable[[int], set[int]]
    meet: Callable[[list[int]], bool] = lambda _: False


def cell_problem(cell: Cell) -> Problem:
    """The conflict graph of the prefix class of zeros. A vertex is a word's lexicographic rank."""
    # For each key, the vertices that have it in their inner ball, and in their outer one.
    owners: dict[Key, list[int]] = defaultdict(list)
    reachers = owners if cell.channel.correcting else defaultdict(list)
    # For each vertex, those of these lists that hold it, and those that hold its neighbours.
    owning: dict[int, list[list[int]]] = {}
    around: dict[int, list[list[int]]] = {}
    for v, inner, outer in minimal_words(cell):
        owning[v] = around[v] = list(map(owners.__getitem__, inner))
        for vertices in owning[v]:
            vertices.append(v)
        if reachers is not owners:
            for key in outer:
                reachers[key].append(v)
            around[v] = [*map(reachers.__getitem__, inner), *map(owners.__getitem__, outer)]

    @lru_cache(REMEMBERED_NEIGHBOURHOODS)
    def near(v: int) -> set[int]:
        return set().union(*around[v])

    def meet(vertices: list[int]) -> bool:
        members = set(vertices)
        wide = (shared for v in vertices[:1] for shared in owning[v] if len(shared) >= len(members))
        return any(map(members.issubset, wide))

    return Problem(sorted(around), near, meet)


def minimal_words(cell: Cell) -> Iterable[Balls]:
    """The allowed words, less each that another with the same root can replace in any code."""
    model, fixed = cell.channel, cell.fixed_letters
    ranks = {
        word: rank
        for rank, rest in enumerate(words(q=cell.q, n=cell.n - fixed))
        if cell.allows(word := (0,) * fixed + rest)
    }

    def balls_of(some: list[Word], part: Model) -> Iterable[Iterable[Key]]:
        return chain.from_iterable(balls(batch, cell, part) for batch in batches(some, cell))

    by_root: dict[Key, list[Word]] = defaultdict(list)
    for word, [root] in zip(ranks, balls_of(list(ranks), model.eventless), strict=True):
        by_root[root].append(word)
    tasks: list[list[list[Word]]] = []
    room = 0
    for group in by_root.values():
        if room <= 0:
            tasks.append([])
            room = batch_size(cell)
        tasks[-1].append(group)
        room -= len(group)

    # What lies in no inner ball takes part in no conflict, and is left out of the outer ones.
    owned = frozenset(by_root)
    if model.inner != model.eventless and not model.correcting:
        everything = batches(list(ranks), cell)
        found = mapped(
            lambda some: set(chain(*balls(some, cell, model.inner))), everything, "balls"
        )
        owned = frozenset(chain.from_iterable(found))

    def run(groups: list[list[Word]]) -> list[Balls]:
        some = [word for group in groups for word in group]
        outer = map(frozenset if model.correcting else owned.intersection, balls_of(some, model))
        if model.correcting:
            pairs: Iterator[tuple[frozenset[Key], frozenset[Key]]] = (
                (ball, ball) for ball in outer
            )
        else:
            pairs = zip(map(frozenset, balls_of(some, model.inner)), outer, strict=True)
        return [
            kept for group in groups for kept in minimal((ranks[x], *next(pairs)) for x in group)
        ]

    return chain.from_iterable(mapped(run, tasks, "balls"))


def minimal(group: Iterable[Balls]) -> list[Balls]:
    """Those whose two balls hold no other's two. Of words with equal balls, the first stays."""
    kept: list[Balls] = []
    for new in group:
        if not any(old[2] <= new[2] and old[1] <= new[1] for old in kept):
            kept = [old for old in kept if not (new[2] <= old[2] and new[1] <= old[1])] + [new]
    return kept


def graph_problem(graph: Graph, *, complement: bool) -> Problem:
    """A user's graph or, for a bound on cliques, its complement."""
    vertices = list(range(len(graph.labels)))
    adjacent: list[set[int]] = [set() for _ in vertices]
    for u, v in graph.edges:
        adjacent[u].add(v)
        adjacent[v].add(u)

    @lru_cache(REMEMBERED_NEIGHBOURHOODS)
    def near(v: int) -> set[int]:
        return {v} | (set(vertices) - adjacent[v] if complement else adjacent[v])

    return Problem(vertices, near)
