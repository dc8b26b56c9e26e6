"""Maps of words that may keep a cell's conflicts. They are guesses, and are tested on the graph.

They stand in for nauty on graphs that are too large for it.
"""

from collections.abc import Iterator
from itertools import combinations

import numpy as np

from ...channel import Cell
from ..arrays.jit import Array
from .ranks import pack, unpack


def word_maps(cell: Cell, words: Array) -> Iterator[Array]:
    """The packed images of packed words."""
    letters, k = unpack(words, cell), cell.k or 1
    places = [slice(residue, None, k) for residue in range(min(k, cell.n))]
    if not cell.fixed_letters:
        yield pack(letters[:, ::-1], cell)
        yield pack(np.roll(letters, 1, axis=1), cell)
        yield pack(letters[:, [*range(cell.n)[:2][::-1], *range(2, cell.n)]], cell)
        places += [slice(1), slice(None)] if k > 1 else [slice(1)]
    for relabelling in relabellings(cell.q, keep_zero=cell.fixed_letters > 0):
        for chosen in places:
            moved = letters.copy()
            moved[:, chosen] = relabelling[letters[:, chosen]]
            yield pack(moved, cell)


def relabellings(q: int, *, keep_zero: bool) -> Array:
    """A cycle, the mirror and swaps. With more letters than DNA's, only one swap."""
    kept, moved = list(range(keep_zero)), list(range(keep_zero, q))
    found = [kept + moved[1:] + moved[:1], kept + moved[::-1]]
    for a, b in combinations(moved if q <= 4 else moved[:2], 2):
        found.append([{a: b, b: a}.get(letter, letter) for letter in range(q)])
    return np.unique(found, axis=0)
