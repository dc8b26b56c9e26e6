"""Stored results with their evidence, the sweeps that find them, and tables, plots and pages."""

from .audit import Audit, verify
from .evidence import Evidence, Submission, stored, submit
from .plots import plot
from .rendering import render
from .rows import Row
from .site import write_site
from .sweep import Sweep, build
from .tables import table

__all__ = [
    "Audit",
    "Evidence",
    "Row",
    "Submission",
    "Sweep",
    "build",
    "plot",
    "render",
    "stored",
    "submit",
    "table",
    "verify",
    "write_site",
]
