"""`dupcodes mis`: the search on a user's own graph."""

import zlib
from argparse import ArgumentParser, Namespace
from dataclasses import replace
from pathlib import Path
from typing import Any

from ..formats.vertex_file import count_vertices, read_vertices, write_vertices
from ..search import Result, mis
from ..search.driver import Settings
from .inputs import add_graph_format, load_graph, say_read
from .solving import Output, add_solver_options, solve_and_report


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="GRAPHFILE", help="- reads standard input")
    add_graph_format(parser)
    parser.add_argument("--clique", action="store_true", help="find a maximum clique instead")
    add_solver_options(parser)


def run(args: Namespace) -> int:
    graph = load_graph(args.file, args)
    start = read_vertices(args.start, graph.labels) if args.start else None
    kind = "clique" if args.clique else "independent-set"
    # The name tells graphs apart, so that a result is only ever weighed against a true rival.
    digest = zlib.crc32(repr((graph.labels, graph.edges)).encode())
    output = Output(
        title=f"largest {kind.replace('-', ' ')}",
        stem=f"{'graph' if args.file == '-' else Path(args.file).stem}-{digest:08x}-{kind}",
        write=write_vertices,
        size_of=count_vertices,
    )

    def solve(**settings: Any) -> Result:
        Settings(**settings)  # a bad flag is refused in one line, before anything is said
        say_read(graph)  # now, so that nobody waits for the answer about another graph
        return mis(replace(graph, notices=()), clique=args.clique, start=start, **settings)

    return solve_and_report(solve, output, args)
