"""The roots that a word reaches, by applying every error event in compiled code.

This works on the words themselves, while `channel.ball` works on derivatives.
"""

import numpy as np

from ..channel import Word
from ..channel.models import ErrorKind
from ..search.arrays.jit import Array, kernel
from .claim import Meter

# The kernels add one to each letter, so that zero can pad a row.
UNSHIFT = bytes([0, *range(255)])


def struck_roots(
    word: Word, error: ErrorKind | None, meter: Meter, *, q: int, k: int, depth: int
) -> set[bytes]:
    """The roots after at most `depth` exact duplications and then one error, a byte a letter."""
    if error is None:
        return set()
    letters = np.array(word, np.uint8) + 1
    rows = root_rows(letters, q, k, depth, error == "noisy-duplication")
    meter.events += len(rows)
    padded = set(rows.view(f"S{rows.shape[1]}").ravel().tolist())
    return {row.translate(UNSHIFT) for row in padded}


def compile_kernels() -> None:
    """Compile before forking, so that the workers need not each do it."""
    struck_roots((0,), "substitution", Meter(), q=2, k=1, depth=0)


@kernel
def duplicated(word: Array, i: int, k: int) -> Array:
    return np.concatenate((word[: i + k], word[i:]))


@kernel
def descendants(word: Array, k: int, depth: int) -> list[Array]:
    """Each descendant once: duplications go left to right, at the first of equivalent places."""
    family, starts = [word], [0]
    visited = 0
    while visited < len(family) and len(family[visited]) < len(word) + depth * k:
        parent = family[visited]
        for i in range(starts[visited], len(parent) - k + 1):
            if i == 0 or parent[i - 1] != parent[i - 1 + k]:
                family.append(duplicated(parent, i, k))
                starts.append(i)
        visited += 1
    return family


@kernel
def root_rows(word: Array, q: int, k: int, depth: int, noisy: bool) -> Array:
    """One row for each error event on each descendant: the root that it leaves."""
    family = descendants(word, k, depth)
    places = 0
    for parent in family:
        places += (len(parent) - k + 1) * k if noisy else len(parent)
    rows = np.zeros((places * (q - 1), len(word) + (depth + 1) * k), np.uint8)
    row = 0
    for parent in family:
        if noisy:
            for i in range(len(parent) - k + 1):
                row = strike(duplicated(parent, i, k), i + k, i + 2 * k, q, k, rows, row)
        else:
            row = strike(parent, 0, len(parent), q, k, rows, row)
    return rows


@kernel
def strike(word: Array, start: int, stop: int, q: int, k: int, rows: Array, row: int) -> int:
    """From `row` on, write the root after each substitution in word[start:stop]."""
    for position in range(start, stop):
        for wrong in range(1, q + 1):
            if wrong == word[position]:
                continue
            length = repeated = 0
            for i in range(len(word)):
                letter = wrong if i == position else word[i]
                repeated = repeated + 1 if length >= k and letter == rows[row, length - k] else 0
                rows[row, length] = letter
                length += 1
                if repeated == k:
                    length, repeated = length - k, 0
            rows[row, length:] = 0
            row += 1
    return row
