"""Rows that hold edges: a bare edge list, or a table whose cells and header matter."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from ...channel import InputError
from ..files import without_comments
from ..graphs import Graph
from ..tables import ROW_NUMBERS, Row, Table, column_of, counts_rows
from .catalogue import read_as
from .edge_list import are_vertices
from .edge_table import edge_table, find_header, is_unlike, named_ends, table_graph
from .lines import WEIGHT, fault, is_numeral

TABLE_SUFFIXES = (".csv", ".tsv")
MORE_THAN_NUMBERED_PAIRS = re.compile(
    r"[^0-9\s,;]|([,;\t]) *+\1 *+[0-9]|(?:[0-9][ \t,;]++[0-9]*?){2}[0-9]"
)
SEPARATOR = re.compile(r"[\s,;]")


def same(one: Graph, other: Graph) -> bool:
    return (one.labels, one.edges) == (other.labels, other.edges)


def with_notices(graph: Graph, *notices: str) -> Graph:
    return replace(graph, notices=(*graph.notices, *notices))


def read_pairs(text: str, suffix: str) -> Graph:
    """The edge list, unless the text is a table that says otherwise."""
    if suffix not in TABLE_SUFFIXES and not MORE_THAN_NUMBERED_PAIRS.search(without_comments(text)):
        return read_as("edges", text)
    table = edge_table(text)
    place = find_header(table.rows)
    header = [] if place is None else table.rows[place][1]
    body = table.rows if place is None else table.rows[place + 1 :]
    edges = None
    with suppress(InputError):
        edges = read_as("edges", text)

    numbered = edges is not None and all(map(is_numeral, edges.labels))
    has_gaps = any(not cell for _, cells in body for cell in cells[:2])
    aligned = has_gaps and table.delimiter == "\t" and suffix not in TABLE_SUFFIXES
    if edges and aligned and sum(map(bool, header)) <= 2:
        with suppress(InputError):
            if not same(edges, table_graph(table, place)):
                advice = "if they enclose empty cells, give --column 1,2"
                return with_notices(edges, f"several tabs are read as one; {advice}")
        return edges
    has_spaces = any(SEPARATOR.search(cell) for _, cells in body for cell in cells[:2])
    is_title = numbered and not is_header(header, body, table.delimiter)
    if (place is None or is_title) and not has_gaps and (numbered or not has_spaces):
        graph = edges or read_as("edges", text)
    else:
        if place is None:
            require_whole_names(table)
        graph = replace(table_graph(table, place), format="table")
        graph = edges if edges and same(edges, graph) and len(header) < 3 else graph
    if place is None:
        graph = with_notices(graph, *doubts_of_header(table, suffix))
    if (place is None or is_title) and len(body) > 2 and has_index(body):
        advice = "if it is an index, give --column 2,3"
        graph = with_notices(graph, f"the first column is read as vertices; {advice}")
    return graph


def is_header(cells: list[str], body: list[Row], delimiter: str | None) -> bool:
    """Whether text above numbered edges says which columns they are in, as a title does not."""
    width = max((len(row) for _, row in body), default=0)
    named = named_ends(cells) or (len(cells) == width and ROW_NUMBERS.fullmatch(cells[0]))
    return width > 2 and bool(cells) and bool(named or (delimiter and len(cells) == width))


def has_index(body: list[Row]) -> bool:
    whole = all(len(cells) == 3 and is_numeral(cells[2]) for _, cells in body)
    return whole and counts_rows(column_of(body, 0))


def require_whole_names(table: Table) -> None:
    """Refuse a table without a header in which a space may as well set two names apart."""
    spaced = [row for row in table.rows if SEPARATOR.search(row[1][0])]
    weighted = all(len(cells) == 2 and WEIGHT.fullmatch(cells[1]) for _, cells in table.rows)
    alone = [row for row in spaced if len(row[1]) == 1 and row[1][0].count(" ") <= 1]
    names = {name for _, cells in table.rows if len(cells) > 1 for name in cells[:2]}
    has_spaces = any(map(SEPARATOR.search, names))
    numbers = [row for row in table.rows if any(re.fullmatch(r"\d+ +\d+", c) for c in row[1])]
    title = [row for row in table.rows[:1] if row in spaced and len(row[1]) == 1]
    doubtful = (spaced * weighted) or numbers or title or (alone * (not has_spaces))
    if doubtful:
        both = "whole cells (--column 1,2) or names set apart by spaces (--input-format edges)"
        raise fault(*doubtful[0], f"holds {both}; start a title with #")


def doubts_of_header(table: Table, suffix: str) -> Iterator[str]:
    """What to say of a first row that is read as an edge, and could name the columns."""
    if len(table.rows) < 2 or len(table.rows[0][1]) < 2:
        return
    number, cells = table.rows[0]
    (u, v), others = cells[:2], [row[:2] for _, row in table.rows[1:]]
    if is_numeral(u) or is_numeral(v):
        doubtful = cells == ["0", "1"] and suffix in TABLE_SUFFIXES  # pandas numbers its columns
    else:
        apart = not any({u, v} & {*pair} for pair in others)
        named = named_ends(cells) is not None
        doubtful = apart or named
        serial = are_vertices(u, "", others)
        if (
            suffix in TABLE_SUFFIXES
            and apart
            and not serial
            and (named or is_unlike([u, v], others))
        ):
            both = "a header (--input-format table) or an edge (--column 1,2)"
            raise fault(number, cells, f"is {both}")
    if doubtful and u != "c":
        yield f"line {number} is read as an edge; if it is a header, give --input-format table"
