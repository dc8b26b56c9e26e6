"""From a failing case to its counterexample: confirmed, and written in both domains."""

from ..channel import Word, derivative, root
from ..channel.events import Trace
from ..formats.words import format_event, format_word
from .claim import C, Claim
from .report import Counterexample, Step


def counterexample(claim: Claim[C], case: C) -> Counterexample:
    confirmed = case.confirm()
    traces = [steps(word, trace, q=case.q, k=case.k) for word, trace in case.traces()]
    detail = claim.detail(case) if claim.detail else case.label()
    return Counterexample(case.q, case.k, case.n, detail, traces, confirmed)


def steps(start: Word, trace: Trace, *, q: int, k: int) -> list[Step]:
    lines = [("start", start)]
    lines += [(format_event(event).partition(":")[0], event.result) for event in trace]
    lines.append(("root", root(lines[-1][1], k=k)))
    derived = [format_word(derivative(word, q=q, k=k)) for _, word in lines]
    return [
        Step(event, format_word(word), f"{text[:k]},{text[k:]}")
        for (event, word), text in zip(lines, derived, strict=True)
    ]
