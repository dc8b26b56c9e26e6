"""One function for each format of graph: a file's text in, a `Graph` or an `InputError` out.

Only `through_networkx` needs more than the standard library, and only when it is called.
"""
