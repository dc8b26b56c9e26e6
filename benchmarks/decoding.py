"""Decoding time against the length of the received word. Linear decoding keeps the ratio near 1."""

from functools import partial
from random import Random
from timeit import repeat

from dupcodes.codes import Code, construction, mutate
from report import header, row

Q, K = 4, 3
CODE_LENGTHS = {
    "duplication": 1000,
    "construction-2": 1000,
    "construction-3": 1000,
    "parity-moment": 1000,
    "weight-moment": 1000,
    "construction-4": 128,
    "theorem-26": 128,
    "theorem-26-repaired": 128,
    "row-checks": 1000,
}
RECEIVED_LENGTHS = (10**4, 10**5, 10**6)


def seconds_to_correct(code: Code, length: int) -> float:
    """The best of five runs. A detecting code gets no error, so that it has to find the word."""
    sent = code.encode(Random(0).randrange(code.size))
    model = code.model if code.model.endswith("correct") else "dup"
    received = mutate(sent, model, q=Q, k=K, duplications=(length - code.n) // K).word
    if code.correct(received) != sent:
        raise RuntimeError(f"{code.name} decoded to the wrong word")
    return min(repeat(partial(code.correct, received), number=1, repeat=5))


def main() -> None:
    columns = [f"{length:,} letters (ms)" for length in RECEIVED_LENGTHS]
    header("code", "n", *columns, "time a letter, longest / shortest")
    for name, n in CODE_LENGTHS.items():
        code = construction(name, q=Q, k=K, n=n)
        times = [seconds_to_correct(code, length) for length in RECEIVED_LENGTHS]
        ratio = times[-1] / times[0] * RECEIVED_LENGTHS[0] / RECEIVED_LENGTHS[-1]
        row(f"`{name}`", n, *(f"{1000 * seconds:.1f}" for seconds in times), f"{ratio:.2f}")
