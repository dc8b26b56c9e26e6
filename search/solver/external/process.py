"""Running a third-party solver in a process of its own, which can be ended at any moment."""

import subprocess
import tempfile
from multiprocessing.connection import Pipe

import numpy as np

from ....formats.host import PYTHON, child_environment
from ..incumbent import Incumbent
from ..tasks import Task

POLL_SECONDS = 0.02


def external_search(incumbent: Incumbent, solver: str, seed: int) -> Task:
    """Pass on each set and each bound that the solver reports."""
    ours, theirs = Pipe()
    with ours, tempfile.TemporaryFile() as output:
        with theirs:
            child = subprocess.Popen(
                [*PYTHON, "-m", f"{__package__}.worker", str(theirs.fileno())],
                stdin=subprocess.DEVNULL,
                stdout=output,
                stderr=output,
                pass_fds=[theirs.fileno()],
                env=child_environment(),
            )
        try:
            ours.send((solver, incumbent.graph, incumbent.best, seed))
            while incumbent.lower < incumbent.claimed:
                if ours.poll(POLL_SECONDS):
                    bound, found = ours.recv()
                    incumbent.offer_set(np.array(found, np.int64), solver)
                    incumbent.offer_claim(bound, solver)
                yield 0
        except (EOFError, OSError):
            status = child.wait()
            output.seek(0)
            last_words = output.read().decode(errors="replace").splitlines()[-1:]
            incumbent.notices.append(
                ": ".join([f"the {solver} solver died ({status})", *last_words])
            )
        finally:
            child.kill()
            child.wait()
