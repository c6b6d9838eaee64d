"""Universal Dependencies, from an analysis and the `ud` statements of its grammar."""
