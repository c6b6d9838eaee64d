"""Meaning graphs: what they are, how a tree gets one, and when two are the same."""
