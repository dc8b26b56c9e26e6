"""Ragged tables, bit matrices and the compiler's decorator. Imports nothing else of ours."""
