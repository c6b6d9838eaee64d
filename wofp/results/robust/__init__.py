"""Robust parsing: one tree for a sentence that has no analysis, or is too large to parse."""
