"""Which of the paper's five models lend their codes and bounds to a cell.

Each of the five has its own lists, which leave out what a stronger model adds for nothing. Any
other sentence borrows from them wherever one model implies the other.
"""

from ..channel import Cell
from ..channel.models import MODELS


def stronger_models(cell: Cell) -> list[str]:
    """The models whose codes and lower bounds serve the cell."""
    if cell.model in MODELS:
        return [cell.model]
    return [name for name in comparable_models(cell) if MODELS[name].implies(cell.channel)]


def weaker_models(cell: Cell) -> list[str]:
    """The models whose upper bounds serve the cell."""
    if cell.model in MODELS:
        return [cell.model]
    return [name for name in comparable_models(cell) if cell.channel.implies(MODELS[name])]


def comparable_models(cell: Cell) -> list[str]:
    """The paper's models need a k, and words of at least k letters."""
    return list(MODELS) if cell.k and cell.n >= cell.k else []
