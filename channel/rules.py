"""Rules, such as `uvw -> uvvw, |v| = k`, and the one interpreter that applies them.

text     a word as a string, with chr(letter) for each letter
term     a variable or a digit, perhaps read backwards or complemented
pattern  terms in a row: one side of a rule
"""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import islice, product
from math import inf
from typing import NamedTuple

from .lengths import Length, Spans, narrowed, solutions

LETTERS, STRINGS, DIGITS = "abcd", "uvwxyz", "0123456789"
REMEMBERED_LETTERS = 2**22

Text = str


class Term(NamedTuple):
    symbol: str
    reversed: bool = False
    complemented: bool = False

    def read(self, value: Text, q: int) -> Text:
        """The term, if its symbol has this value; and the other way round."""
        if self.complemented:
            value = "".join([chr(q - 1 - ord(letter)) for letter in value])
        return value[::-1] if self.reversed else value


Pattern = tuple[Term, ...]


class Comparison(NamedTuple):
    left: Pattern
    right: Pattern
    equal: bool


@dataclass(frozen=True)
class Rule:
    left: Pattern
    right: Pattern
    comparisons: tuple[Comparison, ...] = ()
    lengths: tuple[Length, ...] = ()

    @cached_property
    def terms(self) -> Pattern:
        compared = (term for c in self.comparisons for term in c.left + c.right)
        return (*self.left, *self.right, *compared)

    @cached_property
    def strings(self) -> list[str]:
        """The string variables, in the order of their first use."""
        return [s for s in symbols(self.terms) if s in STRINGS]

    @cached_property
    def fresh(self) -> list[str]:
        """The variables that stand only on the right, and so take every value."""
        return [s for s in symbols(self.right) if s not in (*DIGITS, *symbols(self.left))]

    @cached_property
    def core(self) -> "Rule | None":
        """L -> R, if the rule is local: uLw -> uRw with L and R bounded, u and w nowhere else."""
        if min(len(self.left), len(self.right)) < 2:
            return None
        ends = self.left[0], self.left[-1]
        core = Rule(self.left[1:-1], self.right[1:-1], self.comparisons, self.lengths)
        used = {*core.strings, *(name for c in self.lengths for name, _ in c.weights)}
        unused = {Term(name) for name in STRINGS if name not in used}
        if ends != (self.right[0], self.right[-1]) or len(unused.intersection(ends)) < 2:
            return None
        return core if core.bounded() else None

    def bounded(self, given: Iterable[str] = ()) -> bool:
        """Whether the conditions bound every string, for every k, once the given ones are known."""
        # Only the signs matter, and without their constants the conditions cannot be contradictory.
        signs = [Length(c.weights, 0, 0, c.relation) for c in self.lengths]
        spans = self.unknown | dict.fromkeys(set(given) & set(self.strings), (0, 0))
        return all(high < inf for _, high in narrowed(spans, signs, 0).values())

    @property
    def unknown(self) -> Spans:
        return dict.fromkeys(self.strings, (0, inf))

    def conditions(self, n: int) -> list[Length]:
        """The conditions on lengths, when the left side has n letters."""
        weights = Counter(term.symbol for term in self.left if term.symbol in STRINGS)
        letters = len(self.left) - weights.total()
        return [*self.lengths, Length(tuple(weights.items()), 0, letters - n, "=")]


def symbols(pattern: Pattern) -> list[str]:
    return list(dict.fromkeys(term.symbol for term in pattern))


@lru_cache(256)
def layouts(rule: Rule, n: int, k: int) -> list[dict[str, int]]:
    """The lengths of all symbols, for each way to lay the left side on a word of n letters."""
    single = dict.fromkeys(symbols(rule.terms), 1)
    return [single | lengths for lengths in solutions(rule.unknown, rule.conditions(n), k)]


def matches(rule: Rule, text: Text, *, q: int, k: int) -> Iterator[dict[str, Text]]:
    """The values of all symbols, for each way in which the rule matches the whole text."""
    constants = {term.symbol: chr(int(term.symbol)) for term in rule.terms if term.symbol in DIGITS}
    for lengths in layouts(rule, len(text), k):
        values, at = dict(constants), 0
        for term in rule.left:
            value = term.read(text[at : at + lengths[term.symbol]], q)
            if values.setdefault(term.symbol, value) != value:
                break
            at += len(value)
        else:
            for letters in product(range(q), repeat=sum(map(lengths.__getitem__, rule.fresh))):
                supply = map(chr, letters)
                full = values | {s: "".join(islice(supply, lengths[s])) for s in rule.fresh}
                if all(
                    (spelled(left, full, q) == spelled(right, full, q)) == equal
                    for left, right, equal in rule.comparisons
                ):
                    yield full


def spelled(pattern: Pattern, values: dict[str, Text], q: int) -> Text:
    return "".join([term.read(values[term.symbol], q) for term in pattern])


class Results(dict[Text, list[Text]]):
    """All that one rule makes of a text, worked out when it is first looked up."""

    def __init__(self, rule: Rule, q: int, k: int) -> None:
        self.rule, self.q, self.k, self.letters = rule, q, k, 0

    def __missing__(self, text: Text) -> list[Text]:
        found = matches(self.rule, text, q=self.q, k=self.k)
        made = list(dict.fromkeys(spelled(self.rule.right, values, self.q) for values in found))
        self.letters += (len(made) + 1) * (len(text) + 16)
        if self.letters > REMEMBERED_LETTERS:
            self.clear()
            self.letters = 0
        self[text] = made
        return made


results = lru_cache(32)(Results)
