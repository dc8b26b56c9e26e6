"""A first-order solver for packing LPs: maximise weights·x with rows·x ≤ limits, 0 ≤ x ≤ 1.

It is the restarted, reflected Halpern form of the primal-dual hybrid gradient method. Its
iterates only suggest: any y ≥ 0 gives a true bound once it is rounded to integers.
"""

import math
from collections.abc import Generator, Iterator
from itertools import count
from typing import NamedTuple

import numpy as np

from ...arrays.jit import Array, kernel
from ...arrays.rows import Rows, positions, row

STEPS = 40
SPARE = 0.3  # of its weight, by which a column must be covered to sleep
WAKE = 0.1  # of the gap between the two sides, which may come from sleeping columns


class Side(NamedTuple):
    """The primal or the dual variables. `table` lists each one's partners on the other side."""

    table: Rows
    constants: Array
    current: Array
    anchor: Array
    proposal: Array


class Solution(NamedTuple):
    x: Array
    y: Array
    bound: float


def solve(
    rows: Rows, limits: Array, weights: Array, x: Array, y: Array, *, enough: float, steps: int
) -> Generator[int, None, Solution]:
    """Iterate from (x, y) until the bound is below `enough`, or near optimal, or steps run out.

    Most columns are 0 and covered with room to spare. They sleep, until their cover falls short.
    """
    columns, awake = rows.transposed(len(x)), x > 0
    cover, order = columns.sums(y), by_length(columns.lengths)
    best_y, best, run = y, np.inf, None
    for _ in range(0, steps, STEPS):
        if run is None:
            awake |= cover < (1 + SPARE) * weights
            run = iterates(rows, limits, weights, x, y, order[awake[order]])
        x, y, value, cost = next(run)
        yield cost + 5 * len(rows.items)
        cover = columns.sums(y)
        lack = (weights - cover).clip(0)
        bound = float((y * limits).sum() + lack.sum())
        if bound < best:
            best, best_y = bound, y
        if best < enough or best - value < max(0.02, (best - enough) / 100):
            break
        if lack[~awake].sum() > WAKE * (bound - value):
            run = None
    return Solution(x, best_y, best)


def iterates(
    rows: Rows, limits: Array, weights: Array, x: Array, y: Array, across: Array
) -> Iterator[tuple[Array, Array, float, int]]:
    """After each STEPS steps: x, y, a value that x reaches when scaled to fit, and the cost.

    Only the columns `across` take part, in that order.
    """
    places = positions(across, len(x))
    rows = rows.renamed(places)
    down = by_length(rows.lengths)
    rows, up = rows.take(down), positions(down, len(y))
    primal = Side(rows.transposed(len(across)), weights[across], x[across], x[across], x[across])
    dual = Side(rows, limits[down], y[down], y[down], y[down])
    balance = float(weights.mean()) / 5
    age, first_move, last_move = 0, np.inf, np.inf
    cost = STEPS * (len(rows.items) + 4 * rows.size + 4 * len(across)) + 20_000
    for done in count(STEPS, STEPS):
        move = iterate(primal, dual, balance, age, np.empty(len(across)))
        age += STEPS
        value = fitting_value(primal, dual, np.ones(len(across)))
        yield np.append(primal.proposal, 0)[places], dual.proposal[up], value, cost
        if move < 0.2 * first_move or last_move < move < 0.8 * first_move or age > 0.36 * done:
            moved_x, moved_y = restart(primal), restart(dual)
            if min(moved_x, moved_y) > 1e-12:
                balance = balance**0.7 * (moved_y / moved_x) ** 0.15
            age, first_move = 0, move
        last_move = move


def by_length(lengths: Array) -> Array:
    """Loops of equal length in a row spare the processor its wrong guesses: half of the time."""
    return np.argsort(lengths.astype(np.uint16), kind="stable")


def restart(side: Side) -> float:
    """Anchor at the proposal; return the squared distance from the old anchor."""
    moved = float((side.table.lengths * (side.proposal - side.anchor) ** 2).sum())
    side.current[:] = side.anchor[:] = side.proposal
    return moved


@kernel
def dot(table: Rows, i: int, vector: Array) -> float:
    total = 0.0
    # Unsigned indices spare numba's test for negative ones.
    for place in range(np.uint64(table.starts[i]), np.uint64(table.starts[i + 1])):
        total += vector[np.uint32(table.items[place])]
    return total


@kernel
def iterate(primal: Side, dual: Side, balance: float, age: int, reflected: Array) -> float:
    """Take STEPS steps; return the length of the last."""
    columns, weights, x, anchor_x, next_x = primal
    rows, limits, y, anchor_y, next_y = dual
    move = 0.0
    for step in range(age, age + STEPS):
        pull, move = 1.0 / (step + 2), 0.0
        for v in range(len(x)):
            inertia = balance * (columns.starts[v + 1] - columns.starts[v] + 0.01)
            next_x[v] = min(1.0, max(0.0, x[v] + (weights[v] - dot(columns, v, y)) / inertia))
            move += (next_x[v] - x[v]) ** 2 * inertia
            reflected[v] = 2 * next_x[v] - x[v]
            x[v] = (1 - pull) * reflected[v] + pull * anchor_x[v]
        for i in range(len(y)):
            inertia = (rows.starts[i + 1] - rows.starts[i] + 0.01) / balance
            next_y[i] = max(0.0, y[i] + (dot(rows, i, reflected) - limits[i]) / inertia)
            move += (next_y[i] - y[i]) ** 2 * inertia
            y[i] = (1 - pull) * (2 * next_y[i] - y[i]) + pull * anchor_y[i]
    return math.sqrt(move)


@kernel
def fitting_value(primal: Side, dual: Side, overload: Array) -> float:
    """The value of the primal proposal, when each variable is scaled to fit its fullest row."""
    x, value = primal.proposal, 0.0
    for i in range(len(dual.constants)):
        load = dot(dual.table, i, x) / dual.constants[i]
        if load > 1:
            for v in row(dual.table, i):
                overload[v] = max(overload[v], load)
    for v in range(len(x)):
        value += primal.constants[v] * x[v] / overload[v]
    return value
