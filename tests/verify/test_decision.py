"""The decision procedure against brute force."""

import operator
import random
from functools import cache
from itertools import combinations, permutations
from types import SimpleNamespace

import pytest
from dupcodes.channel import InputError, ball, derivative, irreducible_words
from dupcodes.formats.checksum import Checksum
from dupcodes.verify import Budget, Conflicts, Monitor, equal_sums, prove
from dupcodes.verify.automata import TooManyStates
from dupcodes.verify.checksums import same_class

from ..literal import literal_root, replay_trace, walk_roots

MODELS = ["1nd-detect", "1s-detect", "1nd-correct", "1s-correct"]
# q, k and the longest words of the brute force
SIZES = [(2, 1, 12), (3, 1, 6), (4, 1, 4), (2, 2, 11), (3, 2, 6), (2, 3, 10)]


@cache
def conflicts(model, *, q, k):
    """Only short words are compared, so the largest automata need not be whole."""
    return Conflicts(model, q=q, k=k, lazy=model.endswith("correct") and q + k > 4)


@cache
def conflicting(model, q, k, n):
    """The ordered pairs of Irr(n) in conflict, by the plain channel."""
    balls = {x: ball(x, model, q=q, k=k) for x in irreducible_words(q=q, k=k, n=n)}
    if model.endswith("detect"):
        return {(x, y) for x in balls for y in balls[x] if y != x and y in balls}
    sources = {}
    for x, roots in balls.items():
        for root in roots:
            sources.setdefault(root, []).append(x)
    return {pair for words in sources.values() for pair in permutations(words, 2)}


def recorder(n):
    """A monitor that remembers both derivatives, and accepts at length n."""

    def step(pairs, i, a, b):
        return (*pairs, (a, b)) if len(pairs) < n else None

    return Monitor([()], step, lambda pairs: len(pairs) == n)


def accepted(found, n):
    return {tuple(zip(*pairs, strict=True)) for pairs in found.outcomes(recorder(n))}


def assert_real(conflict, model, q, k):
    assert conflict.first != conflict.second
    traces = (conflict.first, conflict.first_trace), (conflict.second, conflict.second_trace)
    for word, trace in traces:
        assert literal_root(word, k) == word
        assert literal_root(replay_trace(word, trace, model, q, k), k) == conflict.root
    assert model.endswith("correct") or conflict.second_trace == ()


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize(
    ("q", "k", "n"), [(2, 1, 1), (3, 1, 4), (2, 2, 2), (2, 2, 9), (3, 2, 5), (4, 2, 3), (2, 3, 8)]
)
def test_the_automaton_accepts_just_the_conflicts(model, q, k, n):
    expected = {tuple(derivative(x, q=q, k=k) for x in xy) for xy in conflicting(model, q, k, n)}
    assert accepted(conflicts(model, q=q, k=k), n) == expected


@pytest.mark.parametrize("model", MODELS)
def test_the_automaton_against_the_literal_channel(model):
    roots = {x: walk_roots(x, model, 2, 2, 3) for x in irreducible_words(q=2, k=2, n=5)}
    expected = {
        (derivative(x, q=2, k=2), derivative(y, q=2, k=2))
        for x, y in permutations(roots, 2)
        if roots[x] & (roots[y] if model.endswith("correct") else {y})
    }
    assert accepted(conflicts(model, q=2, k=2), 5) == expected != set()


@pytest.mark.parametrize("model", ["1s-detect", "1nd-correct"])
def test_a_constraint_and_another_group(model):
    def over_f4(x):
        return (*x[:2], *map(operator.xor, x, x[2:]))

    no_threes = SimpleNamespace(start=0, step=lambda _, letter: None if letter == 3 else 0)
    found = Conflicts(model, q=4, k=2, constraint=no_threes, add=operator.xor, lazy=True)
    pairs = {(over_f4(x), over_f4(y)) for x, y in conflicting(model, 4, 2, 4)}
    assert accepted(found, 4) == {(x, y) for x, y in pairs if 3 not in x[2:] + y[2:]}
    ends_in_two = Monitor([0], lambda _, i, a, b: a + 4 * (i > 1), lambda last: last == 6)
    conflict = found.decide(ends_in_two).conflict
    assert over_f4(conflict.first)[-1] == 2
    assert_real(conflict, model, 4, 2)


def random_checksum(rng, model, q, k):
    modulus = rng.choice([2, 3, 5, 7, 12, 31, 101, 211] if "detect" in model else [7, 31, 101, 499])

    def rows(count):
        return [[rng.randrange(modulus) for _ in range(q)] for _ in range(count)]

    tail = rows(rng.choice([1, k, 2 * k, 3 * k, 2 * k + 1]))
    return Checksum(model, q, k, modulus, rows(k), tail, from_end=rng.random() < 0.3)


def sum_of(word, checksum):
    k, n, total = checksum.k, len(word), 0
    for i, letter in enumerate(derivative(word, q=checksum.q, k=k)):
        table = checksum.head if i < k else checksum.tail
        row = n - 1 - i if checksum.from_end else i if i < k else i - k
        total += table[row % len(table)][letter]
    return total % checksum.modulus


@pytest.mark.parametrize("model", MODELS)
def test_random_checksums_against_brute_force(model):
    rng, shortest = random.Random(model), []
    for q, k, longest in SIZES * 20:
        checksum = random_checksum(rng, model, q, k)
        total = cache(lambda word, checksum=checksum: sum_of(word, checksum))
        failing = (
            n
            for n in range(k, longest + 1)
            if any(total(x) == total(y) for x, y in conflicting(model, q, k, n))
        )
        conflict = conflicts(model, q=q, k=k).decide(same_class(checksum)).conflict
        length = conflict and len(conflict.first)
        assert next(failing, None) == (length if conflict and length <= longest else None), checksum
        if conflict:
            assert total(conflict.first) == total(conflict.second)
            assert_real(conflict, model, q, k)
        shortest.append((k, length))
    assert len({length for _, length in shortest}) >= 6
    if model.endswith("detect"):  # correction needs more classes as n grows
        assert sum(k > 1 and length is None for k, length in shortest) >= 10


def test_without_an_error_irreducible_words_never_conflict():
    assert Conflicts("dup", q=3, k=2).decide()


def test_monitors_of_different_periods_run_together():
    weight = equal_sums(lambda i, letter: i >= 3 and letter != 0, modulus=3)
    moment = equal_sums(lambda i, letter: i // 3 * (letter != 0), modulus=3, period=9)
    found = conflicts("1nd-detect", q=3, k=3)
    assert found.decide(weight, moment)
    assert not any(found.decide(*one) for one in combinations([weight, moment], 1))


def test_a_budget_refuses_at_either_stage_and_reports_progress():
    checksum = Checksum("1s-detect", 3, 3, 1, [[0] * 3] * 3, [[0] * 3])
    with pytest.raises(TooManyStates, match="more than 100 states"):
        prove(checksum, budget=Budget(100))
    steps = []
    counter = Monitor([0], lambda length, i, a, b: length + 1, lambda _: False)
    with pytest.raises(TooManyStates):
        conflicts("1nd-detect", q=2, k=2).decide(counter, budget=Budget(2500, steps.append))
    assert steps == [1000, 1000]
    with pytest.raises(TooManyStates):
        Conflicts("1s-correct", q=10**6, k=2)


@pytest.mark.parametrize("add", [max, lambda a, b: (a - b) % 3, lambda a, b: (a + b + 1) % 3])
def test_an_addition_must_be_a_group(add):
    with pytest.raises(InputError, match="abelian group"):
        Conflicts("1nd", q=3, k=2, add=add)


def test_a_monitor_that_cannot_start_would_prove_anything():
    with pytest.raises(InputError, match="state to start in"):
        Monitor([], lambda *_: 0, bool)
