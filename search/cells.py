"""The search for a maximum code."""

from bisect import bisect_left
from itertools import islice

import numpy as np

from ..channel import Cell, InputError, Word, is_irreducible, words
from ..codes import constructions_for
from ..verify import Verdict, check_code, replay
from ..verify.certificates import MAX_WORDS
from .arrays.jit import Array
from .arrays.rows import positions
from .conflicts.edges import adjacency, representatives
from .conflicts.enumerator import in_every_class, incidence, pack, require_within
from .conflicts.word_maps import word_maps
from .driver import Question, Settings, answer
from .results import Result
from .solver.instance import Instance

MAX_DENSE_WORDS = 2**15  # 1s-correct graphs have thousands of edges at each word
COMPARED_CLASSES = 16
CLASSES_PER_LIMIT = 32  # the code is listed in full, so q^n is limited too


def search(
    model: str,
    *,
    q: int,
    k: int,
    n: int,
    irreducible: bool = False,
    solver: str = "auto",
    time_limit: float = 60.0,
    threads: int | None = None,
    seed: int = 0,
    max_words: int | None = None,
) -> Result:
    """Find a maximum code or, when the time is up, the best code and a true upper bound.

    `max_words` limits the size of a prefix class: by default 2^17, and 2^15 for 1s-correct.
    Ctrl-C raises `Interrupted`.

    >>> search("1nd", q=2, k=2, n=7)
    <32, certified optimal>
    """
    cell, settings = Cell(model, q, k, n, irreducible), Settings(solver, time_limit, threads, seed)
    if max_words is None:
        max_words = MAX_DENSE_WORDS if cell.model == "1s-correct" else MAX_WORDS
    require_within(cell, max_words)
    if q**n > CLASSES_PER_LIMIT * max_words:
        raise InputError(
            f"{cell} has {q}^{n} words, over {CLASSES_PER_LIMIT} times the limit of {max_words}; "
            "--max-words raises it"
        )
    return answer(CellQuestion(cell, max_words), settings)


class CellQuestion(Question):
    def __init__(self, cell: Cell, max_words: int) -> None:
        self.subject = self.cell = cell
        self.max_words = max_words
        self.copies = cell.q**cell.fixed_letters

    def build(self, threads: int) -> Instance:
        cell = self.cell
        everything = incidence(cell, threads)
        kept, stand_ins = np.unique(
            representatives(everything, twins_only=False), return_inverse=True
        )
        found = everything.take(kept)
        vertex_of = stand_ins[positions(everything.words, cell.q ** (cell.n - cell.fixed_letters))]
        instance = Instance(adjacency(found), found.words, cliques=found.roots)
        maps = [vertex_of[image] for image in word_maps(cell, found.words)]
        instance.open_incumbents(
            maps, vertex_of[constructed_class(cell)] if instance.parts else kept[:0]
        )
        return instance

    def code(self, names: Array) -> list[Word]:
        letters = in_every_class(names, self.cell)
        return list(map(tuple, letters[np.lexsort(letters.T[::-1])].tolist()))

    def accepts(self, code: list[Word]) -> bool:
        q, k = self.cell.q, self.cell.k
        in_range = not self.cell.irreducible or all(is_irreducible(word, k=k) for word in code)
        return in_range and check_code(code, self.cell.model, q=q, k=k).valid

    def replay(self, certificate: bytes) -> Verdict:
        return replay(certificate, max_words=self.max_words)


def constructed_class(cell: Cell) -> Array:
    """A prefix class of the best construction, moved to the prefix of zeros and packed."""
    codes = constructions_for(cell.model, q=cell.q, k=cell.k, n=cell.n)
    if not codes:
        return np.zeros(0, np.int64)
    code, fixed = max(codes, key=lambda code: code.size), cell.fixed_letters
    # Messages run through the prefix classes in order, so bisection finds where each starts.
    starts = [
        bisect_left(range(code.size), prefix, key=lambda message: code.encode(message)[:fixed])
        for prefix in islice(words(q=cell.q, n=fixed), COMPARED_CLASSES + 1)
    ]
    ends = starts[1:] if len(starts) > COMPARED_CLASSES else [*starts[1:], code.size]
    messages = max(map(range, starts, ends), key=len)
    letters = np.array([code.encode(message) for message in messages], np.int64).reshape(-1, cell.n)
    if fixed:
        letters -= letters[:, np.arange(cell.n) % fixed]
    return pack(letters % cell.q, cell)
