"""`dupcodes check`: is this file of words a code?"""

from argparse import ArgumentParser, Namespace

from ..channel import Cell, Event, InputError
from ..formats import CodeFile
from ..formats.words import format_event, format_word
from ..verify import Conflict, check_code
from .ball import MAX_BALL_WORK, ball_work, require_work
from .inputs import add_code_format, load_code, say_read
from .options import MODEL_HELP, add_json, add_parameters, notice, print_json

MAX_CHECK_WORK = 10**12


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="CODEFILE", help="one word a line; - reads standard input")
    parser.add_argument("--model", help=MODEL_HELP)
    add_parameters(parser, "qk", required=False)
    add_code_format(parser)
    add_json(parser)
    parser.epilog = "Flags override the file's header."


def run(args: Namespace) -> int:
    code = load_code(args.file, args)
    cell = chosen_cell(code, args)
    require_work(f"a ball of {cell}", ball_work(cell), MAX_BALL_WORK)
    total = len(code.words) * ball_work(cell)
    require_work(f"checking {len(code.words):,} words of {cell}", total, MAX_CHECK_WORK)
    say_read(code)
    if args.k is None and code.k is not None and code.model is None:
        notice(f"k={code.k}, from a comment in the file, is taken for the length of a duplication")

    verdict = check_code(code.words, cell.model, q=cell.q, k=cell.k)
    if args.json:
        conflict = verdict.conflict and conflict_fields(verdict.conflict, dna=code.dna)
        print_json({"valid": verdict.valid, "size": verdict.size, "conflict": conflict})
    elif verdict.conflict:
        print(f"not a code for {cell}")
        print_conflict(verdict.conflict, dna=code.dna)
    else:
        print(f"a valid code of size {verdict.size} for {cell}")
    return 0 if verdict.valid else 1


def chosen_cell(code: CodeFile, args: Namespace) -> Cell:
    model = code.model if args.model is None else args.model
    k = code.k if args.k is None else args.k
    if model is None or code.q is None or k is None:
        given = {"--model": model, "-q": code.q, "-k": k}
        flags = [flag for flag, value in given.items() if value is None]
        missing = f"no {flags[0].lstrip('-')} given, and none in the file's header"
        if k is None and any("dimension" in message for message in code.notices):
            missing += " (a k beside a distance is taken for a dimension)"
        raise InputError(f"{missing}: add {', '.join(flags)}")
    return Cell(model, code.q, k, len(code.words[0]))


def print_conflict(conflict: Conflict, *, dna: bool) -> None:
    first, second, root = (
        format_word(word, dna=dna) for word in (conflict.first, conflict.second, conflict.root)
    )
    print(f"{first} and {second} both reach the root {root}")
    for word, trace in (first, conflict.first_trace), (second, conflict.second_trace):
        steps = [format_event(event, dna=dna) for event in trace]
        print(word, *(steps or ["has that root already"]), sep="\n  ")


def conflict_fields(conflict: Conflict, *, dna: bool) -> dict[str, object]:
    traces = conflict.first_trace, conflict.second_trace
    return {
        "words": [format_word(word, dna=dna) for word in (conflict.first, conflict.second)],
        "root": format_word(conflict.root, dna=dna),
        "traces": [[event_fields(event, dna=dna) for event in trace] for trace in traces],
    }


def event_fields(event: Event, *, dna: bool) -> dict[str, object]:
    letter = None if event.letter is None else format_word([event.letter], dna=dna)
    known = {**vars(event), "letter": letter, "result": format_word(event.result, dna=dna)}
    return {name: value for name, value in known.items() if value is not None}
