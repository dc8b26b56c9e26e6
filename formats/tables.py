"""Text as rows of cells: CSV in its dialects, and columns set apart by spaces."""

import csv
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice

from ..channel import InputError
from .files import COMMENT, ERROR_CELL

Row = tuple[int, list[str]]  # the number of a line, and its cells

MAX_TITLE_LINES = 20
SAMPLE_LINES = 200

QUOTED = r'"(?:[^"\n]|"")*+"'
TUPLE = r'(?<![^\s,;])\([^()",\n]*+,[^()"\n]*+\)(?![^\s,;])'
LOOSE_CELL = re.compile(rf'{QUOTED}|[^\s,;"]+')
# Inside a line, a mark is no comment if it is quoted or numbers something, as in `site #2`.
REMARK = re.compile(
    rf"""^[ \t,;"]*+(?:[#%]|//)(?!{ERROR_CELL}|[^\s"]++"[ \t,;]++\S).* | \Asep=.$
    | ({QUOTED}) | (?![#%][0-9]){COMMENT.pattern}""",
    re.VERBOSE | re.MULTILINE,
)
ROW_NUMBERS = re.compile(r"|unnamed: 0|(row|edge)?[ _.]?(id|idx|index|no\.?|nr|number)|row", re.I)


@dataclass(frozen=True)
class Table:
    """Rows without their empty cells at the end. The delimiter is None between spaced columns."""

    rows: list[Row]
    delimiter: str | None

    def header(self, place: int | None) -> list[str]:
        """The cells of the header, given its place among the rows, or None if there is none."""
        return [] if place is None else self.rows[place][1]

    def body(self, place: int | None) -> list[Row]:
        return self.rows if place is None else self.rows[place + 1 :]

    def source(self, place: int | None, columns: list[int]) -> str:
        """Where something was read, in the words that would choose it."""
        under = "" if place is None else f", under the header on line {self.rows[place][0]}"
        return column_flag(columns, self.header(place)) + under


def read_table(text: str) -> Table:
    text = REMARK.sub(r"\1", text)
    text = re.sub(rf"({QUOTED})|{TUPLE}", lambda found: found[1] or f'"{found[0]}"', text)
    text = re.sub(r"(?<=\S[,;])\t", " ", text) if "\t" in text else text
    lines = [line.rstrip(" \t\xa0,;") for line in text.split("\n")]
    delimiter = delimiter_of(lines)
    rows = []
    for number, line in enumerate(lines, 1):
        cells = split(line, delimiter, number)
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            rows.append((number, cells))
    if has_unnamed_index(rows, lines):
        rows[0][1].insert(0, "")
    return Table(rows, delimiter)


def has_unnamed_index(rows: Sequence[Row], lines: Sequence[str]) -> bool:
    """Whether the top row lacks a cell above the index, as in R's tables and printed frames."""
    if len(rows) < 2 or any(len(cells) != len(rows[0][1]) + 1 for _, cells in rows[1:]):
        return False
    top, first = (lines[number - 1] for number, _ in rows[:2])
    aligned = top.startswith(" ") and not first.startswith(" ") and len(top) == len(first)
    quoted = top.startswith('"') and first.startswith('"1"')
    serial = re.fullmatch(r"V1 V2|(\D+[0-9]+){3,}", " ".join(rows[0][1]))
    return aligned or quoted or (bool(serial and rows[2:]) and counts_rows(column_of(rows[1:], 0)))


def delimiter_of(lines: Iterable[str]) -> str | None:
    """The tab, semicolon or comma that most lines of several fields have outside their quotes."""
    bare = (re.sub(QUOTED, "x", line).strip(" ") for line in lines)
    sample = list(islice((line for line in bare if re.search(r"[\s,;]", line)), SAMPLE_LINES))
    lines_with = {mark: sum(mark in line for line in sample) for mark in "\t;,"}
    best = max(lines_with, key=lines_with.__getitem__)
    return best if 2 * lines_with[best] >= len(sample) > 0 else None


def split(line: str, delimiter: str | None, number: int) -> list[str]:
    if delimiter is None:
        return [cell.strip('"').replace('""', '"') for cell in LOOSE_CELL.findall(line)]
    try:
        cells = next(csv.reader([line + "\n"], delimiter=delimiter, skipinitialspace=True))
    except csv.Error as error:
        raise InputError(f"line {number}: {error}") from None
    if cells and "\n" in cells[-1]:
        raise InputError(f"line {number}: a quote is not closed on its line")
    return [cell.strip() for cell in cells]


def column_of(rows: Iterable[Row], index: int) -> Iterator[str]:
    return (cells[index] if index < len(cells) else "" for _, cells in rows)


def width_of(rows: Iterable[Row]) -> int:
    return max((len(cells) for _, cells in rows), default=0)


def counts_rows(cells: Iterable[str]) -> bool:
    """Whether the cells count up from 0 or 1, as the index of a table does.

    >>> counts_rows("123"), counts_rows("013")
    (True, False)
    """
    found = list(cells)
    start = int(found[:1] == ["1"])
    return bool(found) and all(cell == str(i) for i, cell in enumerate(found, start))


def chosen_columns(choice: str, header: Sequence[str], width: int) -> list[int]:
    """The columns that `--column` lists, by name, or by number or range counted from 1.

    >>> chosen_columns("to,1..2", ["id", "from", "to"], 3)
    [2, 0, 1]
    """
    columns: list[int] = []
    for name in [choice] if choice in header else map(str.strip, choice.split(",")):
        if span := re.fullmatch(r"([0-9]{1,9})(?:\.\.([0-9]{1,9}))?", name):
            first, last = int(span[1]), int(span[2] or span[1])
            if not 1 <= first <= last <= width:
                raise InputError(f"no column {name}: they are numbered 1 to {width}")
            columns += range(first - 1, last)
            continue
        found = [i for i, cell in enumerate(header) if cell == name]
        found = found or [i for i, cell in enumerate(header) if cell.lower() == name.lower()]
        if len(found) != 1:
            there = ", ".join(header)[:80]
            raise InputError(f"{len(found) or 'no'} columns are named {name!r}, among {there!r}")
        columns += found
    if len(set(columns)) < len(columns):
        raise InputError(f"--column {choice} names a column twice")
    return columns


def header_naming(choice: str, rows: Sequence[Row]) -> int | None:
    """The place of the first row near the top with a name from `--column`, if that has names."""
    names = {name.strip().lower() for name in [choice, *choice.split(",")]}
    if re.fullmatch(r"[0-9., ]+", choice):
        return None
    for place, (_, cells) in enumerate(rows[: MAX_TITLE_LINES + 1]):
        if names & {cell.lower() for cell in cells if cell}:
            return place
    return 0


def column_flag(columns: list[int], header: Sequence[str] = ()) -> str:
    """The flag that chooses these columns.

    >>> column_flag([0, 1], ["id", "first name"]), column_flag([1, 2, 3])
    ('--column id,2', '--column 2..4')
    """
    first, last = columns[0], columns[-1]
    if len(columns) > 2 and columns == list(range(first, last + 1)):
        return f"--column {first + 1}..{last + 1}"
    names = ("".join(header[i : i + 1]) for i in columns)
    usable = (
        name if re.fullmatch(r"[^\W\d][\w.-]{0,39}", name) and header.count(name) == 1 else i + 1
        for i, name in zip(columns, names, strict=True)
    )
    return f"--column {','.join(map(str, usable))}"
