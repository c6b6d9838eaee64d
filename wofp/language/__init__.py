"""Text to model: the .wog language, NLTK's formats and word tables."""
