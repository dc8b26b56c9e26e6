"""GraphML. expat reads it, since networkx would expand entities and invent undeclared nodes."""

import re
from xml.parsers import expat

from ...channel import InputError
from ..graphs import Edge, Graph, simple_graph
from .lines import DIRECTIONS_IGNORED, WEIGHTS_IGNORED, fault, require_few_vertices

MAX_XML_DEPTH = 100


def parse_graphml(text: str) -> Graph:
    root = re.search(r"<([\w.-]++:)?graphml", text)
    prefix = (root and root[1]) or ""
    parser = expat.ParserCreate()
    index: dict[str, int] = {}
    pairs: list[Edge] = []
    early: list[tuple[int, str, str]] = []  # edges that come before one of their nodes
    notices: dict[str, None] = {}
    graphs = depth = 0
    document = text.lstrip()  # XML allows nothing before its declaration
    blank_lines = text.count("\n", 0, len(text) - len(document))

    def refuse(cause: str) -> None:
        raise InputError(f"line {blank_lines + parser.CurrentLineNumber}: {cause}")

    def start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal graphs, depth
        depth += 1
        if depth > MAX_XML_DEPTH:
            refuse(f"XML nested more than {MAX_XML_DEPTH} deep")
        tag = tag.removeprefix(prefix)
        if tag == "edge":
            source, target = attributes["source"], attributes["target"]
            if source in index and target in index:
                pairs.append((index[source], index[target]))
            else:
                early.append((blank_lines + parser.CurrentLineNumber, source, target))
        elif tag == "node":
            index.setdefault(attributes["id"], len(index))
            require_few_vertices(len(index))
        elif tag == "key" and attributes.get("attr.name") == "weight":
            notices[WEIGHTS_IGNORED] = None
        elif tag == "hyperedge":
            refuse("hyperedges are not read")
        elif tag == "graph":
            graphs += 1
            if graphs > 1:
                refuse("a second graph: the file must hold one")
            if attributes.get("edgedefault") == "directed":
                notices[DIRECTIONS_IGNORED] = None

    def end(_: str) -> None:
        nonlocal depth
        depth -= 1

    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.EntityDeclHandler = lambda *_: refuse("XML entities are not read")
    try:
        parser.Parse(document, True)
    except expat.ExpatError as error:
        refuse(f"damaged XML ({expat.ErrorString(error.code)})")
    except KeyError as attribute:
        refuse(f"a node or an edge lacks its {attribute}")
    if not graphs or not root:
        kind = re.search(r"<(gexf|gxl)\b", text)
        raise InputError(
            f"no graph found: this XML is {f'{kind[1].upper()}, ' if kind else ''}not GraphML"
        )
    for number, source, target in early:
        if source not in index or target not in index:
            raise fault(number, [source, target], "is an edge to a node that is not declared")
        pairs.append((index[source], index[target]))
    return simple_graph(index, pairs, notices)
