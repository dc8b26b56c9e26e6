"""The trusted checkers: of codes, of certificates, and of statements about every length."""

from .automata import Budget
from .certificates import Verdict, replay
from .checksums import prove
from .codes import CodeCheck, Conflict, check_code
from .decision import Conflicts, Decision, Monitor, equal_sums

__all__ = [
    "Budget",
    "CodeCheck",
    "Conflict",
    "Conflicts",
    "Decision",
    "Monitor",
    "Verdict",
    "check_code",
    "equal_sums",
    "prove",
    "replay",
]
