"""The balls of many words, as sets of keys. Two keys are equal when their words or roots are."""

from collections.abc import Hashable, Iterable, Iterator, Sequence
from functools import cache
from operator import sub

from ..channel import Word
from ..channel.balls import ball_texts, text_of
from ..channel.models import Cell, Model, PaperModel
from ..channel.sites import sites
from ..channel.work import QUICK_LETTERS, walk

Key = Hashable

BATCH_LETTERS = 2_000_000
HEAD, END = QUICK_LETTERS, b"\xff"  # HEAD is added to the head's letters, so that μ spares them


def batch_size(cell: Cell) -> int:
    """How many words' balls fit in a few megabytes."""
    strikes, _, longest, _ = walk(cell.channel, q=cell.q, k=cell.k or 0, n=cell.n)
    return max(1, int(BATCH_LETTERS / (strikes + 20) / (longest + 20)))


def batches(words: Sequence[Word], cell: Cell) -> list[Sequence[Word]]:
    size = batch_size(cell)
    return [words[start : start + size] for start in range(0, len(words), size)]


def balls(words: Sequence[Word], cell: Cell, model: Model) -> Iterator[Iterable[Key]]:
    """Each word's ball under the cell's model or a part of it. A key may come more than once."""
    q, k = cell.q, cell.k or 0
    if isinstance(cell.channel, PaperModel) and q < QUICK_LETTERS:
        return zip(*struck_derivatives(words, model, q=q, k=k), strict=True)
    return (ball_texts(text_of(word), model, q=q, k=k) for word in words)


def struck_derivatives(
    words: Sequence[Word], model: Model, *, q: int, k: int
) -> Iterator[list[bytes]]:
    """The quick path for the paper's models: each strike on all the words at once.

    The keys are the roots' derivatives. An error adds a at i and -a at i + k (docs/models.md).
    """
    zeros, n = bytes(k), len(words[0])
    derivatives = [
        bytes([*(HEAD + a for a in word[:k]), *(d % q for d in map(sub, word[k:], word))])
        for word in words
    ]
    yield END.join(derivatives).replace(zeros, b"").split(END)
    for rule in model.rules:
        for blocks, _, _, positions in sites(rule, n, k, True):
            grown = derivatives
            for j in blocks:
                grown = [z[:j] + zeros + z[j:] for z in grown]
            length, joined = len(grown[0]), END.join(grown)
            for i in positions:
                for a in range(1, q):
                    table = bytearray(joined)
                    for column, change in (i, a), (i + k, q - a):
                        if column < length:
                            letters = slice(column, None, length + 1)
                            table[letters] = joined[letters].translate(adding(change, q))
                    yield bytes(table).replace(zeros, b"").split(END)


@cache
def adding(a: int, q: int) -> bytes:
    return bytes(byte // HEAD * HEAD + (byte % HEAD + a) % q for byte in range(256))
