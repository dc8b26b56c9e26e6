"""The values of the leaves of an `exhaust`: one by one, or thousands at once.

Vertices are 1, 2, ... and a set is an integer in which vertex v has the bit 2^(v-1), so that
`bit_length` finds the highest. A greedy cover starts each clique from the highest vertex left, and
adds every lower one that fits, from the top down.
"""

from collections.abc import Iterator
from functools import cached_property, reduce
from itertools import islice
from operator import getitem, or_

from .parallel import mapped

Leaf = tuple[int, int]  # the number of vertices taken, and the set of candidates

HELD_LEAVES = 2**18
BATCH = 2048
FEW_LEAVES = 200
MANY_VERTICES = 1000
RUN = 5


class Covers:
    def __init__(self, adjacent: list[int]) -> None:
        """`adjacent[v]` is the set of v's neighbours, without v."""
        self.adjacent, self.size = adjacent, len(adjacent) - 1

    def largest_value(self, leaves: Iterator[Leaf]) -> int:
        """The most that any leaf has of vertices taken and cliques together."""
        value = 0
        while len(held := list(islice(leaves, HELD_LEAVES))) > FEW_LEAVES:
            method = self.one_by_one if self.size > MANY_VERTICES else self.side_by_side
            batches = [held[i : i + BATCH] for i in range(0, len(held), BATCH)]
            value = max(value, *mapped(method, batches, "leaves"))
        return max(value, self.one_by_one(held))

    def one_by_one(self, leaves: list[Leaf]) -> int:
        largest, adjacent = 0, self.adjacent
        for value, uncovered in leaves:
            while uncovered:
                value += 1
                joinable = uncovered
                while joinable:
                    v = joinable.bit_length()
                    uncovered ^= 1 << v - 1
                    joinable &= adjacent[v]
            largest = max(largest, value)
        return largest

    def side_by_side(self, leaves: list[Leaf]) -> int:
        # This guess at the bytes that a leaf needs only affects the speed.
        field = (self.one_by_one([(0, one) for _, one in leaves[::100]]) + 2) // 8 + 1
        while max(counts := self.cliques([one for _, one in leaves], field)) == 8 * field:
            field *= 2
        return max([taken + count for (taken, _), count in zip(leaves, counts, strict=True)])

    def cliques(self, sets: list[int], field: int) -> list[int]:
        """The sizes of the same covers, if each vertex in turn joins the first clique it fits.

        A vertex's label has `field` bytes for each set, with bit c set if it is in clique c there.
        The union of its non-neighbours' labels shows the cliques that it does not fit, and adding
        1 finds the first other one. The result holds unless some count fills its field.
        """
        width, spread = self.size // 8 + 1, bytearray(field * len(sets))
        table, columns = b"".join([one.to_bytes(width, "little") for one in sets]), []
        for byte in range(width):
            spread[::field] = table[byte::width]
            columns.append(int.from_bytes(spread, "little"))
        ones = int.from_bytes((1).to_bytes(field, "little") * len(sets), "little")

        unions: list[list[int]] = []  # for each run of vertices, of every subset of its labels
        for place, bit in enumerate(reversed(range(self.size))):
            if place % RUN == 0:
                unions.append([0])
            if present := columns[bit // 8] >> bit % 8 & ones:
                barred = reduce(or_, filter(None, map(getitem, unions, self.apart[place])), 0)
                label = (barred + present | barred) ^ barred
                unions[-1] += [union | label for union in unions[-1]]
            else:
                unions[-1] *= 2
        used = reduce(or_, [run[-1] for run in unions], 0).to_bytes(len(spread) + width, "little")
        fields = (used[i : i + field] for i in range(0, len(spread), field))
        return [int.from_bytes(one, "little").bit_length() for one in fields]

    @cached_property
    def apart(self) -> list[list[int]]:
        """For each place from the top and each run, the subset that is earlier and not adjacent."""
        subsets = []
        for place, near in enumerate(self.adjacent[:0:-1]):
            earlier = ~int(f"{near:0{self.size}b}"[::-1], 2) % (1 << place)
            subsets.append([earlier >> start & (1 << RUN) - 1 for start in range(0, place, RUN)])
        return subsets
