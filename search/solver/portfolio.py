"""Which tasks each solver runs on a connected graph, and when they stop."""

import threading
from collections.abc import Callable
from contextlib import closing

import numpy as np

from ...verify.rules import MAX_EXHAUSTED
from ..arrays.jit import clock
from .automorphisms import enlarged
from .cuts.branch_and_cut import branch_and_cut
from .exhaustive.clique_search import clique_search
from .external.process import external_search
from .incumbent import Incumbent
from .local.local_search import local_search
from .plain import plain_search
from .tasks import Task, run_tasks

SOLVERS = ("auto", "sat", "clique", "ilp")
WARM_UP = 20_000  # of local search for each vertex, so that the provers start from a good set
SYMMETRY_SHARE = 0.15  # of the time, at most
NAMED_SOLVER_SHARE = 0.85  # the rest is for a certificate
LEAST_CERTIFYING_SECONDS = 1.0
# Exhaustive search is the stronger prover on graphs with small independent sets, cuts on others.
DENSE_OPTIMUM = 45
MAX_EXHAUSTIBLE = 600


def solve_component(
    incumbent: Incumbent,
    solver: str,
    threads: int,
    seed: int,
    deadline: float,
    stop: threading.Event,
) -> None:
    """Close the incumbent's gap, or narrow it until the deadline."""
    started = clock()

    def over(at: float) -> bool:
        return incumbent.lower == incumbent.proved or stop.is_set() or clock() >= at

    if solver == "auto" and not over(deadline):
        plain_search(incumbent)
    if over(deadline):
        return
    its_end = started + SYMMETRY_SHARE * (deadline - started)
    incumbent.group = enlarged(incumbent.graph, incumbent.group, lambda: over(its_end))
    rngs = np.random.default_rng(seed)
    warm_up = 0
    for cost in local_search(incumbent, rngs.spawn(1)[0]):
        warm_up += cost
        if warm_up > WARM_UP * incumbent.graph.size or over(deadline):
            break

    if solver != "auto":
        own = (
            clique_search(incumbent)
            if solver == "clique"
            else external_search(incumbent, solver, seed)
        )
        tasks = [own, *(local_search(incumbent, rng) for rng in rngs.spawn(threads - 1))]
        its_end = started + NAMED_SOLVER_SHARE * (deadline - started)
        run_tasks(
            tasks,
            threads,
            lambda: incumbent.lower == incumbent.upper or bool(incumbent.notices) or over(its_end),
        )

    def finished() -> bool:
        nonlocal deadline
        if incumbent.lower == incumbent.upper:
            # Optimal on a solver's word: spend as long again on a certificate.
            now = clock()
            deadline = min(deadline, now + max(now - started, LEAST_CERTIFYING_SECONDS))
        return over(deadline)

    run_tasks(auto_tasks(incumbent, rngs, max(1, threads - 1)), threads, finished)


def auto_tasks(incumbent: Incumbent, rngs: np.random.Generator, searches: int) -> list[Task]:
    def dense() -> bool:
        return incumbent.lower <= DENSE_OPTIMUM

    small = incumbent.graph.size <= MAX_EXHAUSTIBLE
    cuts = branch_and_cut(incumbent, rngs.spawn(1)[0])
    tasks = [slowed(cuts, lambda: (3 if small and dense() else 1) + min(incumbent.stalls // 2, 10))]
    if small or (incumbent.lower <= DENSE_OPTIMUM // 2 and incumbent.graph.size <= MAX_EXHAUSTED):
        tasks.append(slowed(clique_search(incumbent), lambda: 1 if dense() else 12))
    return tasks + [slowed(local_search(incumbent, rng), lambda: 3) for rng in rngs.spawn(searches)]


def slowed(task: Task, factor: Callable[[], int]) -> Task:
    """The task with its costs multiplied, so that it gets a smaller share of the time."""
    with closing(task):
        for cost in task:
            yield cost * factor()
