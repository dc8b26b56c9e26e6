"""The compiled walk: the balls of many words, from a program of moves."""

import numpy as np

from ..arrays.jit import Array, inner, light_kernel
from .moves import Program

SCATTER = 0x5851F42D4C957F2D


class Walker:
    """Lists balls, less their members that are longer than `longest`."""

    def __init__(self, program: Program, *, bits: int, k: int, n: int, longest: int) -> None:
        """k is 0 where no roots are taken."""
        self.program, self.shape = program, np.array([bits, k, n, longest])
        self.room = 64  # for one word's ball, and for the words on the way to it
        # For each length, the lowest bit of each letter in which a tandem repeat can end.
        self.repeat_ends = np.array(
            [
                sum(1 << bits * i for i in range(length - 2 * k + 1)) if k else 0
                for length in range(program.longest + 1)
            ]
        )

    def balls(self, words: Array) -> tuple[Array, Array]:
        """The size of each word's ball, and all their members in a row."""
        while True:
            room, sizes = self.room, np.zeros(len(words), np.int64)
            members, pending = np.empty(len(words) * room, np.int64), np.empty(room, np.int64)
            slots = np.zeros(4 * room, np.int64) - 1, np.zeros(4 * room, np.int64) - 1
            arrays = words, sizes, members, pending, *slots
            if fill_balls(self.program, self.shape, self.repeat_ends, *arrays):
                return sizes, members[: sizes.sum()].copy()
            self.room = max(self.room, 2 * room)


@light_kernel
def fill_balls(
    program: Program,
    shape: Array,
    repeat_ends: Array,
    words: Array,
    sizes: Array,
    members: Array,
    pending: Array,
    member_slots: Array,
    pending_slots: Array,
) -> bool:
    """False if `pending` has no room for some ball, or for the words and states on the way."""
    first, steps, moves, forms, terms, state_bits, _ = program
    bits, k, n, longest = shape[0], shape[1], shape[2], shape[3]
    room, last_state, end = len(pending), (len(first) >> 6) - 1, 0
    for w in range(len(words)):
        start, done, waiting = end, 0, 1
        pending[0] = words[w] << state_bits
        members[end] = rooted(words[w], bits * k, repeat_ends[n])
        end += is_new(members, start, end, member_slots)
        while done < waiting:
            x, state, length = pending[done] >> state_bits, pending[done] & ~(-1 << state_bits), 0
            done += 1
            while x >> bits * length > 1:
                length += 1
            for step in range(first[64 * state + length], first[64 * state + length + 1]):
                for move in range(steps[step, 0], steps[step, 1]):
                    form, y = moves[move, 0], 0
                    while True:
                        y = forms[form, 2]
                        for term in range(forms[form, 0], forms[form, 1]):
                            y += ((x & terms[term, 0]) >> terms[term, 1]) * terms[term, 2]
                        if form == moves[move, 1] or (y == 0) != forms[form, 3]:
                            break
                        form += 1
                    if form < moves[move, 1]:
                        continue
                    if waiting == room or end - start == room:
                        return False
                    if steps[step, 2] < last_state:
                        pending[waiting] = y << state_bits | steps[step, 2]
                        waiting += is_new(pending, np.int64(0), waiting, pending_slots)
                    y = rooted(y, bits * k, repeat_ends[moves[move, 2]])
                    if y >> bits * longest <= 1:
                        members[end] = y
                        end += is_new(members, start, end, member_slots)
        sizes[w] = end - start
        if waiting > 1:
            for slot in range(len(pending_slots)):
                pending_slots[slot] = -1
    return True


@inner
def rooted(x: int, block: int, ends: int) -> int:
    """Remove the last tandem repeat of `block` bits until none is left."""
    while ends:
        differs, span = x ^ (x >> block), 1
        while span < block:
            differs |= differs >> min(span, block - span)
            span *= 2
        repeats = ends & ~differs
        if not repeats:
            break
        below = (repeats & -repeats) - 1
        x, ends = (x & below) | ((x >> block) & ~below), ends >> block
    return x


@inner
def is_new(values: Array, start: int | np.int64, end: int, slots: Array) -> bool:
    """Whether values[end] is not in values[start:end]. `slots` is a hash table of their places."""
    slot = (values[end] * SCATTER >> 40) & (len(slots) - 1)
    while slots[slot] >= start:
        if values[slots[slot]] == values[end]:
            return False
        slot = (slot + 1) & (len(slots) - 1)
    slots[slot] = end
    return True
