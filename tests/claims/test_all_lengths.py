"""A `proved` is as good as its monitors and cores: both are held to the claims' own predicates."""

import random
from dataclasses import replace
from types import SimpleNamespace

import pytest
from dupcodes.channel import (
    Event,
    InputError,
    antiderivative,
    derivative,
    is_irreducible,
    noisy_duplicate,
    substitute,
)
from dupcodes.claims import CLAIMS, check, single_errors
from dupcodes.claims.cases import ErrorCase
from dupcodes.claims.claim import Meter
from dupcodes.claims.classes import classifier, code_on_trial
from dupcodes.claims.conflicts import ConflictCase
from dupcodes.claims.deciders import Workspace, by_cores, by_monitors, through
from dupcodes.claims.paper import ambiguity, cores, removal
from dupcodes.claims.paper.decisions import DECIDERS
from dupcodes.claims.paper.notation import add_epsilon, leading_zeros, switched
from dupcodes.codes import construction
from dupcodes.codes.catalogue import family_named
from dupcodes.verify import Budget

EXACT = {
    "lemma-14": "1nd-detect",
    "lemma-14-repaired": "1nd-detect",
    "theorem-15": "1nd-detect",
    "weight-moment": "1nd-detect",
    "lemma-21": "1s-detect",
    "ambiguous-1s": "1s-detect",
    "parity-moment": "1s-detect",
    "theorem-26": "1s-correct",
    "theorem-26-repaired": "1s-correct",
}
MODELS = EXACT | {"theorem-17-repaired": "1nd-detect", "theorem-22": "1s-detect"}
CELLS = [(2, 2, 11), (2, 5, 61), (2, 6, 70), (3, 3, 40), (4, 2, 23), (4, 3, 9)]


def monitors_of(name, q, k):
    """The monitors that the claim's decider hands to the decision procedure."""
    handed = []

    def decide(*monitors, budget):
        handed.extend(monitors)
        return SimpleNamespace(conflict=None)

    automata = {(MODELS[name], name.startswith("theorem-26")): SimpleNamespace(decide=decide)}
    DECIDERS[CLAIMS[name]].find(Workspace(q, k, Budget, automata))
    assert handed
    return handed


def accepted(monitors, x, y, q, k):
    letters = list(zip(derivative(x, q=q, k=k), derivative(y, q=q, k=k), strict=True))
    for monitor in monitors:
        (state,) = monitor.starts
        for i, pair in enumerate(letters):
            state = monitor.step(state, i if i < k else k + (i - k) % monitor.period, *pair)
            if state is None:
                return False
        if not monitor.accepts(state):
            return False
    return True


def near_pairs(q, k, n, count):
    """Distinct words that differ by a few substitutions, k-switches or letters of a derivative."""
    rng = random.Random(f"{q} {k} {n}")

    def changed(z):
        i, a = rng.randrange(n), rng.randrange(1, q)
        switches = (switched(z, j, rng.randrange(k), k=k) for j in range(i, n))
        switch = next(filter(None, switches), z)
        return rng.choice([add_epsilon(z, i, a, q=q, k=k), substitute(z, i, a - 1), switch])

    for _ in range(count):
        pair = [tuple(rng.choice([0, rng.randrange(q), 1]) for _ in range(n))] * 2
        for _ in range(rng.choice([1, 1, 2, 3, 12])):
            side = rng.randrange(2)
            pair[side] = changed(pair[side])
        if pair[0] != pair[1]:
            yield [antiderivative(z, q=q, k=k) for z in pair]


@pytest.mark.parametrize("name", EXACT)
def test_monitors_accept_just_the_pairs_that_would_break_the_claim(name):
    outcomes = set()
    for q, k, n in CELLS:
        monitors = monitors_of(name, q, k)
        for x, y in near_pairs(q, k, n, 500):
            broken = CLAIMS[name].is_broken_by(ConflictCase(q, k, n, x, EXACT[name], y, y))
            assert accepted(monitors, x, y, q, k) == broken, (q, k, x, y)
            outcomes.add(broken)
    assert outcomes == {True, False}


@pytest.mark.parametrize(
    ("name", "family"),
    [
        ("theorem-17-repaired", "construction-3"),
        ("theorem-22", "construction-4"),
        ("theorem-26", "theorem-26"),
        ("theorem-26-repaired", "theorem-26-repaired"),
    ],
)
@pytest.mark.parametrize(("q", "k", "n"), [(2, 5, 45), (3, 3, 17), (4, 2, 12)])
def test_monitors_accept_the_pairs_of_the_real_codes(name, family, q, k, n):
    code, monitors, rng = (
        code_on_trial(family_named(family, q=q, k=k, n=n)),
        monitors_of(name, q, k),
        random.Random(1),
    )
    for _ in range(50):
        message = rng.randrange(code.size - 1)
        for other in message + 1, rng.randrange(message + 1, code.size):
            assert accepted(monitors, code.encode(message), code.encode(other), q, k)


@pytest.mark.parametrize(
    ("q", "k", "n"), [(2, 2, 10), (2, 2, 14), (3, 2, 11), (3, 3, 31), (2, 4, 50)]
)
def test_the_monitor_of_construction_3_accepts_only_its_words(q, k, n):
    code, rng = construction("construction-3", q=q, k=k, n=n), random.Random(1)
    monitors, outcomes = monitors_of("theorem-17-repaired", q, k), set()
    for _ in range(200):
        x = code.encode(rng.randrange(code.size))
        z = substitute(derivative(x, q=q, k=k), rng.randrange(n), rng.randrange(q))
        if is_irreducible(y := antiderivative(z, q=q, k=k), k=k):
            assert accepted(monitors, x, y, q, k) == accepted(monitors, y, x, q, k) == (y in code)
            outcomes.add(y in code)
    assert outcomes == {True, False}


@pytest.mark.parametrize("name", ["theorem-22", "theorem-26-repaired"])
def test_monitors_accept_near_pairs_of_one_class(name):
    family, met = name.replace("theorem-22", "construction-4"), 0
    for q, k, n in (2, 2, 7), (2, 3, 7), (3, 2, 4), (4, 2, 5):
        class_of, monitors = classifier(family, q, k, n), monitors_of(name, q, k)
        for x, y in near_pairs(q, k, n, 1000):
            if class_of(x) == class_of(y):
                met += 1
                assert accepted(monitors, x, y, q, k)
    assert met > 20


@pytest.mark.parametrize("name", [name for name in MODELS if name != "lemma-14"])
def test_no_monitor_can_be_spared(name):
    """So the search does meet conflicts, and each proof is owed to the monitors."""
    in_w = name.startswith("theorem-26")
    space = Workspace(*((2, 5) if in_w else (2, 3)), Budget)
    monitors = monitors_of(name, space.q, space.k)
    for spared in monitors:
        rest = [monitor for monitor in monitors if monitor is not spared]
        assert by_monitors(MODELS[name], lambda q, k, rest=rest: rest, in_w=in_w).find(space)


def cut_down(c):
    """The core of an error, by the cuts that `cores` describes."""
    q, k, event = c.q, c.k, c.event
    noisy = event.offset is not None
    start = event.position if noisy else max(c.position - k, 0)
    stop = start + event.offset + 1 if noisy else c.position + 1
    before, after = (leading_zeros(part) % k for part in (c.tail[:start][::-1], c.tail[stop:]))
    word = antiderivative((0,) * (k + before) + c.tail[start:stop] + (0,) * after, q=q, k=k)
    position, amount = event.position - start + before, event.letter - c.before[c.position]
    letter = (word[position + (event.offset or 0)] + amount) % q
    if noisy:
        result = noisy_duplicate(word, position, event.offset, letter, k=k)
    else:
        result = substitute(word, position, letter)
    return ErrorCase(
        q, k, len(word), word, Event(event.kind, position, result, letter, event.offset)
    )


@pytest.mark.parametrize(("q", "k", "n"), [(2, 1, 6), (2, 2, 10), (2, 3, 12), (3, 2, 7)])
def test_every_noisy_duplication_has_a_core_that_the_lemmas_treat_alike(q, k, n):
    def seen(c):
        kind = ambiguity.in_lemma_8(c) and ambiguity.condition(c)
        raised = c.ambiguous and ambiguity.raises_one_zero(c)
        return c.ambiguous, ambiguity.in_last_block(c), kind, raised

    known = {(c.word, c.event): seen(c) for c in cores.noisy_duplication_cores(q, k)}
    for case in single_errors("1nd", zero_head=True).generate(q, k, n, Meter()):
        core = cut_down(case)
        assert known[core.word, core.event] == seen(case)


@pytest.mark.parametrize(("q", "k", "n"), [(3, 1, 5), (2, 2, 10), (2, 3, 12), (3, 2, 7)])
def test_every_substitution_has_a_core_that_the_lemmas_treat_alike(q, k, n):
    known = {(c.word, c.event): c for c in cores.substitution_cores(q, k)}
    for case in single_errors("1s-detect", zero_head=True).generate(q, k, n, Meter()):
        cut = cut_down(case)
        core = known[cut.word, cut.event]
        assert core.ambiguous == case.ambiguous
        if removal.is_trimmed_in_w(case):
            assert removal.is_trimmed_in_w(core)
            assert removal.TRIMMED_24.holds(core) == removal.TRIMMED_24.holds(case)


@pytest.mark.parametrize(
    ("name", "change", "generate"),
    [
        ("lemma-7", {"given": None}, cores.noisy_duplication_cores),
        (
            "lemma-8",
            {"holds": lambda c: c.ambiguous == (ambiguity.condition(c) == "C.2")},
            cores.noisy_duplication_cores,
        ),
        ("trimmed-24", {"given": None}, cores.substitution_cores),
        (
            "lemma-25",
            {"holds": lambda c: c.sigma_after_removal(substitute(c.v, c.j, 0)) <= 1},
            removal.broken_run_cores,
        ),
    ],
)
def test_cores_refute_a_wrong_variant_at_the_length_that_the_grid_does(name, change, generate):
    claim = replace(CLAIMS[name], **change)
    on_grid = check(claim, q=2, k=3, n=range(3, 11), workers=1).results[name].counterexample
    assert by_cores(claim, generate).find(Workspace(2, 3, Budget)).n == on_grid.n


def test_the_failure_of_a_stronger_statement_is_no_verdict():
    decider = through("lemma-14", DECIDERS[CLAIMS["lemma-14"]])
    with pytest.raises(InputError, match="not decided"):
        decider.find(Workspace(2, 2, Budget))


def test_a_pair_that_does_not_break_the_claim_is_no_counterexample(monkeypatch):
    monkeypatch.setitem(DECIDERS, CLAIMS["theorem-15"], DECIDERS[CLAIMS["lemma-14"]])
    with pytest.raises(RuntimeError, match="does not confirm"):
        check("theorem-15", q=2, k=2, all_lengths=True)


def test_a_changed_claim_does_not_inherit_the_proof():
    changed = replace(CLAIMS["lemma-21"], given=None)
    result = check(changed, q=2, k=2, all_lengths=True, workers=1).results["lemma-21"]
    assert (result.verdict, result.all_lengths) == ("refuted", [])


def test_theorem_26_fails_from_k_5_on(cli):
    run = cli("claims theorem-26 theorem-26-repaired --all-lengths -q 2 -k 4..5 --json")
    printed, repaired = run.json
    assert (run.status, printed["verdict"], repaired["verdict"]) == (1, "refuted", "proved")
    assert printed["all_lengths"] == [
        {"q": 2, "k": 4, "verdict": "proved", "n": None},
        {"q": 2, "k": 5, "verdict": "refuted", "n": 13},
    ]
    assert printed["counterexample"]["confirmed"]
    assert len(printed["counterexample"]["traces"]) == 2


def test_a_claim_that_is_not_finite_state_keeps_its_grid_verdict(cli):
    run = cli("claims corollary-16 theorem-15 --all-lengths -q 2 -k 2 --workers 1")
    assert run.status == 0
    assert "corollary-16: holds" in run.out
    assert run.out.count("not finite-state") == 1
    assert "theorem-15: proved" in run.out
    assert "proved for every n at: q=2 k=2\n" in run.out


def test_outside_its_hypotheses_nothing_is_proved(cli):
    run = cli("claims theorem-22 --all-lengths -q 6 -k 2 --json")
    assert (run.status, run.json[0]["verdict"], run.json[0]["all_lengths"]) == (1, "vacuous", [])


@pytest.mark.parametrize("name", ["theorem-26", "lemma-8"])
def test_the_limit_on_states_is_a_refusal(cli, name):
    run = cli(f"claims {name} --all-lengths -q 2 -k 4 --max-states 50")
    assert run.refused(f"{name} at q=2 k=4 is not decided")
    assert not run.out
