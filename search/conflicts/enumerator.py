"""The compiled enumerator: which roots each word of a prefix class reaches.

A word is packed as its rank in lexicographic order. A root is packed as its derivative in base
q behind a leading 1, without the letters that the prefix class fixes.
"""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass

import numpy as np
from tqdm import tqdm

from ...channel import Cell, InputError
from ...channel.models import MODELS
from ...formats.host import usable_cores
from ..arrays.jit import Array, kernel
from ..arrays.rows import Rows, of_lengths

WORDS_PER_TASK = 4096


@dataclass(frozen=True)
class Incidence:
    """Words, with their roots and balls as root numbers below `root_count`.

    A detecting model's balls omit the roots longer than n, which are no word's root.
    """

    words: Array
    roots: Array
    balls: Rows
    root_count: int
    correcting: bool

    def take(self, chosen: Array) -> "Incidence":
        words, roots, balls = self.words[chosen], self.roots[chosen], self.balls.take(chosen)
        return Incidence(words, roots, balls, self.root_count, self.correcting)


def longest_root(cell: Cell) -> int:
    """The length of the longest root that can take part in a conflict."""
    model = MODELS[cell.model]
    return cell.n + 2 * cell.k if model.error and model.goal == "correct" else cell.n


def require_within(cell: Cell, max_words: int) -> None:
    """Refuse a cell that is too large, at once."""
    free = cell.n - cell.fixed_letters
    if cell.class_exceeds(max_words):
        where = " in each prefix class" if cell.fixed_letters else ""
        raise InputError(
            f"{cell} has {cell.q}^{free} words{where}, over the limit of {max_words}; "
            "--max-words raises it"
        )
    letters = longest_root(cell) - cell.fixed_letters
    if cell.class_exceeds(2**29) or max(cell.n, letters) > 62 or cell.q**letters > 2**62:
        raise InputError(f"the words or roots of {cell} are too long to pack into 64 bits")


def incidence(cell: Cell, threads: int | None = None) -> Incidence:
    """The balls of the words that start with `cell.fixed_letters` zeros."""
    model, q, fixed = MODELS[cell.model], cell.q, cell.fixed_letters
    powers = q ** np.arange(longest_root(cell) - fixed + 1, dtype=np.int64)
    shapes = window_shapes(cell)
    words = np.arange(q ** (cell.n - fixed))
    tasks = np.split(words, range(WORDS_PER_TASK, len(words), WORDS_PER_TASK))

    def run(task: Array) -> tuple[Array, Array, Array]:
        roots, sizes = np.empty_like(task), np.empty_like(task)
        out = np.empty(len(task) * (1 + len(shapes) * (q - 1)), np.int64)
        fill_balls(task, q, cell.k, cell.n, fixed, shapes, powers, roots, sizes, out)
        return roots, sizes, out[: sizes.sum()].astype(np.min_scalar_type(-2 * int(powers[-1])))

    with ThreadPoolExecutor(threads or usable_cores()) as pool:
        done = tqdm(pool.map(run, tasks), "balls", len(tasks), leave=False, delay=2, disable=None)
        roots, sizes, reached = map(np.concatenate, zip(*done, strict=True))

    full_length = roots >= len(words)
    root_count = 2 * len(words)
    if longest_root(cell) > cell.n:
        packed, reached = np.unique(reached, return_inverse=True)
        roots, root_count = np.searchsorted(packed, roots), len(packed)
    found = Incidence(words, roots, of_lengths(sizes, reached), root_count, model.goal == "correct")
    return found.take(np.flatnonzero(full_length)) if cell.irreducible else found


def window_shapes(cell: Cell) -> Array:
    """Where an error can fall in a descendant's derivative, as rows (before, i, j, after).

    An error changes the two ends of a window of k + 1 letters, so only duplications that reach
    into the window matter: it holds `before` inserted zeros, the letters i to j - 1 of the
    derivative, and `after` inserted zeros. A noisy duplication starts on an inserted zero.
    """
    k, n, error = cell.k, cell.n, MODELS[cell.model].error
    shapes = [
        (before, i, j, after)
        for i in range(n + 1 if error else 0)
        for before in range(error == "noisy-duplication", k + 1 if i >= k else 1)
        for after in range(min(k, k + 1 - before) + 1)
        for j in [i + k + 1 - before - after]
        if (k <= j <= n if after else before or i < n)
    ]
    return np.array(shapes, np.int64).reshape(-1, 4)


@kernel
def append(
    state: tuple[int, int, int], letter: int, literal: bool, k: int, powers: Array
) -> tuple[int, int, int]:
    """Feed one letter to μ. A state is (packed letters, their number, pending zeros)."""
    packed, length, zeros = state
    if letter == 0 and not literal:
        return packed, length, zeros + 1 if zeros + 1 < k else 0
    return packed * powers[min(zeros + 1, len(powers) - 1)] + letter, length + zeros + 1, 0


@kernel
def fill_balls(
    words: Array,
    q: int,
    k: int,
    n: int,
    fixed: int,
    shapes: Array,
    powers: Array,
    roots: Array,
    sizes: Array,
    out: Array,
) -> None:
    """Write each word's packed root, and its sorted ball. Roots too long for `powers` drop out."""
    z = np.zeros(n, np.int64)
    # μ of each prefix of z, as a state; and of each suffix, as (packed, length, leading zeros).
    prefix = np.zeros((n + 1, 3), np.int64)
    suffix = np.zeros((n + 1, 3), np.int64)
    end = 0
    for w in range(len(words)):
        rank = words[w]
        for i in range(n - 1, -1, -1):
            rank, z[i] = divmod(rank, q)
        for i in range(n - 1, k - 1, -1):
            z[i] = (z[i] - z[i - k]) % q
            packed, length, zeros = suffix[i + 1, 0], suffix[i + 1, 1], suffix[i + 1, 2]
            if z[i] == 0:
                suffix[i] = packed, length, (zeros + 1) % k
            else:
                suffix[i] = packed + z[i] * powers[length + zeros], length + zeros + 1, 0
        state = (1, 0, 0)
        for i in range(fixed, n + 1):
            prefix[i] = state
            if i < n:
                state = append(state, z[i], i < k, k, powers)
        start = end
        roots[w] = out[end] = state[0] * powers[state[2]]
        end += 1

        for s in range(len(shapes)):
            before, i, j, after = shapes[s, 0], shapes[s, 1], shapes[s, 2], shapes[s, 3]
            for a in range(1, q):
                zeros = prefix[i, 2] + (k - before if before else 0)
                state = (prefix[i, 0], prefix[i, 1], zeros - k if zeros >= k else zeros)
                for place in range(k + 1 if j <= n else before + n - i):
                    source = i + place - before
                    original = i <= source < j
                    letter = z[source] if original else 0
                    letter += a if place == 0 else q - a if place == k else 0
                    letter -= q if letter >= q else 0
                    state = append(state, letter, original and source < k, k, powers)
                rest = min(j, n)
                zeros = (state[2] + (k - after if after else 0) + suffix[rest, 2]) % k
                shift = zeros + suffix[rest, 1]
                if state[1] + shift < len(powers):
                    end = insert(out, start, end, state[0] * powers[shift] + suffix[rest, 0])
        sizes[w] = end - start


@kernel
def insert(out: Array, start: int, end: int, value: int) -> int:
    """Add a value to the sorted set out[start:end]; return its new end."""
    place = end
    while place > start and out[place - 1] > value:
        place -= 1
    if place > start and out[place - 1] == value:
        return end
    for i in range(end, place, -1):
        out[i] = out[i - 1]
    out[place] = value
    return end + 1


def unpack(words: Array, cell: Cell) -> Array:
    """Packed words as rows of n letters."""
    letters = np.zeros((len(words), cell.n), np.int64)
    letters[:, cell.fixed_letters :] = words[:, None] // place_values(cell) % cell.q
    return letters


def pack(letters: Array, cell: Cell) -> Array:
    """The inverse of `unpack`."""
    return letters[:, cell.fixed_letters :] @ place_values(cell)


def in_every_class(words: Array, cell: Cell) -> Array:
    """The letters of packed words and of their copies in the other prefix classes, by class."""
    letters, fixed = unpack(words, cell), cell.fixed_letters
    if not fixed:
        return letters
    heads = np.arange(cell.q**fixed)[:, None] // cell.q ** np.arange(fixed)[::-1] % cell.q
    return ((heads[:, None, np.arange(cell.n) % fixed] + letters) % cell.q).reshape(-1, cell.n)


def place_values(cell: Cell) -> Array:
    return cell.q ** np.arange(cell.n - cell.fixed_letters, dtype=np.int64)[::-1]
