"""Rows that hold edges: a bare edge list, or a table whose cells and header matter."""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import replace

from ...channel import InputError
from ..files import without_comments
from ..graphs import Graph
from ..tables import ROW_NUMBERS, Row, Table, counts_rows, width_of
from .catalogue import read_as
from .edge_header import find_header, is_unlike, named_ends
from .edge_list import are_vertices
from .edge_table import edge_table, table_graph
from .lines import WEIGHT, fault, is_numeral, rows, spaced

EDGE_SUFFIXES = (".edges", ".edgelist", ".el", ".ncol")
TABLE_SUFFIXES = (".csv", ".tsv")
# Letters, an empty cell, or the indented header of a printed data frame.
TEXT_OR_GAP = re.compile(r"[^-+.0-9e\s,;]|(?:^|[,;\t]) *+[,;\t] *+[0-9]|\A\n* +0 ", re.M)
SEPARATOR = re.compile(r"[\s,;]")


def same(one: Graph, other: Graph) -> bool:
    return (one.labels, one.edges) == (other.labels, other.edges)


def with_notices(graph: Graph, *notices: str) -> Graph:
    return replace(graph, notices=(*graph.notices, *notices))


def read_pairs(text: str, suffix: str) -> Graph:
    """The edge list, unless the text is a table that says otherwise."""
    edges = None
    with suppress(InputError):
        edges = read_as("edges", text)
    numbered = edges is not None and all(map(is_numeral, edges.labels))
    tabular = suffix in TABLE_SUFFIXES
    if edges and numbered and not tabular and not TEXT_OR_GAP.search(without_comments(text)):
        return with_notices(edges, *doubts_of_index(rows(spaced(text))))  # quick, for large files
    table = edge_table(text)
    place = find_header(table.rows)
    if edges is None:
        if place is None and not has_telling_cells(table.rows):
            sure = suffix in EDGE_SUFFIXES or is_konect(text)
            return with_further_columns(table, sure=sure) or read_as("edges", text)
        return with_notices(as_table(table, place), *doubts_of_header(table, place, tabular))

    header, body = table.header(place), table.body(place)
    if table.delimiter == "\t" and not tabular and len(header) < 3 and has_gaps(body):
        return with_notices(edges, *doubts_of_tabs(table, place, edges))
    says_nothing = place is None or (numbered and is_title(header, body, table.delimiter))
    if says_nothing and not (has_gaps(body) if numbered else has_telling_cells(body)):
        graph = with_notices(edges, *doubts_of_index(body))
    else:
        graph = as_table(table, place)
        graph = edges if same(edges, graph) and len(header) < 3 else graph
    if numbered and not is_numeral(table.header(0)[0]):
        return graph  # its first row is no edge
    return with_notices(graph, *doubts_of_header(table, place, tabular))


def as_table(table: Table, place: int | None) -> Graph:
    if place is None:
        require_whole_names(table)
    return replace(table_graph(table, place), format="table")


def with_further_columns(table: Table, *, sure: bool) -> Graph | None:
    """The edges of a table without a header. Spaces set no columns apart, unless we are `sure`."""
    widths = {len(cells) for _, cells in table.rows} - {1}
    if len(widths) == 1 and min(widths) > 2 and (sure or table.delimiter):
        with suppress(InputError):
            return replace(table_graph(table, None, "1,2" if sure else None), format="table")
    return None


def is_konect(text: str) -> bool:
    return re.match(r"% a?sym ", text) is not None


def has_gaps(rows: list[Row]) -> bool:
    return any(not cell for _, cells in rows for cell in cells[:2])


def has_telling_cells(rows: list[Row]) -> bool:
    """Whether cells are empty or hold separators, so that an edge list would split them wrongly."""
    return has_gaps(rows) or any(SEPARATOR.search(cell) for _, cells in rows for cell in cells[:2])


def is_title(cells: list[str], body: list[Row], delimiter: str | None) -> bool:
    """Whether text above numbered edges says nothing of the columns that they are in."""
    width = width_of(body)
    fits = len(cells) == width and (delimiter or ROW_NUMBERS.fullmatch(cells[0]))
    return width <= 2 or not (fits or named_ends(cells))


def require_whole_names(table: Table) -> None:
    """Refuse a table without a header in which a space may as well set two names apart."""
    rows = table.rows
    weighted = all(len(cells) == 2 and WEIGHT.fullmatch(cells[1]) for _, cells in rows)
    names_have_spaces = has_telling_cells([row for row in rows if len(row[1]) > 1 and all(row[1])])
    for number, cells in rows:
        could_be_title_or_edge = len(cells) == 1 and (number == rows[0][0] or not names_have_spaces)
        has_two_numbers = any(re.fullmatch(r"\d+ +\d+", cell) for cell in cells[:2])
        if has_two_numbers or (SEPARATOR.search(cells[0]) and (weighted or could_be_title_or_edge)):
            both = "whole cells (--column 1,2) or names set apart by spaces (--input-format edges)"
            raise fault(number, cells, f"holds {both}; start a title with #")


def doubts_of_tabs(table: Table, place: int | None, edges: Graph) -> Iterator[str]:
    with suppress(InputError):
        if not same(edges, table_graph(table, place)):
            yield "several tabs are read as one; if they enclose empty cells, give --column 1,2"


def doubts_of_index(body: Iterable[Row]) -> Iterator[str]:
    index = []
    for _, cells in body:
        if len(cells) != 3 or not is_numeral(cells[2]):
            return
        index.append(cells[0])
    if len(index) > 2 and counts_rows(index):
        yield "column 1 is read as vertices; if it is an index, give --column 2,3"


def doubts_of_header(table: Table, place: int | None, tabular: bool) -> Iterator[str]:
    """What to say of a first row that is read as an edge, and could name the columns.

    Where the suffix is `tabular` and the row is unlike the others, that is a refusal.
    """
    if place is not None or len(table.rows) < 2 or len(table.rows[0][1]) < 2:
        return
    number, cells = table.rows[0]
    (u, v), others = cells[:2], [row[:2] for _, row in table.rows[1:]]
    if is_numeral(u) or is_numeral(v):
        doubtful = tabular and u == "0" and counts_rows(cells)  # pandas numbers its columns
    else:
        apart = not any({u, v} & {*pair} for pair in others)
        named = named_ends(cells) is not None
        doubtful = apart or named
        stands_out = apart and (named or is_unlike([u, v], others))
        if tabular and table.delimiter and stands_out and not are_vertices(u, v, others):
            both = "a header (--input-format table) or an edge (--column 1,2)"
            raise fault(number, cells, f"is {both}")
    if doubtful:
        yield f"line {number} is read as an edge; if it is a header, give --input-format table"
