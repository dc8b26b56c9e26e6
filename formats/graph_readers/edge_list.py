"""Edge lists: two names a line, alone or under a line of counts."""

import re
from collections.abc import Iterable, Iterator, Sequence
from string import digits

from ...channel import InputError
from ..brackets import line_at
from ..graphs import Graph
from ..tables import Row
from .lines import (
    LONE_VERTEX,
    TITLE_SKIPPED,
    WEIGHT,
    WEIGHTS_IGNORED,
    fault,
    integers,
    is_numeral,
    named_graph,
    numbered_graph,
    require_few_vertices,
    rows,
    spaced,
    vertices,
)

END = r"(source|target|src|dst|from|to|(?:node|vertex)_?[12ab])"
COLUMN_NAMES = re.compile(rf"^ *+{END} +{END}\b.*\n", re.M | re.I)
NUMBERED_EDGE = re.compile(r"^ *+[0-9]+ +[0-9]+\b", re.M)


def without_attributes(text: str) -> str:
    """The text with a weight in place of each dictionary that networkx writes after an edge."""
    return re.sub(r"(?<=\s)\{.*", " 1", text.replace(" {}", ""))


def parse_edges(text: str) -> Graph:
    """Two names a line and perhaps a weight, or one name for a vertex alone."""
    text = without_attributes(spaced(text))
    # Among numbered vertices, a line of text is a comment or a title. Among names it is an edge.
    numbered = NUMBERED_EDGE.search(text) is not None
    heading = 0 if numbered else header_line(text)
    names: dict[str, str] = {}
    pairs: list[tuple[str, str]] = []
    notices: dict[str, None] = {}
    for number, fields in rows(text):
        if numbered and fields[0] == "c":
            continue
        if number <= heading or (numbered and not names and not any(map(str.isdigit, fields))):
            notices[TITLE_SKIPPED] = None
            continue
        if len(fields) > 2:
            if len(fields) > 3 or not WEIGHT.fullmatch(fields[2]):
                raise fault(number, fields, "is not an edge of two vertices")
            notices[WEIGHTS_IGNORED] = None
        for name in fields[:2]:
            if name not in names:
                if numbered and not is_numeral(name):
                    raise fault(number, fields, "has a name among numbered vertices")
                if not re.search(r"\w", name) or re.search(r"[][(){}]", name):
                    raise fault(number, fields, "is not an edge of two vertices")
                names[name] = name
                require_few_vertices(len(names))
        if len(fields) == 1:
            notices[LONE_VERTEX] = None
        else:
            pairs.append((names[fields[0]], names[fields[1]]))
    if not pairs:
        raise InputError("no graph found: no edge, and no line p edge VERTICES EDGES")
    return named_graph(names, pairs, notices)


def header_line(text: str) -> int:
    """The number of the line near the top that names the columns, or 0."""
    found = COLUMN_NAMES.search(text, 0, 1000)
    if not found:
        return 0
    could_be_edge = all(map(WEIGHT.fullmatch, found[0].split()[2:]))
    others = (fields[:2] for _, fields in rows(text[: found.start()] + text[found.end() :]))
    is_edge = could_be_edge and are_vertices(found[1], found[2], others)
    return 0 if is_edge else line_at(text, found.start())


def are_vertices(u: str, v: str, others: Iterable[Sequence[str]]) -> bool:
    """Whether two names that could be a header are among the others, or numbered like them."""
    names = {name for pair in others if list(pair) != [u, v] for name in pair}
    stem = u.rstrip(digits)
    return {u, v} <= names or (stem != u and any(name.rstrip(digits) == stem for name in names))


def parse_counted(text: str) -> Graph:
    """Numbered edges under the counts `N`, `N M` or `N N M`, which may take two lines."""
    body = list(numbered_rows(text))
    if not body:
        raise InputError("no line of counts")
    (number, fields), *body = body
    if len(fields) == 1 and body and len(body[0][1]) == 1:
        fields = fields + body.pop(0)[1]
    count, *more = integers(number, fields)
    distinct = len({frozenset(edge[:2]) for _, edge in body})
    if more not in ([], [len(body)], [distinct], [count, len(body)]):
        raise fault(number, fields, f"does not count the vertices and the {len(body)} edges below")
    first = 0 if any(not end.strip("0") for _, edge in body for end in edge[:2]) else 1
    pairs = []
    for number, edge in body:
        if len(edge) not in (2, 3) or not all(map(WEIGHT.fullmatch, edge[2:])):
            raise fault(number, edge, "is not an edge of two vertices")
        u, v = vertices(number, edge[:2], count, first)
        pairs.append((u, v))
    weighted = any(len(edge) == 3 for _, edge in body)
    return numbered_graph(count, pairs, [WEIGHTS_IGNORED] * weighted, first)


def numbered_rows(text: str) -> Iterator[Row]:
    """The rows from the first that starts with a number, without the comments that start with c."""
    started = False
    for number, fields in rows(without_attributes(spaced(text))):
        started = started or is_numeral(fields[0])
        if started and fields[0] != "c":
            yield number, fields
