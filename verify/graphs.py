"""The graphs that certificates speak of, rebuilt from first principles."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import accumulate, chain, count, groupby

from ..channel import Cell, Word, words
from ..channel.models import Model
from ..formats.graphs import Graph
from .balls import Key, balls, batch_size, batches
from .parallel import mapped

REMEMBERED_NEIGHBOURS = 2**24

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


def remembering(near: Callable[[int], set[int]], vertices: list[int]) -> Callable[[int], set[int]]:
    """The function with a cache of as many neighbourhoods as fit, going by a few of them."""
    typical = max(map(len, map(near, vertices[:: len(vertices) // 5 + 1])), default=1)
    return lru_cache(REMEMBERED_NEIGHBOURS // typical)(near)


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

    def near(v: int) -> set[int]:
        return set().union(*around[v])

    def meet(vertices: list[int]) -> bool:
        members = set(vertices)
        wide = (shared for v in vertices[:1] for shared in owning[v] if len(shared) >= len(members))
        return any(map(members.issubset, wide))

    return Problem(sorted(around), remembering(near, list(around)), meet)


def minimal_words(cell: Cell) -> Iterable[Balls]:
    """The allowed words, less each that another with the same root can replace in any code."""
    model, fixed = cell.channel, cell.fixed_letters
    in_class = ((0,) * fixed + rest for rest in words(q=cell.q, n=cell.n - fixed))
    ranks = dict(zip(in_class, count(), strict=False))
    everything = list(filter(cell.allows, ranks) if cell.restricts_words else ranks)

    def balls_of(some: Sequence[Word], part: Model) -> Iterator[Iterable[Key]]:
        return chain.from_iterable(balls(batch, cell, part) for batch in batches(some, cell))

    by_root: dict[Key, list[Word]] = defaultdict(list)
    for word, [root] in zip(everything, balls_of(everything, model.eventless), strict=True):
        by_root[root].append(word)

    # What lies in no inner ball takes part in no conflict, and is left out of the outer ones.
    owned, inner_is_root = frozenset(by_root), model.inner == model.eventless
    if not model.correcting and not inner_is_root:
        owned = frozenset(chain.from_iterable(balls_of(everything, model.inner)))

    def minimal_among(roots: list[Key]) -> list[Balls]:
        some = [word for root in roots for word in by_root[root]]
        outer = map(frozenset if model.correcting else owned.intersection, balls_of(some, model))
        inner = map(frozenset, balls_of(some, model.inner))
        kept = []
        for root in roots:
            group: list[Balls] = []
            own = frozenset([root])
            for word, ball in zip(by_root[root], outer, strict=False):
                inside = ball if model.correcting else own if inner_is_root else next(inner)
                group = with_minimal(group, (ranks[word], inside, ball))
            kept += group
        return kept

    return chain.from_iterable(mapped(minimal_among, tasks(by_root, batch_size(cell)), "balls"))


def with_minimal(kept: list[Balls], new: Balls) -> list[Balls]:
    """Those whose two balls hold no other's two. Of words with equal balls, the first stays."""
    _, inner, outer = new
    for _, their_inner, their_outer in kept:
        if their_outer <= outer and their_inner <= inner:
            return kept
    return [*(old for old in kept if not (outer <= old[2] and inner <= old[1])), new]


def tasks(by_root: dict[Key, list[Word]], size: int) -> list[list[Key]]:
    """The roots, in runs that have about `size` words together."""
    ends = accumulate(map(len, by_root.values()))
    runs = groupby(zip(by_root, ends, strict=True), lambda pair: pair[1] // size)
    return [[root for root, _ in run] for _, run in runs]


def graph_problem(graph: Graph, *, complement: bool) -> Problem:
    """A user's graph or, for a bound on cliques, its complement."""
    vertices = list(range(len(graph.labels)))
    adjacent: list[set[int]] = [set() for _ in vertices]
    for u, v in graph.edges:
        adjacent[u].add(v)
        adjacent[v].add(u)

    def near(v: int) -> set[int]:
        return {v} | (set(vertices) - adjacent[v] if complement else adjacent[v])

    return Problem(vertices, remembering(near, vertices))
