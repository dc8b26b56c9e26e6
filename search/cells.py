"""The search for a maximum code."""

from collections.abc import Iterable, Sequence

import numpy as np

from ..channel import Cell, InputError, Word
from ..channel.implication import hamming_distance
from ..channel.work import search_work
from ..verify import Verdict, check_code, replay
from ..verify.certificates import MAX_WORDS
from .arrays.jit import Array
from .arrays.rows import positions
from .conflicts.edges import adjacency, representatives
from .conflicts.enumerator import incidence
from .conflicts.ranks import in_every_class, require_within
from .conflicts.spheres import hamming_spheres
from .conflicts.word_maps import word_maps
from .driver import START, Checkpoint, Question, Settings, answer
from .results import Result
from .solver.cliques import clique_partition
from .solver.instance import Instance
from .starts import checked_start, constructed_class, largest_class

MAX_DENSE_WORDS = 2**15  # 1s-correct graphs have thousands of edges at each word
CLASSES_PER_LIMIT = 32  # the code is listed in full, so q^n is limited too


def search(
    model: str,
    *,
    q: int,
    k: int | None = None,
    n: int,
    irreducible: bool = False,
    solver: str = "auto",
    time_limit: float = 60.0,
    threads: int | None = None,
    seed: int = 0,
    max_words: int | None = None,
    start: Iterable[Sequence[int]] | None = None,
    checkpoint: Checkpoint | None = None,
) -> Result:
    """Find a maximum code or, when the time is up, the best code and a true upper bound.

    `max_words` limits the size of a prefix class: by default 2^17, and 2^15 for 1s-correct.
    The result is no smaller than `start`, which must be a code. Every few seconds `checkpoint` is
    called with the best code, if that has grown; the checker has not yet seen it.
    Ctrl-C raises `Interrupted`.

    >>> search("1nd", q=2, k=2, n=7)
    <32, certified optimal>
    """
    cell = Cell(model, q, k, n, irreducible)
    settings = Settings(solver, time_limit, threads, seed, checkpoint)
    if max_words is None:
        max_words = MAX_DENSE_WORDS if cell.model == "1s-correct" else MAX_WORDS
    require_within(cell, max_words)
    if q**n > CLASSES_PER_LIMIT * max_words:
        raise InputError(
            f"{cell} has {q}^{n} words, over {CLASSES_PER_LIMIT} times the limit of {max_words}; "
            "--max-words raises it"
        )
    search_work(cell).require(f"building and checking the graph of {cell}")
    first = [] if start is None else checked_start(start, cell)
    return answer(CellQuestion(cell, max_words, first), settings)


class CellQuestion(Question):
    def __init__(self, cell: Cell, max_words: int, start: list[Word]) -> None:
        self.subject = self.cell = cell
        self.max_words, self.start = max_words, start
        self.copies = cell.q**cell.fixed_letters

    def build(self, threads: int) -> Instance:
        cell = self.cell
        everything = incidence(cell, threads)
        kept, stand_ins = np.unique(
            representatives(everything, twins_only=False), return_inverse=True
        )
        found = everything.take(kept)
        graph = adjacency(found)
        cliques = found.roots if cell.channel.any_duplication else clique_partition(graph)
        instance = Instance(graph, found.words, cliques)
        if not instance.parts:
            return instance

        # For each word of the class, the vertex that stands for it, or -1 if it is not allowed.
        size = cell.q ** (cell.n - cell.fixed_letters)
        vertex_of = np.append(stand_ins, -1)[positions(everything.words, size)]
        instance.open_incumbents(vertex_of[image] for image in word_maps(cell, found.words))
        instance.offer_start(vertex_of[largest_class(self.start, cell)], START)
        instance.offer_start(vertex_of[constructed_class(cell)], "a construction")
        if (distance := hamming_distance(cell.channel.sentence)) > 1:
            instance.offer_cliques(hamming_spheres(cell, found.words, distance), "sphere packing")
        if cell.channel.inner.rules:
            instance.offer_cliques(found.inner, "sphere packing")
        return instance

    def code(self, names: Array) -> list[Word]:
        letters = in_every_class(names, self.cell)
        return list(map(tuple, letters[np.lexsort(letters.T[::-1])].tolist()))

    def accepts(self, code: list[Word]) -> bool:
        cell = self.cell
        in_range = not cell.irreducible or all(map(cell.allows, code))
        return not code or (in_range and check_code(code, cell.model, q=cell.q, k=cell.k).valid)

    def replay(self, certificate: bytes) -> Verdict:
        return replay(certificate, max_words=self.max_words)
