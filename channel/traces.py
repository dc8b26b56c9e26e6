"""How a word reaches a member of its ball: the walk again, with the events written down."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from .balls import checked, outcome_of, text_of, with_blocks, word_of
from .errors import InputError
from .events import Event, Trace
from .models import Model, Spent
from .named_events import NOISY_DUPLICATION, event_name
from .rules import STRINGS, Rule, Text, matches, results, spelled
from .sites import Site, sites
from .words import as_letters


class Strike(NamedTuple):
    """One counted event, by `rule`, that makes `result` of `text`."""

    text: Text
    rule: Rule
    site: Site
    position: int
    result: Text


def strikes(text: Text, rule: Rule, model: Model, *, q: int, k: int) -> Iterator[Strike]:
    for site in sites(rule, len(text), k, model.any_duplication):
        x, made = with_blocks(text, site.blocks, k), results(site.rule, q, k)
        for i in site.positions:
            for new in made[x[i : i + site.width]]:
                yield Strike(text, rule, site, i, x[:i] + new + x[i + site.width :])


def explain(
    word: Sequence[int], target: Sequence[int], model: str, *, q: int, k: int | None = None
) -> Trace:
    """A shortest trace of events from the word to `target`, a member of its ball.

    Under `any duplication` the trace ends in a word whose root is `target`.
    """
    text, channel, k = checked(word, model, q, k)
    return trace_to(text_of(as_letters(target, q=q)), text, channel, q=q, k=k)


def trace_to(goal: Text, text: Text, model: Model, *, q: int, k: int) -> Trace:
    def length(path: tuple[Strike, ...]) -> int:
        return sum(1 + len(strike.site.blocks) - is_noisy_copy(strike) for strike in path)

    outcome = outcome_of(model, k)
    found: list[tuple[Strike, ...]] = [()] if outcome(text) == goal else []
    paths: dict[Spent, dict[Text, tuple[Strike, ...]]] = {model.unspent: {text: ()}}
    for before, rule, after in model.steps:
        if any(length(path) <= sum(after) for path in found):
            break
        known = paths.setdefault(after, {})
        for source, path in paths[before].items():
            for strike in strikes(source, rule, model, q=q, k=k):
                longer = (*path, strike)
                if outcome(strike.result) == goal:
                    found = [min([*found, longer], key=length)]
                if after != model.steps[-1].after:
                    known[strike.result] = min(known.get(strike.result, longer), longer, key=length)
    if not found:
        noun = "root" if model.any_duplication else "word"
        raise InputError(f"the word cannot reach that {noun} under {model.name}")
    return tuple(event for strike in found[0] for event in events_of(strike, q=q, k=k))


def is_noisy_copy(strike: Strike) -> bool:
    """Whether the last block and the substitution inside it are one noisy duplication."""
    return strike.rule == NOISY_DUPLICATION and strike.site.rule != NOISY_DUPLICATION.core


def events_of(strike: Strike, *, q: int, k: int) -> Iterator[Event]:
    """The strike's duplications, and then its own event."""
    x, rule, site, i, result = strike
    for j in site.blocks[: len(site.blocks) - is_noisy_copy(strike)]:
        x = with_blocks(x, (j,), k)
        yield Event("duplication", j - k, word_of(x))
    if is_noisy_copy(strike):
        j = site.blocks[-1]
        yield Event(event_name(rule), j - k, word_of(result), ord(result[i]), i - j)
        return
    new = result[i : len(result) - len(x) + i + site.width]
    found = matches(site.rule, x[i : i + site.width], q=q, k=k)
    values = next(values for values in found if spelled(site.rule.right, values, q) == new)
    if not rule.core and len(rule.left) > 1 and rule.left[0].symbol in STRINGS:
        i = len(values[rule.left[0].symbol])
    written = "".join(values[symbol] for symbol in rule.fresh)
    offset = len(values[site.rule.left[0].symbol]) if rule == NOISY_DUPLICATION else None
    letter = ord(written) if len(written) == 1 else None
    yield Event(event_name(rule), i, word_of(result), letter, offset)
