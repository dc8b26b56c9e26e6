"""Branch and bound on bitsets: a small graph in, the optimum and the tree that proves it out."""
