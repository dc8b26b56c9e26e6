"""graph6, sparse6 and GML. networkx is imported only when one of them is read."""

import re
from typing import Any

from ...channel import InputError
from ..graphs import Graph, simple_graph
from .lines import DIRECTIONS_IGNORED, WEIGHTS_IGNORED, numbered_graph, require_few_vertices

MAX_GRAPH6_VERTICES = 4096

GML_START = re.compile(r"^[ \t]*+graph\s*+\[", re.M)
NAUTY_HEADER = re.compile(">>(?:graph|sparse)6<<")


def nauty_lines(text: str) -> list[str]:
    found = (line.strip(" \t\xa0\"',") for line in NAUTY_HEADER.sub("", text).split("\n"))
    return [line for line in found if line and not line.startswith(("#", "%"))]


def order_of(line: str) -> int | None:
    """The number of vertices, if the line is graph6 of the right length, or sparse6."""
    found = re.fullmatch(r"(:?)(?:~~([?-~]{6})|~([?-~]{3})|([?-}]))([?-~]*)", line)
    if not found:
        return None
    order = 0
    for character in found[2] or found[3] or found[4]:
        order = 64 * order + ord(character) - ord("?")
    return order if found[1] or len(found[5]) == (order * (order - 1) // 2 + 5) // 6 else None


def is_graph6(text: str) -> bool:
    found = [] if re.search(r"^ *+[0-9]", text, re.M) else nauty_lines(text)
    return bool(found) and all(order_of(line) is not None for line in found)


def is_sparse6(text: str) -> bool:
    return bool(re.search(r"(^|<<|['\"]):", text, re.M)) and is_graph6(text)


def parse_graph6(text: str) -> Graph:
    """graph6, or sparse6 if it starts with a colon."""
    import networkx as nx

    found = nauty_lines(text)
    if len(found) != 1:
        raise InputError(f"{len(found)} lines of graph6 or sparse6: the file must hold one graph")
    order, sparse = order_of(found[0]), found[0].startswith(":")
    if order is None:
        raise InputError("the graph6 or sparse6 string is damaged or cut short")
    require_few_vertices(order)
    if not sparse and order > MAX_GRAPH6_VERTICES:
        raise InputError(f"graph6 is limited to {MAX_GRAPH6_VERTICES:,} vertices: use sparse6")
    decode: Any = nx.from_sparse6_bytes if sparse else nx.from_graph6_bytes  # mistyped as for str
    graph = decode(found[0].encode())
    return numbered_graph(order, graph.edges(), first=0)


def parse_gml(text: str) -> Graph:
    import networkx as nx

    # Only in a multigraph does networkx take an edge twice, as some well-known files list them.
    text = re.sub(r"\bmultigraph\s+[01]\b", "", text)
    try:
        graph = nx.parse_gml(GML_START.sub(r"\g<0> multigraph 1 ", text, count=1), label="id")
    except (nx.NetworkXError, ValueError, TypeError, AttributeError, LookupError) as error:
        raise InputError(f"damaged GML: {' '.join(str(error).split())[:80]}") from None
    except RecursionError:
        raise InputError("the GML is nested too deeply") from None
    require_few_vertices(len(graph))
    labels = [str(data.get("label", node)) for node, data in graph.nodes(data=True)]
    if len(set(labels)) < len(labels):
        labels = list(map(repr, graph))
    index = {node: i for i, node in enumerate(graph)}
    weighted = any({"weight", "value"} & data.keys() for *_, data in graph.edges(data=True))
    notices = [DIRECTIONS_IGNORED] * graph.is_directed() + [WEIGHTS_IGNORED] * weighted
    return simple_graph(labels, ((index[u], index[v]) for u, v in graph.edges()), notices)
