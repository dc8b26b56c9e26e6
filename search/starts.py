"""The codes that a search starts from: the user's, and those of constructions."""

from bisect import bisect_left
from collections.abc import Iterable, Sequence
from itertools import islice

import numpy as np

from ..channel import Cell, InputError, Word, words
from ..channel.models import MODELS
from ..channel.words import as_letters
from ..codes import Code, constructions_for
from ..formats import format_word
from ..verify import check_code
from .arrays.jit import Array
from .conflicts.ranks import pack

COMPARED_CLASSES = 16


def checked_start(start: Iterable[Sequence[int]], cell: Cell) -> list[Word]:
    """The user's words, unless they are no code of the cell."""
    try:
        code = [as_letters(word, q=cell.q) for word in start]
        for word in code:
            if len(word) != cell.n:
                raise InputError(f"it has a word of length {len(word)}")
            if not cell.allows(word):
                raise InputError(f"the word {shown(word)} is not allowed")
        if code and (conflict := check_code(code, cell.model, q=cell.q, k=cell.k).conflict):
            raise InputError(f"{shown(conflict.first)} and {shown(conflict.second)} conflict")
    except InputError as fault:
        raise InputError(f"the start is no code for {cell}: {fault}") from None
    return code


def shown(word: Word) -> str:
    return format_word(word) if max(word) < 10 else str(word)


def largest_class(code: list[Word], cell: Cell) -> Array:
    """The code's largest prefix class, moved to the prefix of zeros and packed."""
    letters, fixed = np.array(code, np.int64).reshape(-1, cell.n), cell.fixed_letters
    if fixed and code:
        heads = letters[:, :fixed] @ cell.q ** np.arange(fixed)
        letters = letters[heads == np.bincount(heads).argmax()]
        letters = (letters - letters[:, np.arange(cell.n) % fixed]) % cell.q
    return pack(letters, cell)


def constructed_class(cell: Cell) -> Array:
    """A prefix class of the best construction for the model, or for one that implies it."""
    codes = [
        code
        for name in ([cell.model] if cell.model in MODELS else MODELS)
        if cell.k and cell.k <= cell.n and MODELS[name].implies(cell.channel)
        for code in constructions_for(name, q=cell.q, k=cell.k, n=cell.n)
    ]
    best = max(codes, key=lambda code: code.size, default=None)
    return largest_class(some_class(best, cell) if best else [], cell)


def some_class(code: Code, cell: Cell) -> list[Word]:
    """The largest of the first few prefix classes."""
    fixed = cell.fixed_letters
    if not fixed:
        return list(code)
    # Messages run through the prefix classes in order, so bisection finds where each starts.
    starts = [
        bisect_left(range(code.size), prefix, key=lambda message: code.encode(message)[:fixed])
        for prefix in islice(words(q=cell.q, n=fixed), COMPARED_CLASSES + 1)
    ]
    ends = starts[1:] if len(starts) > COMPARED_CLASSES else [*starts[1:], code.size]
    messages = max(map(range, starts, ends), key=len)
    return list(map(code.encode, messages))
