"""Matrix Market, as SuiteSparse, Network Repository and scipy write it."""

import re

from ...channel import InputError
from ..graphs import Edge, Graph
from .adjacency import value
from .lines import (
    DIRECTIONS_IGNORED,
    WEIGHTS_IGNORED,
    fault,
    integers,
    numbered_graph,
    require_few_vertices,
    rows,
    spaced,
    vertices,
)

BANNER = re.compile(r'^[ "]*+%++ ?Matrix ?Market[\s,;]++matrix\b(.*)', re.M | re.I)


def parse_matrix_market(text: str) -> Graph:
    banner = BANNER.search(text)
    kind = spaced(banner[1]).lower().split() if banner else []
    if banner and not {"coordinate", "array"} & {*kind}:
        raise InputError("the Matrix Market banner says neither coordinate nor array")
    body = rows(spaced(text[banner.start() :] if banner else text))
    above = text.count("\n", 0, banner.start()) if banner else 0
    entries = [(above + number, fields) for number, fields in body]
    if not entries:
        raise InputError("no line with the size of the matrix")
    (top, size), *entries = entries
    if len(size) != (2 if "array" in kind else 3):
        raise fault(top, size, "is not the size of a Matrix Market matrix")
    count, columns, *stored = integers(top, size)
    if count != columns:
        raise fault(top, size, "is not square, so this is no adjacency matrix")
    require_few_vertices(count)
    mirrored = bool({"symmetric", "skew-symmetric", "hermitian"} & {*kind})
    skew = "skew-symmetric" in kind
    whole = count * (count + 1 - 2 * skew) // 2 if mirrored else count**2
    expected = stored[0] if stored else whole
    if len(entries) != expected:
        raise fault(top, size, f"announces {expected} entries, but the file has {len(entries)}")

    # An array goes by columns, and from the diagonal down if the rest mirrors it.
    places = ((u, v) for v in range(count) for u in range(v + skew if mirrored else 0, count))
    arcs: set[Edge] = set()
    notices: dict[str, None] = {}
    for number, fields in entries:
        if stored and len(fields) < 2:
            raise fault(number, fields, "is not a row and a column")
        u, v = vertices(number, fields[:2], count) if stored else next(places)
        values = [value(number, field) for field in fields[2 * len(stored) :]]
        if any(values) or not values or "pattern" in kind:
            arcs.add((u, v))
            if values not in ([], [1]):
                notices[WEIGHTS_IGNORED] = None
        elif stored:
            notices["an entry that is stored as 0 is read as no edge"] = None
    if "general" in kind and any((v, u) not in arcs for u, v in arcs):
        notices[DIRECTIONS_IGNORED] = None
    return numbered_graph(count, arcs, notices)
