"""A graph in, a set and a proof out. Knows no words; of `search` it imports only `arrays`."""
