"""The cliques of sphere packing, in a model that withstands substitutions."""

from itertools import combinations, product

import numpy as np

from ...channel import Cell
from ..arrays.jit import Array
from ..arrays.rows import Rows, of_lengths


def hamming_spheres(cell: Cell, words: Array, distance: int) -> Rows:
    """For each word, the centres near it. Words near one centre are less than `distance` apart.

    For an even distance the last letter is ignored, and the distance is then an odd one.
    """
    q, (radius, ignored) = cell.q, divmod(min(distance, cell.n + 1) - 1, 2)
    words = words // q**ignored
    values = [q**place for place in range(cell.n - ignored)]
    changes = [
        [((words // value + shift) % q - words // value % q) * value for shift in range(1, q)]
        for value in values
    ]
    centres = [
        sum(chosen, words).astype(np.int32)
        for count in range(radius + 1)
        for places in combinations(changes, count)
        for chosen in product(*places)
    ]
    return of_lengths(np.full(len(words), len(centres)), np.array(centres).T.ravel())
