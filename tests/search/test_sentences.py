"""Sentences from the graph to the certificate, and the reductions that they do not allow."""

import lzma
import re
from pathlib import Path

import pytest
from dupcodes.channel import Cell, ball, root, words
from dupcodes.formats import read_code
from dupcodes.search import conflict_graph, search
from dupcodes.search.conflicts.edges import edge_count
from dupcodes.search.conflicts.enumerator import allowed_words, compiled_incidence
from dupcodes.verify import check_code, replay
from networkx import complement, find_cliques

# From a separate implementation: q, k, n, allowed words, edges and the optimum.
REFERENCE = {
    "correct 1 duplication": [
        (2, 2, 7, 128, 72, 84),
        (2, 2, 10, 1024, 1728, 460),
        (3, 2, 7, 2187, 810, 1719),
        (2, 3, 10, 1024, 448, 776),
        (2, 1, 8, 256, 864, 76),
        (4, 2, 5, 1024, 48, 976),
    ],
    "correct 2 duplication": [
        (2, 1, 6, 64, 196, 18),
        (2, 2, 10, 1024, 2444, 368),
        (3, 1, 6, 729, 2034, 219),
    ],
    "correct 1 duplication; correct 1 substitution": [
        (2, 2, 7, 128, 3760, 8),
        (2, 1, 7, 128, 5550, 5),
        (3, 2, 4, 81, 1296, 9),
    ],
    "correct 2 duplication; detect 1 substitution": [
        (2, 2, 8, 256, 3600, 48),
        (3, 1, 5, 243, 5079, 29),
    ],
    "correct 1 short-duplication": [(2, 3, 8, 256, 1084, 66), (3, 2, 5, 243, 288, 117)],
    "correct 2 short-duplication": [(2, 2, 8, 256, 4100, 26), (3, 3, 5, 243, 546, 75)],
    "correct 1 noisy-duplication": [(2, 2, 8, 256, 2004, 52), (3, 2, 5, 243, 1008, 63)],
    "correct 1 tandem-deletion": [(2, 2, 9, 512, 640, 260), (3, 1, 6, 729, 1296, 309)],
    "correct 1 palindromic-duplication": [
        (2, 2, 9, 512, 1508, 216),
        (3, 2, 5, 243, 60, 207),
        (2, 3, 9, 512, 540, 314),
    ],
    "correct 1 reverse-complement-duplication": [
        (2, 2, 9, 512, 1508, 216),
        (4, 1, 4, 256, 344, 140),
        (4, 2, 5, 1024, 156, 928),
    ],
    "correct 2 reverse-complement-duplication": [
        (2, 2, 8, 256, 1526, 66),
        (4, 1, 4, 256, 668, 112),
    ],
    "correct 1 end-duplication": [(2, 2, 7, 128, 0, 128)],
    "correct 1 interspersed-duplication": [(2, 2, 7, 128, 554, 34), (3, 2, 4, 81, 24, 63)],
    "correct 1 burst-deletion": [(2, 2, 7, 128, 2308, 13), (3, 2, 5, 243, 8127, 15)],
    "correct 1 deletion": [
        (2, None, 7, 128, 1471, 16),
        (3, None, 4, 81, 870, 11),
        (3, None, 5, 243, 4029, 24),
        (4, None, 4, 256, 4650, 24),
    ],
    "correct 2 deletion": [(2, None, 8, 256, 17183, 7), (3, None, 5, 243, 18540, 6)],
    "correct 1 insertion": [(2, None, 7, 128, 1471, 16)],
    "correct 1 deletion or transposition": [(2, None, 7, 128, 1565, 16)],
    "correct 1 transposition": [(2, None, 7, 128, 512, 38), (3, None, 4, 81, 171, 30)],
    "correct 1 transposition or (awb -> bwa)": [(2, None, 7, 128, 672, 28)],
    "correct 1 (u1w -> u0w)": [(2, None, 7, 128, 1120, 18)],
    "correct 1 edit": [
        (2, None, 7, 128, 2365, 12),
        (3, None, 5, 243, 7509, 15),
        (4, None, 4, 256, 9798, 16),
    ],
    "correct 1 edit; detect 1 edit": [(2, None, 8, 256, 17260, 9), (3, None, 5, 243, 19692, 5)],
    "correct 1 substitution; count 1 4": [(2, None, 8, 70, 560, 14)],
    "correct 1 edit; avoid 00 11 22 33; count 12 2": [(4, None, 4, 56, 644, 6)],
    "correct 1 deletion; avoid 000 111": [(2, None, 8, 68, 755, 10)],
    "correct any duplication; correct 1 deletion": [
        (2, 2, 7, 128, 2471, 13),
        (3, 1, 4, 81, 1101, 11),
        (2, 3, 8, 256, 5038, 26),
    ],
    "correct any duplication; correct 1 insertion": [(2, 2, 6, 64, 879, 7), (3, 1, 4, 81, 1710, 6)],
    "correct any duplication; detect 1 transposition": [(2, 2, 7, 128, 764, 36)],
    "correct any duplication; detect 2 substitution": [
        (2, 2, 6, 64, 1112, 5),
        (2, 1, 5, 32, 488, 2),
    ],
    "correct any duplication; detect 2 noisy-duplication": [(2, 2, 6, 64, 332, 16)],
    "correct any duplication; correct 1 substitution; avoid 000 111": [(2, 2, 8, 68, 972, 8)],
}
ROWS = [(model, *row) for model, rows in REFERENCE.items() for row in rows]


@pytest.mark.parametrize(("model", "q", "k", "n", "allowed", "edges", "size"), ROWS)
def test_reference_cells(model, q, k, n, allowed, edges, size):
    graph = conflict_graph(model, q=q, k=k, n=n)
    assert (graph.cell.model, graph.vertex_count, graph.edge_count) == (model, allowed, edges)
    compiled = compiled_incidence(graph.cell, allowed_words(graph.cell), 1)
    assert q**graph.cell.fixed_letters * edge_count(compiled) == edges
    result = search(model, q=q, k=k, n=n, threads=1, time_limit=300)
    assert result.lower == result.certified_upper == size


def optimum(model, **parameters):
    result = search(model, **parameters)
    assert result.lower == result.certified_upper
    return result.lower


def test_prefix_classes_are_not_assumed_under_avoid_or_count():
    assert Cell("correct 1 duplication", 2, 2, 5).fixed_letters == 2
    for restriction in "avoid 00", "count 1 1":
        model = f"correct any duplication; {restriction}"
        cell = Cell(model, 2, 2, 5)
        roots = {root(x, k=2) for x in words(q=2, n=5) if cell.allows(x)}
        assert cell.fixed_letters == 0
        assert optimum(model, q=2, k=2, n=5) == len(roots)


@pytest.mark.parametrize(
    "event", ["short-duplication", "palindromic-duplication", "(uvw -> uvvw, |v| = 1)", "deletion"]
)
def test_prefix_classes_need_events_that_see_only_the_tail(event):
    assert Cell(f"correct any duplication; correct 1 {event}", 2, 2, 5).fixed_letters == 0


@pytest.mark.parametrize(
    ("model", "q", "n", "swap"),
    [
        ("correct 1 (u1w -> u0w)", 3, 2, (0, 2, 1)),
        ("correct 1 (uaw -> u comp(a) w)", 4, 2, (1, 0, 2, 3)),
    ],
)
def test_a_relabelling_that_the_rules_break_proves_nothing(model, q, n, swap):
    def certificate(sentence):
        shifts = (swap[a] * q + swap[b] - (a * q + b) for a, b in words(q=q, n=n))
        header = f'dupcodes-certificate 2\ncell "{sentence}" {q} - {n} all\nbound 99\n'
        return f"{header}symmetry {' '.join(map(str, shifts))}\ncombine 1\n".encode()

    assert replay(certificate("correct 1 substitution")).valid
    assert "no symmetry" in replay(certificate(model)).reason
    graph = conflict_graph(model, q=q, n=n).to_networkx()
    assert optimum(model, q=q, n=n) == max(map(len, find_cliques(complement(graph))))


def test_between_two_events_the_word_stays_and_not_its_root():
    one, two = (f"correct any duplication; correct {t} deletion" for t in (1, 2))
    x = (0, 1, 0, 1, 0, 1, 0, 1)
    through_roots = {z for y in ball(x, one, q=2, k=2) for z in ball(y, one, q=2, k=2)}
    assert ball(x, two, q=2, k=2) < through_roots


def test_words_too_long_for_the_kernels_take_the_plain_walk():
    long = conflict_graph("correct 1 (uaw -> uw) or (w -> wwwwwwww)", q=2, n=12)
    assert long.edge_count == conflict_graph("correct 1 deletion", q=2, n=12).edge_count


def test_a_sentence_that_allows_no_word():
    assert optimum("correct 1 edit; avoid 0 1", q=2, n=4) == 0
    assert len(conflict_graph("correct 1 edit; avoid 0 1", q=2, n=4).to_networkx()) == 0


def test_files_carry_the_canonical_sentence(cli, tmp_path):
    (tmp_path / "channel").write_text(
        "# barcodes\nCount GC 2\ncorrect 1 (xby -> xy) or (awb -> bwa)\n"
    )
    found = cli("search -q 4 -n 3 --json", f"@{tmp_path / 'channel'}", "--out", tmp_path).json
    sentence = "correct 1 deletion or (awb -> bwa); count 12 2"
    code = read_code(found["code"])
    assert (code.model, code.k, len(code.words)) == (sentence, None, found["upper"])
    assert re.fullmatch(r"[a-z0-9-]{1,60}\.txt", Path(found["code"]).name)
    assert cli("check", found["code"]).status == 0
    assert cli("replay", found["certificate"]).out.startswith(
        f"proved: every code for {sentence} q=4"
    )

    text = lzma.decompress(Path(found["certificate"]).read_bytes())
    assert text.startswith(b"dupcodes-certificate 2")
    assert not replay(text.replace(b"1 deletion or ", b"1 "))
    assert not check_code([*code.words, (0, 0, 0)], sentence, q=4)


def test_an_abbreviation_spelled_out_is_that_model(cli, tmp_path):
    spelled = "detect 1 (xcy -> xdy, d != c); correct any duplications"
    run = cli(f'search "{spelled}" -q 2 -k 2 -n 5 --out', tmp_path)
    assert run.out.startswith("1s-detect q=2 k=2 n=5: ")
    text = lzma.decompress((tmp_path / "1s-detect-q2-k2-n5.cert.xz").read_bytes())
    assert b"\ncell 1s-detect 2 2 5 all\n" in text
