import io
import sys

import pytest
from dupcodes.codes import construction
from dupcodes.formats import read_code


def test_construct_names_the_best_class_and_lists_all(cli):
    report = cli("construct construction-2 -q 2 -k 2 -n 12 --classes --json").json
    assert report["size"] == report["classes"][report["class"]] == 120
    assert sum(report["classes"].values()) == 576
    named = cli("construct construction-2 -q 2 -k 2 -n 12 --class 1,1 --json").json
    assert (named["class"], named["size"]) == ("1,1", report["classes"]["1,1"])


def test_construct_writes_a_code_file(cli, tmp_path):
    path = tmp_path / "code.txt"
    assert cli("construct theorem-26 -q 4 -k 2 -n 6 --dna --out", path).status == 0
    saved = read_code(path)
    assert (saved.model, saved.q, saved.k, saved.dna) == ("1s-correct", 4, 2, True)
    assert sorted(saved.words) == sorted(construction("theorem-26", q=4, k=2, n=6))


def test_construct_keeps_a_larger_code(cli, tmp_path):
    path, cell = tmp_path / "code.txt", "-q 2 -k 2 -n 12 --out"
    assert cli(f"construct construction-2 {cell}", path).status == 0
    assert cli(f"construct weight-moment {cell}", path).status == 0
    assert cli(f"construct construction-2 {cell}", path).refused("larger code")
    assert len(read_code(path).words) == 128


def test_construct_refuses_what_it_cannot_write(cli, tmp_path):
    assert cli("construct duplication -q 2 -k 2 -n 99 --out", tmp_path / "a").refused("too many")
    assert cli("construct duplication -q 37 -k 1 -n 1 --out", tmp_path / "a").refused("at most 36")
    assert cli("construct duplication -q 2 -k 2 -n 4 --out", tmp_path).status == 2
    assert not list(tmp_path.iterdir())


def test_the_printed_construction_carries_a_warning(cli):
    assert "can miss an error" in cli("construct construction-3-printed -q 3 -k 2 -n 13").err
    assert not cli("construct construction-3 -q 3 -k 2 -n 13").err


def test_a_round_trip_in_dna_through_standard_input(cli, monkeypatch):
    code = "theorem-26 -q 4 -k 3 -n 23"
    word = cli(f"encode {code} 123456 --dna --json").json["word"]
    mutation = cli(f"mutate {word} --model 1s-correct -q 4 -k 3 --duplications 9 --json").json
    assert set(mutation["word"]) <= set("ACGT")
    assert len(mutation["trace"]) == 10
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(mutation["word"].encode())))
    assert cli(f"decode {code} -").out == "123456\n"


def test_a_message_may_have_thousands_of_digits(cli):
    code, message = "duplication -q 10 -k 2 -n 4500", "7" * 4400
    assert cli(f"decode {code}", cli(f"encode {code} {message}").out).out.strip() == message


@pytest.mark.parametrize("word", ["0", "000001", "0101010"])
def test_a_detected_error_exits_with_1(cli, word):
    run = cli(f"decode parity-moment -q 2 -k 2 -n 6 {word} --json")
    assert (run.status, run.json["message"]) == (1, None)
    run = cli(f"decode parity-moment -q 2 -k 2 -n 6 {word}")
    assert (run.status, run.out) == (1, "")


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("construct construction-4 -q 6 -k 2 -n 8", "not a prime power"),
        ("construct construction-3 -q 2 -k 2 -n 9", "too short"),
        ("construct theorem-26 -q 2 -k 1 -n 9", "k to be at least 2"),
        ("construct theorem-26 -q 2 -k 3 -n 5", "too short"),
        ("construct parity-moment -q 2 -k 2 -n 4 --class 0,1", "empty"),
        ("construct parity-moment -q 2 -k 2 -n 4 --class 0,2", "from 0,0 to 1,1"),
        ("construct parity-moment -q 2 -k 2 -n 4 --class 1", "no class"),
        ("construct parity-moment -q 1 -k 2 -n 4", "q must be at least 2"),
        ("construct hamming -q 2 -k 2 -n 4", "unknown construction"),
        ("construct construction-4 -q 4 -k 3 -n 5000", "too large to count"),
        ("construct weight-moment -q 1000000000 -k 1 -n 1", "too large to count"),
        ("construct theorem-26 -q 2 -k 1000000000 -n 1000000000000", "too large to count"),
        ("encode parity-moment -q 2 -k 2 -n 12 144", "from 0 to 143"),
        ("encode parity-moment -q 2 -k 2 -n 12 -1", "out of range"),
        ("encode parity-moment -q 2 -k 2 -n 12 1.5", "must be an integer"),
        ("encode parity-moment -q 2 -k 2 -n 12 0 --dna", "q=4"),
        ("encode duplication -q 40 -k 2 -n 4 0", "at most 36"),
        ("decode parity-moment -q 4 -k 2 -n 4 ACGU", "the letter 'U'"),
        ("mutate 012 --model dup -q 2 -k 2", "the letter '2'"),
        ("mutate 0 --model dup -q 2 -k 2", "at least k=2"),
        ("mutate 01 --model dup -q 2 -k 2 --duplications -1", "at least 0"),
        ("mutate 01 --model dup -q 2 -k 2 --duplications 1000001", "limits"),
    ],
)
def test_refusals_name_the_cause(cli, line, cause):
    assert cli(line).refused(cause)
