"""All that touches numba, which is slow to import. `jit` loads this when a kernel needs it."""

import hashlib
import os
import pickle
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

import numba
from numba.core import event, serialize
from numba.core.caching import FunctionCache
from numba.core.runtime import rtsys
from numba.extending import intrinsic

from .jit import compilation

INSTRUCTIONS: dict[str, Callable[[Any, Any], Any]] = {
    "lowest_bit": lambda builder, word: builder.cttz(word, numba.core.cgutils.false_bit),
    "popcount": lambda builder, word: builder.ctpop(word),
}


def dispatcher(function: Callable[..., Any], *, from_python: bool) -> Any:
    """The function under numba: without the GIL, and cached if any folder can be written."""
    wrappers = {"no_cfunc_wrapper": True, "no_cpython_wrapper": not from_python}
    compiled = numba.njit(nogil=True, error_model="numpy", **wrappers)(function)
    compiled.was_cached = False
    with suppress(RuntimeError, OSError):
        compiled._cache = Cache(function)
        compiled.was_cached = compiled._cache._cache_file.holds_any()
    # Or a call with a constant, such as a counter that starts at 0, compiles one more version.
    template = compiled.get_call_template
    compiled.get_call_template = lambda types, named: template(
        tuple(map(numba.types.unliteral, types)), named
    )
    return compiled


@cache
def intrinsic_type(name: str) -> Any:
    def typing(_context: Any, _word: Any) -> Any:
        signature = numba.types.int64(numba.types.uint64)
        return signature, lambda _, builder, __, words: INSTRUCTIONS[name](builder, words[0])

    instruction = intrinsic(typing)
    numba.core.registry.cpu_target.typing_context.refresh()
    return numba.core.registry.cpu_target.typing_context.resolve_value_type(instruction)


class Cache(FunctionCache):  # type: ignore[misc]
    def __init__(self, function: Callable[..., Any]) -> None:
        super().__init__(function)
        stem = Path(self.cache_path, self._impl.filename_base)
        self._cache_file = CacheFiles(stem, self._impl.locator.get_source_stamp())

    def load_overload(self, signature: Any, context: Any) -> Any:
        """numba would first import all that it can compile, which takes a quarter of a second."""
        rtsys.initialize(context)
        return self._load_overload(signature, context)

    def save_overload(self, signature: Any, compiled: Any) -> None:
        with suppress(OSError):
            super().save_overload(signature, compiled)


class CacheFiles:
    """One file for each version of a kernel, behind a digest of its content and its source.

    numba's own files have no checksum, and an index that two processes can garble. Here a file
    that is stale or damaged is a miss, and is written again.
    """

    def __init__(self, stem: Path, source_stamp: object) -> None:
        self.stem, self.origin = stem, repr((numba.__version__, source_stamp)).encode()

    def path(self, key: object) -> Path:
        return Path(f"{self.stem}.{hashlib.sha256(repr(key).encode()).hexdigest()[:16]}.nbc")

    def digest(self, content: bytes) -> bytes:
        return hashlib.sha256(self.origin + content).digest()

    def content(self, path: Path) -> bytes | None:
        with suppress(OSError):
            stored = path.read_bytes()
            if stored[:32] == self.digest(stored[32:]):
                return stored[32:]
        return None

    def holds_any(self) -> bool:
        return any(map(self.content, self.stem.parent.glob(f"{self.stem.name}.*.nbc")))

    def load(self, key: object) -> Any:
        if content := self.content(self.path(key)):
            return pickle.loads(content)
        compilation.cache_miss.set()
        return None

    def save(self, key: object, data: object) -> None:
        content, draft = serialize.dumps(data), Path(f"{self.stem}.{os.urandom(8).hex()}.part")
        try:
            draft.write_bytes(self.digest(content) + content)
            draft.replace(self.path(key))
        finally:
            draft.unlink(missing_ok=True)


class Pauses(event.Listener):  # type: ignore[misc]
    def on_start(self, _: object) -> None:
        compilation.pause()

    def on_end(self, _: object) -> None:
        compilation.resume()


event.register("numba:compiler_lock", Pauses())
compilation.loaded = True
