"""wofp: grammar engineering for languages with free word order."""

__version__ = "1.0.0"
