"""Code files: `#` header lines, then one word a line. See docs/formats.md."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import chain

from ..channel import InputError, Word
from ..channel.errors import require_at_least
from .code_readers.header import header_lines, read_header
from .code_readers.layouts import FORMATS, read_layout
from .code_readers.spelling import count_letters
from .escape import one_line
from .files import PathLike, naming, without_comments, write_atomically
from .printouts import read_text_or_array
from .words import BASES, format_word, require_spellable

MAX_CODE_LETTERS = 2**25
DIMENSION = "a k beside a distance is taken for a dimension"


@dataclass(frozen=True)
class CodeFile:
    """A file's words, and what it says of them (None where it says nothing)."""

    words: list[Word]
    model: str | None
    q: int | None
    k: int | None
    dna: bool
    notices: tuple[str, ...] = ()
    format: str | None = field(default=None, compare=False, repr=False)


def write_code(
    path: PathLike,
    words: Iterable[Sequence[int]],
    *,
    model: str,
    q: int,
    k: int | None = None,
    dna: bool = False,
    note: str = "",
) -> None:
    """Write a code file; with `dna`, in ACGT."""
    require_spellable(q)
    if dna and q != len(BASES):
        raise InputError(f"ACGT needs q=4, not q={q}")
    header = header_lines(model, q, k)
    if note:
        header.append(f"note: {one_line(note)}")
    spelled = (format_word(word, dna=dna) + "\n" for word in words)
    write_atomically(path, chain((f"# {line}\n" for line in header), spelled))


def read_code(
    path: PathLike,
    *,
    q: int | None = None,
    input_format: str | None = None,
    column: str | None = None,
) -> CodeFile:
    """The distinct words of one length in a file, or in standard input for "-".

    `q` overrides the header. Without either, the letters must be 0 to 9, or ACGT.
    `input_format` is a name from docs/formats.md, and `column` the column of a table that holds
    the words, or the columns of their letters. Without them, an ambiguous file is refused.
    """
    if q is not None:
        require_at_least("q", q, 2)
    if input_format not in (None, *FORMATS):
        raise InputError(f"unknown code format {input_format!r}: choose from {', '.join(FORMATS)}")
    if column is not None and input_format not in (None, "table"):
        raise InputError(f"--column is for tables, not for the format {input_format}")
    text, is_array = read_text_or_array(path)
    with naming(path):
        if input_format == "npy" and not is_array:
            raise InputError("not a .npy file")
        header = read_header(text)
        if q is None and "q" in header:
            q = int(header["q"])
        require_spellable(q or 2)
        if count_letters(without_comments(text)) > MAX_CODE_LETTERS:
            raise InputError(f"more letters than the limit of {MAX_CODE_LETTERS:,}")
        read = read_layout(text, q, input_format or ("npy" if is_array else None), column)
    notices = tuple(read.notices)
    if "dimension" in header:
        notices += (DIMENSION,)
    k = int(header["k"]) if "k" in header else None
    q = len(BASES) if read.dna else q
    return CodeFile(read.words, header.get("model"), q, k, read.dna, notices, read.format)
