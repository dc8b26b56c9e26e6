"""The process in which a third-party solver runs. It ends when its parent's pipe closes."""

import os
import signal
import sys
import threading
from importlib import import_module
from multiprocessing.connection import Connection


def serve(pipe: Connection) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the parent, which then ends us
    solver, graph, start, seed = pipe.recv()

    def end_with_parent() -> None:
        pipe.poll(None)
        os._exit(1)

    watcher = threading.Thread(target=end_with_parent, daemon=True)
    watcher.start()
    solve = import_module(f".{solver}", __package__).solve
    solve(graph, start, seed, lambda bound, found: pipe.send((bound, found)))
    watcher.join()


if __name__ == "__main__":
    serve(Connection(int(sys.argv[1])))
