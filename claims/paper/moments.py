"""Past the paper: the two moment families, and the lemma behind them."""

from ..claim import Claim
from .ambiguity import AMBIGUOUS_1ND
from .notation import distance
from .restricted import leaves_its_class, switches
from .unrestricted import AMBIGUOUS_1S

AMBIGUOUS_1S_SHAPE = Claim(
    "ambiguous-1s",
    "An ambiguous substitution changes exactly one letter of the root, or is a k-switch of its "
    "tail.",
    AMBIGUOUS_1S,
    lambda c: distance(c.word, c.root) == 1 or (c.word[: c.k] == c.root[: c.k] and switches(c)),
)

PARITY_MOMENT = Claim(
    "parity-moment",
    "The irreducible words with a fixed letter sum mod q and moment mod k are 1S-detecting.",
    AMBIGUOUS_1S,
    leaves_its_class("parity-moment"),
)

WEIGHT_MOMENT = Claim(
    "weight-moment",
    "The irreducible words whose tail has a fixed weight mod 3 and moment mod k are 1ND-detecting.",
    AMBIGUOUS_1ND,
    leaves_its_class("weight-moment"),
)
