"""A rule as text: reading it into its canonical form, and writing that out."""

from collections import Counter
from collections.abc import Iterable

from .lengths import Length
from .rules import DIGITS, LETTERS, STRINGS, Comparison, Pattern, Rule, Term, symbols
from .scanner import MAX_NUMBER, Scanner

AS_DIGITS = str.maketrans("ACGT", "0123")
RELATION = r"<=|>=|!=|==?|<|>|[≤≥≠]"
SYNONYMS = {"==": "=", "≤": "<=", "≥": ">=", "≠": "!="}

# A sum of lengths: the weight of each string, of "k" and of "1".
Sum = Counter[str]


def read_rule(scanner: Scanner) -> Rule:
    """The rule, with its variables renamed in the order of their first use."""
    start, left = scanner.end, read_pattern(scanner, None)
    scanner.expect("->|→", "-> or a variable: a to d are letters, and u to z strings")
    right = read_pattern(scanner, None)
    variables = [symbol for symbol in symbols(left + right) if symbol not in DIGITS]
    letters, strings = ([v for v in variables if v in kind] for kind in (LETTERS, STRINGS))
    names = dict(zip(letters, LETTERS, strict=False))
    names |= zip(strings, {1: "w", 2: "uw"}.get(len(strings), STRINGS), strict=False)

    comparisons, lengths = set(), set()
    while scanner.take(","):
        if scanner.sees(r"[^,()]*\|"):
            lengths.update(read_lengths(scanner, names))
        else:
            comparisons.add(read_comparison(scanner, names))
    sides = (tuple(renamed(term, names) for term in side) for side in (left, right))
    rule = Rule(next(sides), next(sides), tuple(sorted(comparisons)), tuple(sorted(lengths)))
    if not rule.bounded(given=symbols(rule.left)):
        scanner.fail("a string that is only on the right needs a bound, such as |v| <= 3", start)
    return rule


def renamed(term: Term, names: dict[str, str]) -> Term:
    return term._replace(symbol=names.get(term.symbol, term.symbol))


def read_pattern(scanner: Scanner, names: dict[str, str] | None) -> Pattern:
    """Terms in a row. In a condition, `names` has the rule's variables with their new names."""
    terms: list[Term] = []
    while piece := scanner.take(rf"rev\(|comp\(|[{LETTERS}{STRINGS}{DIGITS}ACGT]"):
        if piece in ("rev(", "comp("):
            inside = read_pattern(scanner, names)
            scanner.expect(r"\)", "a closing bracket")
            if piece == "rev(":
                terms += (Term(s, s in STRINGS and not r, c) for s, r, c in inside[::-1])
            else:
                terms += (Term(s, r, not c) for s, r, c in inside)
        elif names is not None and piece.islower() and piece not in names:
            scanner.fail(f"{piece} is on neither side of the rule")
        else:
            terms.append(renamed(Term(piece.translate(AS_DIGITS)), names or {}))
    return tuple(terms)


def read_relation(scanner: Scanner) -> str:
    relation = scanner.take(RELATION)
    return SYNONYMS.get(relation, relation)


def read_comparison(scanner: Scanner, names: dict[str, str]) -> Comparison:
    left = read_pattern(scanner, names) or scanner.fail("expected a condition, such as a != b")
    relation = read_relation(scanner)
    if relation not in ("=", "!="):
        scanner.fail("expected = or !=")
    right = read_pattern(scanner, names) or scanner.fail("expected a variable or a letter")
    return Comparison(min(left, right), max(left, right), relation == "=")


def read_lengths(scanner: Scanner, names: dict[str, str]) -> list[Length]:
    """A chain, such as 1 <= |v| <= k."""
    conditions, left = [], read_sum(scanner, names)
    while relation := read_relation(scanner):
        right = read_sum(scanner, names)
        small, large = (right, left) if ">" in relation else (left, right)
        difference = {name: small[name] - large[name] for name in (*STRINGS, "k", "1")}
        difference["1"] += relation in ("<", ">")
        if max(map(abs, difference.values())) > MAX_NUMBER:
            scanner.fail(f"numbers go up to {MAX_NUMBER:,}")
        weights = tuple((name, difference[name]) for name in STRINGS if difference[name])
        if not weights:
            scanner.fail("the condition does not depend on any string's length")
        symmetric = relation in ("=", "!=")
        found = Length(weights, difference["k"], difference["1"], relation if symmetric else "<=")
        conditions.append(max(found, found.negated()) if symmetric else found)
        left = right
    return conditions or scanner.fail("expected a relation, such as = or <=")


def read_sum(scanner: Scanner, names: dict[str, str]) -> Sum:
    total: Sum = Counter()
    sign = "+"
    while sign:
        counted = scanner.sees(r"\d")
        weight = int(f"{sign}{scanner.number('a number') if counted else 1}")
        if scanner.take("k"):
            total["k"] += weight
        elif scanner.take(r"\|"):
            for term in read_pattern(scanner, names):
                total[term.symbol if term.symbol in STRINGS else "1"] += weight
            scanner.expect(r"\|", "a closing |")
        elif counted:
            total["1"] += weight
        else:
            scanner.fail("expected a length, such as |v|, k or 3")
        sign = scanner.take("[+-]")
    return total


def rule_text(rule: Rule) -> str:
    """
    >>> rule_text(read_rule(Scanner("xy z -> x rev(comp(yA)) z, k > |y|")))
    'uvw -> u comp(0) rev(comp(v)) w, |v| + 1 <= k'
    """
    conditions = [
        f"{pattern_text(left)} {'=' if equal else '!='} {pattern_text(right)}"
        for left, right, equal in rule.comparisons
    ]
    sides = f"{pattern_text(rule.left)} -> {pattern_text(rule.right)}".strip()
    return ", ".join([sides, *map(length_text, rule.lengths), *conditions])


def pattern_text(pattern: Pattern) -> str:
    pieces = []
    for symbol, backwards, complemented in pattern:
        piece = f"comp({symbol})" if complemented else symbol
        piece = f"rev({piece})" if backwards else piece
        pieces.append(piece if piece == symbol else f" {piece} ")
    return " ".join("".join(pieces).split())


def length_text(condition: Length) -> str:
    def positive_part(side: Length) -> str:
        parts: Iterable[tuple[str, int]] = (
            *((f"|{name}|", weight) for name, weight in side.weights),
            ("k", side.ks),
            ("", side.constant),
        )
        shown = (unit if unit and n == 1 else f"{n}{unit}" for unit, n in parts if n > 0)
        return " + ".join(shown) or "0"

    return f"{positive_part(condition)} {condition.relation} {positive_part(condition.negated())}"
