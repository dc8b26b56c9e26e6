"""Maps of words that may keep a cell's conflicts."""

from collections.abc import Iterator

import numpy as np

from ...channel import Cell
from ..arrays.jit import Array
from .enumerator import pack, unpack


def word_maps(cell: Cell, words: Array) -> Iterator[Array]:
    """The images of packed words under maps that may keep the cell's conflicts."""
    letters, q, k, n = unpack(words, cell), cell.q, cell.k, cell.n
    least = 1 if cell.fixed_letters else 0  # the prefix of zeros must stay
    swap, cycle = np.arange(q), np.arange(q)
    swap[least : least + 2] = swap[least : least + 2][::-1].copy()
    cycle[least:] = np.roll(cycle[least:], 1)
    for residue in range(k):
        for relabelling in swap, cycle:
            moved = letters.copy()
            moved[:, residue::k] = relabelling[letters[:, residue::k]]
            yield pack(moved, cell)
    if not cell.fixed_letters:
        yield pack(letters[:, ::-1], cell)
        if n <= 2 * k:  # the graph may be Hamming's
            yield pack(np.roll(letters, 1, axis=1), cell)
            yield pack(letters[:, [*range(n)[:2][::-1], *range(2, n)]], cell)
