"""Graphs and codes, written as other tools write them. Each writer returns text or bytes."""

import csv
import io
import json
import re

import networkx as nx
import numpy as np


def as_csv(rows, **dialect):
    file = io.StringIO()
    csv.writer(file, **dialect).writerows(rows)
    return file.getvalue()


def saved(save, data, **options):
    file = io.BytesIO()
    save(file, data, **options)
    return file.getvalue()


def by_networkx(write, **options):
    return lambda graph: saved(lambda file, data: write(data, file, **options), graph)


def spaced(rows, separator=" "):
    return "".join(separator.join(map(str, row)) + "\n" for row in rows)


def indexed(header, rows, start=0):
    return [["", *header], *([i, *row] for i, row in enumerate(rows, start))]


def as_r(header, rows):
    """write.csv"""
    named = [[str(i), *row] for i, *row in indexed(header, rows, 1)]
    return as_csv(named, quoting=csv.QUOTE_NONNUMERIC)


def as_r_table(header, rows):
    """write.table"""
    return as_r(header, rows).removeprefix('"",').replace(",", " ")


def as_data_frame(header, rows):
    """print(frame) in pandas"""
    cells = [list(map(str, row)) for row in indexed(header, rows)]
    width = max(len(cell) for row in cells for cell in row) + 2
    return "".join(f"{i:3}{''.join(c.rjust(width) for c in row)}\n" for i, *row in cells)


def as_r_matrix(rows):
    header = "".join(f" [,{j + 1}]" for j in range(len(rows[0])))
    return f"> C\n    {header}\n" + spaced(
        [f"[{i}, ]".replace(" ", ""), *row] for i, row in enumerate(rows, 1)
    )


def as_matlab(rows, end="; "):
    return "C = [" + end.join(" ".join(map(str, row)) for row in rows) + "];\n"


def as_mathematica(rows):
    return "In[1]:= c\n\nOut[1]= " + str(rows).replace("[", "{").replace("]", "}")


def whole(show):
    def write(rows):
        with np.printoptions(threshold=10**6):
            return show(np.array(rows, dtype=np.uint8))

    return write


# Rows of integers: the words of a code, or an adjacency matrix.
MATRICES = {
    "savetxt.txt": lambda rows: saved(np.savetxt, rows),
    "savetxt.csv": lambda rows: saved(np.savetxt, rows, fmt="%d", delimiter=",", header="mine"),
    "integers.npy": lambda rows: saved(np.save, np.array(rows)),
    "by-column.npy": lambda rows: saved(np.save, np.asfortranarray(rows, dtype=">f4")),
    "repr.txt": whole(repr),
    "print.txt": whole(str),
    "session.txt": lambda rows: f">>> np.load('c.npy')\n{whole(repr)(rows)}\n>>> ",
    "arrays.txt": lambda rows: repr(list(np.array(rows))),
    "scalars.txt": lambda rows: repr([tuple(row) for row in np.array(rows)]),
    "lists.json": json.dumps,
    "matlab.m": as_matlab,
    "matlab-lines.m": lambda rows: as_matlab(rows, "\n     "),
    "matlab-commas.m": lambda rows: re.sub(r"(?<=\d) ", ", ", as_matlab(rows, "; ...\n")),
    "matlab-console.txt": lambda rows: (
        ">> C\n\nC =\n\n" + spaced((["", *r] for r in rows), "     ")
    ),
    "sage-matrix.txt": lambda rows: (
        "sage: M\n" + spaced(rows).replace("\n", "]\n[").join("[ ")[:-2]
    ),
    "sage-input.txt": lambda rows: f"sage: M = matrix(ZZ, {rows})",
    "sage-list.txt": lambda rows: (
        "sage: C.list()\n" + str(list(map(tuple, rows))).replace("), ", "),\n ")
    ),
    "magma.txt": lambda rows: (
        "> Set(C);\n{@\n" + ",\n".join(f"  ({spaced([r])[:-1]})" for r in rows) + "\n@}"
    ),
    "gap.txt": lambda rows: f"gap> Display(C);\n{rows}\ngap> ",
    "mathematica.txt": as_mathematica,
    "pandas.csv": lambda rows: as_csv(indexed(range(len(rows[0])), rows)),
    "pandas.tsv": lambda rows: as_csv(indexed(range(len(rows[0])), rows), delimiter="\t"),
    "pandas.txt": lambda rows: as_data_frame(range(len(rows[0])), rows),
    "names.csv": lambda rows: as_csv([positions(rows), *rows], delimiter=";"),
    "r.csv": lambda rows: as_r(positions(rows), rows),
    "r.txt": lambda rows: as_r_table(positions(rows), rows),
    "r-console.txt": as_r_matrix,
}


def positions(rows):
    return [f"V{j + 1}" for j in range(len(rows[0]))]


def named(words, *more):
    return [[f"sample {i}", word, *more] for i, word in enumerate(words)]


SHEET = "[Header],,\nIEMFileVersion,4,\n[Reads],,\n151,,\n[Settings],,\nAdapter,CTGTCTCTTATA,\n,,\n"

# Words as strings.
STRINGS = {
    "strings.npy": lambda words: saved(np.save, np.array(words)),
    "bytes.npy": lambda words: saved(np.save, np.array(words, dtype="S")),
    "repr.txt": lambda words: repr(np.array(words)),
    "print.txt": lambda words: str(np.array(words)),
    "set.txt": lambda words: "{" + repr(words)[1:-1] + "}",
    "r-console.txt": lambda words: spaced(
        [f"[{i + 1}]", *(f'"{w}"' for w in words[i : i + 3])] for i in range(0, len(words), 3)
    ),
    "series.csv": lambda words: as_csv(indexed([0], zip(words))),
    "frame.txt": lambda words: as_data_frame(["word"], zip(words)),
    "r.csv": lambda words: as_r(["x"], zip(words)),
    "named.tsv": lambda words: as_csv(named(words), delimiter="\t"),
    "numbered.txt": lambda words: spaced(enumerate(words, 1)),
    "weights.csv": lambda words: as_csv(
        [["id", "codeword", "weight"], *([10 + i, w, 11] for i, w in enumerate(words))]
    ),
    "notes.csv": lambda words: as_csv(
        [["My set"], ["name", "barcode", "note"], *named(words, 'a "b", #c')]
    ),
    "qiime.tsv": lambda words: (
        "#SampleID\tBarcodeSequence\tDescription\n" + spaced(named(words, "gut"), "\t")
    ),
    "sheet.csv": lambda words: (
        f"{SHEET}[Data],,\n" + as_csv([["Sample_ID", "index", "index2"], *named(words, "")])
    ),
    "sheet-2.csv": lambda words: (
        f"{SHEET}[BCLConvert_Data]\n"
        + as_csv([["Sample_ID", "Index"], *named(words)])
        + "\n[Cloud_Data]\nSample_ID,Project\ns,p\n"
    ),
}


def numbers(graph, first=1):
    return nx.convert_node_labels_to_integers(graph, first)


def as_metis(graph, weights=False):
    graph = numbers(graph)
    lists = ([7, *(x for v in graph[u] for x in (v, 3))] if weights else graph[u] for u in graph)
    return "% mine\n" + spaced([[len(graph), graph.size(), *["011"] * weights], *lists])


def as_market(graph, banner, entries, *size):
    return f"{banner}\n% mine\n" + spaced([[len(graph), len(graph), *size], *entries])


def as_pattern(graph, banner="%%MatrixMarket matrix coordinate pattern symmetric"):
    return as_market(graph, banner, [(v, u) for u, v in numbers(graph).edges], graph.size())


def as_general(graph):
    entries = [(u, v, "-1.5e+00") for u, v in numbers(graph).to_directed().edges]
    return as_market(graph, "%%MatrixMarket matrix coordinate real general", entries, len(entries))


def as_array(graph):
    entries = [[x] for j, row in enumerate(matrix(graph)) for x in row[j:]]
    return as_market(graph, "%%MatrixMarket matrix array integer symmetric", entries)


def as_prefixed(graph):
    text = "\n".join(nx.generate_graphml(graph)).replace("xmlns=", "xmlns:g=")
    return re.sub(r"<(/?)(?=\w)", r"<\1g:", text)


def matrix(graph):
    return nx.to_numpy_array(graph, dtype=int).tolist()


def as_lists(graph):
    return [[u, *graph[u]] for u in graph]


# Formats that keep the order of the vertices, and those without an edge.
ORDERED = {
    "graph.g6": by_networkx(nx.write_graph6, header=False),
    "graph6.txt": by_networkx(nx.write_graph6),
    "graph.s6": by_networkx(nx.write_sparse6, header=False),
    "sparse6.txt": by_networkx(nx.write_sparse6),
    "graph.gml": by_networkx(nx.write_gml),
    "graph.net": by_networkx(nx.write_pajek),
    "igraph.net": lambda g: f"*Vertices {len(g)}\n*Edges\n" + spaced(numbers(g).edges),
    "lists.net": lambda g: (
        f"*Vertices {len(g)}\n*Arcs\n*Edgeslist\n" + spaced(as_lists(numbers(g)))
    ),
    "matrix.net": lambda g: f"*Vertices {len(g)}\n*Matrix\n" + spaced(matrix(g)),
    "prefix.xml": as_prefixed,
    "metis.graph": as_metis,
    "weights.graph": lambda graph: as_metis(graph, weights=True),
    "pattern.mtx": as_pattern,
    "one-percent.txt": lambda g: as_pattern(g, "%MatrixMarket matrix coordinate pattern symmetric"),
    "no-banner.mtx": lambda graph: as_pattern(graph, ""),
    "general.mtx": as_general,
    "array.mtx": as_array,
    "networkx.txt": by_networkx(nx.write_adjlist),
    "both-ways.adjlist": lambda graph: spaced(as_lists(graph)),
    "colons.txt": lambda graph: spaced([f"{u}:", *graph[u]] for u in graph),
    "showg.txt": lambda g: (
        f"\nGraph 1, order {len(g)}.\n" + spaced([f"  {u} :", *g[u], ";"] for u in g)
    ),
    "digits.txt": lambda graph: spaced(matrix(graph), ""),
    **{
        f"matrix-{name}": lambda g, write=write: write(matrix(g))
        for name, write in MATRICES.items()
    },
}


def with_more(graph):
    return [[u, v, "Undirected", i, 1.5] for i, (u, v) in enumerate(graph.edges)]


# Formats that keep the names of the vertices, and only those with an edge.
NAMED = {
    "plain.csv": lambda graph: as_csv(graph.edges),
    "plain.tsv": lambda graph: as_csv(graph.edges, delimiter="\t"),
    "quoted.csv": lambda g: as_csv(
        [["from", "to"], *g.edges], quoting=csv.QUOTE_ALL, delimiter=";"
    ),
    "pandas.csv": lambda graph: as_csv(indexed(["source", "target"], graph.edges)),
    "unnamed.csv": lambda graph: as_csv(indexed([0, 1], graph.edges)),
    "keys.csv": lambda graph: as_csv([["u", "v", "key"], *([*e, "k"] for e in graph.edges)]),
    "r.csv": lambda graph: as_r(["V1", "V2"], graph.edges),
    "gephi.csv": lambda g: as_csv([["Source", "Target", "Type", "Id", "Weight"], *with_more(g)]),
    "weight-first.csv": lambda g: as_csv(
        [["weight", "node_1", "node_2"], *([2, *e] for e in g.edges)]
    ),
    "id.csv": lambda g: as_csv([["id", "x", "y"], *([i, *e] for i, e in enumerate(g.edges))]),
    "networkx.tsv": by_networkx(nx.write_edgelist, delimiter="\t"),
}
