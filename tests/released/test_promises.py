"""Both promises, against what release 0.1.0 (commit d408187) exported and wrote in this folder."""

import json
import shutil
from pathlib import Path

import pytest
from dupcodes.formats import read_code
from dupcodes.verify import replay

from . import surface

HERE = Path(__file__).parent
RELEASED = {
    part: {name: text.split(" | ") if text else [] for name, text in rows.items()}
    for part, rows in json.loads((HERE / "surface-0.1.0.json").read_text()).items()
}


@pytest.fixture(autouse=True)
def in_a_copy(tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(HERE, tmp_path / "released"))


def takes_every_call(old, new):
    """Whether the old parameters keep their places and defaults, and new ones may be left out."""
    names, defaults = ([p.partition("=")[i] for p in new] for i in (0, 2))
    places = [p.partition("=")[0] for p in old if not p.startswith("*")]
    default_of = dict(zip((name.lstrip("*") for name in names), defaults, strict=True))
    for name, _, default in (p.lstrip("*").partition("=") for p in old):
        if name not in default_of or default not in ("", default_of.pop(name)):
            return False
    return names[: len(places)] == places and all(default_of.values())


def test_the_comparison_of_signatures_can_say_no():
    assert takes_every_call(["a", "*k"], ["a", "b=1", "*k=None"])
    for new in ["*k", "*a"], ["a"], ["b=1", "a", "*k"], ["a", "*k", "*more"]:
        assert not takes_every_call(["a", "*k"], new)
    assert not takes_every_call(["a=1"], ["a=2"])


def test_names_and_signatures():
    now = surface.exports()
    assert RELEASED["exports"].keys() - now.keys() == set()
    changed = {
        name: (old, now[name])
        for name, old in RELEASED["exports"].items()
        if not takes_every_call(old, now[name])
    }
    assert changed == {}


@pytest.mark.parametrize(
    ("part", "measure"), [("flags", surface.flags), ("json", surface.json_keys)]
)
def test_flags_and_json_keys(part, measure):
    now = measure()
    lost = {name: set(old) - set(now[name]) for name, old in RELEASED[part].items()}
    assert {name: items for name, items in lost.items() if items} == {}


@pytest.mark.parametrize(
    ("name", "model", "q", "size"),
    [("code.txt", "1nd-detect", 2, 48), ("dna.txt", "1s-detect", 4, 27)],
)
def test_code_files(cli, name, model, q, size):
    code = read_code(name)
    assert (code.model, code.q, code.k, len(code.words)) == (model, q, 2, size)
    assert cli("check", name).status == 0


@pytest.mark.parametrize(
    ("name", "graph", "upper"),
    [
        ("1nd-detect-q2-k2-n8", None, 48),
        ("1nd-detect-q2-k2-n8-irreducible", None, 44),
        ("1nd-correct-q2-k2-n9", None, 28),
        ("1s-detect-q3-k2-n4", None, 27),
        ("1s-correct-q2-k1-n3", None, 1),
        ("1s-correct-q2-k2-n7", None, 8),
        ("dup-q3-k1-n4", None, 45),
        ("ring", "ring.txt", 2),
    ],
)
def test_certificates(name, graph, upper):
    assert replay(f"{name}.cert.xz", graph=graph).upper == upper


def test_a_store(cli):
    assert cli("atlas verify --store store --json").json["cells"] == 2
    assert cli("atlas verify --store store").status == 0
    [row] = cli("table 1nd -q 5 -k 2 -n 4 --store store --json").json
    assert (row["lower"], row["upper"], row["source"]) == (425, 425, "atlas")
