"""The balls of words that share their roots, under the paper's models.

Only the roots are struck. A word's ball has each result of its root, but for those strikes that
enclose a run of zeros which is longer in the word: docs/models.md has the proof.
"""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import compress, groupby

from ..channel import Cell, Word
from ..channel.sites import sites
from .balls import END, MARK, Key, derivative_table, struck


def family_balls(words: Sequence[Word], cell: Cell) -> Iterator[Iterable[Key]]:
    """What `balls` gives for the cell's model. The memory needed goes by the number of roots."""
    q, k = cell.q, cell.k or 0
    table = derivative_table(words, q=q, k=k).replace(bytes(k), MARK)
    roots = table.translate(None, MARK).split(END)
    results: dict[bytes, tuple[Key, ...]] = {}
    for n, group in groupby(sorted(set(roots), key=len), len):
        alike = list(group)
        columns = struck(END.join(alike), n, cell.channel, q=q, k=k)
        results.update(zip(alike, zip(*columns, strict=True), strict=True))
    # Each long run now starts with one mark, and goes on with the zeros that the root has there.
    while MARK + MARK in table:
        table = table.replace(MARK + MARK, MARK)
    for root, row in zip(roots, table.split(END), strict=True):
        keys = results[root]
        if row == root:
            yield keys
            continue
        first, *pieces = row.split(MARK)
        start, kept, not_enclosing = len(first), -1, sparing(cell, len(root))
        for piece in pieces:
            end = start + len(piece)
            kept &= not_enclosing[start][end - len(piece.lstrip(b"\0")) - start]
            start = end
        yield compress(keys, kept.to_bytes(len(keys)))


@lru_cache(64)
def sparing(cell: Cell, n: int) -> list[list[int]]:
    """By a run's start and length in a root of n letters: a byte for each column of `struck`.

    It is 0 if the letters on both sides of the run lie in the strike's i, ..., i + k.
    """
    k, spans = cell.k or 0, [range(0)]
    for rule in cell.channel.rules:
        for blocks, _, _, positions in sites(rule, n, k, True):
            old = bytearray(b"\1" * (n + 1))  # the root's letters, and its end
            for j in blocks:
                old[j:j] = bytes(k)
            for i in positions:
                spans += [range(sum(old[:i]), sum(old[: i + k + 1]))] * (cell.q - 1)
    return [
        [
            int.from_bytes(bytes(start - 1 not in span or end not in span for span in spans))
            for end in range(start, start + k)
        ]
        for start in range(n + 1)
    ]
