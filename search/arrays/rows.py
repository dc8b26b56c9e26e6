"""Ragged integer tables: balls, adjacency lists and clique lists all take this form."""

from collections.abc import Iterable, Sequence
from itertools import chain
from typing import NamedTuple

import numpy as np

from .jit import Array, inner, light_kernel


class Rows(NamedTuple):
    """Row i is items[starts[i]:starts[i + 1]]."""

    starts: Array
    items: Array

    @property
    def size(self) -> int:
        return len(self.starts) - 1

    @property
    def lengths(self) -> Array:
        return np.diff(self.starts)

    @property
    def owners(self) -> Array:
        """The row of each item."""
        return np.repeat(np.arange(self.size, dtype=np.int32), self.lengths)

    def row(self, i: int) -> Array:
        return self.items[self.starts[i] : self.starts[i + 1]]

    def lists(self) -> list[list[int]]:
        return [self.row(i).tolist() for i in range(self.size)]

    def sums(self, values: Array) -> Array:
        """For each row, the sum of its items' values."""
        totals = np.zeros(self.size, values.dtype)
        add_rows(self, values, totals)
        return totals

    def take(self, chosen: Array) -> "Rows":
        taken = of_lengths(self.lengths[chosen], np.empty(self.lengths[chosen].sum(), np.int32))
        copy_rows(self, chosen.astype(np.int64), taken.items)
        return taken

    def renamed(self, names: Array) -> "Rows":
        """Each item i replaced by names[i], and dropped where that is negative."""
        starts, items = np.zeros_like(self.starts), np.empty(len(self.items), np.int32)
        rename_rows(self, names.astype(np.int32, copy=False), Rows(starts, items))
        return Rows(starts, items[: starts[-1]].copy())

    def transposed(self, width: int) -> "Rows":
        """For each item below `width`, the rows that hold it, in order."""
        result = of_lengths(np.bincount(self.items, minlength=width), np.empty_like(self.items))
        scatter_rows(self, result.starts[:-1].copy(), result.items)
        return result


def of_lengths(lengths: Array, items: Array) -> Rows:
    starts = np.zeros(len(lengths) + 1, np.int64)
    np.cumsum(lengths, out=starts[1:])
    return Rows(starts, items.astype(np.int32, copy=False))


def of_lists(lists: Sequence[Sequence[int]]) -> Rows:
    lengths = np.fromiter(map(len, lists), np.int64)
    return of_lengths(lengths, np.fromiter(chain.from_iterable(lists), np.int32))


def singletons(items: Array) -> Rows:
    return Rows(np.arange(len(items) + 1), items.astype(np.int32))


def stacked(tables: Iterable[Rows]) -> Rows:
    lengths, items = zip(*((table.lengths, table.items) for table in tables), strict=True)
    return of_lengths(np.concatenate(lengths), np.concatenate(items))


def positions(chosen: Array, size: int) -> Array:
    """For each number below `size`, its place in `chosen`, or -1."""
    places = np.full(size, -1, np.int32)
    places[chosen] = np.arange(len(chosen))
    return places


@inner
def row(table: Rows, i: int) -> Array:
    """`Rows.row` for kernels."""
    return table.items[table.starts[i] : table.starts[i + 1]]


@light_kernel
def add_rows(table: Rows, values: Array, totals: Array) -> None:
    for i in range(len(totals)):
        for item in row(table, i):
            totals[i] += values[item]


@light_kernel
def copy_rows(table: Rows, chosen: Array, out: Array) -> None:
    end = 0
    for i in chosen:
        for item in row(table, i):
            out[end] = item
            end += 1


@light_kernel
def rename_rows(table: Rows, names: Array, out: Rows) -> None:
    end = 0
    for i in range(len(table.starts) - 1):
        for item in row(table, i):
            out.items[end] = names[item]
            end += int(names[item] >= 0)
        out.starts[i + 1] = end


@light_kernel
def scatter_rows(table: Rows, ends: Array, out: Array) -> None:
    for i in range(len(table.starts) - 1):
        for item in row(table, i):
            out[ends[item]] = i
            ends[item] += 1
