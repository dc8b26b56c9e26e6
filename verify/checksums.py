"""The checksum checker: is every class a code, at every length?"""

from ..formats.checksum import Checksum
from .automata import Budget, TooManyStates
from .decision import Conflicts, Decision, Monitor

# How many letters are still to come, mod the period, and the difference of the two sums so far.
State = tuple[int, tuple[int, ...]]


def prove(checksum: Checksum, *, budget: Budget | None = None) -> Decision:
    """Decide whether two words of one class ever conflict.

    >>> weight = Checksum("1nd-detect", 2, 2, 3, head=[[0, 0], [0, 0]], tail=[[0, 1]])
    >>> len(prove(weight).conflict.first)
    5
    """
    budget = budget or Budget()
    # Correction takes more classes as n grows, so there a conflict comes soon.
    lazy = checksum.model.endswith("-correct")
    conflicts = Conflicts(checksum.model, q=checksum.q, k=checksum.k, budget=budget, lazy=lazy)
    return conflicts.decide(same_class(checksum), budget=budget)


def fault_at(checksum: Checksum, *, n: int, budget: Budget | None = None) -> str | None:
    """Why the classes of length n need not be codes; None if they are proved to be."""
    try:
        conflict = prove(checksum, budget=budget).conflict
    except TooManyStates as refusal:
        return f"whether this checksum gives codes for {checksum.model} is {refusal}"
    if conflict is None or n < len(conflict.first):
        return None
    return (
        f"this checksum need not give a code for {checksum.model}: "
        f"prove shows a conflict at n={len(conflict.first)}"
    )


def same_class(checksum: Checksum) -> Monitor:
    """Terms that count from the end need n mod the period: it is guessed, and checked at last."""
    guesses = checksum.period if checksum.from_end else 1
    zero = (0,) * len(checksum.moduli)

    def step(state: State, i: int, a: int, b: int) -> State:
        after, difference = (state[0] - 1) % guesses, state[1]
        terms = checksum.term(i, a, after=after), checksum.term(i, b, after=after)
        columns = zip(difference, *terms, checksum.moduli, strict=True)
        return after, tuple((d + s - t) % m for d, s, t, m in columns)

    starts = [(n, zero) for n in range(guesses)]
    period = 1 if checksum.from_end else checksum.period
    return Monitor(starts, step, lambda state: state == (0, zero), period)
