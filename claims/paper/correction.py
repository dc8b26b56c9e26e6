"""Section V-A, Example 23 to Theorem 26: why a code in W should correct a substitution."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import product

from ...channel import Word, antiderivative, cone, derivative, explain, mu, words
from ...channel.events import Trace
from ...channel.models import MODELS
from ...codes.catalogue import family_named
from ...formats.words import format_word, parse_word
from ..cases import (
    ErrorCase,
    RootCase,
    WordCase,
    all_cells,
    event_count,
    source_count,
    source_words,
    subject,
)
from ..claim import Case, Cases, Claim, Meter
from ..classes import classifier, is_prime_power
from ..reach import struck_roots
from .notation import add_epsilon, cut, distance, in_w, windows
from .unrestricted import SUBSTITUTIONS

# u and v, the words whose derivatives they are, and the derivative that both reach.
EXAMPLE = ("111010111", "111101010", "111101010", "111010000", "111000101000")

MODEL = MODELS["1s-correct"]
REMOVAL_DEPTH = 3
W_WORD = f"{subject('word')} and tail in W"


def example_is_right(c: Case, printed: Sequence[str]) -> bool:
    q, k = c.q, c.k
    u, v, x, y, met = (parse_word(text, q=q) for text in printed)
    received = antiderivative(met, q=q, k=k)
    return (
        (derivative(x, q=q, k=k), derivative(y, q=q, k=k)) == (u, v)
        and (mu(u, k=k), mu(v, k=k)) == (u, v)
        and distance(x, y) == 4
        and all(received in cone(word, "1s-correct", q=q, k=k, depth=1) for word in (x, y))
    )


def w_words(q: int, k: int, n: int, zero_head: bool = True) -> Iterator[Word]:
    sources = source_words(q, k, n, zero_head)
    return (x for x in sources if in_w(derivative(x, q=q, k=k)[k:], k=k))


def reached_roots(word: Word, q: int, k: int, meter: Meter) -> list[Word]:
    struck = struck_roots(word, MODEL.error, meter, q=q, k=k, depth=MODEL.depth)
    return sorted({word, *map(tuple, struck)}, key=lambda y: (len(y), y))


def ball_cost(q: int, k: int, n: int, depth: int = MODEL.depth) -> int:
    return source_count(q, k, n) * event_count(MODEL, q, k, n, depth)


@dataclass
class RemovalCase(WordCase):
    """The tail of a descendant, a place where it has k zeros, and the tails of the whole cone."""

    received_tail: Word
    start: int
    cone_tails: set[Word]


def removals(q: int, k: int, n: int, _: Meter) -> Iterator[RemovalCase]:
    for word in w_words(q, k, n):
        family = cone(word, MODEL.name, q=q, k=k, depth=REMOVAL_DEPTH)
        tails = {derivative(y, q=q, k=k)[k:] for y in family}
        for tail in sorted(tails):
            for start in windows(tail, k=k, of_weight=0):
                yield RemovalCase(q, k, n, word, tail, start, tails)


def erased(c: ErrorCase) -> int | None:
    """Where the tail had a non-zero, among the first k zeros in a row that it has afterwards."""
    runs = windows(c.tail_of(c.event.result), k=c.k, of_weight=0)
    return next((i for start in runs[:1] for i in range(start, start + c.k) if c.tail[i]), None)


def zeros_beside_erased(c: ErrorCase) -> tuple[bool, bool]:
    """Whether k zeros stood just before that non-zero, and just after it."""
    i, runs = erased(c), windows(c.tail, k=c.k, of_weight=0)
    return any(start + c.k == i for start in runs), any(start - 1 == i for start in runs)


@dataclass
class BrokenRunCase(Case):
    """u has k zeros from i on, and a substitution has made position j among them non-zero in v."""

    u: Word
    v: Word
    i: int
    j: int

    def sigma_after_removal(self, mended: Word) -> int:
        short = (cut(derived, self.i, k=self.k) for derived in (self.u, mended))
        return distance(*(antiderivative(derived, q=self.q, k=self.k) for derived in short))


def broken_runs(q: int, k: int, n: int, _: Meter) -> Iterator[BrokenRunCase]:
    for u in words(q=q, n=n):
        for i, offset, a in product(windows(u, k=k, of_weight=0), range(k), range(1, q)):
            j = i + offset
            for position in (j - k, j) if j >= k else (j,):
                yield BrokenRunCase(q, k, n, u, add_epsilon(u, position, a, q=q, k=k), i, j)


@dataclass
class CollisionCase(RootCase):
    """A second word that reaches the same root."""

    other: Word

    def traces(self) -> list[tuple[Word, Trace]]:
        trace = explain(self.other, self.root, self.model, q=self.q, k=self.k)
        return [*super().traces(), (self.other, trace)]


def collisions(q: int, k: int, n: int, meter: Meter) -> Iterator[CollisionCase]:
    balls = {word: reached_roots(word, q, k, meter) for word in w_words(q, k, n, zero_head=False)}
    owners = defaultdict(list)
    for word, ball in balls.items():
        for reached in ball:
            owners[reached].append(word)
    for word in w_words(q, k, n):
        shared = {other: y for y in reversed(balls[word]) for other in owners[y] if other != word}
        for other in sorted(shared):
            yield CollisionCase(q, k, n, word, MODEL.name, shared[other], other)


def receptions(q: int, k: int, n: int, meter: Meter) -> Iterator[RootCase]:
    for word in w_words(q, k, n):
        for reached in reached_roots(word, q, k, meter):
            yield RootCase(q, k, n, word, MODEL.name, reached)


def printed_decoder_succeeds(c: RootCase) -> bool:
    """In the paper's favour, any window of weight 1 may be cut, and either head may be used.

    The proof writes the head of the codeword, though a decoder has only the received one.
    """
    tails = [c.root_tail]
    if len(c.root) == c.n + c.k:
        tails = [cut(c.root_tail, i, k=c.k) for i in windows(c.root_tail, k=c.k, of_weight=1)]
    heads = c.root[: c.k], c.word[: c.k]
    guesses = [antiderivative(head + tail, q=c.q, k=c.k) for head, tail in product(heads, tails)]
    return any(len(guess) == c.n and distance(guess, c.word) <= 1 for guess in guesses)


def repaired_decoder_succeeds(c: RootCase) -> bool:
    number = classifier("theorem-26", c.q, c.k, c.n)(c.word)
    return family_named("theorem-26", q=c.q, k=c.k, n=c.n).correct(c.root, number) == c.word


def growth(c: RootCase) -> str:
    return f"root of length n + {(len(c.root) - c.n) // c.k}k"


def carried(c: RootCase, start: int) -> Word:
    """The root after Lemma 25's step on the window of weight 1 at `start` in its tail."""
    derived, first = c.root[: c.k] + c.root_tail, c.k + start
    j = next(j for j in range(first, first + c.k) if derived[j])
    mended = add_epsilon(derived, j, -derived[j], q=c.q, k=c.k)
    return antiderivative(cut(mended, first, k=c.k), q=c.q, k=c.k)


EXAMPLE_23 = Claim(
    "example-23",
    "The two words of Example 23 are irreducible and at Hamming distance 4, yet one duplication "
    "and one substitution take both to the same word.",
    all_cells(),
    lambda c: example_is_right(c, EXAMPLE),
    where=lambda q, k, n: (q, k, n) == (2, 3, 9),
    hypotheses="q = 2, k = 3, n = 9",
)


LEMMA_24 = Claim(
    "lemma-24",
    "If a word's tail is in W, removing k zeros in a row from the tail of a descendant with at "
    "most one substitution leaves the tail of such a descendant.",
    Cases(
        f"each run of k zeros in the tail of each descendant of {W_WORD}",
        removals,
        cost=lambda q, k, n: ball_cost(q, k, n, REMOVAL_DEPTH) * n,
        share=2,
    ),
    lambda c: cut(c.received_tail, c.start, k=c.k) in c.cone_tails,
    where=lambda q, k, n: n >= 2 * k >= 4,
    hypotheses="n >= 2k >= 4, or else no tail is in W",
    finite_part=f"Descendants by up to {REMOVAL_DEPTH} duplications.",
    detail=lambda c: f"the tail {format_word(c.received_tail)}, cut at {c.start}",
)

STEP_24 = Claim(
    "step-24",
    "In the proof of Lemma 24: if the substitution erased a non-zero from the first k zeros in a "
    "row of the tail, then k zeros had followed that non-zero.",
    SUBSTITUTIONS,
    lambda c: zeros_beside_erased(c)[1],
    where=LEMMA_24.where,
    given=lambda c: in_w(c.tail_of(c.roots[0]), k=c.k) and erased(c) is not None,
    hypotheses="n >= 2k >= 4; the root's tail is in W; such a non-zero is erased",
    finite_part="The substitution comes after the last duplication.",
)

STEP_24_REPAIRED = replace(
    STEP_24,
    id="step-24-repaired",
    statement="In the proof of Lemma 24, k zeros had followed the erased non-zero or preceded it.",
    holds=lambda c: any(zeros_beside_erased(c)),
)

LEMMA_25 = Claim(
    "lemma-25",
    "Let a substitution break k zeros in a row of a derivative. Clearing the non-zero by a "
    "substitution, then removing the k zeros from both strings, leaves at most one substitution.",
    Cases(
        "each substitution that breaks each run of k zeros in each string of length n",
        broken_runs,
        cost=lambda q, k, n: q**n * n * 10 + source_count(q, k, n) * n * k * q * 30,
    ),
    lambda c: c.sigma_after_removal(add_epsilon(c.v, c.j, -c.v[c.j], q=c.q, k=c.k)) <= 1,
    detail=lambda c: f"u = {format_word(c.u)}, v = {format_word(c.v)}, cut at {c.i}",
)

THEOREM_26 = Claim(
    "theorem-26",
    "A code of Hamming distance 3 whose tails lie in W is 1S-correcting.",
    Cases(
        f"{W_WORD}, and each other word with tail in W whose ball meets its own",
        collisions,
        cost=lambda q, k, n: q**k * ball_cost(q, k, n) // 3,
        share=2,
    ),
    lambda c: distance(c.word, c.other) < 3,
    where=LEMMA_24.where,
    hypotheses=LEMMA_24.hypotheses,
)

DECODER_26 = Claim(
    "decoder-26",
    "In the proof of Theorem 26: the received root has length n, or length n + k and a window of "
    "weight 1 to cut out; either way the result is within one substitution of the codeword.",
    Cases(
        f"each root in the ball of {W_WORD}",
        receptions,
        cost=lambda q, k, n: ball_cost(q, k, n) * 15,
        share=2,
    ),
    printed_decoder_succeeds,
    where=LEMMA_24.where,
    hypotheses=LEMMA_24.hypotheses,
    detail=growth,
)

DECODER_26_REPAIRED = replace(
    DECODER_26,
    id="decoder-26-repaired",
    statement="The root has length n, n + k or n + 2k. The theorem-26 decoder, which mends a "
    "window of weight 1 by a substitution and takes the root again, finds the codeword.",
    holds=repaired_decoder_succeeds,
    where=lambda q, k, n: DECODER_26.where(q, k, n) and is_prime_power(q),
    hypotheses="n >= 2k >= 4; q a prime power",
    tally=growth,
)

WINDOW_26 = replace(
    DECODER_26,
    id="window-26",
    statement="In the proof of Theorem 26: when the root has length n + k, cutting out a window of "
    "weight 1 leaves a word within one substitution of the codeword.",
    given=lambda c: len(c.root) == c.n + c.k,
    hypotheses="n >= 2k >= 4; the root has length n + k",
    detail=lambda c: "whichever window is cut, at least two letters are wrong",
)


WINDOW_26_REPAIRED = replace(
    WINDOW_26,
    id="window-26-repaired",
    statement="A root of length n + k has a window of weight 1 whose removal leaves at most one "
    "substitution, if its non-zero is first carried k places on, as in Lemma 25.",
    holds=lambda c: any(
        distance(carried(c, i), c.word) <= 1 for i in windows(c.root_tail, k=c.k, of_weight=1)
    ),
)
