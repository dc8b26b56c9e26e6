"""Local search: a graph and its symmetries in, large independent sets out."""
