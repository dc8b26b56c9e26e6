"""Branch and reduce in plain Python, which closes a small easy graph before any kernel is loaded.

A set of vertices is an integer, with a bit for each.
"""

from collections.abc import Iterator
from contextlib import suppress

import numpy as np

from ..arrays.rows import of_lists
from .facts import as_facts
from .incumbent import Incumbent
from .proofs import Branch, Combine, Dominate, Proof

NAME = "branch and reduce"
MAX_VERTICES = 80
MAX_WORK = 8000  # living vertices, summed over the nodes: about a twentieth of a second


class TooHard(Exception):
    pass


def plain_search(incumbent: Incumbent) -> None:
    if incumbent.graph.size <= MAX_VERTICES:
        with suppress(TooHard):
            proof = PlainSearch(incumbent).prove(2**incumbent.graph.size - 1, [])
            incumbent.offer_proof(incumbent.lower, NAME, lambda: proof)


class PlainSearch:
    def __init__(self, incumbent: Incumbent) -> None:
        self.incumbent, self.work = incumbent, 0
        rows = enumerate(incumbent.graph.lists())
        self.near = [sum(1 << u for u in [v, *neighbours]) for v, neighbours in rows]

    def prove(self, alive: int, taken: list[int]) -> Proof:
        """Show that these vertices add too few to beat the incumbent, improving that on the way."""
        proof: Proof = []
        while True:
            self.work += alive.bit_count()
            if self.work > MAX_WORK:
                raise TooHard
            alive, pairs = self.undominated(alive)
            proof.append(Dominate(np.array(pairs, np.int64)))
            cliques = self.partition(alive)
            vertex = max(members(alive), key=lambda v: self.degree(v, alive), default=None)
            if vertex is None or not self.degree(vertex, alive):
                self.incumbent.offer_set(np.array([*taken, *members(alive)], np.int64), NAME)
            if vertex is None or len(taken) + len(cliques) <= self.incumbent.lower:
                return [*proof, self.ending(alive, cliques)]
            proof.append(Branch(vertex, self.prove(alive & ~self.near[vertex], [*taken, vertex])))
            alive ^= 1 << vertex

    def degree(self, vertex: int, alive: int) -> int:
        return (self.near[vertex] & alive).bit_count() - 1

    def undominated(self, alive: int) -> tuple[int, list[tuple[int, int]]]:
        """What is left after a pass of domination, and the pairs (dropped, stand-in)."""
        pairs = []
        for u in members(alive):
            dominated = around = self.near[u] & alive ^ 1 << u if alive >> u & 1 else 0
            for w in members(around):
                if not (dominated := dominated & self.near[w]):
                    break
            alive ^= dominated
            pairs += [(v, u) for v in members(dominated)]
        return alive, pairs

    def partition(self, alive: int) -> list[list[int]]:
        """Greedy cliques, each grown from a vertex of low degree."""
        cliques: list[list[int]] = []
        joinable: list[int] = []
        for v in sorted(members(alive), key=lambda v: self.degree(v, alive)):
            place = next((i for i, fits in enumerate(joinable) if fits >> v & 1), len(cliques))
            if place == len(cliques):
                cliques.append([])
                joinable.append(alive)
            cliques[place].append(v)
            joinable[place] &= self.near[v]
        return cliques

    def ending(self, alive: int, cliques: list[list[int]]) -> Combine:
        proper = of_lists([clique for clique in cliques if len(clique) > 1])
        living, ones = np.zeros(len(self.near), bool), np.ones(proper.size)
        living[list(members(alive))] = True
        return Combine(as_facts(proper, ones), ones, living, np.arange(len(living)), len(cliques))


def members(vertices: int) -> Iterator[int]:
    while vertices:
        lowest = vertices & -vertices
        yield lowest.bit_length() - 1
        vertices ^= lowest
