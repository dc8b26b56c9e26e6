"""Running several methods side by side.

A task is a generator that does a slice of work and yields its cost, in rough nanoseconds. Costs
are counted, never timed, so on one thread the interleaving is the same in every run.
"""

import heapq
import threading
from collections.abc import Callable, Generator, Sequence

Task = Generator[int, None, None]


def run_tasks(tasks: Sequence[Task], threads: int, finished: Callable[[], bool]) -> None:
    """Always advance the idle task that has cost least, until `finished` or no task is left."""
    idle = [(0, number) for number in range(len(tasks))]
    lock = threading.Lock()
    failures: list[BaseException] = []

    def work() -> None:
        try:
            while not failures and not finished():
                with lock:
                    if not idle:
                        return
                    spent, number = heapq.heappop(idle)
                cost = next(tasks[number], None)
                if cost is not None:
                    with lock:
                        heapq.heappush(idle, (spent + cost, number))
        except BaseException as failure:
            failures.append(failure)

    others = [threading.Thread(target=work, daemon=True) for _ in tasks[1:threads]]
    for thread in others:
        thread.start()
    work()
    for thread in others:
        thread.join()
    for task in tasks:
        task.close()
    if failures:
        raise failures[0]
