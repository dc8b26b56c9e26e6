import pytest
from dupcodes.channel import cone, duplicate, noisy_duplicate, substitute
from dupcodes.channel.models import MODELS
from dupcodes.codes import mutate


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize("seed", range(10))
def test_the_trace_replays(model, seed):
    word, k = (0, 1, 2, 2, 1), 1 + seed % 3
    mutation = mutate(word, model, q=3, k=k, duplications=seed, seed=seed)
    assert mutation == mutate(word, model, q=3, k=k, duplications=seed, seed=seed)
    for step in mutation.trace:
        if step.kind == "duplication":
            word = duplicate(word, step.position, k=k)
        elif step.kind == "substitution":
            assert word[step.position] != step.letter
            word = substitute(word, step.position, step.letter)
        else:
            assert word[step.position + step.offset] != step.letter
            word = noisy_duplicate(word, step.position, step.offset, step.letter, k=k)
    assert word == mutation.word
    errors = [step.kind for step in mutation.trace if step.kind != "duplication"]
    assert errors == ([] if model == "dup" else [MODELS[model].error])
    assert len(mutation.trace) == seed + len(errors)


@pytest.mark.parametrize(("model", "length"), [("dup", 7), ("1s-detect", 7), ("1nd", 9)])
def test_every_outcome_can_occur(model, length):
    word = (0, 1, 1)
    seen = {mutate(word, model, q=2, k=2, duplications=2, seed=seed).word for seed in range(3000)}
    possible = {y for y in cone(word, model, q=2, k=2, depth=2) if len(y) == length}
    error_free = set() if model == "dup" else cone(word, "dup", q=2, k=2, depth=3)
    assert possible - error_free <= seen <= possible
