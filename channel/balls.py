"""The ball of a word: all that a model's events make of it, or the roots of that.

The walk takes one counted event at a time. Under `any duplication`, each event comes after a few
duplications next to it, and roots are taken at the very end: between two events the word stays.
"""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial

from .models import Model, Spent, model_named
from .named_events import DUPLICATION
from .rules import Rule, Text, results
from .sites import Blocks, sites
from .words import Word
from .work import ball_work


def text_of(word: Sequence[int]) -> Text:
    return "".join(map(chr, word))


def word_of(text: Text) -> Word:
    return tuple(map(ord, text))


def with_blocks(text: Text, blocks: Blocks, k: int) -> Text:
    for j in blocks:
        text = text[:j] + text[j - k :]
    return text


def struck(texts: Iterable[Text], rule: Rule, *, q: int, k: int, near: bool) -> Iterator[Text]:
    """All that one event makes of the texts, with repeats; with `near`, after duplications."""
    for text in texts:
        for blocks, core, width, positions in sites(rule, len(text), k, near):
            x, made = with_blocks(text, blocks, k), results(core, q, k)
            for i in positions:
                for new in made[x[i : i + width]]:
                    yield x[:i] + new + x[i + width :]


def outcome_of(model: Model, k: int) -> Callable[[Text], Text]:
    """What the receiver makes of a text: its root under `any duplication`, else the text."""
    # One pass from the left removes every repeat: it cuts each run of zeros in the derivative.
    return partial(re.compile(rf"(?s)(.{{{k}}})(?=\1)").sub, "") if model.any_duplication else str


def ball_texts(text: Text, model: Model, *, q: int, k: int) -> set[Text]:
    """The outer ball. Here and below, k is 0 if the model does not use it."""
    outcome, last = outcome_of(model, k), model.steps[-1].after if model.steps else None
    reached = {outcome(text)}
    layers: dict[Spent, set[Text]] = {model.unspent: {text}}
    for before, rule, after in model.steps:
        made: Iterable[Text] = struck(layers[before], rule, q=q, k=k, near=model.any_duplication)
        if after != last:
            made = set(made)
            layers.setdefault(after, set()).update(made)
        reached.update(map(outcome, made))
    return reached


def checked(word: Sequence[int], model: str, q: int, k: int | None) -> tuple[Text, Model, int]:
    """A caller's word, model and k as the walk takes them, unless its ball is too much work."""
    channel = model_named(model)
    k = channel.checked_k(q=q, k=k) or 0
    letters = channel.checked_word(word, q=q, k=k)
    ball_work(channel, q=q, k=k, n=len(letters)).require(f"a ball of {len(letters):,} letters")
    return text_of(letters), channel, k


def ball(word: Sequence[int], model: str, *, q: int, k: int | None = None) -> set[Word]:
    """All that the word can become, itself included; under `any duplication`, the roots of that.

    >>> sorted(ball((0, 1), "1nd", q=2, k=2))
    [(0, 1), (0, 1, 0, 0), (0, 1, 0, 0, 0, 1), (0, 1, 1, 1), (0, 1, 1, 1, 0, 1)]
    >>> sorted(ball((0, 1, 1), "correct 1 deletion or (awb -> bwa)", q=2))
    [(0, 1), (0, 1, 1), (1, 1), (1, 1, 0)]
    """
    text, channel, k = checked(word, model, q, k)
    return set(map(word_of, ball_texts(text, channel, q=q, k=k)))


def cone(word: Word, model: str, *, q: int, k: int | None = None, depth: int) -> set[Word]:
    """The descendant cone: the model's events and at most `depth` of its free duplications.

    They come in any order and at any place, so this is the definition that balls are tested on.
    """
    channel = model_named(model)
    k = channel.checked_k(q=q, k=k) or 0
    layers = {channel.unspent: {text_of(word)}}
    for duplications in range(1 + depth * channel.any_duplication):
        for texts in layers.values() if duplications else ():
            texts |= set(struck(texts, DUPLICATION, q=q, k=k, near=False))
        for before, rule, after in channel.steps:
            layers.setdefault(after, set()).update(
                struck(layers[before], rule, q=q, k=k, near=False)
            )
    return {word_of(text) for texts in layers.values() for text in texts}
