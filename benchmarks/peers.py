"""Stock solvers on a plain edge list. Each runs in a process of its own, which is timed out."""

import json
import os
import re
import signal
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import networkx as nx
from report import THREADS


def networkx_clique(graph, limit):
    sys.setrecursionlimit(100_000)
    return nx.max_weight_clique(nx.complement(graph), weight=None)[1]


def cliquer(graph, limit):
    complement = nx.complement(graph)
    lines = [f"p edge {len(graph)} {complement.number_of_edges()}"]
    lines += (f"e {u + 1} {v + 1}" for u, v in complement.edges)
    with tempfile.NamedTemporaryFile("w") as file:
        file.write("\n".join(lines) + "\n")
        file.flush()
        output = subprocess.check_output(["cliquer", "-q", "-q", "-u", file.name])
    return int(re.search(rb"size=(\d+)", output)[1])


def cp_sat(graph, limit):
    from ortools.sat.python import cp_model

    model, solver = cp_model.CpModel(), cp_model.CpSolver()
    chosen = [model.new_bool_var(str(v)) for v in graph]
    for u, v in graph.edges:
        model.add_bool_or(~chosen[u], ~chosen[v])
    model.maximize(sum(chosen))
    solver.parameters.num_workers = THREADS
    solver.solve(model)
    return round(solver.objective_value)


def our_adapter(name):
    """RC2 on the edges, or HiGHS on the maximal cliques, without our reductions."""

    def solve(graph, limit):
        from dupcodes.search.arrays.rows import of_lists
        from dupcodes.search.solver.external import process

        bounds, rows = [], of_lists([sorted(graph[v]) for v in graph])
        process.solve(name, rows, [], 0, lambda bound, _: bounds.append(bound))
        return bounds[-1]

    return solve


def chils(graph, limit):
    from chils import CHILS

    solver = CHILS()
    for _ in graph:
        solver.add_vertex(1)
    for u, v in graph.edges:
        solver.add_edge(u, v)
    solver.run_full(limit, 2 * THREADS, 0)
    return solver.get_solution_size()


STOCK = {
    "networkx": networkx_clique,
    "Cliquer": cliquer,
    "CP-SAT": cp_sat,
    "RC2": our_adapter("sat"),
}
EXACT = STOCK | {"HiGHS": our_adapter("ilp")}


def class_edges(cell):
    """The plain graph of one prefix class, as adjacency lists."""
    from dupcodes.search.conflicts.edges import adjacency
    from dupcodes.search.conflicts.enumerator import incidence

    return adjacency(incidence(cell)).lists()


def run_peer(name, cell, limit):
    """(size, seconds), or None if the peer did not finish. Start-up and reading are not timed."""
    command = [sys.executable, str(Path(__file__)), name, str(limit)]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL}
    with subprocess.Popen(command, text=True, process_group=0, **pipes) as peer:
        try:
            print(json.dumps(class_edges(cell)), file=peer.stdin, flush=True)
            if not peer.stdout.readline():
                raise RuntimeError(f"{name} did not start")
            peer.wait(limit + (60 if name == "CHILS" else 0))
        except subprocess.TimeoutExpired:
            return None
        finally:
            # The whole group: a Cliquer left running would slow every later measurement.
            if peer.returncode is None:
                os.killpg(peer.pid, signal.SIGKILL)
        if peer.returncode:
            raise RuntimeError(f"{name} failed on {cell}")
        size, seconds = json.loads(peer.stdout.read().splitlines()[-1])
    return size * cell.q**cell.fixed_letters, seconds


def serve(name, limit):
    solve = (EXACT | {"CHILS": chils})[name]
    solve(nx.cycle_graph(5), 0.2)  # loads the solver
    graph = nx.from_dict_of_lists(dict(enumerate(json.loads(input()))))
    print("started", flush=True)
    started = time.perf_counter()
    size = solve(graph, limit)
    print(json.dumps([size, time.perf_counter() - started]))


if __name__ == "__main__":
    serve(sys.argv[1], float(sys.argv[2]))
