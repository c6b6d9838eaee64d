"""The formats of test suites, a module each. Each has a `read` that yields `Finding`s."""
