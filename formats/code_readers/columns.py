"""Finding the words in a table: in one column, or with a column for each letter."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass

from ...channel import InputError
from ..brackets import Entry, line_at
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
from ..words import BASES, DIGITS
from .spelling import is_title

SECTION = re.compile(r'^"?\[(\w+)\]"?[ \t,;]*$', re.M)
WORDS = re.compile(r"word|code|seq|vector", re.I)
HEADING = re.compile(
    rf"{WORDS.pattern}|dna|index|oligo|primer|adapter|^(tags?|bc|i[57]|umi|mid)$", re.I
)
ASIDE = re.compile(
    rf"{ROW_NUMBERS.pattern}|(.*[ _.])?(id|name|label|weight|wt|length|count|distance|score|note)",
    re.I,
)
POSITION = re.compile(r"([^\W\d]+[ _.]?)[0-9]+|parity|check", re.I)  # x1, V2, pos_3
LETTER = re.compile(r"[0-3]?[0-9](\.0*)?(e\+00)?|[a-z]", re.I)
BASES_LIKE = re.compile(r"(?i:[ACGTN]( ?[ACGTN])+)|[ACGUN]{2,}")


@dataclass(frozen=True)
class Columns:
    """The columns that hold the words, in the rows below the header at `place`, if there is one."""

    table: Table
    place: int | None
    columns: list[int]

    def entries(self) -> Iterator[Entry]:
        for number, cells in below(self.table, self.place):
            found = [cells[i] if i < len(cells) else "" for i in self.columns]
            if not all(found):
                raise InputError(
                    f"line {number}: column {self.columns[found.index('')] + 1} is empty"
                )
            yield number, " ".join(map(unwrapped, found))

    def __str__(self) -> str:
        first, last = self.columns[0], self.columns[-1]
        names = ",".join(column_name(i, header_at(self.table, self.place)) for i in self.columns)
        if len(self.columns) > 2 and self.columns == list(range(first, last + 1)):
            names = f"{first + 1}..{last + 1}"
        under = (
            ""
            if self.place is None
            else f", under the header on line {self.table.rows[self.place][0]}"
        )
        return f"the words are read from --column {names}{under}"


def header_at(table: Table, place: int | None) -> list[str]:
    return [] if place is None else table.rows[place][1]


def below(table: Table, place: int | None) -> list[Row]:
    return table.rows if place is None else table.rows[place + 1 :]


def width_of(rows: Sequence[Row]) -> int:
    return max((len(cells) for _, cells in rows), default=0)


def unwrapped(cell: str) -> str:
    """A cell without the marks of a spreadsheet's text, or the brackets of a vector."""
    return re.sub(r"^=?[\"'(\[]|[\"')\]]$", "", cell)


def sample_sheet(text: str) -> str | None:
    """The section of an Illumina sample sheet that lists the samples, on its own lines."""
    sections = list(SECTION.finditer(text))
    for section, following in zip(sections, [*sections[1:], None], strict=False):
        data = text[section.end() : following.start() if following else None]
        if section[1].lower().endswith("data") and re.search("index", data, re.I):
            return "\n" * (line_at(text, section.end()) - 1) + data
    return None


def chosen(table: Table, q: int | None, column: str | None) -> Columns:
    """The words in what is known to be a table. Unless columns are numbered, a row names them."""
    if not table.rows:
        raise InputError("no words")
    if column is None:
        found = letter_columns(table, q) or word_column(table, q)
        return found or Columns(table, 0, list(range(width_of(table.rows))))
    place = header_naming(column, table.rows)
    columns = chosen_columns(column, header_at(table, place), width_of(table.rows))
    if place is None:
        place = letter_header(table, q)
    if place is None and len(columns) == 1:
        place = word_header(table, columns[0], q)
    return Columns(table, place, columns)


def has_header(text: str, q: int | None) -> bool:
    """Whether a row near the top names columns that hold no letters."""
    top = "\n".join(text.split("\n", 200)[:200])
    with suppress(InputError):
        table = read_table(top)
        place = letter_header(table, q)
        return place is not None and not all(map(POSITION.fullmatch, header_at(table, place)))
    return False


def letter_header(table: Table, q: int | None) -> int | None:
    """The place of the row that names the columns of separated letters."""
    for place, (_, cells) in enumerate(table.rows[:-1][: MAX_TITLE_LINES + 1]):
        body = below(table, place)
        row = body[0][1]
        has_index = counts_rows(column_of(body, 0))
        if len(cells) == len(row) - 1 > 1 and has_index and all(map(POSITION.fullmatch, cells)):
            cells.insert(0, "")  # R, without its quotes
        if len(cells) == len(row) > 1 and any(map(LETTER.fullmatch, row[1:])):
            is_named = ASIDE.fullmatch(cells[0]) and len({*column_of(body, 0)}) == len(body)
            if (
                counts_rows(cells[1:])
                and is_named
                and (cells[0] or not is_letter(row[0].lower(), 4, True))
            ):
                return place
            if (
                counts_rows(cells)
                and cells[0] == "0"
                and table.delimiter
                and (len(cells) > (q or 10) or row[0].upper() in BASES)
            ):
                return place
            is_text = not any(is_letter(cell, q) for cell in cells if cells[0] or cell.isdigit())
            positions = sum(map(bool, map(POSITION.fullmatch, cells))) > 1
            if is_text and (
                table.delimiter or positions or (is_named and (has_index or not cells[0]))
            ):
                if cells[0] or not is_letter(row[0], q, True):
                    return place
        if sum(is_letter(cell, q) for cell in cells) > 1:
            break
    return None


def is_letter(cell: str, q: int | None, only_bases: bool = False) -> bool:
    if q in (None, len(BASES)) and cell.upper() in tuple(BASES):
        return True
    return not only_bases and (cell[:1].isdigit() or cell.lower() in tuple(DIGITS[: q or 10]))


def letter_columns(table: Table, q: int | None) -> Columns | None:
    """The columns of the letters, where a header tells them from an index, names and weights."""
    place = letter_header(table, q)
    if place is None:
        return None
    header, body = header_at(table, place), below(table, place)
    kept = [i for i, name in enumerate(header) if not ASIDE.fullmatch(name)]
    positions = [i for i in kept if POSITION.fullmatch(header[i]) or header[i].isdigit()]
    if len(positions) < 2:
        named = any(WORDS.search(header[i]) for i in kept)
        letters = all(LETTER.fullmatch(cell) for i in kept for cell in column_of(body[:1], i))
        return Columns(table, place, kept) if kept and letters and not named else None
    if not all(LETTER.fullmatch(body[0][1][i]) for i in positions):
        return None
    for i in set(kept) - set(positions):
        cells = list(column_of(body, i))
        if all(LETTER.fullmatch(cell) for cell in cells) and not (i == 0 and counts_rows(cells)):
            choices = (",".join(str(j + 1) for j in columns) for columns in (positions, kept))
            cause = f"does the column {header[i]!r} hold letters of the words?"
            raise InputError(f"{cause} Choose --column {' or --column '.join(choices)}")
    if width_of(body) > len(header):
        number = next(number for number, cells in body if len(cells) > len(header))
        raise InputError(f"line {number}: more cells than the header has names")
    return Columns(table, place, positions)


def looks_like_word(cell: str, q: int | None) -> bool:
    """Whether the cell is a word, or a mistyped one. Its column must not lose to another for that."""
    digit = f"[{DIGITS[: max(q or 10, 10)]}]"
    return is_bases(cell, q) or bool(re.fullmatch(rf"{digit}(,? ?{digit})+", unwrapped(cell), re.I))


def is_bases(cell: str, q: int | None) -> bool:
    return q in (None, len(BASES)) and bool(BASES_LIKE.fullmatch(cell)) and not HEADING.search(cell)


def word_header(table: Table, column: int, q: int | None) -> int | None:
    """The place of the row that names this column: above the words, and no mistyped one."""
    cells = list(column_of(table.rows[: MAX_TITLE_LINES + 2], column))
    start = next((i for i, cell in enumerate(cells) if looks_like_word(cell, q)), None)
    if start is None:
        return 0 if HEADING.search(cells[0]) else None
    alphabet = BASES.lower() if is_bases(cells[start], q) else DIGITS[: q or 10]
    headings = [i for i in range(start) if HEADING.search(cells[i])]
    titles = [
        i
        for i in range(start)
        if cells[i]
        and (not table.rows[i][1][0] or is_title(cells[i].lower(), alphabet, len(cells[start])))
    ]
    return next(iter(headings[-1:] + titles), None)


def word_column(table: Table, q: int | None) -> Columns | None:
    """The one column of words among others. Bases and a heading count for more than digits."""
    width = width_of(table.rows)
    if width < 2 or len(table.rows) < 2:
        return None
    found: list[Columns] = []
    sure: list[Columns] = []
    for i in range(width):
        cells = [cell for cell in column_of(table.rows, i) if cell]
        if not cells or 2 * sum(looks_like_word(cell, q) for cell in cells) < len(cells):
            continue
        place = word_header(table, i, q)
        name = "".join(header_at(table, place)[i : i + 1])
        body = list(column_of(below(table, place), i))
        if any(is_bases(cell, q) for cell in body):
            sure.append(Columns(table, place, [i]))
        elif not counts_rows(body) and (place is None or not ASIDE.fullmatch(name)):
            (sure if WORDS.search(name) else found).append(Columns(table, place, [i]))
    found = sure or found
    if len(found) > 1:
        names = [column_name(one.columns[0], header_at(table, one.place)) for one in found[:4]]
        raise InputError(
            f"{len(found)} columns hold words: choose --column {' or --column '.join(names)}"
        )
    return found[0] if found and (found[0].place is not None or stands_out(found[0], q)) else None


def stands_out(found: Columns, q: int | None) -> bool:
    """Whether, with no header, every row has further cells, and these are no part of the words."""
    rows, (column,) = found.table.rows, found.columns
    dna = is_bases("".join(rows[-1][1][column : column + 1]), q)
    if any(len(cells) < 2 for _, cells in rows):
        return False
    for i in set(range(width_of(rows))) - {column}:
        cells = list(column_of(rows, i))
        letters = (is_letter(cell, q, True) if dna else cell.isdigit() for cell in cells)
        if all(letters) and not (i < column and counts_rows(cells)):
            return False
    return True
