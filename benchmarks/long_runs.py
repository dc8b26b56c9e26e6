"""How soon a long search saves and ends, and how soon its solver's process follows it."""

import signal
import subprocess
import time
from contextlib import contextmanager, suppress

import psutil
from releases import current, temporary_folder
from report import header, row, timed

HARD = "search 1s-correct -q 2 -k 3 -n 10 --time-limit 600"


@contextmanager
def searching(flags):
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    with psutil.Popen(current().command(f"{HARD} {flags}"), **quiet) as process:
        try:
            yield process
        finally:
            with suppress(psutil.NoSuchProcess):
                process.kill()


def wait_until(condition):
    while not condition():
        time.sleep(0.005)


def has_ended(process):
    with suppress(psutil.NoSuchProcess):
        return process.status() == psutil.STATUS_ZOMBIE
    return True


def saving(number):
    """The seconds to the first save, and from the signal to the end."""
    folder = temporary_folder()
    with searching(f"--out {folder}") as process:
        _, first = timed(wait_until, lambda: any(folder.glob("*.txt")))
        next(folder.glob("*.txt")).unlink()
        process.send_signal(number)
        _, last = timed(process.wait)
    if not any(folder.glob("*.txt")):
        raise RuntimeError(f"{number.name} saved nothing")
    return first, last


def orphaned(solver):
    with searching(f"--solver {solver}") as process:
        wait_until(lambda: any(sum(child.cpu_times()) > 2 for child in process.children()))
        children = process.children()
        process.kill()
        return timed(wait_until, lambda: all(map(has_ended, children)))[1]


def main():
    header("from", "to", "seconds")
    saves = {number: saving(number) for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)}
    row("the start", "the first save with `--out`", f"{saves[signal.SIGINT][0]:.2f}")
    for number, (_, seconds) in saves.items():
        row(number.name, "the end, with the code saved", f"{seconds:.2f}")
    for solver in "sat", "ilp":
        row("SIGKILL", f"the end of the `{solver}` process", f"{orphaned(solver):.2f}")
