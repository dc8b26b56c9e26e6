"""The checksum file, and `prove` on it."""

import json

import pytest
from dupcodes.formats.checksum import Checksum, read_checksum, write_checksum

EXAMPLE = {
    "format": "dupcodes-checksum",
    "version": 1,
    "model": "1s-detect",
    "q": 3,
    "k": 2,
    "modulus": 3,
    "head": [[0, 2, 1], [0, 1, 2]],
    "tail": [[0, 1, 2], [0, 2, 1], [0, 2, 1], [0, 1, 2]],
}


@pytest.fixture
def saved(tmp_path):
    def save(text=None, encoding="utf-8", **changes):
        document = {key: v for key, v in {**EXAMPLE, **changes}.items() if v is not None}
        path = tmp_path / "checksum.json"
        path.write_text(json.dumps(document) if text is None else text, encoding=encoding)
        return path

    return save


def test_a_code_is_proved(cli, saved):
    run = cli("prove --json", saved(encoding="utf-16", note="three classes"))
    assert (run.status, run.json["valid"], run.json["conflict"]) == (0, True, None)


def test_a_false_checksum_has_a_witness_that_check_confirms(cli, saved, tmp_path):
    run = cli("prove --json", saved(tail=[[0, 1, 2], [0, 2, 1], [0, 2, 1], [0, 1, 1]]))
    assert (run.status, run.json["valid"]) == (1, False)
    (tmp_path / "pair").write_text("\n".join(run.json["conflict"]["words"]))
    checked = cli("check --json --model 1s-detect -q 3 -k 2", tmp_path / "pair")
    assert checked.json["conflict"] == run.json["conflict"]


def test_too_many_states_is_a_refusal(cli, saved):
    run = cli("prove --max-states 100", saved())
    assert run.refused("--max-states") and not run.out


def test_a_file_round_trips_and_terms_are_reduced(tmp_path):
    checksum = Checksum("1nd", 2, 3, [2, 4], [[[0, 0], [0, 0]]], [[[0, 0], [3, -1]]], from_end=True)
    write_checksum(tmp_path / "c", checksum)
    assert read_checksum(tmp_path / "c") == checksum
    assert (checksum.classes, checksum.term(4, 1, after=2)) == (8, (1, 3))


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"text": ""}, "not a checksum file"),
        ({"text": "[" * 10**5}, "not a checksum file"),
        ({"text": "[]"}, "not a checksum file"),
        ({"text": '{"q": 2, "q": 3}'}, "'q' is given twice"),
        ({"version": 2}, "version 1, not 2"),
        ({"tail": None}, "'tail' is missing"),
        ({"from-end": True}, "unknown key 'from-end'"),
        ({"from_end": "false"}, "true or false"),
        ({"model": "1s"}, "ambiguous"),
        ({"q": "3"}, "q must be an integer"),
        ({"k": 0}, "k must be at least 1"),
        ({"k": 3}, "k=3 rows"),
        ({"modulus": 0}, "modulus must be at least 1"),
        ({"modulus": []}, "modulus must be an integer"),
        ({"modulus": [3, 3]}, "head[0][0] must be a list of 2 integers"),
        ({"tail": []}, "at least one"),
        ({"tail": [[0, 1]]}, "tail[0] must be a list of q=3 terms"),
        ({"tail": [[0, 1.5, True]]}, "tail[0][1] must be an integer"),
    ],
)
def test_bad_files_are_refused(cli, saved, changes, cause):
    assert cli("prove", saved(**changes)).refused(cause)
