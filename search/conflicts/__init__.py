"""Words in, a graph out. Of `search` it imports only `arrays`."""
