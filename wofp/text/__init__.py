"""The one reading layer: files as people save them, for grammars, suites and word tables."""
