"""Applies weights to a packed forest. `wofp.ranking` learns them."""
