"""`dupcodes ball`, `mutate` and `models`."""

import subprocess
import sys

import pytest
from dupcodes.channel.models import MODELS, model_named
from dupcodes.formats import format_word

from ..literal import walk_roots


@pytest.mark.parametrize("model", MODELS)
def test_ball_in_digits_and_in_acgt(cli, model):
    for word, root, dna in ("02020", "020", False), ("agaga", "AGA", True):
        found = cli(f"ball {word} --model {model} -q 4 -k 2 --json").json
        expected = walk_roots((0, 2, 0, 2, 0), model, 4, 2, 2)
        assert found["root"] == root
        assert found["derivative"] == ("AGAAA" if dna else "02000")
        assert sorted(found["ball"]) == sorted(format_word(x, dna=dna) for x in expected)


def test_ball_as_text(cli):
    assert cli("ball 01011 --model dup -q 2 -k 2").out == (
        "root: 011\nderivative: 01 001\nball of size 1 (dup q=2 k=2 n=5):\n  011\n"
    )


def test_a_ball_without_any_duplication_has_words(cli):
    found = cli('ball 1 --model "correct 1 deletion" -q 2 --json').json
    assert found == {"root": "1", "derivative": None, "ball": ["", "1"]}
    found = cli('ball 00 --model "correct 1 duplication" -q 2 -k 1 --json').json
    assert found == {"root": "00", "derivative": "00", "ball": ["00", "000"]}


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("012 --model 1nd -q 2 -k 2", "the letter '2'"),
        ("ACGT --model 1nd -q 3 -k 2", "the letter 'A'"),
        ("01 --model 1nd -q 1 -k 2", "q must be at least 2"),
        ("01 --model 1nd -q 37 -k 2", "at most 36"),
        ("01 --model 1nd -q 2 -k 0", "k must be at least 1"),
        ("01 --model 1nd -q 2", "no k given"),
        ("01 --model 1nd -q 2 -k 3", "at least k=3"),
        ("01 --model 1s -q 2 -k 2", "ambiguous"),
        ("01 --model @no-such-file -q 2", "no such file"),
    ],
)
def test_ball_refuses(cli, line, cause):
    assert cli(f"ball {line}").refused(cause)


def test_mutate_spends_every_event(cli):
    found = cli(
        'mutate ACGTAC --model "correct 2 deletion; detect 1 substitution" -q 4 --json'
    ).json
    assert sorted(step["kind"] for step in found["trace"]) == [
        "deletion",
        "deletion",
        "substitution",
    ]
    assert len(found["word"]) == 4
    run = cli('mutate 01 --model "correct 1 deletion" -q 2 --duplications 1')
    assert run.refused("any duplication")
    assert cli(f'mutate 01 --model "correct 3 (w -> {"w" * 300})" -q 2').refused(
        "10,000,000 letters"
    )


def test_models_lists_only_what_can_be_used(cli):
    listed, text = cli("models --json").json, cli("models").out
    for name, sentence in listed["models"].items():
        assert model_named(sentence).name == name
    for sentence in *listed["examples"], *(f"correct 1 {name}" for name in listed["events"]):
        assert cli("graph -q 4 -k 2 -n 3", sentence).status == 0
    assert all(rule in text for rule in listed["events"].values())


def test_ball_loads_nothing_heavy():
    script = "import sys, dupcodes.cli.main, dupcodes.cli.ball; print(*sys.modules)"
    loaded = set(subprocess.check_output([sys.executable, "-c", script], text=True).split())
    assert "dupcodes.channel" in loaded
    assert not loaded & {"numba", "numpy", "networkx"}
