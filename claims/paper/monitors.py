"""The conditions on a pair of words that the claims use, as monitors of their derivatives."""

from collections.abc import Hashable
from dataclasses import replace
from itertools import product
from typing import Any

from ...channel import Word
from ...codes.detecting import tail_switch_term
from ...codes.switches import moment_term, switch_modulus
from ...verify import Monitor, equal_sums

SAME, DONE, BROKEN = "same", "done", "broken"


def same_moment(k: int, modulus: int) -> Monitor:
    return equal_sums(
        lambda i, letter: moment_term(i, letter, k=k), modulus=modulus, period=k * modulus
    )


def same_weight(k: int, modulus: int) -> Monitor:
    return equal_sums(lambda i, letter: int(i >= k and letter != 0), modulus=modulus)


def same_switch_checks(k: int) -> list[Monitor]:
    """The tails lie in one class of Construction 1."""

    def check(which: int) -> Monitor:
        return equal_sums(
            lambda i, letter: tail_switch_term(i, letter, k=k)[which],
            modulus=switch_modulus(k),
            period=4 * k,
        )

    return [check(0), check(1)]


def both_in_construction_3(k: int) -> Monitor:
    """Each tail is the blocks B1 B2 B3 B0, and then a string with the checks that they cancel.

    A word's state is its blocks so far, and then the checks that the rest has yet to give.
    """
    p = switch_modulus(k)
    checks_of: dict[Word, Word] = {}
    for i, j in product(range(p), repeat=2):
        blocks = (int(at >= zeros) for zeros in (j % 2, i // 2, j // 2, i % 2) for at in range(k))
        checks_of[tuple(blocks)] = -i % p, -j % p
    beginnings = {blocks[:length] for blocks in checks_of for length in range(4 * k + 1)}

    def advance(state: Any, i: int, letter: int) -> Hashable:
        read, due = state
        if due:
            terms = zip(due, tail_switch_term(i, letter, k=k), strict=True)
            return (), tuple((check - term) % p for check, term in terms)
        read = (*read, letter) if i >= k else ()
        if read in checks_of:
            return (), checks_of[read]
        return (read, ()) if read in beginnings else None

    def step(states: Any, i: int, a: int, b: int) -> Hashable:
        following = advance(states[0], i, a), advance(states[1], i, b)
        return None if None in following else following

    start, end = ((), ()), ((), (0, 0))
    return Monitor([(start, start)], step, lambda states: states == (end, end), period=4 * k)


def shifted(differences: Word, a: int, b: int, q: int) -> Word:
    """The differences of the words' last k letters, after one more letter of each derivative."""
    return (*differences[1:], (differences[0] + a - b) % q)


def same_letter_sum(q: int, k: int) -> Monitor:
    def step(state: tuple[int, Word], _: int, a: int, b: int) -> tuple[int, Word]:
        differences = shifted(state[1], a, b, q)
        return (state[0] + differences[-1]) % q, differences

    return Monitor([(0, (0,) * k)], step, lambda state: state[0] == 0)


def words_apart(q: int, k: int, distance: int) -> Monitor:
    """The words differ in at least so many letters."""

    def step(state: Any, _: int, a: int, b: int) -> Hashable:
        if state == DONE:
            return DONE
        differences = shifted(state[1], a, b, q)
        count = state[0] + (differences[-1] != 0)
        return (count, differences) if count < distance else DONE

    return Monitor([(0, (0,) * k)], step, lambda state: state == DONE)


def derivatives_apart(distance: int) -> Monitor:
    return Monitor(
        [0], lambda count, _, a, b: min(count + (a != b), distance), lambda count: count == distance
    )


def zero_gap_is_not_one(k: int) -> Monitor:
    """The count stays small, because an error moves or changes only a few letters."""
    return Monitor(
        [0], lambda gap, i, a, b: gap + (i >= k) * (bool(a) - bool(b)), lambda gap: abs(gap) != 1
    )


def raised_zeros(k: int) -> Monitor:
    """One zero of the first tail, or two that are k apart, became non-zero; no zero is new."""

    def step(age: Any, i: int, a: int, b: int) -> Hashable:
        if i >= k and bool(a) != bool(b):
            return BROKEN if a else 1 if age == SAME else DONE if age == k else BROKEN
        return age if age in (SAME, DONE, BROKEN) else age + 1 if age < k else DONE

    return Monitor([SAME], step, lambda age: age not in (SAME, BROKEN))


def switch(k: int, *, same_heads: bool = False) -> Monitor:
    """The tails differ by a k-switch: u v w 0 x in one, the source, and u 0 w v x in the other.

    From the first difference on, the state says which tail is the source, and holds the first
    k letters of v w while they are read, and then what is still due of v.
    """

    def step(state: Any, i: int, a: int, b: int) -> Hashable:
        if i < k and not same_heads:
            return SAME
        if state in (SAME, DONE) and a == b:
            return SAME if state == SAME else DONE
        if state in (DONE, BROKEN) or i < k:
            return BROKEN
        forward, read, due = (a != 0, (), ()) if state == SAME else state
        source, target = (a, b) if forward else (b, a)
        if due:
            if (source, target) != (0, due[0]):
                return BROKEN
            return (forward, (), due[1:]) if due[1:] else DONE
        if target not in (0, source):
            return BROKEN
        read = (*read, None if target else source)  # None: a non-zero that stays, so it is in w
        if len(read) < k:
            return forward, read, ()
        v = read[: max((j + 1 for j, letter in enumerate(read) if letter), default=0)]
        return BROKEN if None in v or len(v) in (0, k) else (forward, (), v)

    return Monitor([SAME], step, lambda state: state == DONE)


def unless(monitor: Monitor) -> Monitor:
    """The opposite of a monitor that has one start and never rejects on the way."""
    return replace(monitor, accepts=lambda state: not monitor.accepts(state))
