"""Timing, and Markdown tables."""

import time

THREADS = 2


def timed(function, *arguments, **keywords):
    started = time.perf_counter()
    result = function(*arguments, **keywords)
    return result, time.perf_counter() - started


def header(*columns):
    row(*columns)
    print("|---" + "|--:" * (len(columns) - 1) + "|")


def row(*values):
    print("|", " | ".join(map(str, values)), "|", flush=True)
