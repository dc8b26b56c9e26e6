"""Kernels: functions that numba compiles when they are first needed, and not before.

`@kernel` is always compiled. `@light_kernel` works in time about linear in its arrays, so on tiny
ones it runs as plain Python, and a tiny search never loads numba. `@inner` is for what only kernels
call, and is quicker to compile. So is a kernel that makes no arrays: its caller passes them in.
"""

import gc
import threading
import time
from collections.abc import Callable, Iterable
from functools import cached_property, update_wrapper
from typing import Any, TypeVar, cast

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
Function = TypeVar("Function", bound=Callable[..., Any])

TINY = 20_000  # entries in all the arrays of a call
PLAIN_SECONDS = 0.1  # after which a light kernel is worth compiling


class Compilation:
    """What the compiler has done in this process."""

    def __init__(self) -> None:
        self.loaded = False
        self.cache_miss = threading.Event()
        self.lock, self.open_pauses, self.collecting = threading.Lock(), 0, True
        self.paused_at = self.paused_for = 0.0

    def clock(self) -> float:
        """Seconds, on a clock that stands still while a kernel is loaded or compiled."""
        with self.lock:
            return (self.paused_at if self.open_pauses else time.monotonic()) - self.paused_for

    def compiling(self) -> bool:
        return self.cache_miss.is_set() and self.open_pauses > 0

    def pause(self) -> None:
        """Stop the clock, and the garbage collector, which would only slow the compiler."""
        with self.lock:
            self.open_pauses += 1
            if self.open_pauses == 1:
                self.paused_at, self.collecting = time.monotonic(), gc.isenabled()
                gc.disable()

    def resume(self) -> None:
        with self.lock:
            self.open_pauses -= 1
            if self.open_pauses == 0:
                self.paused_for += time.monotonic() - self.paused_at
                if self.collecting:
                    gc.enable()


compilation = Compilation()
clock = compilation.clock


class Kernel:
    def __init__(self, function: Callable[..., Any], *, light: bool = False) -> None:
        self.function, self.light, self.plain_seconds = function, light, 0.0
        update_wrapper(self, function)

    def __call__(self, *arguments: Any) -> Any:
        if self.light and entries(arguments) <= TINY and not self.at_hand():
            started = time.thread_time()
            with np.errstate(over="ignore"):  # integers wrap around, as they do when compiled
                result = self.function(*arguments)
            self.plain_seconds += time.thread_time() - started
            self.light &= self.plain_seconds < PLAIN_SECONDS
            return result
        self.light = False
        return self.compiled(*arguments)

    def at_hand(self) -> bool:
        """Whether the compiled form would cost next to nothing."""
        return compilation.loaded and self.compiled.was_cached

    @cached_property
    def compiled(self) -> Any:
        compilation.pause()
        try:
            from .compiler import dispatcher

            return dispatcher(self.function, from_python=not isinstance(self, Inner))
        finally:
            compilation.resume()

    @property
    def _numba_type_(self) -> Any:
        """What numba asks for when one kernel calls another."""
        return self.compiled._numba_type_


class Inner(Kernel):
    def __call__(self, *arguments: Any) -> Any:
        return self.function(*arguments)


class Intrinsic(Inner):
    """Compiled to one instruction: the one that `compiler` has under the function's name."""

    @property
    def _numba_type_(self) -> Any:
        from .compiler import intrinsic_type

        return intrinsic_type(self.function.__name__)


def entries(values: Iterable[Any]) -> int:
    return sum(entries(v) if isinstance(v, tuple) else getattr(v, "size", 1) for v in values)


def kernel(function: Function) -> Function:
    return cast(Function, Kernel(function))


def light_kernel(function: Function) -> Function:
    return cast(Function, Kernel(function, light=True))


def inner(function: Function) -> Function:
    return cast(Function, Inner(function))


@Intrinsic
def lowest_bit(word: np.uint64) -> int:
    """The place of the lowest 1 of a word that is not zero."""
    return (int(word) & -int(word)).bit_length() - 1


@Intrinsic
def popcount(word: np.uint64) -> int:
    return int(word).bit_count()
