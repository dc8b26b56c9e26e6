"""The generator of conflicting pairs: the cases of a conjecture about codes."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache, cached_property, partial
from operator import add, sub

from ..channel import Word, antiderivative, derivative, explain, is_irreducible, root
from ..channel.events import Trace
from ..channel.models import PaperModel, paper_model
from .cases import RootCase, event_count, source_count, source_words, subject
from .claim import Cases, Meter
from .reach import struck_roots

MAX_COST = 60_000_000  # lower than elsewhere, because all the balls of a cell stay in memory


@dataclass
class ConflictCase(RootCase):
    """`word` and `other` both reach `root`. In a detecting model, `other` takes no error."""

    other: Word

    @cached_property
    def other_tail(self) -> Word:
        return self.tail_of(self.other)

    def traces(self) -> list[tuple[Word, Trace]]:
        trace = explain(self.other, self.root, self.model, q=self.q, k=self.k)
        return [*super().traces(), (self.other, trace)]


def reached_roots(word: Word, model: PaperModel, meter: Meter, *, q: int, k: int) -> list[Word]:
    """The word's ball, shortest first."""
    struck = struck_roots(word, model.error, meter, q=q, k=k, depth=model.depth)
    return sorted({root(word, k=k), *map(tuple, struck)}, key=lambda y: (len(y), y))


def conflicts_among(
    allowed: Callable[[Word], bool],
    model: PaperModel,
    meter: Meter,
    *,
    q: int,
    k: int,
    n: int,
    zero_head: bool,
) -> Iterator[ConflictCase]:
    """The conflicts between allowed words. Being allowed must depend on the tail alone.

    Adding a word of period k moves a word and its ball alike, and changes only their heads. So
    only the balls of the words with head 0^k are listed.
    """
    derive = partial(derivative, q=q, k=k)

    @cache
    def with_head(head: Word, tail: Word) -> Word:
        return antiderivative(tuple(a % q for a in head) + tail, q=q, k=k)

    balls: dict[Word, list[Word]] = {}
    owners: dict[Word, list[tuple[Word, Word]]] = defaultdict(list)
    for word in filter(allowed, source_words(q, k, n)):
        tail = derive(word)[k:]
        balls[tail] = [derive(y) for y in reached_roots(word, model, meter, q=q, k=k)]
        for owned in balls[tail] if model.goal == "correct" else [derive(root(word, k=k))]:
            owners[owned[k:]].append((owned[:k], tail))
    for word in filter(allowed, source_words(q, k, n, zero_head)):
        shared: dict[Word, Word] = {}
        for reached in balls[derive(word)[k:]]:
            head = tuple(map(add, word, reached[:k]))
            for moved, tail in owners[reached[k:]]:
                other = with_head(tuple(map(sub, head, moved)), tail)
                if other != word and other not in shared:
                    shared[other] = with_head(head, reached[k:])
        for other in sorted(shared):
            yield ConflictCase(q, k, n, word, model.name, shared[other], other)


def conflict_cost(model: PaperModel, q: int, k: int, n: int, zero_head: bool) -> int:
    near = n * (q - 1)
    partners = near * near // 2 if model.goal == "correct" else near
    balls = source_count(q, k, n) * (event_count(model, q, k, n, model.depth) // 3 + 20 * near)
    return balls + source_count(q, k, n, zero_head) * partners * 10


@cache
def conflicting_pairs(
    model: str, *, irreducible: bool = False, zero_head: bool = False
) -> Cases[ConflictCase]:
    """Every ordered pair of words of length n that no code for the model can hold.

    With `irreducible`, both words lie in Irr(n).
    """
    rules = paper_model(model)

    def generate(q: int, k: int, n: int, meter: Meter) -> Iterator[ConflictCase]:
        allowed = partial(is_irreducible, k=k) if irreducible else bool
        return conflicts_among(allowed, rules, meter, q=q, k=k, n=n, zero_head=zero_head)

    noun = "irreducible word" if irreducible else "word"
    return Cases(
        f"{subject(noun, zero_head)}, and each {noun} in conflict with it under {rules.name}",
        generate,
        cost=lambda q, k, n: conflict_cost(rules, q, k, n, zero_head),
        limit=MAX_COST,
    )
