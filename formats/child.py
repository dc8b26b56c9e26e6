"""A function call in a process of its own, which can be ended at any moment.

The child runs this file as a script, so it imports nothing of ours that the call does not need.
"""

import fcntl
import os
import signal
import subprocess
import sys
import tempfile
import threading
from collections.abc import Callable
from multiprocessing.connection import Connection, Pipe
from typing import Any

POLL_SECONDS = 0.02


class ChildDied(Exception):
    """The process ended without a result. The text is its status and its last words."""


class Child:
    """Starts `function(*arguments)`. The process ends with the `with` block, or with its parent.

    `pick` chooses the part of the result that is sent back. With `report`, the function gets one
    more argument, and whatever it calls that with is passed to `report` here.
    """

    def __init__(
        self,
        function: Callable[..., Any],
        *arguments: Any,
        pick: Callable[[Any], Any] | None = None,
        report: Callable[..., None] | None = None,
    ) -> None:
        from .host import PYTHON, child_environment  # a script has no package to import from

        self.report = report
        self.outcome: tuple[str, Any] | None = None
        self.output = tempfile.TemporaryFile()  # noqa: SIM115 (closed by __exit__)
        self.pipe, theirs = Pipe()
        with theirs:
            self.process = subprocess.Popen(
                [*PYTHON, __file__, str(theirs.fileno())],
                stdin=subprocess.PIPE,
                stdout=self.output,
                stderr=self.output,
                pass_fds=[theirs.fileno()],
                env=child_environment(),
            )
        try:
            self.pipe.send((function, arguments, pick, report is not None))
        except OSError:
            self.outcome = "raise", self.death()

    def __enter__(self) -> "Child":
        return self

    def __exit__(self, *_: object) -> None:
        with self.pipe, self.output, self.process:
            self.process.kill()

    def done(self, seconds: float = POLL_SECONDS) -> bool:
        """Wait that long for one message; say whether the call has ended."""
        if self.outcome is None and self.pipe.poll(seconds):
            try:
                kind, value = self.pipe.recv()
            except (EOFError, OSError):
                kind, value = "raise", self.death()
            if self.report and kind == "report":
                self.report(*value)
            else:
                self.outcome = kind, value
        return self.outcome is not None

    def result(self, give_up: Callable[[], bool] = lambda: False) -> Any:
        """Return or raise what the function does. TimeoutError, if `give_up` comes true first."""
        while self.outcome is None:
            if not self.done() and give_up():
                raise TimeoutError
        kind, value = self.outcome
        if kind == "raise":
            raise value
        return value

    def death(self) -> ChildDied:
        status = self.process.wait()
        self.output.seek(0)
        last_words = self.output.read().decode(errors="replace").splitlines()[-1:]
        return ChildDied(": ".join([f"status {status}", *last_words]))


def end_with_parent() -> None:
    """Standard input is a pipe that the parent holds open and never writes to."""
    if sys.platform == "linux":
        # Its closing then sends SIGIO, which ends even compiled code that holds the GIL.
        signal.signal(signal.SIGIO, signal.SIG_DFL)
        fcntl.fcntl(0, fcntl.F_SETOWN, os.getpid())
        fcntl.fcntl(0, fcntl.F_SETFL, os.O_ASYNC)

    def watch() -> None:
        os.read(0, 1)
        os._exit(1)

    threading.Thread(target=watch, daemon=True).start()


def serve(pipe: Connection) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the parent, which then ends us
    end_with_parent()
    function, arguments, pick, reporting = pipe.recv()
    if reporting:
        arguments += (lambda *values: pipe.send(("report", values)),)
    try:
        result = function(*arguments)
        pipe.send(("return", pick(result) if pick else result))
    except Exception as error:
        pipe.send(("raise", error))


if __name__ == "__main__":
    serve(Connection(int(sys.argv[1])))
