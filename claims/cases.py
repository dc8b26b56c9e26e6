"""The shared case generators. Each yields its cases in the order that ranks counterexamples.

With `zero_head`, only words that begin with k zeros are taken. That loses nothing if a claim
is unchanged by adding a word of period k, as any claim about the derivative's tail is.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, cached_property
from math import comb

from ..channel import (
    Event,
    InputError,
    Word,
    derivative,
    duplicate,
    explain,
    is_irreducible,
    root,
    words,
)
from ..channel.events import Trace, error_events
from ..channel.models import PaperModel, paper_model
from .claim import Case, Cases, Meter
from .reach import struck_roots


@dataclass
class WordCase(Case):
    """A word of length n."""

    word: Word

    @cached_property
    def tail(self) -> Word:
        return self.tail_of(self.word)

    def tail_of(self, word: Word) -> Word:
        """The tail of a word's derivative."""
        return derivative(word, q=self.q, k=self.k)[self.k :]

    def traces(self) -> list[tuple[Word, Trace]]:
        return [(self.word, ())]

    def confirm(self) -> bool:
        return True


@dataclass
class ErrorCase(WordCase):
    """One error, which turns `before` into `event.result` by changing `position`."""

    event: Event

    @property
    def before(self) -> Word:
        """The word as the substitution finds it: after the copy, in a noisy duplication."""
        if self.event.offset is None:
            return self.word
        return duplicate(self.word, self.event.position, k=self.k)

    @property
    def position(self) -> int:
        offset = self.event.offset
        return self.event.position + (0 if offset is None else self.k + offset)

    @cached_property
    def roots(self) -> tuple[Word, Word]:
        """The root before the error, and after it."""
        return root(self.word, k=self.k), root(self.event.result, k=self.k)

    @property
    def ambiguous(self) -> bool:
        """Whether the error changes the root, but not its length."""
        old, new = self.roots
        return old != new and len(old) == len(new)

    def traces(self) -> list[tuple[Word, Trace]]:
        return [(self.word, (self.event,))]


@dataclass
class RootCase(WordCase):
    """A root that the word reaches by duplications and at most one error of the model."""

    model: str
    root: Word

    @cached_property
    def root_tail(self) -> Word:
        return self.tail_of(self.root)

    def traces(self) -> list[tuple[Word, Trace]]:
        return [(self.word, explain(self.word, self.root, self.model, q=self.q, k=self.k))]

    def confirm(self) -> bool:
        try:
            self.traces()
        except InputError as error:
            raise RuntimeError(f"the channel does not confirm {self}") from error
        return True


def source_words(q: int, k: int, n: int, zero_head: bool = True) -> Iterator[Word]:
    fixed = k if zero_head else 0
    return ((0,) * fixed + rest for rest in words(q=q, n=n - fixed))


def irreducible_sources(q: int, k: int, n: int, zero_head: bool = True) -> Iterator[Word]:
    return (word for word in source_words(q, k, n, zero_head) if is_irreducible(word, k=k))


def source_count(q: int, k: int, n: int, zero_head: bool = True) -> int:
    return int(q ** (n - k if zero_head else n))


def event_count(model: PaperModel, q: int, k: int, n: int, depth: int) -> int:
    """At least the number of error events on the descendants of one word."""
    places = (n + depth * k) * (k if model.error == "noisy-duplication" else 1)
    return comb(n - k + 1 + depth, depth) * places * (q - 1)


def subject(noun: str, zero_head: bool = True) -> str:
    return f"each {noun} of length n" + (" with head 0^k" if zero_head else "")


def rivals(word: Word, model: PaperModel, meter: Meter, *, q: int, k: int) -> list[Word]:
    """The other roots of its own length that an irreducible word reaches."""
    reached = struck_roots(word, model.error, meter, q=q, k=k, depth=model.depth)
    return sorted({tuple(each) for each in reached if len(each) == len(word)} - {word})


@cache
def all_cells() -> Cases[Case]:
    """One case for each (q, k, n): for claims about numbers."""
    return Cases("each cell", lambda q, k, n, _: [Case(q, k, n)], cost=lambda q, k, n: n)


@cache
def all_words(*, zero_head: bool = False) -> Cases[WordCase]:
    """Every word of length n."""
    return Cases(
        subject("word", zero_head),
        lambda q, k, n, _: (WordCase(q, k, n, x) for x in source_words(q, k, n, zero_head)),
        cost=lambda q, k, n: source_count(q, k, n, zero_head) * n * 10,
    )


@cache
def single_errors(model: str, *, zero_head: bool = False) -> Cases[ErrorCase]:
    """Every error of the model on every word of length n, irreducible or not."""
    rules = paper_model(model)

    def generate(q: int, k: int, n: int, meter: Meter) -> Iterator[ErrorCase]:
        for word in source_words(q, k, n, zero_head):
            for event in error_events(word, rules.error, q=q, k=k):
                meter.events += 1
                yield ErrorCase(q, k, n, word, event)

    def cost(q: int, k: int, n: int) -> int:
        return source_count(q, k, n, zero_head) * event_count(rules, q, k, n, 0) * 25

    return Cases(f"each error on {subject('word', zero_head)}", generate, cost, share=2)


@cache
def ambiguous_errors(model: str, *, zero_head: bool = False) -> Cases[RootCase]:
    """Every irreducible word of length n, with every other root of length n in its ball."""
    rules = paper_model(model)
    if rules.error and rules.goal == "correct":
        raise InputError(
            f"ambiguous errors are only some of the conflicts of {rules.name}: "
            "use conflicting_pairs, or a detecting model"
        )

    def generate(q: int, k: int, n: int, meter: Meter) -> Iterator[RootCase]:
        for word in irreducible_sources(q, k, n, zero_head):
            for rival in rivals(word, rules, meter, q=q, k=k):
                yield RootCase(q, k, n, word, model, rival)

    def cost(q: int, k: int, n: int) -> int:
        each = event_count(rules, q, k, n, rules.depth) // 10 + n * q * 20
        return source_count(q, k, n, zero_head) * each

    description = f"{subject('irreducible word', zero_head)}, and each ambiguous root in its ball"
    return Cases(description, generate, cost, share=10 if rules.error == "substitution" else 4)
