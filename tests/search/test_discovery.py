"""The search for checksums."""

from itertools import product

import pytest
from dupcodes.codes.checksums import end_moment
from dupcodes.formats.checksum import Checksum, read_checksum, write_checksum
from dupcodes.search import discover, discovery
from dupcodes.search.discovery import all_forms, groups
from dupcodes.search.terms import TermSearch
from dupcodes.verify import Budget, Conflicts, prove
from dupcodes.verify.checksums import same_class


@pytest.mark.parametrize(
    ("model", "q", "k", "classes"),
    [("1nd", 3, 1, 1), ("1s-detect", 3, 1, 3), ("1nd", 4, 3, 4), ("1s-detect", 3, 3, 5)],
)
def test_the_search_ends_with_the_least_of_its_shape(model, q, k, classes):
    found = discover(model, q=q, k=k, time_limit=600)
    assert found.checksum.classes == found.least == classes
    assert prove(found.checksum).valid


@pytest.mark.parametrize(("k", "modulus"), [(2, 2), (2, 3), (3, 2)])
def test_sat_agrees_with_deciding_every_checksum_of_a_shape(k, modulus):
    conflicts = Conflicts("1s-detect", q=2, k=k)
    tables = ([[0, term] for term in terms] for terms in product(range(modulus), repeat=2 * k))
    checksums = (Checksum("1s-detect", 2, k, modulus, rows, rows, True) for rows in tables)
    exists = any(conflicts.decide(same_class(checksum)) for checksum in checksums)
    forms = all_forms(conflicts, 2 * k, Budget())
    with TermSearch(forms, (modulus,), k=k, watch_clock=lambda: None) as search:
        assert search.solve(10) is exists is (k == 2)


def test_each_abelian_group_comes_once():
    assert [len(list(groups(order))) for order in (1, 6, 12, 16, 36)] == [1, 1, 2, 5, 4]


def test_without_time_the_rule_is_proved_and_nothing_is_claimed(cli):
    report = cli("discover 1nd -q 3 -k 3 --time-limit 0 --json").json
    assert (report["classes"], report["least"], report["file"]) == (6, 1, None)


def test_a_file_is_replaced_only_by_a_better_checksum(cli, tmp_path):
    path = tmp_path / "found.json"
    write_checksum(path, end_moment("1nd-detect", q=3, k=3))
    report = cli("discover 1nd -q 3 -k 3 --json --out", path).json
    assert (report["classes"], report["file"], read_checksum(path).classes) == (4, str(path), 4)
    before = path.read_bytes()
    assert "is kept" in cli("discover 1nd -q 3 -k 3 --time-limit 0 --out", path).err
    assert cli("discover 1nd -q 3 -k 2 --out", path).refused("choose another file")
    assert path.read_bytes() == before
    path.write_text("my notes")
    assert cli("discover 1nd -q 3 -k 3 --out", path).refused("choose another file")


def test_an_interrupted_search_saves_its_best(cli, tmp_path, monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr(discovery, "all_forms", interrupt)
    assert cli("discover 1nd -q 3 -k 3 --out", tmp_path / "found.json").status == 130
    assert read_checksum(tmp_path / "found.json").classes == 6


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("1s-correct -q 2 -k 2", "1nd-detect or 1s-detect"),
        ("1nd -q 1 -k 2", "q must be at least 2"),
        ("1nd -q 2 -k 0", "k must be at least 1"),
        ("1nd -q 2 -k 2 --time-limit nan", "time limit"),
        ("1nd -q 5000 -k 2", "states"),
    ],
)
def test_refusals(cli, line, cause):
    assert cli(f"discover {line}").refused(cause)
