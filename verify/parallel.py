"""A map that uses every core. The workers are forked, so they share all that is built so far."""

import os
import pickle
import signal
import sys
import threading
import time
import warnings
from collections.abc import Callable, Generator, Sequence
from contextlib import ExitStack, suppress
from typing import BinaryIO, TypeVar

from ..formats.host import usable_cores

T = TypeVar("T")
R = TypeVar("R")

MAX_WORKERS = 8
QUIET_SECONDS = 2
FIRST_PROCESS = os.getpid()
# Or two threads' workers could hold each other's pipes open, and outlive us.
forking = threading.RLock()


def mapped(function: Callable[[T], R], items: Sequence[T], task: str) -> Generator[R, None, None]:
    """The function's value on each item, in order. Items should take some milliseconds each."""
    count = min(usable_cores(), MAX_WORKERS, len(items) // 2)
    started = time.monotonic()
    # A search checks in a thread of its own, and has its own line of progress.
    in_front = (
        threading.current_thread() is threading.main_thread() and os.getpid() == FIRST_PROCESS
    )
    shown = in_front and sys.stderr.isatty()
    with ExitStack() as stack:
        with forking:
            pipes = [worker(function, items[i::count], stack) for i in range(count) if count > 1]
        for i, item in enumerate(items):
            value = answer(pipes[i % count], function, item) if pipes else function(item)
            if shown and time.monotonic() > started + QUIET_SECONDS:
                done = f"{task}: {i / len(items):.0%}" if i + 1 < len(items) else ""
                print(f"\r\033[K{done}", end="", file=sys.stderr, flush=True)
            yield value


def answer(pipe: BinaryIO, function: Callable[[T], R], item: T) -> R:
    """The worker's next value. If the worker failed, its item is done here, errors and all."""
    with suppress(EOFError, pickle.UnpicklingError):
        value: R = pickle.load(pipe)
        return value
    return function(item)


def worker(function: Callable[[T], R], items: Sequence[T], stack: ExitStack) -> BinaryIO:
    """Start a process that writes its values to a pipe. It ends with the stack, or with us."""
    reading, writing = os.pipe()
    pipe = stack.enter_context(os.fdopen(reading, "rb"))
    with os.fdopen(writing, "wb") as out, suppress(OSError), warnings.catch_warnings():
        # Python warns of threads, whose locks a worker never takes.
        warnings.simplefilter("ignore", DeprecationWarning)
        if child := os.fork():
            stack.callback(os.waitpid, child, 0)
            stack.callback(os.kill, child, signal.SIGKILL)
        else:
            try:
                pipe.close()
                for item in items:
                    pickle.dump(function(item), out)
                    out.flush()
            finally:
                os._exit(0)
    return pipe
