"""Words and traces as text."""

import string
from collections.abc import Sequence
from functools import cache

from ..channel import Event, InputError, Word

DIGITS = string.digits + string.ascii_lowercase
BASES = "ACGT"


def require_spellable(q: int) -> None:
    if q > len(DIGITS):
        raise InputError(f"words are written with 0-9 and a-z, so q is at most 36, not {q}")


def is_dna(text: str, *, q: int) -> bool:
    """Whether the text spells a word in ACGT rather than in digits."""
    return q == len(BASES) and text.strip()[:1].upper() in tuple(BASES)


@cache
def letter_values(alphabet: str) -> dict[str, int]:
    return {form: i for i, c in enumerate(alphabet) for form in (c.lower(), c.upper())}


def parse_word(text: str, *, q: int) -> Word:
    """A word from digits (then a to z) or, for q=4, from ACGT; in either case.

    >>> parse_word("gatc", q=4)
    (2, 0, 3, 1)
    """
    require_spellable(q)
    alphabet = BASES if is_dna(text, q=q) else DIGITS[:q]
    try:
        return tuple(map(letter_values(alphabet).__getitem__, text.strip()))
    except KeyError as foreign:
        raise InputError(f"the letter {foreign} is outside the alphabet {alphabet}") from None


def format_word(word: Sequence[int], *, dna: bool = False) -> str:
    alphabet = BASES if dna else DIGITS
    return "".join([alphabet[letter] for letter in word])


def format_event(event: Event, *, dna: bool = False) -> str:
    """One step of a trace, ending in the word that it leaves."""
    is_rule = event.kind.startswith("(")
    step = f"{event.kind if is_rule else event.kind.replace('-', ' ')} at {event.position}"
    if event.letter is not None:
        step += f" writes {format_word([event.letter], dna=dna)}"
    if event.offset is not None:
        step += f" at offset {event.offset} of the copy"
    return f"{step}: {format_word(event.result, dna=dna)}"
