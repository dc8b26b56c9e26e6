"""Which format a file is in: by a mark in it, else by its suffix, else by the readings that fit."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace

from ...channel import InputError
from ..graphs import Graph
from .adjacency import is_closed, neighbour_lists, parse_matrix
from .catalogue import FORMATS, NOT_READ, SUFFIXES_NOT_READ, read_as
from .edge_list import NUMBERED_EDGE, numbered_rows
from .edge_table import without_dictionaries
from .lines import is_numeral, rows, spaced
from .pairs import read_pairs, same, with_notices

TOP = 100_000  # the characters in which formats that are not read are looked for
EDGE_SUFFIXES = (".edges", ".edgelist", ".el", ".ncol")
STATED_ORDER = re.compile(r"^# *Nodes: *([0-9]{1,18})\b", re.M)  # SNAP's header


@dataclass(frozen=True)
class Outline:
    """A file's first row of data, how many rows there are, and how many fields they have."""

    first: list[str]
    count: int
    widths: set[int]

    @property
    def counts(self) -> list[int]:
        numerals = all(is_numeral(field) and len(field) <= 18 for field in self.first)
        return list(map(int, self.first)) if numerals else []


def recognise(text: str, suffix: str) -> Graph:
    marked = next((name for name, form in FORMATS.items() if form.mark and form.mark(text)), None)
    if marked in (None, "adjacency-list"):  # networkx's header and the colons are in others too
        refuse_what_is_not_read(text)
    if marked:
        return read_as(marked, text)
    outline = outline_of(text)
    if suffix in SUFFIXES_NOT_READ and outline.widths != {2}:
        raise not_read(SUFFIXES_NOT_READ[suffix])
    claimed = next((name for name, form in FORMATS.items() if suffix in form.suffixes), None)
    if not claimed:
        return weigh(text, suffix, outline)
    try:
        return read_as(claimed, text)
    except InputError as error:
        # Suffixes like .graph are given to anything. But a damaged file must not pass for edges.
        with suppress(InputError):
            graph = weigh(text, suffix, outline)
            if graph.format != "edges" or len(outline.widths) == 1:
                return with_notices(graph, f"not {FORMATS[claimed].title}: {error}")
        advice = "if the suffix misleads, give --input-format"
        raise InputError(f"as {FORMATS[claimed].title}, {error} ({advice})") from None


def refuse_what_is_not_read(text: str) -> None:
    top = re.sub(r"^[ \t]*+#.*", "", text[:TOP], flags=re.M)
    for title, mark in NOT_READ.items():
        if re.search(mark, top, re.M):
            raise not_read(title)


def not_read(title: str) -> InputError:
    return InputError(f"this is {title}, which is not read: save it as GraphML or an edge list")


def outline_of(text: str) -> Outline:
    text = spaced(without_dictionaries(text))
    first: list[str] = []
    count, widths = 0, set()
    for _, fields in numbered_rows(text) if NUMBERED_EDGE.search(text) else rows(text):
        first = first or fields
        count += 1
        widths.add(len(fields))
    return Outline(first, count, widths)


def weigh(text: str, suffix: str, outline: Outline) -> Graph:
    """The one graph that the text can be. A plain list of pairs wins, with a notice of the rest."""
    others = list(other_readings(text, outline))
    try:
        pairs = read_pairs(text, suffix)
    except InputError as error:
        if not others:
            if outline.widths == {outline.count} and outline.count > 3:
                parse_matrix(text, plain=True)  # its fault says more
            raise InputError(f"{error}{advice_for(error)}") from None
        return the_only(others)
    if len(pairs.labels) <= 2 < max(outline.widths) and [g.format for g in others] == ["matrix"]:
        return others[0]  # three columns of 0 and 1 are no weighted edges between 0 and 1
    if outline.widths == {2} or suffix in EDGE_SUFFIXES:
        return with_notices(pairs, *doubts(text, pairs, others, outline))
    graph = the_only([pairs, *(others or damaged(text, outline))])
    return with_notices(graph, *missing(text, graph))


def other_readings(text: str, outline: Outline) -> Iterator[Graph]:
    """The readings, other than pairs, that the content bears out."""
    counts, widest = outline.counts, max(outline.widths, default=0)
    edges = outline.count - 1
    if edges > 0 and (len(counts) == 1 or counts[-1:] == [edges]):
        with suppress(InputError):
            if (graph := read_as("counted", text)).edges:
                yield graph
    if len(counts) > 1 and counts[0] >= edges:
        with suppress(InputError):
            if (graph := read_as("metis", text)).edges or text.count("\n") > counts[0] > 0:
                yield graph
    is_square = outline.count <= widest + 2 or widest == 1 or re.search(r"[\[({]\s*+\w", text)
    if is_square and outline.widths != {2}:
        with suppress(InputError):
            if len((graph := parse_matrix(text, plain=True)).labels) > 1:
                yield replace(graph, format="matrix")
    if widest > 2:
        with suppress(InputError):
            if (lists := [row for _, row in neighbour_lists(text)]) and is_closed(lists):
                yield read_as("adjacency-list", text)


def damaged(text: str, outline: Outline) -> Iterator[Graph]:
    """Where only some edges have a weight, the lines may be lists of neighbours, not quite whole."""
    if not {2, 3} <= outline.widths or not outline.counts:
        return
    lists = [fields for _, fields in numbered_rows(text)]
    if not all(is_numeral(field) for row in lists for field in row):
        return
    if len(outline.first) > 1 and outline.count - 1 <= outline.counts[0] < text.count("\n") + 1:
        try:
            yield read_as("metis", text)
        except InputError as error:
            cause = f"this is METIS with a fault ({error}), or an edge list with some weights"
            raise InputError(f"{cause} (--input-format edges)") from None
    elif len({row[0] for row in lists}) == len(lists):
        yield read_as("adjacency-list", text)


def the_only(readings: list[Graph]) -> Graph:
    distinct = [g for i, g in enumerate(readings) if not any(same(g, h) for h in readings[:i])]
    if len(distinct) > 1:
        raise InputError(f"the file can be read as {' or as '.join(map(reading, distinct))}")
    return readings[0]


def reading(graph: Graph) -> str:
    size = f"{len(graph.labels)} vertices and {len(graph.edges)} edges"
    return f"{FORMATS[graph.format or ''].title} ({size}, --input-format {graph.format})"


def doubts(text: str, pairs: Graph, others: list[Graph], outline: Outline) -> Iterator[str]:
    rivals = [reading(graph) for graph in others if not same(graph, pairs)]
    counts = outline.counts
    order, edges = len(pairs.labels), outline.count - 1
    if rivals:
        yield f"the first line is read as an edge; the file can also be {' or '.join(rivals)}"
    elif len(counts) == 2 and (
        (counts[0] - order in (-2, -1, 0) and counts[1] == edges)
        or (counts in ([edges, order], [order, 2 * edges]) and edges > 1)
    ):
        advice = "if it counts, make it VERTICES EDGES and give --input-format counted"
        yield f"the first line is read as an edge; {advice}"
    yield from missing(text, pairs)


def missing(text: str, graph: Graph) -> Iterator[str]:
    if (stated := STATED_ORDER.search(text, 0, TOP)) and int(stated[1]) != len(graph.labels):
        yield f"the header announces {stated[1]} vertices, but the edges name {len(graph.labels)}"


def advice_for(error: InputError) -> str:
    return "" if "--" in str(error).split("' ")[-1] else " (see --input-format and --column)"
