"""Sweeps with real processes, and a real Dask cluster on loopback."""

import os
import signal
import socket
import subprocess
import sys
import time
from contextlib import closing, contextmanager
from functools import partial

import psutil
import pytest
from distributed import Client
from dupcodes import atlas
from dupcodes.atlas import dask_pool
from dupcodes.atlas.local_pool import LocalPool
from dupcodes.atlas.pool import Failure
from dupcodes.atlas.store import Store
from dupcodes.atlas.sweep import plan
from dupcodes.channel import Cell

OPTIMA = [8, 12, 20, 32, 48]
EASY = "1nd -q 2 -k 2 -n 4..8 --recompute"
# The last cell is open, so its search lasts as long as it may.
ENDS_HARD = "1s-correct -q 3 -k 3 -n 3,4,7 --recompute --time-limit 2"


def lowers(folder):
    store = Store(folder)
    return [store.read(cell).lower for cell in store.cells()]


def wait_for(condition, seconds=120):
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.02)
    return value


@contextmanager
def running(*arguments):
    command = [sys.executable, "-m", *map(str, arguments)]
    with psutil.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True
    ) as process:
        try:
            yield process
        finally:
            if process.poll() is None:
                process.kill()


@contextmanager
def sweep_in_its_hard_cell(folder, *flags):
    arguments = ("atlas", "build", *ENDS_HARD.split(), "--store", folder, *flags)
    with running("dupcodes.cli", *arguments) as sweep:
        wait_for(lambda: len(Store(folder).cells()) >= 2)
        time.sleep(0.5)
        yield sweep


def all_end(processes):
    def alive(process):
        try:
            return process.status() != psutil.STATUS_ZOMBIE
        except psutil.NoSuchProcess:
            return False

    return processes and wait_for(lambda: not any(map(alive, processes)), 10)


def closed_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def test_cheap_cells_come_first_and_seeds_side_by_side():
    large, small = Cell("1s-detect", 2, 4, 8), Cell("1nd", 2, 4, 9)
    assert list(plan([large, small], [0, 1])) == [(small, 0), (small, 1), (large, 0), (large, 1)]


def test_a_local_sweep_certifies_and_does_nothing_twice(cli, tmp_path):
    line = f"atlas build {EASY} --json --workers 2 --store"
    assert cli(line, tmp_path).json["searched"] == 5
    store = Store(tmp_path)
    assert (
        lowers(tmp_path) == [store.read(cell).certified.upper for cell in store.cells()] == OPTIMA
    )
    again = cli(line, tmp_path, "--seeds", "0..1", "--max-words", 128).json
    assert (again["searched"], again["skipped"], again["too_large"]) == (0, 8, 1)


def test_a_large_certificate_leaves_only_a_reported_bound(tmp_path):
    atlas.build("1nd", q=2, k=6, n=7, store=tmp_path, max_certificate=1, workers=1)
    [row] = atlas.table("1nd", q=2, k=6, n=7, store=tmp_path)
    assert (row.lower, row.status, row.certified_upper) == (64, "solver", None)
    assert not list(tmp_path.glob("*/*.cert"))


def test_a_budget_shortens_one_search_and_postpones_the_rest(tmp_path):
    cell = {"q": 3, "k": 3, "n": 7, "store": tmp_path, "recompute": True}
    sweep = atlas.build("1s-correct", **cell, seeds=range(3), budget=1, workers=1)
    assert (sweep.searched, sweep.postponed) == (1, 2)
    [attempt] = Store(tmp_path).read(Cell("1s-correct", 3, 3, 7)).attempts
    assert attempt.time_limit < 1.2


@pytest.mark.parametrize(("signal_", "status"), [(signal.SIGKILL, -9), (signal.SIGINT, 130)])
def test_a_stopped_sweep_leaves_no_process_and_resumes(cli, tmp_path, signal_, status):
    with sweep_in_its_hard_cell(tmp_path, "--workers", 1, "--time-limit", 600) as sweep:
        descendants = sweep.children(recursive=True)
        sweep.send_signal(signal_)
        assert sweep.wait(10) == status
    assert all_end(descendants)
    resumed = cli(f"atlas build {ENDS_HARD} --time-limit 0.2 --json --store", tmp_path).json
    assert (resumed["skipped"], resumed["searched"]) == (2, 1)
    assert lowers(tmp_path)[:2] == [3, 9]
    assert atlas.verify(tmp_path, workers=1).valid


def test_a_sweep_whose_worker_is_killed_finishes(tmp_path):
    with sweep_in_its_hard_cell(tmp_path, "--workers", 1) as sweep:
        [worker] = sweep.children()
        worker.kill()
        assert sweep.wait(120) == 0
    assert len(lowers(tmp_path)) == 3


def test_a_worker_outlives_a_failed_job_and_a_deadly_job_is_given_up():
    def outcome(job):
        pool.start(job)
        return wait_for(pool.finished)[0][1]

    with closing(LocalPool(1)) as pool:
        worker = outcome(os.getpid)
        assert "ValueError" in outcome(partial(int, "x")).reason
        assert outcome(os.getpid) == worker
        assert outcome(partial(os._exit, 3)) == Failure("its worker died 2 times (status 3)")
        assert not pool.busy()


def test_a_dask_sweep_agrees_and_survives_a_worker_but_not_its_scheduler(cli, tmp_path):
    port = closed_port()
    address = f"tcp://127.0.0.1:{port}"
    local = ("--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0")
    worker = ("dask", "worker", address, *local, "--nthreads", 1, "--no-nanny")
    with (
        running("dask", "scheduler", *local, "--port", port) as scheduler,
        running(*worker, "--name", 0) as first,
        running(*worker, "--name", 1) as second,
        Client(address, timeout=120, set_as_default=False) as client,
    ):
        client.wait_for_workers(2, timeout=120)
        assert cli(f"atlas build {EASY} --scheduler {address} --store", tmp_path / "a").status == 0
        assert lowers(tmp_path / "a") == OPTIMA

        with sweep_in_its_hard_cell(
            tmp_path / "b", "--scheduler", address, "--seeds", "0,1"
        ) as sweep:
            wait_for(lambda: all(client.processing().values()))
            first.kill()
            assert sweep.wait(120) == 0
        assert len(Store(tmp_path / "b").read(Cell("1s-correct", 3, 3, 7)).attempts) == 2

        with sweep_in_its_hard_cell(
            tmp_path / "c", "--scheduler", address, "--time-limit", 600
        ) as sweep:
            solvers = second.children(recursive=True)
            client.close()
            scheduler.kill()
            message = sweep.communicate(timeout=120)[1]
        assert sweep.returncode == 2
        assert message.startswith(f"dupcodes: lost the Dask scheduler at {address}")
        assert message.count("\n") == 1
    assert all_end([second, *solvers])


def test_an_unreachable_scheduler_is_named(cli, tmp_path, monkeypatch):
    monkeypatch.setattr(dask_pool, "CONNECT_SECONDS", 0.3)
    address = f"tcp://127.0.0.1:{closed_port()}"
    done = cli(f"atlas build {EASY} --scheduler {address} --store", tmp_path)
    assert done.refused(f"cannot reach a Dask scheduler at {address}")


def test_a_missing_extra_is_named(cli, tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    address = f"tcp://127.0.0.1:{closed_port()}"
    assert cli(f"atlas build {EASY} --scheduler {address} --store", tmp_path).refused("[cluster]")
