"""Numbers from 0 on for 64-bit values, in the order in which they first come."""

import numpy as np

from ..arrays.jit import Array, light_kernel
from ..arrays.rows import Rows
from .walk import SCATTER


class Numbering:
    """A hash table. Each row of `slots` is a value and its number, or zeros."""

    def __init__(self) -> None:
        self.slots, self.count = np.zeros((16, 2), np.int64), 0

    def rows(self, sizes: Array, values: Array, *, grow: bool) -> Rows:
        """Rows of positive values as rows of numbers. Without `grow`, new values are dropped."""
        if grow and 3 * (self.count + len(values)) > 2 * len(self.slots):
            held = self.slots[self.slots[:, 0] > 0]
            known = np.empty(self.count, np.int64)
            known[held[:, 1]] = held[:, 0]
            size = 1 << (2 * (self.count + len(values))).bit_length()
            self.slots, self.count = np.zeros((size, 2), np.int64), 0
            self.rows(np.array([len(known)]), known, grow=True)
        rows = Rows(np.zeros(len(sizes) + 1, np.int64), np.empty(len(values), np.int32))
        self.count = look_up(self.slots, self.count, grow, sizes, values, rows)
        return Rows(rows.starts, rows.items[: rows.starts[-1]].copy())


@light_kernel
def look_up(slots: Array, count: int, grow: bool, sizes: Array, values: Array, out: Rows) -> int:
    read = written = 0
    for i in range(len(sizes)):
        for place in range(read, read + sizes[i]):
            value = values[place]
            # Values that differ in their last bits alone share a stretch of memory.
            slot = (value + ((value >> 4) * SCATTER >> 32)) & (len(slots) - 1)
            while slots[slot, 0] and slots[slot, 0] != value:
                slot = (slot + 17) & (len(slots) - 1)
            if grow and not slots[slot, 0]:
                slots[slot, 0], slots[slot, 1] = value, count
                count += 1
            out.items[written] = slots[slot, 1]
            written += slots[slot, 0] == value
        read += sizes[i]
        out.starts[i + 1] = written
    return count
