"""From word-to-root incidence to edges."""

import numpy as np

from ..arrays.composition import composed, walk_neighbours
from ..arrays.jit import Array, kernel
from ..arrays.rows import Rows, of_lengths, row, singletons
from .enumerator import Incidence


def representatives(found: Incidence, *, twins_only: bool) -> Array:
    """For each word, the first word with the same root and a minimal ball inside its own.

    Words are taken by the size of their ball, then by rank. A word conflicts with whatever its
    representative conflicts with, so some maximum code has only words that represent themselves.
    With `twins_only` the two balls must be equal.
    """
    order = np.lexsort((found.balls.lengths, found.roots))
    chosen = np.empty_like(order)
    choose_representatives(order, found.roots, found.balls, twins_only, chosen, chosen.copy())
    return chosen


@kernel
def choose_representatives(
    order: Array, roots: Array, balls: Rows, twins_only: bool, chosen: Array, kept: Array
) -> None:
    count = 0
    for word in order:
        ball = row(balls, word)
        if count and (
            roots[kept[0]] != roots[word] or (twins_only and len(row(balls, kept[0])) != len(ball))
        ):
            count = 0
        kept[count] = word
        place = 0
        while not is_subset(row(balls, kept[place]), ball):
            place += 1
        chosen[word] = kept[place]
        count += place == count


@kernel
def is_subset(small: Array, large: Array) -> bool:
    place = 0
    for item in small:
        while place < len(large) and large[place] < item:
            place += 1
        if place == len(large) or large[place] != item:
            return False
    return True


def routes(found: Incidence) -> tuple[Rows, Rows]:
    """Two tables whose composition leads from a word to those that it conflicts with."""
    reachers = found.balls.transposed(found.root_count)
    if found.correcting:
        return found.balls, reachers
    # A word meets the owners of the roots in its ball, and the reachers of its own root.
    owners = singletons(found.roots).transposed(found.root_count)
    items = np.insert(found.balls.items, found.balls.starts[1:], found.roots + found.root_count)
    meeting = of_lengths(
        np.concatenate([owners.lengths, reachers.lengths]),
        np.concatenate([owners.items, reachers.items]),
    )
    return of_lengths(found.balls.lengths + 1, items), meeting


def adjacency(found: Incidence) -> Rows:
    """The conflict graph on the words, with sorted rows."""
    return composed(*routes(found))


def edge_count(found: Incidence) -> int:
    """The number of conflicting pairs, without storing one. Twins are walked once."""
    distinct, copies = np.unique(representatives(found, twins_only=True), return_counts=True)
    degrees = walk_neighbours(*routes(found.take(distinct)), copies, np.empty(0, np.int32))
    return int(copies @ (degrees + copies - 1)) // 2
