"""What the readers share: lines as fields, named vertices, and their messages."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence

from ...channel import InputError
from ..files import without_comments
from ..graphs import Edge, Graph, simple_graph
from ..tables import Row

MAX_VERTICES = 1_000_000

WEIGHT = re.compile(r"[-+]?[0-9.]+(e[-+]?[0-9]+)?", re.I)
WEIGHTS_IGNORED = "weights ignored: every vertex counts as one"
DIRECTIONS_IGNORED = "the directions of edges are ignored"
TITLE_SKIPPED = "text at the top skipped as a title"
LONE_VERTEX = "a line with one name is read as a vertex"


def spaced(text: str) -> str:
    """The text without comments, and with a space for each separator and quote."""
    for separator in ',;\t"\xa0':
        text = text.replace(separator, " ")
    return without_comments(text)


def rows(text: str) -> Iterator[Row]:
    """The number and the fields of each line that has any."""
    for number, line in enumerate(text.split("\n"), 1):
        if fields := line.split():
            yield number, fields


def fault(number: int, fields: Sequence[str], cause: str) -> InputError:
    return InputError(f"line {number}: {' '.join(fields)[:40]!r} {cause}")


def is_numeral(field: str) -> bool:
    return field.isascii() and field.isdigit()


def integers(number: int, fields: Sequence[str]) -> list[int]:
    if not all(is_numeral(field) and len(field) <= 18 for field in fields):
        raise fault(number, fields, "should hold only whole numbers")
    return list(map(int, fields))


def require_few_vertices(count: int) -> None:
    if count > MAX_VERTICES:
        raise InputError(f"more vertices than the limit of {MAX_VERTICES:,}")


def vertices(number: int, fields: Sequence[str], count: int, first: int = 1) -> list[int]:
    """The places of these vertices among the `count` that are numbered from `first`."""
    places = [vertex - first for vertex in integers(number, fields)]
    if not all(0 <= place < count for place in places):
        raise fault(number, fields, f"has a vertex outside {first} to {first + count - 1}")
    return places


def numbered_graph(
    count: int, pairs: Iterable[Edge], notices: Iterable[str] = (), first: int = 1
) -> Graph:
    require_few_vertices(count)
    return simple_graph(map(str, range(first, first + count)), pairs, notices)


def named_graph(
    names: Mapping[str, object], pairs: Iterable[tuple[str, str]], notices: Iterable[str] = ()
) -> Graph:
    """The vertices go by length and then by name. Certificates rest on that order."""
    require_few_vertices(len(names))
    index = {name: i for i, name in enumerate(sorted(names, key=lambda name: (len(name), name)))}
    return simple_graph(index, ((index[u], index[v]) for u, v in pairs), notices)
