"""Choosing subgroups under which a large independent set can be invariant.

An orbit is admissible if it holds no edge. Random elements of a large group generate far too much
for that, so a subgroup grows by one element at a time, and takes only those that leave enough
admissible orbits. The candidates are powers of random elements, elements that commute with the
last generator, and translations.
"""

import math
from collections.abc import Generator
from dataclasses import dataclass

import numpy as np

from ...arrays.jit import Array, light_kernel
from ...arrays.rows import Rows, row
from ..symmetry import Group, inverse, orbits_of

LARGE_GROUP = 48  # in a smaller one, random elements find every subgroup
SEEDS, CONJUGATES = 16, 40  # tried in the search for translations


@dataclass(frozen=True)
class Subgroup:
    """`orbits` has the leader of each vertex's orbit; `leaders` are those of admissible orbits."""

    generators: tuple[Array, ...]
    orbits: Array
    leaders: Array
    covered: int  # the vertices in admissible orbits


class Subgroups:
    def __init__(self, graph: Rows, group: Group, rng: np.random.Generator) -> None:
        self.graph, self.group, self.rng = graph, group, rng
        self.identity = group.elements[0]
        self.translations: list[Array] | None = None
        self.trivial = Subgroup((), np.arange(graph.size), np.arange(graph.size), graph.size)

    def generated(self, generators: tuple[Array, ...]) -> Subgroup:
        if not generators:
            return self.trivial
        orbits = orbits_of(np.array(generators))
        admissible = orbits == self.identity
        clear_inadmissible(self.graph, orbits, admissible)
        leaders = np.flatnonzero(admissible)
        return Subgroup(generators, orbits, leaders, int(np.count_nonzero(admissible[orbits])))

    def fresh(self, floor: int) -> Generator[int, None, Subgroup]:
        """A subgroup whose admissible orbits cover more than `floor` vertices."""
        steps = int(self.rng.choice([1, 1, 2, 2, 3]))
        if len(self.group) >= LARGE_GROUP and self.rng.random() < 0.5:
            steps = int(self.rng.integers(2, self.graph.size.bit_length() + 2))
        return self.grown(self.trivial, steps, floor)

    def varied(self, subgroup: Subgroup, floor: int) -> Generator[int, None, Subgroup]:
        """A neighbour of a subgroup that did well: a generator less, one more, or both."""
        drop, steps = [(1, 0), (0, 1), (1, 1), (2, 2)][self.rng.integers(4)]
        kept = np.sort(self.rng.permutation(len(subgroup.generators))[drop:])
        return self.grown(self.generated(tuple(subgroup.generators[i] for i in kept)), steps, floor)

    def grown(self, subgroup: Subgroup, steps: int, floor: int) -> Generator[int, None, Subgroup]:
        large = len(self.group) >= LARGE_GROUP
        share_kept, translating = self.rng.choice([0.1, 0.5, 0.8]), self.rng.choice([0, 0.5, 1])
        if large and translating and self.translations is None:
            self.translations = yield from self.find_translations()
        for _ in range(12 * steps if large else 2 * steps):
            if self.translations and self.rng.random() < translating:
                candidate = self.product_of(self.translations)
            elif large and subgroup.generators and self.rng.random() < 0.6:
                candidate = self.power_of(self.commuting_with(subgroup.generators[-1]))
            else:
                candidate = self.power_of(self.element())
            larger = self.generated((*subgroup.generators, candidate))
            yield 100_000 + (40 + 3 * len(larger.generators)) * self.graph.size
            enough = larger.covered > max(floor, share_kept * subgroup.covered)
            if enough and (larger.orbits != subgroup.orbits).any():
                subgroup, steps = larger, steps - 1
                if not steps:
                    break
        return subgroup

    def element(self) -> Array:
        first, second = self.group.elements[self.rng.integers(len(self.group), size=2)]
        product: Array = first.take(second)
        return product

    def power_of(self, element: Array) -> Array:
        """A power of small order, often a prime one."""
        whole = order(element)
        orders = [small for small in range(2, 25) if whole % small == 0] or [whole]
        return power(element, whole // orders[int(self.rng.random() ** 1.5 * len(orders))])

    def commuting_with(self, element: Array) -> Array:
        """An element that commutes with the involution among its powers, by Bray's method."""
        whole, other = order(element), self.element()
        if whole % 2:
            return other
        involution = power(element, whole // 2)
        commutator = involution[inverse(other)[involution[other]]]
        half, odd = divmod(order(commutator), 2)
        if odd:
            return np.take(other, power(commutator, half))
        return power(commutator, half)

    def product_of(self, generators: list[Array]) -> Array:
        product: Array = self.identity
        for generator in generators:
            for _ in range(self.rng.integers(3)):
                product = generator.take(product)
        return product

    def find_translations(self) -> Generator[int, None, list[Array]]:
        """Generators of an abelian subgroup with few orbits: on words, additions of a fixed word.

        They are found as conjugates of one element of prime order that commute with one another.
        """
        conjugators = [(g, inverse(g)) for g in (self.element() for _ in range(CONJUGATES))]
        best: list[Array] = []
        fewest = self.graph.size
        for element in *self.group.generators[:SEEDS], *(g for g, _ in conjugators[:SEEDS]):
            whole = order(element)
            for seed in (power(element, whole // p) for p in (2, 3, 5, 7) if whole % p == 0):
                yield 50_000 + 20 * self.graph.size
                if fewest > 1 and (seed != self.identity).all():
                    conjugates = (g.take(seed.take(back)) for g, back in conjugators)
                    family = self.commuting(np.array([seed, *conjugates]))
                    orbit_count = np.count_nonzero(orbits_of(family) == self.identity)
                    if orbit_count < fewest:
                        best, fewest = list(family), int(orbit_count)
                    yield 200_000 + 5 * CONJUGATES * self.graph.size
        return best

    def commuting(self, elements: Array) -> Array:
        """Each element that commutes with those kept before it, judging by a few vertices."""
        products = elements[:, elements[:, self.rng.integers(self.graph.size, size=12)]]
        commute = (products == products.transpose(1, 0, 2)).all(axis=2)
        kept = np.ones(len(elements), bool)
        for i in range(len(elements)):
            if kept[i]:
                kept &= commute[i]
        return elements[kept]


def order(element: Array) -> int:
    lengths = np.bincount(orbits_of(element[None]))
    return math.lcm(*(np.flatnonzero(np.bincount(lengths)[1:]) + 1).tolist())


def power(element: Array, exponent: int) -> Array:
    result = np.arange(len(element), dtype=element.dtype)
    while exponent:
        exponent, odd = divmod(exponent, 2)
        result = element.take(result) if odd else result
        element = element.take(element)
    return result


@light_kernel
def clear_inadmissible(graph: Rows, orbits: Array, leading: Array) -> None:
    for v in range(len(orbits)):
        if leading[v]:
            for u in row(graph, v):
                if orbits[u] == v:
                    leading[v] = False
                    break
