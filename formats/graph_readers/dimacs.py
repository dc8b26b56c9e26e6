"""DIMACS and PACE."""

import re
from dataclasses import replace

from ...channel import InputError
from ..brackets import line_at
from ..graphs import Edge, Graph, simple_graph
from .lines import TITLE_SKIPPED, WEIGHT, WEIGHTS_IGNORED, fault, require_few_vertices, rows, spaced

PROBLEMS = ("edge", "edges", "col", "clq", "td", "tw", "vc", "ds")
PROBLEM_LINE = re.compile(r"^ *+p +([a-z]+) +([0-9]{1,18}) +([0-9]{1,18}) *$", re.M | re.I)
DIMACS_LINE = re.compile(rf"^ *+(e +[0-9]+ +[0-9]|p +({'|'.join(PROBLEMS)}|w?cnf) ).*", re.M | re.I)


def is_dimacs(text: str) -> bool:
    text = spaced(text)
    return bool(PROBLEM_LINE.search(text) or DIMACS_LINE.search(text))


def parse_dimacs(text: str) -> Graph:
    """DIMACS, and PACE, which leaves the `e` off its edge lines."""
    text = spaced(text)
    problem = PROBLEM_LINE.search(text)
    if not problem:
        if stray := DIMACS_LINE.search(text):
            cause = "is DIMACS, which needs p edge VERTICES EDGES"
            raise fault(line_at(text, stray.start()), stray[0].split(), cause)
        raise InputError("no line p edge VERTICES EDGES")
    start = line_at(text, problem.start())
    if problem[1].lower() not in PROBLEMS:
        raise fault(start, problem[0].split(), "announces no graph: expected p edge or p col")
    count, declared = int(problem[2]), int(problem[3])
    require_few_vertices(count)
    index = {str(i + 1): i for i in range(count)}
    pairs: list[Edge] = []
    notices: dict[str, None] = {}
    for number, fields in rows(text):
        tag = fields[0].lower()
        ends = fields[1:] if tag == "e" else fields
        if tag == "e" or tag[0].isdigit():
            if len(ends) == 3 and WEIGHT.fullmatch(ends[2]):
                notices[WEIGHTS_IGNORED] = None
            elif len(ends) != 2:
                raise fault(number, fields, "is not an edge of two vertices")
            try:
                pairs.append((index[ends[0].lstrip("0")], index[ends[1].lstrip("0")]))
            except KeyError:
                raise fault(number, fields, f"has a vertex outside 1 to {count}") from None
        elif tag in ("n", "v", "w"):
            notices[WEIGHTS_IGNORED] = None
        elif number < start and not tag.startswith("c") and tag != "p":
            notices[TITLE_SKIPPED] = None
        elif number != start and not tag.startswith("c"):
            raise fault(number, fields, "is a second p line" if tag == "p" else "is not an edge")
    graph = simple_graph(index, pairs, notices)
    if declared not in (len(pairs), len(graph.edges), 2 * len(graph.edges)):
        wrong = f"the p line announces {declared} edges, but the file has {len(graph.edges)}"
        return replace(graph, notices=(*graph.notices, wrong))
    return graph
