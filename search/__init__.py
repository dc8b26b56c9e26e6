"""Searches for codes, independent sets and checksums. Fast and untrusted: `verify` checks them."""

from .cells import search
from .discovery import Discovery, checksum_code, discover
from .graphs import ConflictGraph, conflict_graph
from .results import Interrupted, Result
from .user_graphs import mis

__all__ = [
    "ConflictGraph",
    "Discovery",
    "Interrupted",
    "Result",
    "checksum_code",
    "conflict_graph",
    "discover",
    "mis",
    "search",
]
