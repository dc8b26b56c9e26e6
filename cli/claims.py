"""`dupcodes claims`: check the paper's statements on a grid, or decide them for every n."""

from argparse import ArgumentParser, Namespace
from dataclasses import asdict, replace

from ..channel import InputError
from ..claims import Report, Result, check, render, stored_report
from ..claims.catalogue import chosen_claims
from ..claims.grid import GRIDS
from ..claims.render import FORMATS
from ..verify.automata import MAX_STATES
from .options import add_json, add_ranges, notice, print_json


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("ids", nargs="*", metavar="ID", help="such as lemma-6; by default all")
    parser.add_argument("--grid", choices=GRIDS, help="quick (the default) or full")
    add_ranges(parser, required=False)
    parser.add_argument(
        "--all-lengths", action="store_true", help="decide for every n, at each -q and -k"
    )
    parser.add_argument(
        "--max-states",
        type=int,
        metavar="S",
        help=f"with --all-lengths, refuse a search past S states (default: {MAX_STATES})",
    )
    parser.add_argument(
        "--expect", action="store_true", help="exit 1 only if a verdict differs from the stored one"
    )
    parser.add_argument(
        "--stored", action="store_true", help="show the stored report of the full grid; run nothing"
    )
    parser.add_argument("--workers", type=int, help="how many processes; by default one a core")
    parser.add_argument("--format", choices=FORMATS, help="text (the default), md or latex")
    add_json(parser)


def run(args: Namespace) -> int:
    if args.json and args.format:
        raise InputError("choose one of --json and --format")
    if args.max_states is not None and not args.all_lengths:
        raise InputError("--max-states needs --all-lengths")
    report = stored(args) if args.stored else computed(args)
    if args.json:
        print_json([asdict(result) for result in report.results.values()])
    else:
        print(render(report, args.format or "text"), end="")
    if cut_short := [result.id for result in report.results.values() if result.skipped]:
        notice(f"cells past the size limit were left out for {', '.join(cut_short)}")
    if args.expect:
        return int(differs_from_stored(report))
    return int(any(each.verdict not in ("holds", "proved") for each in report.results.values()))


def computed(args: Namespace) -> Report:
    return check(
        *args.ids,
        grid=args.grid or "quick",
        q=args.q,
        k=args.k,
        n=args.n,
        workers=args.workers,
        all_lengths=args.all_lengths,
        max_states=MAX_STATES if args.max_states is None else args.max_states,
    )


def stored(args: Namespace) -> Report:
    if args.grid or args.q or args.k or args.n or args.expect or args.all_lengths:
        raise InputError(
            "--stored runs nothing, so it takes no --grid, -q, -k, -n, --all-lengths or --expect"
        )
    report = stored_report()
    results = {claim.id: report.results[claim.id] for claim in chosen_claims(args.ids)}
    return replace(report, results=results)


def differs_from_stored(report: Report) -> bool:
    expected = stored_report().results
    changes = [line for each in report.results.values() for line in news(each, expected[each.id])]
    for line in changes:
        notice(line)
    return bool(changes)


def news(result: Result, stored: Result) -> list[str]:
    """Where a result and the stored one disagree. Decisions are compared at each q and k."""
    verdicts: list[tuple[str, str, str]] = [(result.id, result.verdict, stored.verdict)]
    if result.all_lengths:
        known: dict[tuple[int, int], str] = {
            (row.q, row.k): row.verdict for row in stored.all_lengths
        }
        elsewhere = "refuted" if stored.verdict == "refuted" else "proved"
        verdicts = [
            (
                f"{result.id} at q={row.q} k={row.k}",
                row.verdict,
                known.get((row.q, row.k), elsewhere),
            )
            for row in result.all_lengths
        ]
    return [f"{name}: {new}, but {old} is stored" for name, new, old in verdicts if new != old]
