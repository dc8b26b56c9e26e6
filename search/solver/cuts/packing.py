"""A first-order solver for packing LPs: maximise weights·x with rows·x ≤ limits, 0 ≤ x ≤ 1.

It is the restarted, reflected Halpern form of the primal-dual hybrid gradient method. Its
iterates only suggest: any y ≥ 0 gives a true bound once it is rounded to integers.
"""

import math
from collections.abc import Generator
from typing import NamedTuple

import numpy as np

from ...arrays.jit import Array, kernel
from ...arrays.rows import Rows, positions, row

STEPS = 40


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
    """Iterate from (x, y) until the bound is below `enough`, or near optimal, or steps run out."""
    # Loops of equal length in a row spare the processor its wrong guesses: half of the time.
    across, down = by_length(np.bincount(rows.items, minlength=len(x))), by_length(rows.lengths)
    columns = positions(across, len(x))
    rows = rows.take(down).renamed(columns)
    primal = Side(rows.transposed(len(x)), weights[across], x[across], x[across], x[across])
    dual = Side(rows, limits[down], y[down], y[down], y[down])
    best_y, best = y[down], np.inf
    balance = float(weights.mean()) / 5
    age, first_move, last_move = 0, np.inf, np.inf
    for done in range(STEPS, steps + STEPS, STEPS):
        move = iterate(primal, dual, balance, age, np.empty(len(x)))
        age += STEPS
        yield STEPS * (len(rows.items) + 4 * rows.size + 4 * len(weights)) + 20_000
        bound, value = evaluate(primal, dual, np.ones(len(x)))
        if bound < best:
            best, best_y = bound, dual.proposal.copy()
        if best < enough or best - value < max(0.02, (best - enough) / 100):
            break
        if move < 0.2 * first_move or last_move < move < 0.8 * first_move or age > 0.36 * done:
            moved_x, moved_y = restart(primal), restart(dual)
            if min(moved_x, moved_y) > 1e-12:
                balance = balance**0.7 * (moved_y / moved_x) ** 0.15
            age, first_move = 0, move
        last_move = move
    return Solution(primal.proposal[columns], best_y[positions(down, len(y))], best)


def by_length(lengths: Array) -> Array:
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
def evaluate(primal: Side, dual: Side, overload: Array) -> tuple[float, float]:
    """The bound that the dual proposal gives, and the value of the primal one scaled to fit."""
    x, y = primal.proposal, dual.proposal
    bound = value = 0.0
    for i in range(len(y)):
        bound += y[i] * dual.constants[i]
        load = dot(dual.table, i, x) / dual.constants[i]
        if load > 1:
            for v in row(dual.table, i):
                overload[v] = max(overload[v], load)
    for v in range(len(x)):
        bound += max(0.0, primal.constants[v] - dot(primal.table, v, y))
        value += primal.constants[v] * x[v] / overload[v]
    return bound, value
