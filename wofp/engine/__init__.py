"""Yields, edges, the order check, the chart and the forest. No I/O happens here."""
