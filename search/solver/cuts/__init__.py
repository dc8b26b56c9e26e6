"""Branch and cut: a graph in, bounds from linear programs and their proofs out."""
