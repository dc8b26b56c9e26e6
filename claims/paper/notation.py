"""The paper's small definitions, as the claims need them."""

from ...channel import Word


def weight(word: Word) -> int:
    return len(word) - word.count(0)


def distance(first: Word, second: Word) -> int:
    """The Hamming distance."""
    return sum(a != b for a, b in zip(first, second, strict=True))


def leading_zeros(word: Word) -> int:
    return next((i for i, letter in enumerate(word) if letter), len(word))


def windows(word: Word, *, k: int, of_weight: int) -> list[int]:
    """Where the substrings of length k with this many non-zero letters start."""
    return [i for i in range(len(word) - k + 1) if weight(word[i : i + k]) == of_weight]


def cut(word: Word, start: int, *, k: int) -> Word:
    return word[:start] + word[start + k :]


def in_w(word: Word, *, k: int) -> bool:
    """Whether the word is in W: at least k letters, and two non-zeros in every k in a row."""
    return len(word) >= k and all(weight(word[i : i + k]) > 1 for i in range(len(word) - k + 1))


def add_epsilon(derived: Word, position: int, amount: int, *, q: int, k: int) -> Word:
    """derived + amount·ε: what a substitution at `position` does to a derivative."""
    change = {position: amount, position + k: -amount}
    return tuple((letter + change.get(i, 0)) % q for i, letter in enumerate(derived))


def switched(word: Word, start: int, length: int, *, k: int) -> Word | None:
    """u v w 0 x → u 0 w v x with v = word[start:start+length], if that is a k-switch."""
    moved, zeros = word[start : start + length], (0,) * length
    if not 0 < length < k or moved == zeros or word[start + k : start + k + length] != zeros:
        return None
    between, rest = word[start + length : start + k], word[start + k + length :]
    return word[:start] + zeros + between + moved + rest


def is_switch(first: Word, second: Word, *, k: int) -> bool:
    """Whether two words of one length differ by a single k-switch.

    >>> is_switch((1, 0, 2, 1), (1, 1, 2, 0), k=2)
    True
    """
    if first == second:
        return False
    # Zeros at the front of v may be counted to u, so v starts where the words first differ.
    start = next(i for i, letter in enumerate(first) if letter != second[i])
    source, target = (first, second) if first[start] else (second, first)
    return any(switched(source, start, length, k=k) == target for length in range(1, k))
