"""`dupcodes replay`: check a certificate."""

from argparse import ArgumentParser, Namespace
from dataclasses import replace

from ..verify.certificates import MAX_WORDS, replay
from .inputs import add_graph_format, load_graph, say_read
from .options import add_json, add_max_words, print_json

READ_AS_EVER = ("edges", "dimacs", "graphml")


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("certificate", metavar="CERTIFICATE", help="- reads standard input")
    parser.add_argument("--graph", metavar="FILE", help="the graph of a certificate from mis")
    add_graph_format(parser)
    add_max_words(parser, MAX_WORDS)
    add_json(parser)


def run(args: Namespace) -> int:
    graph = None if args.graph is None else load_graph(args.graph, args)
    verdict = replay(args.certificate, graph=graph, max_words=args.max_words)
    if graph:
        say_read(graph)
        if not verdict and graph.format not in READ_AS_EVER:
            hint = "if mis read the file as an edge list, as 0.1.0 did, add --input-format edges"
            verdict = replace(verdict, reason=f"{verdict.reason}; {hint}")
    if args.json:
        print_json(
            {key: getattr(verdict, key) for key in ("valid", "upper", "statement", "reason")}
        )
    else:
        print(f"proved: {verdict.statement}" if verdict else f"rejected: {verdict.reason}")
    return 0 if verdict else 1
