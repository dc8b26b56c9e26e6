"""A line for each vertex: METIS, adjacency lists and adjacency matrices."""

import re

from ...channel import InputError
from ..brackets import FIELD, LIST_START, vectors
from ..files import without_comments
from ..graphs import Edge, Graph, simple_graph
from ..printouts import printout
from ..tables import Row, column_of, counts_rows, read_table
from .lines import (
    DIRECTIONS_IGNORED,
    TITLE_SKIPPED,
    WEIGHT,
    WEIGHTS_IGNORED,
    fault,
    integers,
    is_numeral,
    named_graph,
    numbered_graph,
    rows,
    spaced,
    vertices,
)

COLON = re.compile(r"^( *+[^\s:{]++) *+:(?!\S)(?!.*[\[({])", re.M)
NETWORKX_HEADER = re.compile(r"^# GMT \w{3} \w{3} ", re.M)
SHOWG_TITLE = re.compile(r"^Graph 1, order \d+\.$", re.M)


def parse_metis(text: str) -> Graph:
    """`N M`, then the neighbours of each vertex. A blank line is a vertex without any."""
    numbered = enumerate(text.split("\n"), 1)
    kept = [(number, line) for number, line in numbered if not re.match(r'[ "]*[%#]', line)]
    start = next((i for i, (_, line) in enumerate(kept) if FIELD.search(line)), None)
    if start is None:
        raise InputError("no line of counts")
    (top, header), *body = ((number, spaced(line).split()) for number, line in kept[start:])
    counts = integers(top, header)
    if not 2 <= len(counts) <= 4 or (counts[2:] and not re.fullmatch("[01]{1,3}", header[2])):
        raise fault(top, header, "is not VERTICES EDGES [FORMAT [WEIGHTS]]")
    count, declared, layout, weights = [*counts, *[0, 1][len(counts) - 2 :]]
    leading, step = layout // 100 + layout // 10 % 10 * weights, 1 + layout % 10
    if any(fields for _, fields in body[count:]):
        raise fault(top, header, f"announces {count} vertices, but more lines follow")
    if not declared and len(body) < count:  # blank lines at the end may be lost, but not all
        raise fault(top, header, f"announces {count} vertices, but fewer lines follow")
    arcs = {
        (u, v): number
        for u, (number, fields) in enumerate(body[:count])
        for v in vertices(number, fields[leading::step], count)
    }
    for (u, v), number in arcs.items():
        if (v, u) not in arcs:
            raise InputError(f"line {number}: {u + 1} lists {v + 1}, which does not list it")
    graph = numbered_graph(count, arcs, [WEIGHTS_IGNORED] * bool(layout))
    if declared not in (len(graph.edges), len(arcs)):
        raise fault(top, header, f"announces {declared} edges, but the file has {len(graph.edges)}")
    return graph


def neighbour_lists(text: str) -> list[Row]:
    """The rows of an adjacency list, where a colon may follow the first name."""
    text = SHOWG_TITLE.sub("", text)
    if COLON.search(without_comments(text)):
        return list(rows(spaced(COLON.sub(r"\1", text))))
    table = read_table(text)
    return [(number, list(filter(None, cells))) for number, cells in table.rows]


def is_marked_as_lists(text: str) -> bool:
    """Whether networkx's header is there, or each line has a colon after its first name."""
    if NETWORKX_HEADER.search(text):
        return True
    found = (
        line for line in without_comments(SHOWG_TITLE.sub("", text)).split("\n") if line.strip()
    )
    return bool(COLON.search(text)) and all(map(COLON.match, found))


def is_closed(lists: list[list[str]]) -> bool:
    """Whether each vertex has its own line, and the edges are all listed once or all twice."""
    heads = {row[0] for row in lists}
    if len(heads) < len(lists) or any(len({*row} & heads) < len(row) for row in lists):
        return False
    if len(lists[0]) <= 2 and lists[0][0] == str(len(lists) - 1) and "0" in heads:
        return False  # a count above the lists
    arcs = {(row[0], name) for row in lists for name in row[1:]}
    return len({(v, u) in arcs for u, v in arcs}) == 1


def parse_adjacency_list(text: str) -> Graph:
    """On each line a vertex, then some of its neighbours."""
    lists = neighbour_lists(text)
    for number, row in lists:
        if any(re.search(r"[][{}:]", name) or not re.search(r"\w", name) for name in row):
            raise fault(number, row, "is not a vertex and its neighbours")
    if not lists:
        raise InputError("no graph found")
    names = dict.fromkeys(name for _, row in lists for name in row)
    return named_graph(names, ((row[0], name) for _, row in lists for name in row[1:]))


def parse_matrix(text: str, *, plain: bool = False) -> Graph:
    """A square matrix, perhaps with names, where every entry but 0 is an edge.

    With `plain`, only one that could hardly be anything else.
    """
    body = matrix_cells(text)
    labels, notices = vertex_names(body)
    arcs: dict[Edge, float] = {}
    for u, (number, row) in enumerate(body):
        if len(row) != len(body):
            raise fault(number, row, f"has {len(row)} entries, in a matrix of {len(body)} rows")
        arcs |= {(u, v): x for v, entry in enumerate(row) if (x := value(number, entry))}
    symmetric = all(arcs.get((v, u)) == x for (u, v), x in arcs.items())
    triangular = len({u < v for u, v in arcs}) == 1 and all(u != v for u, v in arcs)
    weighted = set(arcs.values()) - {1}
    odd = weighted and (min(weighted) < 0 or any(u == v for u, v in arcs))
    if plain and (odd or not (symmetric or triangular)):
        cause = "the matrix is not symmetric, or has weights below 0 or on its diagonal"
        raise InputError(f"{cause}: --input-format matrix takes every entry but 0 for an edge")
    notices += ["every entry but 0 is read as an edge"] * bool(weighted)
    notices += [DIRECTIONS_IGNORED] * (not symmetric and not triangular)
    return simple_graph(labels, arcs, notices)


def value(number: int, entry: str) -> float:
    if not re.fullmatch(r"[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]{1,2})?", entry):
        if entry.lower() in ("true", "false"):
            return entry.lower() == "true"
        raise fault(number, [entry], "is not a number")
    return float(entry)


def matrix_cells(text: str) -> list[Row]:
    text = printout(text)
    if LIST_START.search(text):
        found = [(number, FIELD.findall(row)) for number, row in vectors(without_comments(text))]
    else:
        found = read_table(SHOWG_TITLE.sub("", text)).rows
    # nauty and many lists of graphs write a row as one string of digits.
    joined = re.compile(f"[01]{{{len(found)}}}|[01]{{{max(len(found) - 1, 2)}}}")
    return [(n, list(r[0]) if len(r) == 1 and joined.fullmatch(r[0]) else r) for n, r in found]


def vertex_names(body: list[Row]) -> tuple[list[str], list[str]]:
    """Take a title, the order, a header and the names of the rows off a matrix. Names, notices."""
    if not body:
        raise InputError("no matrix found")
    order = len(body[-1][1])
    notices = []
    while len(body[0][1]) < order - 1 and not any(map(is_numeral, body[0][1])):
        notices = [TITLE_SKIPPED]
        del body[0]
    labels = [str(i + 1) for i in range(order)]
    number, header = body[0]
    if len(body) == order + 1 and header == [str(order)]:
        del body[0]
    elif len(body) == order + 1 and len(set(header)) == len(header) == order:
        labels = body.pop(0)[1]
    elif len(body) == order > 1 and is_header(header, list(column_of(body[1:], 0))):
        labels = list(column_of(body[1:], 0))
        body[:] = [(number, row[1:]) for number, row in body[1:]]
    if len(set(labels)) < len(labels):
        raise fault(number, header, "names a vertex twice")
    return labels, notices


def is_header(header: list[str], names: list[str]) -> bool:
    """Whether the top row names the columns as `names` do the rows. R says V1 or X1 for 1."""
    if len(header) > len(names) and WEIGHT.fullmatch(header[0]):
        return False
    columns = header[-len(names) :]
    renamed = counts_rows(names) and counts_rows(name.lstrip("VXx") for name in columns)
    return len(header) - len(names) in (0, 1) and (columns == names or renamed)
