"""From what a grammar says about words to the entries of a sentence's tokens."""

from wofp.lexicon.vocabulary import Vocabulary

__all__ = ["Vocabulary"]
