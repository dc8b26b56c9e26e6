"""What `search` and `mis` share: their options, their report, and saving without loss."""

from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from dataclasses import dataclass
from itertools import count
from pathlib import Path
from typing import Any

from ..channel import InputError
from ..formats.certificate import MAX_BYTES, decode_certificate
from ..formats.files import read_bytes, require_writable, write_atomically
from ..search import Interrupted, Result
from ..search.solver.portfolio import SOLVERS
from .options import add_json, notice, print_json


def add_solver_options(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("--solver", choices=SOLVERS, default="auto", help="default: auto")
    add("--time-limit", type=float, default=60.0, metavar="S", help="of search time (default: 60)")
    add("--threads", type=int, metavar="T", help="default: all cores")
    add("--seed", type=int, default=0, metavar="X", help="default: 0")
    add("--out", type=Path, metavar="DIR", help="write the result and its certificate here")
    add_json(parser)


@dataclass(frozen=True)
class Output:
    """How a command names, writes and measures its solution file."""

    title: str
    stem: str
    write: Callable[[Path, list[Any]], None]
    size_of: Callable[[Path], int]


def solve_and_report(solve: Callable[..., Result], output: Output, args: Namespace) -> int:
    paths = [(args.out or Path()) / f"{output.stem}{suffix}" for suffix in (".txt", ".cert.xz")]
    if args.out:
        require_writable(args.out, folder=True)
        for path in filter(Path.exists, paths):
            require_writable(path)
    status = 0
    try:
        result = solve(
            solver=args.solver, time_limit=args.time_limit, threads=args.threads, seed=args.seed
        )
    except Interrupted as interruption:
        notice("interrupted")
        result, status = interruption.result, 130
    for message in result.notices:
        notice(message)

    code = certificate = None
    if args.out or status:
        code = save(
            paths[0], result.lower, output.size_of, lambda to: output.write(to, result.code)
        )
    if args.out and (proof := result.certificate) and result.certified_upper is not None:
        merit = -result.certified_upper
        certificate = save(paths[1], merit, merit_of, lambda to: write_atomically(to, proof))

    files = {"code": code, "certificate": certificate}
    if args.json:
        keys = "lower", "upper", "optimal", "certified_upper", "upper_by", "seconds"
        print_json({key: getattr(result, key) for key in keys} | files)
    else:
        print(f"{output.title}: {result}")
        for name, written in files.items():
            if written:
                print(f"{name}: {written}")
    return status


def merit_of(certificate: Path) -> int:
    return -decode_certificate(read_bytes(certificate, limit=MAX_BYTES)).bound


def save(
    path: Path, merit: int, judge: Callable[[Path], int], write: Callable[[Path], None]
) -> str:
    """Write a result, unless a better one is there. Anything else that is there is set aside."""
    if path.exists():
        try:
            if judge(path) > merit:
                notice(f"kept {path}, which claims a better result")
                return str(path)
        except InputError:
            spare = (path.with_name(f"{path.name}.old{number}") for number in count(1))
            moved = path.rename(next(name for name in spare if not name.exists()))
            notice(f"moved {path}, which holds something else, to {moved}")
    write(path)
    return str(path)
