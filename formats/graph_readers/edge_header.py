"""Whether a table of edges has a header, and which columns it names as their ends."""

import re
from collections.abc import Iterable, Sequence
from itertools import combinations

from ..tables import MAX_TITLE_LINES, Row, column_of, width_of
from .edge_list import are_vertices
from .lines import WEIGHT, is_numeral

# The two ends of an edge, as headers name them: alone, or with a stem as in FromNodeId, ToNodeId.
ENDS = (
    ("source", "target"),
    ("source", "destination"),
    ("origin", "destination"),
    ("src", "dst"),
    ("src", "dest"),
    ("from", "to"),
    ("u", "v"),
    ("i", "j"),
    ("start", "end"),
    ("head", "tail"),
    ("parent", "child"),
)
STEM = re.compile(r"[ _.:]?(?:node|vertex|id|name|index)")
FIRST_TWIN = re.compile(r"\D+1|(.*[ _.]|node|vertex)a")  # V1 goes with V2, and node_a with node_b
SURE_END = re.compile(
    r"^\W*(source|target|src|dst|from|to|(node|vertex)[ _.]?[1a])(\b|_|node|id)", re.I
)
WEIGHTS = re.compile(r"w|.*(weight|value|cost|length|dist|score|count|capacity).*", re.I)
VALUE = re.compile(rf"{WEIGHT.pattern}|na|nan|none|null|inf", re.I)


def find_header(rows: Sequence[Row]) -> int | None:
    """The place of the row that names the columns, where there is evidence of one."""
    for place, (_, cells) in enumerate(rows[:-1][: MAX_TITLE_LINES + 1]):
        below = rows[place + 1 :]
        first = width_of(rows[:place]) < 2
        if first and len(cells) > 2 and not cells[0] and all(column_of(below, 0)):
            return place  # pandas and R leave the index without a name
        if sum(map(is_numeral, cells)) >= 2:
            break
        if stands_on_numbers(cells, below, first=first) or names_the_ends(
            cells, below, first=first
        ):
            return place
    return None


def stands_on_numbers(cells: Sequence[str], below: Sequence[Row], *, first: bool) -> bool:
    """Whether this is a row of text above numbered edges, or above a further column of numbers."""
    edges = [row for row in below if len(row[1]) > 1]
    if not edges or len(cells) < 2 or cells[0] == "c" or any(map(VALUE.fullmatch, cells)):
        return False
    numeric = [all(map(WEIGHT.fullmatch, column_of(edges, i))) for i in range(len(cells))]
    if all(numeric[:2]):
        return True
    is_apart = all({*cells[:2]}.isdisjoint(row[:2]) for _, row in edges)
    return first and is_apart and len(cells) > 2 and any(numeric)


def names_the_ends(cells: Sequence[str], below: Sequence[Row], *, first: bool) -> bool:
    """Whether the row has names like source and target; or like u and v, above unlike ones."""
    ends = named_ends(cells)
    if not ends:
        return False
    u, v = (cells[i] for i in ends)
    pairs = list(zip(*(column_of(below, i) for i in ends), strict=True))
    if are_vertices(u, v, pairs):
        return False
    has_more_names = len(cells) > 2 and not any(map(VALUE.fullmatch, cells))
    return bool(SURE_END.search(u)) or (first and (has_more_names or is_unlike([u, v], pairs)))


def is_unlike(names: Iterable[str], pairs: Iterable[Sequence[str]]) -> bool:
    """Whether no name in the pairs has the same runs of capitals, small letters and digits."""

    def shape(name: str) -> str:
        return re.sub("[0-9]+", "0", re.sub("[A-Z]+", "A", re.sub("[a-z]+", "a", name)))

    return {*map(shape, names)}.isdisjoint(map(shape, {name for pair in pairs for name in pair}))


def named_ends(header: Sequence[str]) -> list[int] | None:
    """The two columns whose names go together as the ends of an edge."""
    names = [name.lower().lstrip("#:") for name in header[:50]]
    stems = [STEM.sub("", name).strip(" _.") for name in names]
    for first, second in ENDS:
        if stems.count(first) == stems.count(second) == 1:
            return sorted([stems.index(first), stems.index(second)])
    twins = [
        [i, j]
        for (i, one), (j, other) in combinations(enumerate(names), 2)
        if FIRST_TWIN.fullmatch(one) and other == one[:-1] + {"1": "2", "a": "b"}[one[-1]]
        if not WEIGHTS.fullmatch(one)
    ]
    return twins[0] if len(twins) == 1 else None
