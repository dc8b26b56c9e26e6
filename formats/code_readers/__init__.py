"""The parts of reading a code: a file's text in, its settings and its words out."""
