"""The statements: a module for each part of the paper, and some for what goes past it.

They are data for the engine in `claims`, which lists them in `catalogue`.
"""
