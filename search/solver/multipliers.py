"""From a dual solution in floating point to few and small integers that prove the same bound."""

import numpy as np

from ..arrays.jit import Array, kernel
from ..arrays.rows import Rows, positions, row

DIVISORS = (1, 2, 4, 6, 9, 12, 18, 24, 36, 60, *(2**p for p in (*range(7, 12), *range(12, 31, 2))))
SWEEPS = 30


def orbit_columns(orbits: Array, alive: Array) -> tuple[Array, Array]:
    """Each vertex's number among the living orbits, or -1; and the sizes of those."""
    sizes = np.bincount(orbits[alive], minlength=len(alive))
    leaders = np.flatnonzero(sizes)
    return positions(leaders, len(alive))[orbits], sizes[leaders]


def integer_multipliers(
    rows: Rows, limits: Array, sizes: Array, y: Array, target: int, *, thrifty: bool
) -> tuple[int, Array]:
    """The smallest divisor, with its multipliers, at which `combine` reaches the target."""
    limits, owners = limits.astype(np.int64), rows.owners
    for divisor in DIVISORS:
        multipliers = np.rint(y * divisor).astype(np.int64)
        cover = np.bincount(rows.items, multipliers[owners], len(sizes)).astype(np.int64)
        lack = divisor * sizes - cover
        if thrifty:
            improve(rows, limits, multipliers, lack)
        if (multipliers @ limits + np.maximum(lack, 0).sum()) // divisor <= target:
            break
    return divisor, multipliers


@kernel
def improve(rows: Rows, limits: Array, multipliers: Array, lack: Array) -> None:
    """Move multipliers by one where the bound gets no worse; in the end, only down on a tie."""
    coin = 1
    for sweep in range(SWEEPS):
        for i in range(len(limits)):
            coin = coin * 48271 % 2147483647
            change = 1 if coin & 16 and sweep < SWEEPS - 1 else -1
            if multipliers[i] + change < 0:
                continue
            loss = change * limits[i]
            for v in row(rows, i):
                loss += max(0, lack[v] - change) - max(0, lack[v])
                lack[v] -= change
            if loss <= 0:
                multipliers[i] += change
            else:
                for v in row(rows, i):
                    lack[v] += change
