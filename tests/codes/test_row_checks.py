"""The correcting code without W, and the checks on bursts that it is made of."""

from random import Random

import pytest
from dupcodes.channel import InputError, ball, irreducible_words, is_irreducible, substitute, words
from dupcodes.codes import bounds, construction, mutate
from dupcodes.codes.bursts import BurstChecks, within_a_burst
from dupcodes.verify import check_code


def bursts(word, q, k):
    for start in range(len(word) + 1):
        before = word[:start]
        for length in k, 2 * k:
            yield from (before + new + word[start:] for new in words(q=q, n=length))
            if start + length <= len(word):
                yield before + word[start + length :]
        if start + k <= len(word):
            yield from (before + new + word[start + k :] for new in words(q=q, n=k))


def corrections(code, word):
    """A root can be shorter than any received word, so each is duplicated twice."""
    roots = ball(word, "1s-correct", q=code.q, k=code.k)
    return {code.correct(r + r[-code.k :] * 2) for r in roots}


@pytest.mark.parametrize(("q", "k", "n"), [(2, 1, 6), (3, 1, 4), (4, 1, 2), (2, 2, 5)])
def test_the_checks_undo_every_burst(q, k, n):
    checks = BurstChecks(q, k, n)
    for word in words(q=q, n=n):
        sums = checks.of(word)
        assert {checks.mend(struck, sums) for struck in bursts(word, q, k)} == {word}


def test_within_a_burst_equals_its_definition():
    word = (0, 1, 1, 0, 1)
    near = {y for n in range(11) for y in words(q=2, n=n) if within_a_burst(word, y, k=2)}
    assert near == set(bursts(word, 2, 2))


@pytest.mark.parametrize(("q", "k", "n"), [(3, 1, 4), (2, 2, 8), (3, 2, 5), (2, 4, 9)])
def test_one_error_is_one_burst(q, k, n):
    for x in irreducible_words(q=q, k=k, n=n):
        if not any(x[:k]):
            assert all(within_a_burst(x, r, k=k) for r in ball(x, "1s-correct", q=q, k=k))


@pytest.mark.parametrize(("q", "k", "n"), [(3, 1, 25), (2, 2, 41)])
def test_every_word_through_every_error(q, k, n):
    code = construction("row-checks", q=q, k=k, n=n)
    listed = list(code)
    assert check_code(listed, "1s-correct", q=q, k=k).valid
    assert all(is_irreducible(word, k=k) and word in code for word in listed)
    assert list(map(code.decode, listed)) == list(range(code.size))
    for word in listed:
        assert corrections(code, word) == {word}


@pytest.mark.parametrize(("k", "n"), [(5, 86), (6, 102)])
def test_a_word_through_every_error_at_larger_k(k, n):
    code = construction("row-checks", q=2, k=k, n=n)
    word = code.encode(code.size // 3)
    assert corrections(code, word) == {word}


@pytest.mark.parametrize(("q", "k", "n"), [(2, 5, 120), (2, 6, 140), (6, 3, 100), (5, 1, 60)])
def test_random_errors_in_larger_codes(q, k, n):
    code, random = construction("row-checks", q=q, k=k, n=n), Random(n)
    for seed in range(100):
        word = code.encode(random.randrange(code.size))
        received = mutate(word, "1s-correct", q=q, k=k, duplications=n // k, seed=seed).word
        assert code.correct(received) == word


def test_two_errors_far_apart_are_reported():
    code = construction("row-checks", q=4, k=2, n=60)
    word = struck = code.encode(2024)
    for position in 0, 59:
        struck = substitute(struck, position, (word[position] + 1) % 4)
    assert struck not in code
    assert code.correct(struck) is None
    assert code.correct((*word, 1, 2, 3)) is None


def test_the_cost_grows_with_the_logarithm():
    for n, data in (100, 30), (1000, 874), (10000, 9834):
        size = construction("row-checks", q=2, k=2, n=n).size
        assert size == bounds.irreducible_count(q=2, k=2, n=data)


def test_stored_messages_keep_their_meaning():
    word = construction("row-checks", q=4, k=2, n=40).encode(1000)
    assert "".join(map(str, word)) == "0111231021323300111223313012223020122233"


@pytest.mark.parametrize(
    ("q", "k", "n", "cause"),
    [(2, 1, 99, "only two words"), (2, 2, 30, "at least 41"), (2, 65, 9999, "up to k=64")],
)
def test_refusals(q, k, n, cause):
    with pytest.raises(InputError, match=cause):
        construction("row-checks", q=q, k=k, n=n)
