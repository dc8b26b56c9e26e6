"""The code checker against the definition of a conflict."""

import random
from itertools import combinations

import pytest
from dupcodes.channel import InputError, antiderivative, derivative, words
from dupcodes.channel.models import MODELS
from dupcodes.verify import check_code

from ..literal import in_conflict, literal_root, replay_trace

every_model = pytest.mark.parametrize("model", MODELS)


def clash(x, y, model, q, k):
    return in_conflict(x, y, model, q, k, MODELS[model].depth + 1)


def greedy_code(candidates, model, q, k):
    code = []
    for x in candidates:
        if not any(clash(x, y, model, q, k) for y in code):
            code.append(x)
    return code


def assert_refuted(code, model, q, k):
    verdict = check_code(code, model, q=q, k=k)
    assert not verdict
    assert verdict.size == len(code)
    found = verdict.conflict
    assert found.first != found.second
    for word, trace in (found.first, found.first_trace), (found.second, found.second_trace):
        assert word in code
        assert literal_root(replay_trace(word, trace, model, q, k), k) == found.root
    assert MODELS[model].goal == "correct" or not (found.first_trace and found.second_trace)


@every_model
@pytest.mark.parametrize(("q", "k", "n"), [(2, 1, 1), (2, 1, 4), (2, 2, 5), (2, 3, 5), (3, 2, 3)])
def test_every_pair_in_both_orders(model, q, k, n):
    for x, y in combinations(words(q=q, n=n), 2):
        for pair in [x, y], [y, x]:
            if clash(x, y, model, q, k):
                assert_refuted(pair, model, q, k)
            else:
                assert check_code(pair, model, q=q, k=k).valid


@every_model
@pytest.mark.parametrize(("q", "k", "n"), [(2, 1, 5), (2, 2, 6), (3, 1, 3)])
def test_a_maximal_code_passes_and_fails_with_any_further_word(model, q, k, n):
    rng = random.Random(0)
    everything = rng.sample(list(words(q=q, n=n)), q**n)
    code = greedy_code(everything, model, q, k)
    assert check_code(code, model, q=q, k=k).valid
    assert len(code) < len(everything)
    for extra in set(everything) - set(code):
        assert_refuted(rng.sample([*code, extra], len(code) + 1), model, q, k)


@every_model
def test_equal_prefix_classes_hide_no_fault(model):
    q, k, n = 2, 2, 6
    one_class = greedy_code((x for x in words(q=q, n=n) if not any(x[:k])), model, q, k)
    tails = [derivative(x, q=q, k=k)[k:] for x in one_class]
    code = [antiderivative(head + z, q=q, k=k) for head in words(q=q, n=k) for z in tails]
    if not MODELS[model].keeps_prefix:
        assert_refuted(code, model, q, k)
        return
    assert check_code(code, model, q=q, k=k).valid
    for extra in set(words(q=q, n=n)) - set(code):
        assert_refuted([*code, extra], model, q, k)


@pytest.mark.parametrize(
    ("code", "cause"),
    [
        ([], "no words"),
        ([(0, 1), (0, 1, 1)], "unequal lengths"),
        ([(0, 1), [0, 1]], "repeated"),
        ([(0, 2)], "the letter 2"),
        ([(0,)], "at least k=2"),
    ],
)
def test_what_is_no_set_of_words_is_refused(code, cause):
    with pytest.raises(InputError, match=cause):
        check_code(code, "1nd", q=2, k=2)
