"""Reading a sentence from left to right, and pointing at the place where it goes wrong."""

import re
from collections.abc import Iterable
from difflib import get_close_matches
from typing import NoReturn

from .errors import InputError

MAX_NUMBER = 10**6


class Scanner:
    """`start` is where the piece that was last asked for begins, and `end` what has been read."""

    def __init__(self, text: str) -> None:
        self.text, self.start, self.end = text, 0, 0

    def take(self, pattern: str) -> str:
        """The next piece if it fits the regular expression, else the empty string."""
        self.start = len(self.text) - len(self.text[self.end :].lstrip())
        found = re.compile(pattern, re.ASCII).match(self.text, self.start)
        if not found:
            return ""
        self.end = found.end()
        return found[0]

    def sees(self, pattern: str) -> bool:
        return bool(re.match(pattern, self.text[self.end :].lstrip(), re.ASCII))

    def expect(self, pattern: str, what: str) -> str:
        return self.take(pattern) or self.fail(f"expected {what}")

    def number(self, what: str) -> int:
        value = int(self.expect(r"\d+", what))
        return value if value <= MAX_NUMBER else self.fail(f"numbers go up to {MAX_NUMBER:,}")

    def fail(self, cause: str, at: int | None = None) -> NoReturn:
        at = self.start if at is None else at
        rest = self.text[at:]
        place = f"character {at + 1}, {rest[:24]!r}" if rest else "its end"
        raise InputError(f"bad sentence at {place}: {cause}")


def nearest(word: str, names: Iterable[str]) -> str:
    return get_close_matches(word.lower(), list(names), 1, 0)[0]
