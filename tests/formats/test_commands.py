"""`dupcodes check` and `dupcodes ball`."""

import random
import subprocess
import sys

import pytest
from dupcodes.channel import Cell
from dupcodes.channel.models import MODELS
from dupcodes.cli import check
from dupcodes.cli.ball import MAX_BALL_WORK, ball_work
from dupcodes.formats import format_word, write_code

from ..literal import walk_roots


@pytest.fixture
def code(tmp_path):
    """A code against duplications alone."""
    write_code(tmp_path / "code", [(0, 0, 0, 1), (0, 0, 1, 1)], model="dup", q=2, k=2)
    return tmp_path / "code"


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


def test_a_word_of_128_bases_is_within_the_limit(cli):
    cells = [Cell(model, 4, k, 128) for model in MODELS for k in range(1, 129)]
    assert max(map(ball_work, cells)) <= MAX_BALL_WORK
    word = "".join(random.Random(0).choices("ACGT", k=128))
    found = cli(f"ball {word} --model 1nd -q 4 -k 3 --json").json
    assert found["root"] in found["ball"]


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("012 --model 1nd -q 2 -k 2", "the letter '2'"),
        ("ACGT --model 1nd -q 3 -k 2", "the letter 'A'"),
        ("01 --model 1nd -q 1 -k 2", "q must be at least 2"),
        ("01 --model 1nd -q 37 -k 2", "at most 36"),
        ("01 --model 1nd -q 2 -k 0", "k must be at least 1"),
        ("01 --model 1nd -q 2 -k 3", "at least k=3"),
        ("01 --model 1s -q 2 -k 2", "ambiguous"),
        pytest.param("01" * 50_000 + " --model 1s-detect -q 2 -k 2", "too much work", id="long"),
    ],
)
def test_ball_refuses(cli, line, cause):
    assert cli(f"ball {line}").refused(cause)


def test_check_says_yes(cli, code):
    run = cli("check", code)
    assert (run.status, run.out) == (0, "a valid code of size 2 for dup q=2 k=2 n=4\n")
    assert run.err == "dupcodes: read one word a line: 2 words of length 4\n"
    assert cli("check --json", code).json == {"valid": True, "size": 2, "conflict": None}


def test_flags_override_the_header_and_check_says_no(cli, code):
    assert cli("check -k 1", code).status == 1
    assert "q=3" in cli("check -q 3", code).out
    run = cli("check --model 1nd --json", code)
    step = {"kind": "noisy-duplication", "position": 1, "offset": 1, "letter": "1"}
    traces = [[{**step, "result": "000011"}], []]
    conflict = {"words": ["0001", "0011"], "root": "0011", "traces": traces}
    assert (run.status, run.json) == (1, {"valid": False, "size": 2, "conflict": conflict})


def test_a_conflict_in_acgt(cli, code):
    code.write_text("sequence\naaac\naacc\n")
    run = cli("check --model 1s-detect -k 2", code)
    assert run.out.splitlines() == [
        "not a code for 1s-detect q=4 k=2 n=4",
        "AAAC and AACC both reach the root AACC",
        "AAAC",
        "  substitution at 2 writes C: AACC",
        "AACC",
        "  has that root already",
    ]
    assert "line 1 skipped as a title" in run.err


@pytest.mark.parametrize(
    ("text", "flags", "cause"),
    [
        ("", "--model dup -q 2 -k 1", "no words"),
        ("01", "", "no model given"),
        ("01", "--model dup -k 1", "no q given"),
        ("01", "--model dup -q 2", "no k given"),
        ("01", "--model dup -q 2 -k 0", "k must be at least 1"),
        ("01", "--model dup -q 0 -k 1", "q must be at least 2"),
        ("01", "--model dup -q 2 -k 3", "at least k=3"),
        pytest.param("01" * 10_000, "--model 1s-detect -q 2 -k 2", "too much work", id="long"),
    ],
)
def test_check_refuses(cli, code, text, flags, cause):
    code.write_text(text)
    assert cli(f"check {flags}", code).refused(cause)


def test_check_limits_the_work_of_all_words_together(cli, code, monkeypatch):
    monkeypatch.setattr(check, "MAX_CHECK_WORK", ball_work(Cell("dup", 2, 2, 4)))
    assert cli("check", code).refused("checking 2 words")


@pytest.mark.parametrize("line", ["ball 0011", "check -"])
def test_nothing_heavy_is_imported(line):
    script = (
        "import sys; from dupcodes.cli.main import main; "
        "assert main(sys.argv[1:]) == 0; print(*sys.modules)"
    )
    command = [sys.executable, "-c", script, *f"{line} --model 1nd -q 2 -k 2".split()]
    loaded = set(subprocess.check_output(command, input="0011", text=True).split())
    assert "dupcodes.channel" in loaded
    assert not loaded & {"numba", "numpy", "pysat", "highspy", "networkx"}
