"""Pajek. networkx's reader would take lists for edges, and merge vertices that share a label."""

import re

from ...channel import InputError
from ..graphs import Edge, Graph, simple_graph
from ..tables import LOOSE_CELL
from .adjacency import value
from .lines import (
    DIRECTIONS_IGNORED,
    WEIGHT,
    WEIGHTS_IGNORED,
    fault,
    require_few_vertices,
    vertices,
)

VERTICES = re.compile(r'^[ \t"]*+\*vertices[\s,;]++([0-9]{1,18})\b.*', re.M | re.I)
SECTIONS = ("*edges", "*arcs", "*edgeslist", "*arcslist", "*matrix")


def parse_pajek(text: str) -> Graph:
    start = VERTICES.search(text)
    if not start:
        raise InputError("no line *Vertices N")
    count = int(start[1])
    require_few_vertices(count)
    numbers = [str(i + 1) for i in range(count)]
    labels = numbers.copy()
    pairs: list[Edge] = []
    notices: dict[str, None] = {}
    section, row = "*vertices", 0
    below = text[start.end() :].split("\n")
    for number, line in enumerate(below, text.count("\n", 0, start.end()) + 1):
        fields = [field.strip('"') for field in LOOSE_CELL.findall(line)]
        if not fields or fields[0].startswith(("%", "#")):
            continue
        if fields[0].startswith("*"):
            section = fields[0].lower()
            if section not in SECTIONS:
                raise fault(number, fields, "starts a section that is not read")
            continue
        if section.startswith("*arcs"):
            notices[DIRECTIONS_IGNORED] = None
        if section == "*vertices":
            labels[vertices(number, fields[:1], count)[0]] = fields[:2][-1]
        elif section == "*matrix":
            if len(fields) != count or row == count:
                raise fault(number, fields, f"does not fit a matrix of {count} vertices")
            pairs += ((row, v) for v, entry in enumerate(fields) if value(number, entry))
            row += 1
        else:
            ends = fields if section.endswith("list") else fields[:2]
            if len(ends) == 1 and not section.endswith("list"):
                raise fault(number, fields, "is not an edge of two vertices")
            u, *neighbours = vertices(number, ends, count)
            pairs += ((u, v) for v in neighbours)
            if re.fullmatch(r"(?!1\.?0*$)" + WEIGHT.pattern, "".join(fields[len(ends) :][:1])):
                notices[WEIGHTS_IGNORED] = None
    if row not in (0, count):
        raise InputError(f"the matrix has {row} rows for {count} vertices")
    return simple_graph(labels if len(set(labels)) == count else numbers, pairs, notices)
