"""`dupcodes construct`: a construction's size and words. `encode` and `decode` share its flags."""

import sys
import warnings
from argparse import ArgumentParser, Namespace
from contextlib import suppress
from pathlib import Path

from tqdm import tqdm

from ..channel import InputError
from ..codes import Code, class_sizes, construction
from ..codes.catalogue import FAMILIES
from ..formats import read_code, write_code
from ..formats.files import require_writable
from ..formats.words import require_spellable
from .options import add_json, add_parameters, notice, print_json

MAX_WRITTEN_LETTERS = 3 * 10**7


def add_code_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("name", metavar="NAME", help=", ".join(FAMILIES))
    add_parameters(parser, "qkn")
    parser.add_argument(
        "--class", dest="class_", metavar="CLASS", help="a class, like 1,2 (default: the largest)"
    )
    add_json(parser)


def add_dna(parser: ArgumentParser) -> None:
    parser.add_argument("--dna", action="store_true", help="write words in ACGT (needs q=4)")


def chosen_code(args: Namespace) -> Code:
    if getattr(args, "dna", False) and args.q != 4:
        raise InputError(f"--dna needs q=4, not q={args.q}")
    sys.set_int_max_str_digits(0)  # sizes and messages can have more than 4,300 digits
    with warnings.catch_warnings(record=True, action="always", category=UserWarning) as faults:
        code = construction(args.name, q=args.q, k=args.k, n=args.n, class_=args.class_)
    for fault in faults:
        notice(str(fault.message))
    return code


def add_arguments(parser: ArgumentParser) -> None:
    add_code_arguments(parser)
    parser.add_argument("--classes", action="store_true", help="list the size of every class")
    parser.add_argument("--out", type=Path, metavar="FILE", help="write the words to a code file")
    add_dna(parser)


def run(args: Namespace) -> int:
    code = chosen_code(args)
    if args.out:
        save(code, args.out, dna=args.dna)
    sizes = class_sizes(code.name, q=code.q, k=code.k, n=code.n) if args.classes else {}
    if args.json:
        report = {
            "size": code.size,
            "class": code.class_name,
            "model": code.model,
            "sound": code.sound,
        }
        print_json({**report, "classes": sizes} if sizes else report)
        return 0
    print(f"{describe(code)} ({code.model if code.sound else 'not sound'}): size {code.size}")
    for name, size in sizes.items():
        print(f"class {name}: {size}")
    return 0


def describe(code: Code) -> str:
    return f"{code.name} q={code.q} k={code.k} n={code.n} class {code.class_name}"


def save(code: Code, path: Path, *, dna: bool) -> None:
    require_spellable(code.q)
    if code.size * code.n > MAX_WRITTEN_LETTERS:
        raise InputError(
            f"the code has more than {MAX_WRITTEN_LETTERS:,} letters, too many to write: "
            "use encode for single words"
        )
    require_writable(path)
    if holds_larger_code(path, code):
        raise InputError(f"{path} holds a larger code for the same cell: choose another file")
    words = list(tqdm(code, total=code.size, unit="word", delay=2, disable=None, leave=False))
    write_code(path, words, model=code.model, q=code.q, k=code.k, dna=dna, note=describe(code))


def holds_larger_code(path: Path, code: Code) -> bool:
    if path.is_file():
        with suppress(InputError):
            old = read_code(path)
            cell = old.model, old.q, old.k, len(old.words[0])
            return cell == (code.model, code.q, code.k, code.n) and len(old.words) > code.size
    return False
