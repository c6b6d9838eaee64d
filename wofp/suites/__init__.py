"""Reading, running and comparing test suites."""
