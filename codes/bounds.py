"""Bounds on the size of a code, in exact arithmetic.

A(n)    the size of a largest code of length n, in the model that a function names
Irr(n)  the irreducible words of length n
M       the optimum for duplications alone
V(x)    the number of roots of length n that x reaches with at most one noisy duplication
W(n)    the words of length n with two non-zeros in any k letters in a row
p, r    the modulus of Construction 1, and the check symbols of the Hamming code of length n

A function raises InputError where the hypotheses of its bound fail.
"""

from collections import deque
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from itertools import islice
from math import ceil
from typing import Literal

from ..channel import Cell, InputError, Word, antiderivative, ball, rll_words
from .constraints import windows
from .correcting import LARGEST_SOUND_K, moment_modulus
from .counting import addition_cost, word_bits
from .fields import prime_power
from .hamming import check_symbols
from .switches import switch_modulus

MAX_BITS = 100_000  # of q^n
MAX_Q = 2**32
MAX_W_WORK = 10**7  # additions of short integers, for counting W
MAX_ENUMERATED = 2**16  # words in a prefix class, for the bounds that list every ball


@dataclass(frozen=True)
class Bound:
    """A bound on A(n). One that is not `sound` is as the paper states it, without a valid proof."""

    name: str
    side: Literal["lower", "upper"]
    value: Fraction
    sound: bool

    @property
    def size(self) -> int:
        """The bound as a whole number of words: a lower bound rounds up, an upper bound down."""
        return ceil(self.value) if self.side == "lower" else int(self.value)


def bounds_for(model: str, *, q: int, k: int, n: int) -> list[Bound]:
    """The closed-form bounds that belong to the model and whose hypotheses hold.

    >>> [(b.name, b.side, b.size) for b in bounds_for("1s-detect", q=2, k=2, n=12)]
    [('M', 'upper', 928), ('theorem-22', 'lower', 4), ('parity-moment-mean', 'lower', 144)]
    """
    lower_bounds = LOWER_BOUNDS[Cell(model, q, k, n).model]
    found = [Bound("M", "upper", Fraction(duplication_optimum(q=q, k=k, n=n)), sound=True)]
    for name, bound in lower_bounds.items():
        with suppress(InputError):
            value = Fraction(bound(q=q, k=k, n=n))
            false = name == "theorem-26-mean" and k > LARGEST_SOUND_K
            found.append(Bound(name, "lower", value, not (false or name.endswith("-as-stated"))))
    return found


def irreducible_count(*, q: int, k: int, n: int) -> int:
    """|Irr(n)|, for n ≥ k.

    >>> [irreducible_count(q=2, k=3, n=n) for n in range(3, 9)]
    [8, 16, 32, 56, 104, 192]
    """
    _require(q, k, n)
    return _root_counts(q, k, n)[0]


def duplication_optimum(*, q: int, k: int, n: int) -> int:
    """M = |Irr(n)| + |Irr(n-k)| + ..., for n ≥ k. It bounds A(n) from above in every model."""
    _require(q, k, n)
    return _root_counts(q, k, n)[1]


def w_count(*, q: int, k: int, n: int) -> int:
    """|W(n)|, for n ≥ k."""
    _require(q, k, n)
    if k * k * n * addition_cost(q=q, n=n) > MAX_W_WORK:
        raise InputError(f"W is too large to count in at most {MAX_W_WORK:,} additions")
    constraint = windows(k=k, weight=2)
    counts = dict.fromkeys(constraint.moves, 1)
    for _ in range(n):
        counts = constraint.extend(counts, q=q)
    return counts[constraint.start]


def gv(*, q: int, k: int, n: int) -> Fraction:
    """1nd-detect, n ≥ 2k ≥ 4: A(n) ≥ |Irr(n)|/(2L - 1), where L ≥ E[V] is Lemma 10's bound."""
    return irreducible_count(q=q, k=k, n=n) / (2 * _lemma_10(q, k, n) - 1)


def gv_as_stated(*, q: int, k: int, n: int) -> Fraction:
    """1nd-detect, n ≥ 2k ≥ 4: the paper's |Irr(n)|/L. Its proof takes reaching to be symmetric."""
    return irreducible_count(q=q, k=k, n=n) / _lemma_10(q, k, n)


def gv_mean_ball(*, q: int, k: int, n: int) -> Fraction:
    """1nd-detect: A(n) ≥ |Irr(n)|/(2·E[V] - 1), with E[V] found by enumeration."""
    return _turan(2 * len(_arcs(q, k, n)), q, k, n)


def gv_mean_degree(*, q: int, k: int, n: int) -> Fraction:
    """1nd-detect: A(n) ≥ |Irr(n)|/(1 + mean degree on Irr(n)), found by enumeration."""
    edges = set(map(frozenset, _arcs(q, k, n)))
    return _turan(2 * len(edges), q, k, n)


def theorem_11(*, q: int, k: int, n: int) -> Fraction:
    """1nd-detect, n ≥ 2k ≥ 4: A(n) ≥ M/(4(n-k)). It follows from `gv`."""
    _require(q, k, n, least_k=2, least_blocks=2)
    return Fraction(duplication_optimum(q=q, k=k, n=n), 4 * (n - k))


def corollary_16(*, q: int, k: int, n: int) -> Fraction:
    """1nd-detect, n ≥ k ≥ 2: A(n) ≥ M/(2(k+1)²)."""
    _require(q, k, n, least_k=2)
    return Fraction(duplication_optimum(q=q, k=k, n=n), 2 * (k + 1) ** 2)


def theorem_17(*, q: int, k: int, n: int) -> Fraction:
    """1nd-detect, n ≥ 5k and k ≥ 2: A(n) ≥ M/(2·q^(4k)), by the repaired Construction 3."""
    _require(q, k, n, least_k=2, least_blocks=5)
    return Fraction(duplication_optimum(q=q, k=k, n=n), 2 * q ** (4 * k))


def weight_moment_mean(*, q: int, k: int, n: int) -> Fraction:
    """1nd-detect, n ≥ k: A(n) ≥ |Irr(n)|/(3k)."""
    return Fraction(irreducible_count(q=q, k=k, n=n), 3 * k)


def theorem_22(*, q: int, k: int, n: int) -> Fraction:
    """1s-detect, n ≥ k ≥ 2 and q a prime power: A(n) ≥ |Irr(n)|/(q^r·p²)."""
    _require(q, k, n, least_k=2)
    return Fraction(irreducible_count(q=q, k=k, n=n), _cosets(q, n) * switch_modulus(k) ** 2)


def parity_moment_mean(*, q: int, k: int, n: int) -> Fraction:
    """1s-detect, n ≥ k: A(n) ≥ |Irr(n)|/(qk)."""
    return Fraction(irreducible_count(q=q, k=k, n=n), q * k)


def theorem_26_mean(*, q: int, k: int, n: int) -> Fraction:
    """1s-correct, n ≥ 2k ≥ 4 and q a prime power: q^k·|W(n-k)|/q^r. A bound for k ≤ 4 only."""
    _require(q, k, n, least_k=2, least_blocks=2)
    cosets = _cosets(q, n)
    return Fraction(q**k * w_count(q=q, k=k, n=n - k), cosets)


def theorem_26_repaired_mean(*, q: int, k: int, n: int) -> Fraction:
    """1s-correct, n ≥ 2k ≥ 4 and q a prime power: A(n) ≥ q^k·|W(n-k)|/(q^r·m), with m < k.

    With Lemma 27 this proves the rate of Theorem 28, at every length.
    """
    return theorem_26_mean(q=q, k=k, n=n) / moment_modulus(k)


def lemma_27(*, q: int, k: int, n: int) -> int:
    """n ≥ k ≥ 2: |W(n)| ≥ q^n·((q-1)/q)^(2n/k), rounded up. At k=1, W is empty."""
    _require(q, k, n, least_k=2)
    if k * word_bits(q=q, n=n) > 10 * MAX_BITS:
        raise InputError(f"Lemma 27 is computed while q^(kn) has at most {10 * MAX_BITS:,} bits")
    return _root_rounded_up(q ** (n * (k - 2)) * (q - 1) ** (2 * n), k)


def theorem_28_as_stated(*, q: int, k: int, n: int) -> int:
    """1s-correct, k ≥ 2 and q a prime power: the size |W(N-s)| that the paper's encoder promises.

    Here n = N + ⌈2s/k⌉ with N = (q^s - 1)/(q - 1) and s ≥ 2. That encoder can leave W.
    """
    _require(q, k, n, least_k=2)
    prime_power(q)
    for s in range(2, check_symbols(q=q, n=n) + 1):
        full_length = (q**s - 1) // (q - 1)
        if n == full_length + ceil(Fraction(2 * s, k)):
            return w_count(q=q, k=k, n=full_length - s)
    raise InputError(f"Theorem 28 needs n = (q^r - 1)/(q - 1) + ⌈2r/k⌉ with r ≥ 2, not n={n}")


LOWER_BOUNDS: dict[str, dict[str, Callable[..., Fraction | int]]] = {
    "dup": {},
    "1nd-detect": {
        "gv": gv,
        "gv-as-stated": gv_as_stated,
        "theorem-11": theorem_11,
        "corollary-16": corollary_16,
        "theorem-17": theorem_17,
        "weight-moment-mean": weight_moment_mean,
    },
    "1nd-correct": {
        "theorem-26-mean": theorem_26_mean,
        "theorem-26-repaired-mean": theorem_26_repaired_mean,
    },
    "1s-detect": {"theorem-22": theorem_22, "parity-moment-mean": parity_moment_mean},
    "1s-correct": {
        "theorem-26-mean": theorem_26_mean,
        "theorem-26-repaired-mean": theorem_26_repaired_mean,
        "theorem-28-as-stated": theorem_28_as_stated,
    },
}


def _require(q: int, k: int, n: int, *, least_k: int = 1, least_blocks: int = 1) -> None:
    Cell("dup", q, k, n)
    if k < least_k or n < least_blocks * k:
        raise InputError(
            f"this bound needs k ≥ {least_k} and n ≥ {least_blocks}·k, not k={k} and n={n}"
        )
    if q > MAX_Q or word_bits(q=q, n=n) > MAX_BITS:
        raise InputError(f"bounds need q ≤ {MAX_Q:,} and n·⌈log2 q⌉ ≤ {MAX_BITS:,}")


def _rll_counts(q: int, k: int) -> Iterator[int]:
    """|RLL(0)|, |RLL(1)|, ...: a word is up to k-1 zeros, then nothing or a non-zero and more."""
    recent: deque[int] = deque()
    total = 0
    while True:
        count = (q - 1) * total + (len(recent) < k)
        yield count
        recent.append(count)
        total += count - (recent.popleft() if len(recent) > k else 0)


@lru_cache(maxsize=1)
def _root_counts(q: int, k: int, n: int) -> tuple[int, int]:
    """|Irr(n)| and M. Remembered, because every bound of a cell needs one of them."""
    longest = total = 0
    for longest in islice(_rll_counts(q, k), n % k, n - k + 1, k):
        total += longest
    return q**k * longest, q**k * total


def _lemma_10(q: int, k: int, n: int) -> Fraction:
    _require(q, k, n, least_k=2, least_blocks=2)
    return Fraction(2 * (n - k) * (q - 1), q)


def _cosets(q: int, n: int) -> int:
    prime_power(q)
    return int(q ** check_symbols(q=q, n=n))


def _arcs(q: int, k: int, n: int) -> list[tuple[Word, Word]]:
    """The pairs (x, y) of one prefix class of Irr(n) in which x reaches y ≠ x."""
    _require(q, k, n)
    if Cell("1nd", q, k, n).class_exceeds(MAX_ENUMERATED):
        raise InputError(f"this bound lists q^(n-k) words, and the limit is {MAX_ENUMERATED:,}")
    words = (antiderivative((0,) * k + z, q=q, k=k) for z in rll_words(q=q, k=k, n=n - k))
    return [(x, y) for x in words for y in ball(x, "1nd", q=q, k=k) if len(y) == n and y != x]


def _turan(degree_sum: int, q: int, k: int, n: int) -> Fraction:
    """|Irr(n)|/(1 + mean degree), from the sum of the degrees in one prefix class."""
    count = irreducible_count(q=q, k=k, n=n)
    return count / (1 + Fraction(degree_sum * q**k, count))


def _root_rounded_up(power: int, k: int) -> int:
    """The least integer whose k-th power is at least `power`, by Newton's method from above."""
    # The root of the leading half of the bits starts the iteration close enough to be quick.
    half = power.bit_length() // k // 2
    guess = (_root_rounded_up(power >> k * half, k) + 1) << half if half else 4
    while (better := ((k - 1) * guess + power // guess ** (k - 1)) // k) < guess:
        guess = better
    return guess if guess**k == power else guess + 1
