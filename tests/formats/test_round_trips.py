"""Random graphs and codes, written in every supported form, read back as they were."""

import random

import networkx as nx
import pytest
from dupcodes.channel import InputError
from dupcodes.formats import format_word, read_code, read_graph

from . import writers

ROUNDS = 12
NAMES = {
    "numbers": lambda i: 3 * i + 5,
    "serial": lambda i: f"node{i}",
    "words": lambda i: f"{i:04b}".translate({48: "A", 49: "C"}),
    "spaces": lambda i: f"site #{i}",
    "punctuation": lambda i: f'Müller, "{chr(97 + i)}"',
    "tuples": lambda i: divmod(i, 3),
}


@pytest.fixture
def write(tmp_path):
    def write_file(name, data):
        (tmp_path / name).write_bytes(data if isinstance(data, bytes) else data.encode())
        return tmp_path / name

    return write_file


def random_graphs(seed):
    rng = random.Random(seed)
    for _ in range(ROUNDS):
        graph = nx.gnp_random_graph(rng.randint(3, 14), rng.choice([0.1, 0.3, 0.9]), rng)
        graph.add_edge(*rng.sample(range(len(graph)), 2))
        yield graph


def random_words(rng, q):
    n = rng.choice([3, 4, 5, 8, 45])
    return list(dict.fromkeys([(1,) * n, *(tuple(rng.choices(range(q), k=n)) for _ in range(9))]))


def edges_by_name(graph):
    return {frozenset(graph.labels[end] for end in edge) for edge in graph.edges}


@pytest.mark.parametrize("name", writers.ORDERED)
def test_graphs_keep_their_vertices_in_order(write, name):
    for graph in random_graphs(name):
        read = read_graph(write(name, writers.ORDERED[name](graph)))
        assert len(read.labels) == len(graph)
        assert list(read.edges) == sorted(tuple(sorted(edge)) for edge in graph.edges)


@pytest.mark.parametrize("name", writers.NAMED)
def test_tables_keep_their_names(write, name):
    for kind, rename in NAMES.items():
        for numbered in random_graphs(name + kind):
            graph = nx.relabel_nodes(numbered, rename)
            read = read_graph(write(name, writers.NAMED[name](graph)))
            assert edges_by_name(read) == {frozenset(map(str, edge)) for edge in graph.edges}
            assert len(read.labels) == len(graph) - nx.number_of_isolates(graph)


@pytest.mark.parametrize(
    ("form", "spell"),
    [
        ("metis", writers.as_metis),
        ("adjacency-list", lambda graph: "\n".join(nx.generate_adjlist(graph))),
        ("adjacency-list", lambda graph: writers.spaced(writers.as_lists(graph), ",")),
        ("counted", lambda g: writers.spaced([[len(g), g.size()], *writers.numbers(g).edges])),
        ("counted", lambda g: writers.spaced([[len(g)], [g.size()], *writers.numbers(g).edges])),
        ("counted", lambda graph: writers.as_pattern(graph, "")),
    ],
)
def test_without_a_suffix_a_file_is_read_rightly_or_the_right_flag_is_named(write, form, spell):
    for seed in range(10):
        for graph in random_graphs(seed):
            path = write("graph", spell(graph))
            right = len(graph), sorted(tuple(sorted(edge)) for edge in graph.edges)
            chosen = read_graph(path, input_format=form)
            assert (len(chosen.labels), list(chosen.edges)) == right
            try:
                read = read_graph(path)
            except InputError as error:
                assert f"--input-format {form}" in str(error)
            else:
                is_right = (len(read.labels), list(read.edges)) == right
                assert is_right or f"--input-format {form}" in str(read.notices)


@pytest.mark.parametrize("name", writers.MATRICES)
def test_codes_as_matrices(write, name):
    rng = random.Random(name)
    for q in [2, 3, 4, 10] * (ROUNDS // 2):
        words = random_words(rng, q)
        path = write(name, writers.MATRICES[name](list(map(list, words))))
        assert read_code(path, q=q).words == words


@pytest.mark.parametrize("name", writers.STRINGS)
def test_codes_as_strings(write, name):
    rng = random.Random(name)
    for q, dna in [(4, True), (2, False), (4, False)][: 1 if "sheet" in name else 3] * ROUNDS:
        words = random_words(rng, q)
        path = write(name, writers.STRINGS[name]([format_word(word, dna=dna) for word in words]))
        assert read_code(path, q=q).words == words


@pytest.mark.parametrize("name", writers.STRINGS)
def test_a_mistyped_barcode_is_never_skipped(write, name):
    rng = random.Random(name)
    for _ in range(ROUNDS):
        words = [format_word(word, dna=True) for word in random_words(rng, 4)]
        i = rng.choice([0, rng.randrange(len(words))])
        words[i] = rng.choice(["N" + words[i][1:], words[i][1:], words[i][:-1] + "x"])
        with pytest.raises(InputError):
            read_code(write(name, writers.STRINGS[name](words)), q=4)
