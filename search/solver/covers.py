"""A first bound without an LP: weights on given cliques, such that each vertex is covered.

With one clique for each word that can be received, and equal weights, this is sphere packing.
"""

from collections.abc import Callable

import numpy as np

from ..arrays.jit import Array
from ..arrays.rows import Rows, of_lengths
from .facts import as_facts
from .proofs import Combine, Proof

UNIT = 2**30  # weights are integers, and this one stands for 1
SCALING_ROUNDS = 3
MAX_BALANCING_ROUNDS = 30
MAX_BALANCING_WORK = 10**7  # rounds times entries


def cover(memberships: Rows) -> tuple[int, Callable[[], Proof]]:
    """A bound and its proof. Row v names the cliques that hold v, one at least."""
    used = np.bincount(memberships.items) > 0
    memberships = of_lengths(memberships.lengths, (np.cumsum(used) - 1)[memberships.items])
    cliques = memberships.transposed(int(used.sum()))
    equal = np.where(cliques.lengths > 1, UNIT, 1)
    guesses = equal, balanced(memberships, cliques)
    weights = min((scaled(guess, memberships, cliques) for guess in guesses), key=np.sum)
    bound, size = int(weights.sum()) // UNIT, memberships.size

    def proof() -> Proof:
        # A clique of one vertex needs no fact: the last step pays for what is missing.
        proper = np.flatnonzero(cliques.lengths > 1)
        facts = as_facts(cliques.take(proper), np.ones(len(proper)))
        return [Combine(facts, weights[proper] / UNIT, np.ones(size, bool), np.arange(size), bound)]

    return bound, proof


def scaled(weights: Array, memberships: Rows, cliques: Rows) -> Array:
    """Divide each clique's weight by the least cover among its vertices, rounding up.

    The first round leaves every vertex covered, and no later one raises a weight.
    """
    for _ in range(SCALING_ROUNDS):
        least = np.minimum.reduceat(memberships.sums(weights)[cliques.items], cliques.starts[:-1])
        weights = -(-weights * UNIT // least)
    return weights


def balanced(memberships: Rows, cliques: Rows) -> Array:
    """A guess at good weights: they flow to the cliques whose vertices are covered least."""
    weights = cliques.lengths.astype(np.float64)
    for _ in range(min(MAX_BALANCING_ROUNDS, MAX_BALANCING_WORK // len(cliques.items))):
        covered = np.add.reduceat(weights[memberships.items], memberships.starts[:-1])
        need = (covered.min() / covered) ** 3
        weights *= np.add.reduceat(need[cliques.items], cliques.starts[:-1]) ** 0.5
        weights = np.maximum(weights / weights.max(), 1 / UNIT)
    return np.array(np.ceil(UNIT * weights / weights.max()), np.int64)
