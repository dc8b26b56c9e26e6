"""Computes the stored report: `python -m dupcodes.claims.stored > FILE`."""

from dataclasses import replace

from ..verify.automata import MAX_STATES
from .all_lengths import NOT_FINITE_STATE, decide_all
from .catalogue import chosen_claims
from .paper.decisions import DECIDERS
from .report import Report
from .runner import check

LARGEST_K = {2: 7, 3: 5, 4: 4, 5: 3}  # by q
DECIDED_AT = [(q, k) for q, largest in LARGEST_K.items() for k in range(1, largest + 1)]


def with_decisions(report: Report) -> Report:
    """A grid's report, which keeps its verdicts, with what holds for every n at `DECIDED_AT`."""
    decidable = [claim for claim in chosen_claims(list(report.results)) if claim in DECIDERS]
    results = {
        name: replace(each, decided_by=NOT_FINITE_STATE) for name, each in report.results.items()
    }
    for name, decided in decide_all(decidable, DECIDED_AT, MAX_STATES).items():
        if decided.verdict == "refuted" != results[name].verdict:
            raise RuntimeError(f"the grid misses the counterexample to {name}")
        results[name] = replace(
            results[name], all_lengths=decided.all_lengths, decided_by=decided.decided_by
        )
    return replace(report, results=results)


if __name__ == "__main__":
    print(with_decisions(check(grid="full")).to_json(), end="")
