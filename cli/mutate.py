"""`dupcodes mutate`: one random use of the channel."""

from argparse import ArgumentParser, Namespace

from ..channel import InputError
from ..channel.models import model_named
from ..codes import mutate
from ..codes.mutation import Step
from ..formats import format_word
from .decode import add_word, given_word
from .options import MODEL_HELP, add_json, add_model_parameters, print_json


def add_arguments(parser: ArgumentParser) -> None:
    add_word(parser)
    parser.add_argument("--model", required=True, help=MODEL_HELP)
    add_model_parameters(parser, "qk")
    parser.add_argument(
        "--duplications", type=int, metavar="T", help="under `any duplication` (default: 1)"
    )
    parser.add_argument("--seed", type=int, default=0, metavar="X", help="(default: 0)")
    add_json(parser)


def run(args: Namespace) -> int:
    word, dna = given_word(args)
    count = 1 if args.duplications is None else args.duplications
    if args.duplications and not model_named(args.model).any_duplication:
        raise InputError("--duplications needs `correct any duplication` in the sentence")
    mutation = mutate(word, args.model, q=args.q, k=args.k, duplications=count, seed=args.seed)
    received = format_word(mutation.word, dna=dna)
    if args.json:
        print_json({"word": received, "trace": [fields(step, dna=dna) for step in mutation.trace]})
    else:
        print(received)
    return 0


def fields(step: Step, *, dna: bool) -> dict[str, object]:
    letter = None if step.letter is None else format_word([step.letter], dna=dna)
    result = None if step.result is None else format_word(step.result, dna=dna)
    known = {"kind": step.kind, "position": step.position, "offset": step.offset}
    known |= {"letter": letter, "result": result}
    return {name: value for name, value in known.items() if value is not None}
