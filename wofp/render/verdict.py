"""What became of a sentence, in a few words, for the notebook and the page."""

from wofp.render.console import counted
from wofp.results.analysis import Analysis
from wofp.results.parse import Parse


def verdict(parse: Parse) -> str:
    if parse.limit is not None:
        return f"stopped at {parse.limit.reason}"
    if parse.unknown:
        return "not in the lexicon: " + ", ".join(parse.tokens[p] for p in parse.unknown)
    return counted(parse.count, "analysis", "analyses") if parse.count else "rejected"


def standing(analysis: Analysis) -> str:
    """What ranks an analysis, such as `cost 2, score -1.50`. Empty if nothing does."""
    figures = [f"cost {analysis.cost}"] if analysis.cost else []
    if analysis.score is not None:
        figures.append(f"score {analysis.score:.2f}")
    if analysis.probability is not None:
        figures.append(f"probability {analysis.probability:.6g}")
    return ", ".join(figures)
