"""A set of vertices of a user's graph: a header, then one label a line."""

from collections.abc import Iterable

from ..channel import InputError
from .escape import one_line
from .files import PathLike, naming, read_text, write_atomically

HEADER = "# dupcodes vertices, version 1\n"


def write_vertices(path: PathLike, labels: Iterable[str]) -> None:
    write_atomically(path, [HEADER, *(f"{one_line(label)}\n" for label in labels)])


def read_vertices(path: PathLike, labels: Iterable[str]) -> list[str]:
    """Those of a graph's labels that the file lists. The header may be missing."""
    written = {one_line(label): label for label in labels}
    lines = [line for line in read_text(path).removeprefix(HEADER).split("\n") if line]
    with naming(path):
        if unknown := [line for line in lines if line not in written]:
            raise InputError(f"{unknown[0][:40]!r} is no vertex of the graph")
    return [written[line] for line in lines]


def count_vertices(path: PathLike) -> int:
    text = read_text(path)
    if not text.startswith(HEADER):
        raise InputError("not a set of vertices")
    return text.count("\n") - 1
