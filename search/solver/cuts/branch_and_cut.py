"""Best-first branch and cut. At every moment its tree is a proof of its current bound."""

import heapq
import math
from dataclasses import dataclass, field
from functools import partial
from itertools import count

import numpy as np

from ...arrays.jit import Array
from ...arrays.rows import Rows, stacked
from ..facts import Fact, as_rows
from ..incumbent import Incumbent
from ..proofs import Branch, Combine, Proof
from ..rounding import rounded
from ..subproblems import Subproblem
from ..tasks import Task
from .relaxation import Relaxation

NAME = "branch and cut"
MARGIN = 1e-3  # between a floating-point bound and the integer that we hope to prove with it
BRANCHING_GAP = 6  # with a wider gap a tree gains less than more cuts at the root do
MAX_PROOF_BYTES = 1_000_000_000  # of facts and solutions, summed over the nodes
MAX_INHERITED_ITEMS = 3_000_000
MAX_TAKEN = 200


@dataclass
class Node:
    """A subproblem, its best dual solution, and its children once it has both."""

    part: Subproblem
    x: Array
    bound: float = math.inf
    dual: tuple[list[Fact], Array] = field(default_factory=lambda: ([], np.zeros(0)))
    children: "tuple[int, Node, Node] | None" = None

    @property
    def weight(self) -> int:
        return sum(map(len, self.dual[0])) + 12 * self.x.size

    def proof(self, target: int) -> Proof:
        """The smallest part of the tree that proves the target."""
        proof: Proof = []
        node = self
        while node.bound + MARGIN >= target + 1 and node.children:
            vertex, inside, outside = node.children
            proof += [*node.part.opening, Branch(vertex, inside.proof(target))]
            node = outside
        part = node.part
        ending = Combine(*node.dual, part.alive, part.group.orbits, target - len(part.taken))
        return [*proof, *part.opening, ending]

    def inheritance(self) -> tuple[Rows, Array, Array]:
        """The active facts with their images, each with its share of the multiplier."""
        rows, limits = as_rows(self.dual[0])
        elements = self.part.group.elements[: 1 + MAX_INHERITED_ITEMS // (len(rows.items) + 1)]
        images = stacked(Rows(rows.starts, element[rows.items]) for element in elements)
        return (
            images,
            np.tile(limits, len(elements)),
            np.tile(self.dual[1], len(elements)) / len(elements),
        )


def branch_and_cut(incumbent: Incumbent, rng: np.random.Generator) -> Task:
    graph = incumbent.graph
    whole = Subproblem.whole(graph, incumbent.group)
    root = Node(whole, np.ones(graph.size))
    yield from tighten(root, Relaxation(whole, root.x, rng), incumbent, root=True)

    incumbent.stalls, arrivals = 0, count()
    leaves, weight = [(-root.bound, next(arrivals), root)], root.weight
    while weight < MAX_PROOF_BYTES and -leaves[0][0] + MARGIN >= incumbent.lower + 1:
        ceiling, _, node = heapq.heappop(leaves)
        if len(node.part.taken) > MAX_TAKEN or not node.part.alive.any():
            return
        vertex, inherited = branching_vertex(node), node.inheritance()
        inside, outside = (Node(part, node.x) for part in node.part.branches(vertex))
        for child in inside, outside:
            relaxation = Relaxation(child.part, node.x, rng)
            relaxation.add(*inherited)
            yield from tighten(child, relaxation, incumbent, root=False)
            heapq.heappush(leaves, (max(ceiling, -child.bound), next(arrivals), child))
        node.children = vertex, inside, outside
        weight += inside.weight + outside.weight
        offer(root, -leaves[0][0], incumbent)


def offer(root: Node, bound: float, incumbent: Incumbent) -> None:
    target = math.floor(bound + MARGIN)
    incumbent.offer_proof(target, NAME, partial(root.proof, target))


def tighten(node: Node, relaxation: Relaxation, incumbent: Incumbent, *, root: bool) -> Task:
    """Add cuts until the node is closed, or they gain too little against its gap."""
    part, taken = node.part, len(node.part.taken)
    if not part.alive.any():
        node.bound = taken
        incumbent.offer_set(part.completed(np.zeros(0, np.int64)), NAME)
        return
    window = 12 if root else 2
    history: list[float] = []
    while True:
        enough = incumbent.lower + 1 - 0.03
        yield from relaxation.solve(enough - taken, 600 if root else 240)
        node.x = relaxation.x
        if taken + relaxation.bound < node.bound:
            node.bound, node.dual = taken + relaxation.bound, relaxation.active()
        if root:
            incumbent.guide = node.x
            offer(node, node.bound, incumbent)
        if node.bound >= enough:
            incumbent.offer_set(
                part.completed(rounded(part.graph, node.x, part.alive)), "LP rounding"
            )
        gap = node.bound + 0.03 - incumbent.lower - 1
        history.append(node.bound)
        if gap < 0:
            return
        if len(history) > window and history[-window - 1] - node.bound < gap * (
            0.05 if root else 0.2
        ):
            if not root or gap < BRANCHING_GAP:
                return
            incumbent.stalls += 1
        violation = yield from relaxation.add_cliques()
        if violation < max(0.5, len(relaxation.leaders) / 1000) or (root and incumbent.stalls):
            yield from relaxation.add_lifted(min(100, 28 + incumbent.stalls))
        yield 1_000_000


def branching_vertex(node: Node) -> int:
    """A fractional vertex that much fractional weight depends on."""
    part, x = node.part, node.x
    doubt = np.minimum(x, 1 - x) + 1e-6
    orbit_sizes = np.bincount(part.group.orbits)[part.group.orbits]
    score = doubt * (doubt + part.graph.sums(doubt)) * np.sqrt(orbit_sizes)
    return int((score * part.alive).argmax())
