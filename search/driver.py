"""One search from start to end: build, solve within the time, check."""

import math
import threading
import time
from abc import ABC, abstractmethod
from collections.abc import Callable
from concurrent.futures import CancelledError, Future, wait
from contextlib import ExitStack, suppress
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, TypeVar

from tqdm import tqdm

from ..channel import Cell, InputError
from ..channel.errors import require_at_least
from ..formats.certificate import Certificate, UserGraph, certificate_text, pack
from ..formats.child import Child
from ..formats.host import usable_cores
from ..verify import Verdict
from .arrays.jit import Array, clock, compilation
from .results import Interrupted, Result
from .solver.instance import Instance
from .solver.portfolio import SOLVERS, solve_component
from .solver.rehearsal import rehearse

T = TypeVar("T")
Checkpoint = Callable[[list[Any]], None]

START = "the starting code"
MAX_THREADS = 256
PATIENCE_SECONDS = 0.4  # after Ctrl-C, for the tasks to stop, and again for the code's check
CHECKPOINT_SECONDS = 2.0  # between two, at least
CHECKPOINT_SHARE = 0.05  # of the time, at most


@dataclass(frozen=True)
class Settings:
    solver: str
    time_limit: float
    threads: int | None
    seed: int
    checkpoint: Checkpoint | None = None

    def __post_init__(self) -> None:
        if self.solver not in SOLVERS:
            raise InputError(f"unknown solver {self.solver!r}: choose from {', '.join(SOLVERS)}")
        if not 0 <= self.time_limit < math.inf:
            raise InputError(f"the time limit must be 0 or more seconds, not {self.time_limit}")
        require_at_least("seed", self.seed, 0)
        if self.threads is not None:
            require_at_least("threads", self.threads, 1)


class Question(ABC):
    """What is searched: a cell or a user's graph. Its answer is `copies` times the instance's."""

    subject: Cell | UserGraph
    copies = 1
    notices: tuple[str, ...] = ()

    @abstractmethod
    def build(self, threads: int) -> Instance: ...

    @abstractmethod
    def code(self, names: Array) -> list[Any]:
        """The user's form of an independent set."""

    @abstractmethod
    def accepts(self, code: list[Any]) -> bool:
        """The independent check of a code."""

    @abstractmethod
    def replay(self, certificate: bytes) -> Verdict: ...


def answer(question: Question, settings: Settings) -> Result:
    """The work runs in another thread, so that Ctrl-C is heard even inside compiled code."""
    run = Run(question, settings)
    try:
        work = in_background(run.complete)
        watch(run, work)
    except KeyboardInterrupt:
        run.stop.set()
        if run.instance is None:
            raise
        run.solving.acquire(timeout=PATIENCE_SECONDS)
        raise Interrupted(run.salvage(run.instance)) from None
    finally:
        run.stop.set()
    return work.result()


def watch(run: "Run", work: Future[Result]) -> None:
    """Until the work is done: show progress, pass on better codes, and help to compile."""
    checkpoints, helping = Checkpoints(run), False
    compilation.cache_miss.clear()
    line = tqdm(bar_format="{desc} [{elapsed}]", leave=False, delay=1, disable=None)
    with line, ExitStack() as helper:
        while not is_done(work, 0.1):
            if compilation.cache_miss.is_set() and run.threads > 1 and not helping:
                helping = True
                with suppress(OSError):
                    helper.enter_context(Child(rehearse))
            checkpoints.tend()
            line.set_description_str(run.status(), refresh=False)
            line.update()


def in_background(function: Callable[[], T]) -> Future[T]:
    """Unlike an executor's thread, this one does not hold up the end of the program."""
    future: Future[T] = Future()

    def work() -> None:
        try:
            future.set_result(function())
        except BaseException as error:
            future.set_exception(error)

    threading.Thread(target=work, daemon=True).start()
    return future


def is_done(future: Future[Any], seconds: float) -> bool:
    return bool(wait([future], seconds).done)


class Checkpoints:
    """Passes the best code to the caller's `checkpoint` now and then, if it has grown."""

    def __init__(self, run: "Run") -> None:
        self.run, self.size, self.due = run, 0, time.monotonic() + CHECKPOINT_SECONDS

    def tend(self) -> None:
        instance, checkpoint = self.run.instance, self.run.settings.checkpoint
        started = time.monotonic()
        if checkpoint and instance and started >= self.due and instance.lower > self.size:
            best = instance.best()
            checkpoint(self.run.question.code(best))
            pause = max(CHECKPOINT_SECONDS, (time.monotonic() - started) / CHECKPOINT_SHARE)
            self.size, self.due = len(best), started + pause


class Run:
    def __init__(self, question: Question, settings: Settings) -> None:
        self.question, self.settings = question, settings
        self.threads = min(settings.threads or usable_cores(), MAX_THREADS)
        self.instance: Instance | None = None
        self.stage, self.seconds = "building the graph", 0.0
        self.stop, self.solving = threading.Event(), threading.Lock()

    def status(self) -> str:
        stage = self.stage + " (compiling for the first run)" * compilation.compiling()
        if self.instance is None:
            return stage
        copies = self.question.copies
        return f"{stage}: {copies * self.instance.lower}..{copies * self.instance.upper}"

    def complete(self) -> Result:
        self.instance = instance = self.question.build(self.threads)
        self.stage = "searching"
        with self.solving:
            self.solve(instance)
        if self.stop.is_set():
            raise CancelledError  # nobody waits for the result any more
        self.stage = "checking the code and the certificate"
        result = self.unchecked(instance)
        accepted = in_background(partial(self.question.accepts, result.code))
        result = self.certified(result, instance)
        if not accepted.result():
            raise AssertionError("the search found a set that the checker rejects")
        return result

    def solve(self, instance: Instance) -> None:
        """A hard component leaves most of the time to the rest, and gets back what they spare."""
        started, settings = clock(), self.settings
        for seed in settings.seed, settings.seed + 1:
            incumbents = [b for b in instance.incumbents if b.lower < b.upper and not b.notices]
            for done, incumbent in enumerate(incumbents):
                now, shares = clock(), min(len(incumbents) - done, 3)
                deadline = now + (started + settings.time_limit - now) / shares
                try:
                    solve_component(
                        incumbent, settings.solver, self.threads, seed, deadline, self.stop
                    )
                except MemoryError:
                    incumbent.notices.append("the search ran out of memory")
                self.seconds = clock() - started

    def unchecked(self, instance: Instance) -> Result:
        """The best code, with the bound from the first cover by cliques."""
        incumbents = instance.incumbents
        method = (
            f"{incumbents[-1].found_by}, {incumbents[-1].bounded_by}"
            if incumbents
            else "domination"
        )
        return Result(
            self.question.code(instance.best()),
            upper=self.question.copies * instance.first_bound,
            method=method,
            seconds=self.seconds,
            notices=(
                *self.question.notices,
                *dict.fromkeys(n for b in incumbents for n in b.notices),
            ),
        )

    def certified(self, result: Result, instance: Instance) -> Result:
        question = self.question
        steps = instance.certify()
        bound = question.copies * instance.proved
        text = certificate_text(Certificate(question.subject, bound, steps))
        packed = in_background(partial(pack, text))
        try:
            verdict = question.replay(text)
        except InputError as refusal:
            verdict = Verdict(None, reason=str(refusal))
        if verdict.upper is None:
            notice = f"no certificate, since the checker refused ours: {verdict.reason}"
            return replace(result, notices=(*result.notices, notice))
        result = replace(
            result, upper=verdict.upper, certified_upper=verdict.upper, certificate=packed.result()
        )
        if question.copies * instance.upper < verdict.upper:
            claimant = next(b.bounded_by for b in instance.incumbents if b.upper < b.proved)
            return replace(result, upper=question.copies * instance.upper, upper_by=claimant)
        return result

    def salvage(self, instance: Instance) -> Result:
        result = self.unchecked(instance)
        check = in_background(lambda: self.question.accepts(result.code))
        if is_done(check, PATIENCE_SECONDS) and check.result():
            return result
        notice = "there was no time to check this code: run `dupcodes check` on it"
        return replace(result, notices=(*result.notices, notice))
