"""The model: features, constraints, word-order types, rules, lexicon and topology."""
