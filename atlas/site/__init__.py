"""Stores in, static web pages out. The pages have no scripts, and fetch nothing from elsewhere."""

from .build import write_site

__all__ = ["write_site"]
