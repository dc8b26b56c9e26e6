"""A table with an edge in each row: quoted names, a header, an index, further columns."""

import re
from collections.abc import Iterable, Sequence
from itertools import combinations

from ...channel import InputError
from ..graphs import Graph
from ..tables import (
    MAX_TITLE_LINES,
    ROW_NUMBERS,
    Row,
    Table,
    chosen_columns,
    column_name,
    column_of,
    counts_rows,
    header_naming,
    read_table,
)
from .edge_list import are_vertices
from .lines import (
    LONE_VERTEX,
    TITLE_SKIPPED,
    WEIGHT,
    WEIGHTS_IGNORED,
    fault,
    is_numeral,
    named_graph,
)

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
NO_NAME = re.compile(r"^\W*$|[{}]|^[^(]*\)|\([^)]*$|^[^[]*\]|\[[^]]*$|\s(<?->|--)\s|^#N/A$")


def without_dictionaries(text: str) -> str:
    """The text without the attributes that networkx writes after an edge."""
    return re.sub(r"(?<=[\s,;])\{(?:['\"].*)?\}[ \t]*$", "", text, flags=re.M)


def edge_table(text: str) -> Table:
    return read_table(without_dictionaries(text))


def parse_table(text: str, column: str | None = None) -> Graph:
    """The table that the user says it is. Unless columns are numbered, a row names them."""
    table = edge_table(text)
    if not table.rows:
        raise InputError("no graph found")
    place = header_naming(column, table.rows) if column else None
    if place is None:
        place = find_header(table.rows)
    return table_graph(table, 0 if place is None and not column else place, column)


def find_header(rows: Sequence[Row]) -> int | None:
    """The place of the row that names the columns, where there is evidence of one."""
    for place, (_, cells) in enumerate(rows[:-1][: MAX_TITLE_LINES + 1]):
        below = rows[place + 1 :]
        if len(cells) > 2 and not cells[0] and all(column_of(below, 0)):
            return place  # pandas and R leave the index without a name
        if sum(map(is_numeral, cells)) >= 2:
            break
        if stands_on_numbers(cells, below) or names_the_ends(cells, below, first=place == 0):
            return place
    return None


def stands_on_numbers(cells: Sequence[str], below: Sequence[Row]) -> bool:
    """Whether this is a row of text above numbered edges, or above a further column of numbers."""
    if len(cells) < 2 or cells[0] == "c" or any(map(WEIGHT.fullmatch, cells)):
        return False
    edges = [row for row in below if len(row[1]) > 1]
    numeric = (all(map(WEIGHT.fullmatch, column_of(edges, i))) for i in range(len(cells)))
    return bool(edges) and (all if len(cells) == 2 else any)(numeric)


def names_the_ends(cells: Sequence[str], below: Sequence[Row], *, first: bool) -> bool:
    """Whether the row has names like source and target; or like u and v, above unlike ones."""
    ends = named_ends(cells)
    if not ends:
        return False
    u, v = (cells[i] for i in ends)
    pairs = list(zip(*(column_of(below, i) for i in ends), strict=True))
    if are_vertices(u, v, pairs):
        return False
    return bool(SURE_END.search(u)) or (first and (len(cells) > 2 or is_unlike([u, v], pairs)))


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


def table_graph(table: Table, place: int | None, column: str | None = None) -> Graph:
    """The edges under the header at `place`, or in all rows if that is None."""
    header = [] if place is None else table.rows[place][1]
    body = table.rows if place is None else table.rows[place + 1 :]
    width = max((len(cells) for _, cells in body), default=0)
    if len(header) == width - 1 > 1 and counts_rows(column_of(body, 0)):
        if not column or header_naming(column, table.rows) is not None:
            cause = "the header lacks a name, that of an index or that of weights"
            raise InputError(f"{cause}: choose the ends with --column 2,3 or --column 1,2")
        header = []
    ends = chosen_columns(column, header, width) if column else end_columns(header, body)
    if len(ends) != 2:
        raise InputError("an edge has two ends: give two columns, as in --column 1,2")

    names: dict[str, None] = {}
    pairs = []
    notices = dict.fromkeys([TITLE_SKIPPED] * bool(place))
    for number, cells in body:
        # pandas writes 2 as 2.0 in a column that has an empty cell.
        u, v = (re.sub(r"^([0-9]+)\.0$", r"\1", "".join(cells[i : i + 1])) for i in ends)
        if not u or any(name not in names and NO_NAME.search(name) for name in (u, v or u)):
            raise fault(number, cells, "is not an edge of two vertices")
        names[u] = names[v or u] = None
        if v:
            pairs.append((u, v))
        else:
            notices[LONE_VERTEX] = None
    if not pairs:
        raise InputError("no graph found: no row has an edge")
    require_one_kind(pairs, body, ends)
    chosen = ",".join(column_name(i, header) for i in ends)
    if any(map(WEIGHTS.fullmatch, header)):
        notices[WEIGHTS_IGNORED] = None
    if header or width > 2:
        under = "" if place is None else f", under the header on line {table.rows[place][0]}"
        notices[f"the ends of the edges are read from --column {chosen}{under}"] = None
    return named_graph(names, pairs, notices)


def end_columns(header: Sequence[str], body: Sequence[Row]) -> list[int]:
    if ends := named_ends(header):
        return ends
    used = sorted({i for _, cells in body for i, cell in enumerate(cells) if cell})
    if len(used) > 2 and header and ROW_NUMBERS.fullmatch(header[0]) and used[0] == 0:
        del used[0]
    further = [header[i] if i < len(header) else "" for i in used[2:]]
    if not all(map(WEIGHTS.fullmatch, further)):
        unnamed = not header and len(further) == 1
        extras = (cells[used[2]] for _, cells in body if all(cells[:3]) and len(cells) > used[2])
        first_counts = len(body) > 1 and counts_rows(column_of(body, used[0]))
        weighted = len(further) == 1 and all(map(WEIGHT.fullmatch, extras))
        if not weighted or (first_counts and not unnamed):
            choices = (",".join(column_name(i, header) for i in used[j : j + 2]) for j in (0, 1))
            cause = f"which two of the {len(used)} columns are the ends of the edges?"
            raise InputError(f"{cause} Choose, as in --column {' or --column '.join(choices)}")
    return [*used, 1][:2]


def require_one_kind(pairs: list[tuple[str, str]], body: Sequence[Row], ends: list[int]) -> None:
    """Among numbered vertices, a name is a missing value or a second header."""
    if any(is_numeral(u) and is_numeral(v) for u, v in pairs):
        for number, cells in body:
            if not all(re.fullmatch(r"[0-9]*(\.0)?", cells[i]) for i in ends if i < len(cells)):
                raise fault(number, cells, "has a name among numbered vertices")
