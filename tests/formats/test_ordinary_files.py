"""Small files in the shapes that other tools save, through `mis` and `check`."""

from pathlib import Path

import pytest
from dupcodes.formats import read_graph
from dupcodes.verify import replay

FILES = Path(__file__).parent / "ordinary"

GRAPHS = {
    "node-names.txt": ("an edge list: 3 vertices, 3 edges", 1),
    "r-header.csv": ("a table of edges: 3 vertices, 3 edges", 1),
    "index-column.csv": ("a table of edges: 3 vertices, 3 edges", 1),
    "count-line.txt": ("an edge list: 4 vertices, 4 edges", 2),
    "metis.graph": ("METIS: 4 vertices, 6 edges", 1),
    "networkx.adjlist": ("an adjacency list: 3 vertices, 3 edges", 1),
    "one-percent.mtx": ("Matrix Market: 6 vertices, 3 edges", 4),
    "spaces-in-names.csv": ("a table of edges: 4 vertices, 3 edges", 3),
    "empty-cell.csv": ("a table of edges: 3 vertices, 3 edges", 1),
    "triangle.g6": ("graph6: 3 vertices, 3 edges", 1),
    "adjacency-matrix.txt": ("an adjacency matrix: 4 vertices, 4 edges", 2),
    "tuple-names.txt": ("a table of edges: 3 vertices, 2 edges", 2),
}
CODES = {
    "matlab.txt": ("1nd -q 2", "a list in brackets: 2 words of length 6", False),
    "letters-with-index.csv": ("1s-detect -q 4", "a table: 2 words of length 4", False),
    "name-and-sequence.tsv": ("dup -q 4", "a table: 2 words of length 6", True),
    "header-tag.txt": ("dup -q 4", "one word a line: 2 words of length 6", True),
    "numpy-dtype.txt": ("dup -q 2", "a list in brackets: 2 words of length 4", True),
    "magma.txt": ("dup -q 2", "a list in brackets: 2 words of length 4", True),
}
REFUSED = {
    "dimension-as-k.txt": ("1nd -q 2", "taken for a dimension): add -k"),
    "letter-n.txt": ("dup -q 4 -k 2", "line 1: the letter 'N' is outside the alphabet ACGT"),
}


def test_every_file_is_tried():
    assert {path.name for path in FILES.iterdir()} == {*GRAPHS, *CODES, *REFUSED}


@pytest.mark.parametrize("name", GRAPHS)
def test_graphs(cli, name):
    read, optimum = GRAPHS[name]
    run = cli("mis --json --threads 1", FILES / name)
    assert run.err.startswith(f"dupcodes: read {read}\n")
    assert (run.json["lower"], run.json["certified_upper"]) == (optimum, optimum)


@pytest.mark.parametrize("name", CODES)
def test_codes(cli, name):
    flags, read, valid = CODES[name]
    run = cli(f"check --json -k 2 --model {flags}", FILES / name)
    assert run.err.startswith(f"dupcodes: read {read}\n")
    assert (run.status, run.json["valid"], run.json["size"]) == (int(not valid), valid, 2)


@pytest.mark.parametrize("name", REFUSED)
def test_refusals(cli, name):
    flags, cause = REFUSED[name]
    assert cli(f"check --model {flags}", FILES / name).refused(cause)


def test_a_line_of_counts_is_noticed_and_its_flag_works(cli):
    file = FILES / "count-line.txt"
    assert "7 vertices and 3 edges, --input-format counted" in cli("mis --threads 1", file).err
    assert cli("mis --json --threads 1 --input-format counted", file).json["lower"] == 5


def test_columns_are_chosen_in_one_flag_or_two(cli):
    for flags in "--column 1,3", "--column 1 --column target":
        assert "6 vertices" in cli(f"mis --threads 1 {flags}", FILES / "index-column.csv").err


def test_a_certificate_of_the_first_release_replays_on_the_edge_list_that_it_read():
    certificate = b"""\
dupcodes-certificate 1
graph 5 independent-set
bound 2
dominate 1 0 2 0 4 3
combine 1
"""
    assert not replay(certificate, graph=FILES / "metis.graph")
    assert replay(certificate, graph=read_graph(FILES / "metis.graph", input_format="edges"))
