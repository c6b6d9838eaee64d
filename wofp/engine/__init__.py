"""Yields, edges, the order check, the chart and the forest. No input or output happens here."""

from importlib.machinery import EXTENSION_SUFFIXES


def compiled() -> bool:
    """Whether the engine runs as native code, built by mypyc from the same source."""
    from wofp.engine import chart

    return chart.__file__.endswith(tuple(EXTENSION_SUFFIXES))


def heed_signals() -> None:
    """Let the handlers of signals run, so that Ctrl-C raises `KeyboardInterrupt` here.

    Python runs them when it enters a function that is not compiled, and this file never is.
    """


def resident_megabytes() -> int:
    """The memory that this process holds."""
    import psutil

    return int(psutil.Process().memory_info().rss) >> 20
