"""Text to model and back: .wog, NLTK's formats, Grammar Matrix questionnaires and word tables."""
