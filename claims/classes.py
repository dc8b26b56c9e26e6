"""The classes of the constructions in `codes`, as the claims see them."""

import warnings
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache

from ..channel import InputError, Word
from ..channel.events import Trace
from ..channel.models import model_named
from ..codes import Code, class_sizes, construction
from ..codes.catalogue import FAMILIES, family_named
from ..codes.fields import from_digits, prime_power
from ..verify import Conflict, check_code
from .cases import event_count
from .claim import Case, Cases, Meter


def code_on_trial(name: str, q: int, k: int, n: int, class_name: str | None = None) -> Code:
    """A construction, without the warning that it may be no code: that is what is being checked."""
    with warnings.catch_warnings(action="ignore", category=UserWarning):
        return construction(name, q=q, k=k, n=n, class_=class_name)


@dataclass
class ClassCase(Case):
    """One class of the construction `name`. It may be empty."""

    name: str
    model: str
    class_name: str
    size: int

    @cached_property
    def words(self) -> list[Word]:
        if not self.size:
            return []
        return list(code_on_trial(self.name, self.q, self.k, self.n, self.class_name))

    @cached_property
    def conflict(self) -> Conflict | None:
        """Two of its words that conflict under `model`, or None if it is a code."""
        return (
            check_code(self.words, self.model, q=self.q, k=self.k).conflict if self.size else None
        )

    def traces(self) -> list[tuple[Word, Trace]]:
        found = self.conflict
        return (
            [(found.first, found.first_trace), (found.second, found.second_trace)] if found else []
        )

    def label(self) -> str:
        return f"the class {self.class_name} of {self.name}, of size {self.size:,}"

    def confirm(self) -> bool:
        return self.conflict is not None


@cache
def code_classes(name: str, model: str | None = None) -> Cases[ClassCase]:
    """Every class of a construction, to be judged under `model`: by default its own."""
    if name not in FAMILIES:
        raise InputError(f"unknown construction {name!r}: choose from {', '.join(FAMILIES)}")
    rules = model_named(FAMILIES[name].model if model is None else model)

    def generate(q: int, k: int, n: int, _: Meter) -> Iterator[ClassCase]:
        try:
            FAMILIES[name](q=q, k=k, n=n)
        except InputError:
            return  # the construction does not exist in this cell
        for class_name, size in class_sizes(name, q=q, k=k, n=n).items():
            yield ClassCase(q, k, n, name, rules.name, class_name, size)

    def cost(q: int, k: int, n: int) -> int:
        return int(q**n * (event_count(rules, q, k, n, min(rules.depth, 1)) + n))

    return Cases(f"each class of {name}, where it exists", generate, cost, share=4)


@lru_cache(maxsize=4)
def classifier(name: str, q: int, k: int, n: int) -> Callable[[Word], int]:
    """The function from a word to the number of its class in a construction."""
    family = family_named(name, q=q, k=k, n=n)

    @lru_cache(maxsize=2**17)
    def class_of(word: Word) -> int:
        return from_digits(family.counter.checksum(family.to_counted(word)), family.moduli)

    return class_of


def largest_class(name: str, c: Case) -> int:
    return max(class_sizes(name, q=c.q, k=c.k, n=c.n).values())


def is_prime_power(q: int) -> bool:
    try:
        prime_power(q)
    except InputError:
        return False
    return True


COUNTED_CELLS = Cases(
    "each cell, with the exact size of every class",
    lambda q, k, n, _: [Case(q, k, n)],
    cost=lambda q, k, n: n * (k * k + q * k) * (n * q * q * k * k + 1000) // 20,
)
