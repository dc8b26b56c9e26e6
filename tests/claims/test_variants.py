"""The checks can fail: each claim that holds has a wrong variant, which must be refuted."""

from dataclasses import replace
from fractions import Fraction

import pytest
from dupcodes.channel import cone, mu, root, substitute
from dupcodes.claims import CLAIMS, check, stored_report
from dupcodes.claims.classes import largest_class
from dupcodes.claims.grid import GRIDS
from dupcodes.claims.paper import (
    ambiguity,
    cones,
    correction,
    encoder,
    foundations,
    moments,
    optima,
    rates,
    removal,
    restricted,
    spheres,
    unrestricted,
)
from dupcodes.codes.switches import switch_modulus


def fields(**changes):
    """A variant with other hypotheses, or another predicate."""
    return lambda claim, monkeypatch: replace(claim, **changes)


def patched(module, name, spoil):
    """A variant that keeps the claim's own predicate, but spoils something that it uses."""

    def variant(claim, monkeypatch):
        monkeypatch.setattr(module, name, spoil(getattr(module, name)))
        return claim

    return variant


def times(factor):
    return lambda function: lambda *args, **named: factor * function(*args, **named)


def last_check_dropped(modulus):
    def spoil(classifier):
        return lambda name, q, k, n: lambda x: classifier(name, q, k, n)(x) // modulus(q, k, n)

    return patched(restricted, "classifier", spoil)


def shallower(shallow_model, depth):
    def spoil(ball):
        def shallow(word, model, *, q, k):
            if model != shallow_model:
                return ball(word, model, q=q, k=k)
            return {root(y, k=k) for y in cone(word, model, q=q, k=k, depth=depth)}

        return shallow

    return patched(foundations, "ball", spoil)


def without_condition(name):
    return patched(ambiguity, "condition", lambda f: lambda c: f(c).replace(name, "neither"))


def mod_two(checks):
    return lambda word, *, k: tuple(check % 2 for check in checks(word, k=k))


def is_rll(tail, *, k):
    return mu(tail, k=k) == tail


ONE_MORE = patched(optima, "certified_optimum", lambda f: lambda *cell: f(*cell) and f(*cell) + 1)
RLL_FOR_W = patched(removal, "in_w", lambda _: is_rll)
PRINTED = fields(cases=CLAIMS["theorem-17"].cases)
ONE_POWER_TOO_MANY = fields(holds=lambda c: rates.growth_at_most(c, c.k))

VARIANTS = {
    "theorem-1: the heads do not matter": fields(
        holds=lambda c: (
            cones.cones_meet(c, 0, 0) == (mu(c.tail, k=c.k) == mu(c.tail_of(c.other), k=c.k))
        )
    ),
    "lemma-3: one error is forgotten": fields(
        holds=lambda c: cones.cones_meet(c, 1, 1) == cones.roots_meet(c, 1, 0)
    ),
    "lemma-4: one direction is enough": patched(
        cones, "roots_apart", lambda _: lambda c: not cones.roots_meet(c, 0, 1)
    ),
    "lemma-19: distinct roots are enough": patched(
        cones, "roots_apart", lambda _: lambda c: not cones.roots_meet(c, 0, 0)
    ),
    "remark-k1-nd: for k = 2": fields(where=lambda q, k, n: k == 2),
    "lemma-6-repaired: at any position": fields(given=None),
    "lemma-7: whatever lies between": fields(given=lambda c: not ambiguity.in_last_block(c)),
    "lemma-8: only if, without C.1": without_condition("C.1"),
    "lemma-8: only if, without C.2": without_condition("C.2"),
    "lemma-8: if, with C.2 too wide": patched(
        ambiguity, "condition", lambda f: lambda c: f(c).replace("neither", "C.2")
    ),
    "table-1: columns swapped": patched(
        ambiguity, "TABLE", lambda table: {"C.1": table["C.2"], "C.2": table["C.1"]}
    ),
    "lemma-9: one less": patched(spheres, "lemma_9_bound", lambda f: lambda c: f(c) - 1),
    "anchor-9-repaired: the first": patched(
        spheres, "after_anchor", lambda f: lambda c: f(c)[::-1]
    ),
    "lemma-10: three quarters": patched(spheres, "lemma_10_bound", times(Fraction(3, 4))),
    "theorem-11: a larger lower bound": patched(spheres, "greedy_size", times(Fraction(1, 6))),
    "theorem-11: a smaller M": patched(spheres, "duplication_optimum", times(Fraction(9, 10))),
    "gv-step-repaired: a smaller L": patched(spheres, "lemma_10_bound", times(Fraction(3, 4))),
    "gv-step-repaired: a larger promise": patched(spheres, "duplication_optimum", times(2)),
    "theorem-13: a smaller modulus": patched(restricted, "switch_checks", mod_two),
    "lemma-14-repaired: no k-switch": patched(restricted, "switches", lambda _: lambda c: False),
    "theorem-15: one check": last_check_dropped(lambda q, k, n: switch_modulus(k)),
    "corollary-16: four times the bound": patched(restricted, "duplication_optimum", times(4)),
    "theorem-17-repaired: as printed": fields(
        cases=CLAIMS["theorem-17"].cases, holds=CLAIMS["theorem-17"].holds
    ),
    "subcode-17-repaired: as printed": PRINTED,
    "remark-k1-1s-repaired: a smaller modulus": fields(
        holds=lambda c: sum(c.roots[0]) % 2 != sum(c.roots[1]) % 2
    ),
    "lemma-21: from distance 2": fields(given=lambda c: unrestricted.derivative_distance(c) >= 2),
    "theorem-22: no syndrome": last_check_dropped(
        lambda q, k, n: q ** unrestricted.check_symbols(q=q, n=n)
    ),
    "theorem-22-size: twice the bound": patched(unrestricted, "irreducible_count", times(2)),
    "example-23: one letter misprinted": patched(
        correction, "EXAMPLE", lambda printed: (*printed[:-1], "111000101001")
    ),
    "lemma-24: RLL for W": RLL_FOR_W,
    "step-24-repaired: RLL for W": RLL_FOR_W,
    "lemma-25: nothing is carried": fields(
        holds=lambda c: c.sigma_after_removal(substitute(c.v, c.j, 0)) <= 1
    ),
    "trimmed-24: any root": fields(given=None),
    "theorem-26-repaired: RLL for W": patched(correction, "in_w", lambda _: is_rll),
    "theorem-26-repaired: no moment": patched(correction, "moments_differ", times(0)),
    "decoder-26-repaired: the wrong coset": patched(
        correction, "classifier", lambda f: lambda *cell: lambda x: f(*cell)(x) ^ 1
    ),
    "window-26-repaired: nothing is carried": patched(
        correction, "add_epsilon", lambda _: lambda derived, *args, **named: derived
    ),
    "lemma-27-repaired: half the redundancy": fields(
        holds=lambda c: c.w**c.k * c.q**c.n >= c.q ** (c.n * c.k) * (c.q - 1) ** c.n
    ),
    "theorem-28: no o(1)": fields(
        holds=lambda c: rates.within_lemma_27(c, largest_class("theorem-26-repaired", c))
    ),
    "encoder-28-repaired: no Hamming code": patched(
        encoder, "construction", lambda _: lambda name, q, k, n: removal.w_words(q, k, n)
    ),
    "rate-bound: q^k": ONE_POWER_TOO_MANY,
    "rate-bound-sharpened: q^k": ONE_POWER_TOO_MANY,
    "redundancy-17-repaired: 3k symbols": fields(
        holds=lambda c: c.m <= 2 * c.q ** (3 * c.k) * c.construction_3
    ),
    "ambiguous-1s: no k-switch": patched(moments, "switches", lambda _: lambda c: False),
    "parity-moment: no moment": last_check_dropped(lambda q, k, n: k),
    "weight-moment: no moment": last_check_dropped(lambda q, k, n: k),
    "ball-depth: one before a substitution": shallower("1s-detect", 1),
    "ball-depth: none before a noisy duplication": shallower("1nd-detect", 0),
    "prefix-classes: under substitutions": fields(
        holds=lambda c: foundations.keeps_prefix(c, "1s-detect")
    ),
    "symmetry: reversal of noisy duplications": fields(
        holds=lambda c: foundations.commutes(c, "1nd-detect", lambda x: x[::-1])
    ),
    "symmetry: on the first position alone": patched(
        foundations, "relabellings", lambda _: lambda q, k: [lambda x: ((x[0] + 1) % q, *x[1:])]
    ),
    **{
        f"{name}: one more": ONE_MORE
        for name in CLAIMS
        if name.startswith("optimum-") and not name.endswith("correct-k1")
    },
    "hamming-graph: one letter longer": fields(where=lambda q, k, n: n == 2 * k + 1),
}


def test_every_claim_that_holds_has_a_variant():
    holding = {each.id for each in stored_report().results.values() if each.verdict == "holds"}
    assert {name.partition(":")[0] for name in VARIANTS} == holding


@pytest.mark.parametrize("name", VARIANTS)
def test_variant_is_refuted_on_the_quick_grid(name, monkeypatch):
    claim = VARIANTS[name](CLAIMS[name.partition(":")[0]], monkeypatch)
    cells, _ = GRIDS["quick"].cells(claim)
    cheapest_first = sorted(cells, key=lambda cell: claim.cases.cost(*cell))
    reports = (check(claim, q=q, k=k, n=n, workers=1) for q, k, n in cheapest_first)
    assert any(report.results[claim.id].verdict == "refuted" for report in reports)
