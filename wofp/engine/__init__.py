"""Yields, edges, the order check, the chart and the forest. No input or output happens here."""

from importlib.machinery import EXTENSION_SUFFIXES


def compiled() -> bool:
    """Whether the engine runs as native code, built by mypyc from the same source."""
    from wofp.engine import chart

    return chart.__file__.endswith(tuple(EXTENSION_SUFFIXES))
