"""The graphs that certificates speak of, rebuilt from first principles."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache, partial
from itertools import accumulate, chain, count, groupby, product
from typing import Any

from ..channel import Cell, Word, words
from ..channel.models import Model
from ..channel.work import is_quick
from ..formats.graphs import Graph
from .balls import Key, balls, batch_size, batches, translates
from .parallel import mapped

REMEMBERED_NEIGHBOURS = 2**24

Balls = tuple[frozenset[Key], frozenset[Key]]  # the inner one and the outer one
Vertex = tuple[int, Iterable[Key], Iterable[Key]]  # a rank, with those two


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


def minimal_words(cell: Cell) -> Iterable[Vertex]:
    """The allowed words, less each that another with the same root can replace in any code."""
    if cell.fixed_letters or not is_quick(cell.channel, cell.q):
        return ((ranks[0], *both) for both, ranks in minimal_twins(cell, cell.fixed_letters))
    return translated_words(cell)


def translated_words(cell: Cell) -> Iterator[Vertex]:
    """Adding a word of period k commutes with the errors, so the head of zeros speaks for all."""
    q, k, n = cell.q, cell.k or 0, cell.n
    moved = cache(partial(translates, q=q, k=k))
    places = [q**i for i in reversed(range(n))]

    def moved_ranks(rank: int) -> Iterator[int]:
        """The letters at i, i + k, ... get the same summand, and their own part of the rank."""
        parts = (
            [sum((rank // place + a) % q * place for place in places[i::k]) for a in range(q)]
            for i in range(k)
        )
        return map(sum, product(*parts))

    for both, ranks in minimal_twins(cell, k, moved):
        firsts = map(min, zip(*map(moved_ranks, ranks), strict=True))
        inner, outer = (zip(*map(moved, ball), strict=True) for ball in both)
        yield from zip(firsts, inner, outer, strict=True)


def minimal_twins(
    cell: Cell, zeros: int, alike: Callable[[Any], list[Key]] | None = None
) -> Iterable[tuple[Balls, list[int]]]:
    """Of the words that start with zeros: each root's minimal balls, and the ranks that have them.

    The words left out have the same balls, but for keys that are `alike`.
    """
    model = cell.channel
    in_class = ((0,) * zeros + rest for rest in words(q=cell.q, n=cell.n - zeros))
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
    if alike:
        owned = frozenset(chain.from_iterable(map(alike, owned)))

    def minimal_among(roots: list[Key]) -> list[tuple[Balls, list[int]]]:
        some = [word for root in roots for word in by_root[root]]
        outer = map(frozenset if model.correcting else owned.intersection, balls_of(some, model))
        inner = map(frozenset, balls_of(some, model.inner))
        kept = []
        for root in roots:
            twins: dict[Balls, list[int]] = defaultdict(list)
            own = frozenset([root])
            for word, ball in zip(by_root[root], outer, strict=False):
                inside = ball if model.correcting else own if inner_is_root else next(inner)
                twins[inside, ball].append(ranks[word])
            kept += [(both, twins[both]) for both in minimal(twins)]
        return kept

    return chain.from_iterable(mapped(minimal_among, tasks(by_root, batch_size(cell)), "balls"))


def minimal(distinct: Iterable[Balls]) -> list[Balls]:
    """Those whose two balls hold no other's two."""
    kept: list[Balls] = []
    for inner, outer in sorted(distinct, key=lambda both: len(both[0]) + len(both[1])):
        for their_inner, their_outer in kept:
            if their_outer <= outer and their_inner <= inner:
                break
        else:
            kept.append((inner, outer))
    return kept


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
