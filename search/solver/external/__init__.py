"""Other people's solvers, each in a process of its own: a graph in, unproved bounds out."""
