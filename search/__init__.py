"""Searches for codes, independent sets and checksums. Fast and untrusted: `verify` checks them."""

from .cells import search
from .discovery import Discovery, discover
from .graphs import ConflictGraph, conflict_graph
from .results import Interrupted, Result
from .user_graphs import mis

__all__ = [
    "ConflictGraph",
    "Discovery",
    "Interrupted",
    "Result",
    "conflict_graph",
    "discover",
    "mis",
    "search",
]
