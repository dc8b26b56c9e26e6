"""How each claim that can be is decided for every n.

The keys are the claims themselves, so a changed copy of one never inherits its proof.
"""

from typing import Any

from ...codes.correcting import moment_modulus
from ..claim import Claim
from ..deciders import Decider, by_cores, by_monitors, through
from . import ambiguity, correction, moments, removal, restricted, unrestricted
from .cores import noisy_duplication_cores, substitution_cores
from .monitors import (
    both_in_construction_3,
    derivatives_apart,
    raised_zeros,
    same_letter_sum,
    same_moment,
    same_switch_checks,
    same_weight,
    switch,
    unless,
    words_apart,
    zero_gap_is_not_one,
)

DECIDERS: dict[Claim[Any], Decider] = {
    **{
        claim: by_cores(claim, noisy_duplication_cores)
        for claim in (
            ambiguity.REMARK_K1_ND,
            ambiguity.LEMMA_6,
            ambiguity.LEMMA_6_REPAIRED,
            ambiguity.LEMMA_7,
            ambiguity.LEMMA_8,
        )
    },
    restricted.LEMMA_14: by_monitors(
        "1nd-detect", lambda q, k: [zero_gap_is_not_one(k), unless(switch(k))]
    ),
    restricted.LEMMA_14_REPAIRED: by_monitors(
        "1nd-detect", lambda q, k: [unless(raised_zeros(k)), unless(switch(k))]
    ),
    restricted.THEOREM_15: by_monitors("1nd-detect", lambda q, k: same_switch_checks(k)),
    restricted.THEOREM_17_REPAIRED: by_monitors(
        "1nd-detect", lambda q, k: [both_in_construction_3(k)]
    ),
    unrestricted.REMARK_K1_1S: by_cores(unrestricted.REMARK_K1_1S, substitution_cores),
    unrestricted.LEMMA_21: by_monitors(
        "1s-detect", lambda q, k: [derivatives_apart(3), unless(switch(k))]
    ),
    # Words that differ in one letter have derivatives that differ in at most two, over any
    # group, so they lie in different Hamming cosets.
    unrestricted.THEOREM_22: through(
        "the same statement with any code of Hamming distance 2 in place of the coset",
        by_monitors("1s-detect", lambda q, k: [*same_switch_checks(k), words_apart(q, k, 2)]),
    ),
    removal.LEMMA_24: through("trimmed-24", by_cores(removal.TRIMMED_24, substitution_cores)),
    removal.TRIMMED_24: by_cores(removal.TRIMMED_24, substitution_cores),
    removal.LEMMA_25: by_cores(removal.LEMMA_25, removal.broken_run_cores),
    correction.THEOREM_26: by_monitors(
        "1s-correct", lambda q, k: [words_apart(q, k, 3)], in_w=True
    ),
    correction.THEOREM_26_REPAIRED: by_monitors(
        "1s-correct",
        lambda q, k: [words_apart(q, k, 3), same_moment(k, moment_modulus(k))],
        in_w=True,
    ),
    moments.AMBIGUOUS_1S_SHAPE: by_monitors(
        "1s-detect", lambda q, k: [words_apart(q, k, 2), unless(switch(k, same_heads=True))]
    ),
    moments.PARITY_MOMENT: by_monitors(
        "1s-detect", lambda q, k: [same_letter_sum(q, k), same_moment(k, k)]
    ),
    moments.WEIGHT_MOMENT: by_monitors(
        "1nd-detect", lambda q, k: [same_weight(k, 3), same_moment(k, k)]
    ),
}
