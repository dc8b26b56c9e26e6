"""Linear conditions on the lengths of a rule's strings, and the lengths that meet them."""

import operator
from collections.abc import Iterator, Sequence
from math import inf
from typing import NamedTuple

RELATIONS = {"=": operator.eq, "<=": operator.le, "!=": operator.ne}

# The least and the greatest length of each string. The greatest may be infinite.
Spans = dict[str, tuple[int, float]]


class Length(NamedTuple):
    """Σ weight·|string| + ks·k + constant stands in the `relation` to 0."""

    weights: tuple[tuple[str, int], ...]
    ks: int
    constant: int
    relation: str

    def negated(self) -> "Length":
        weights = tuple((name, -weight) for name, weight in self.weights)
        return Length(weights, -self.ks, -self.constant, self.relation)

    def holds(self, lengths: dict[str, int], k: int) -> bool:
        total = sum(weight * lengths[name] for name, weight in self.weights)
        return bool(RELATIONS[self.relation](total + self.ks * k + self.constant, 0))


def narrowed(spans: Spans, conditions: Sequence[Length], k: int) -> Spans:
    """The spans, each cut to what the conditions allow while the others stay in theirs."""
    spans = dict(spans)
    at_most_zero = [c for c in conditions if c.relation != "!="]
    at_most_zero += [c.negated() for c in conditions if c.relation == "="]
    for condition in at_most_zero * min(len(spans), len(at_most_zero)):
        least = {name: weight * spans[name][weight < 0] for name, weight in condition.weights}
        for name, weight in condition.weights:
            others = sum(value for other, value in least.items() if other != name)
            if others > -inf:
                room, (low, high) = -others - condition.ks * k - condition.constant, spans[name]
                if weight > 0:
                    spans[name] = low, min(high, room // weight)
                else:
                    spans[name] = max(low, -int(room // -weight)), high
        if any(low > high for low, high in spans.values()):
            return dict.fromkeys(spans, (0, -1))
    return spans


def solutions(spans: Spans, conditions: Sequence[Length], k: int) -> Iterator[dict[str, int]]:
    """Every choice of lengths that meets the conditions, which must bound them all.

    >>> u_plus_2v_is_k = Length((("u", 1), ("v", 2)), -1, 0, "=")
    >>> list(solutions({"u": (0, inf), "v": (1, inf)}, [u_plus_2v_is_k], 4))
    [{'u': 0, 'v': 2}, {'u': 2, 'v': 1}]
    """
    spans = narrowed(spans, conditions, k)
    for name, (low, high) in spans.items():
        if low != high:
            for length in range(low, int(high) + 1):
                yield from solutions(spans | {name: (length, length)}, conditions, k)
            return
    lengths = {name: low for name, (low, _) in spans.items()}
    if all(condition.holds(lengths, k) for condition in conditions):
        yield lengths
