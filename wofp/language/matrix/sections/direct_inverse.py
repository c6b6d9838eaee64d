"""Direct-inverse: the scale on which the two arguments of some verbs are ranked."""

from itertools import combinations_with_replacement

from wofp.language.matrix.choices import DIRECT_INVERSE
from wofp.language.matrix.draft import Section, statement
from wofp.language.matrix.language import Language
from wofp.language.matrix.readings import Reading
from wofp.language.matrix.specifications import specify

MAX_RANKS = 30


def write(language: Language) -> None:
    choices = language.choices
    ranks = choices.each("scale")
    valences = (verb.choices.text("valence") for verb in language.types.of("verb"))
    if not any(valence.endswith(DIRECT_INVERSE) for valence in valences):
        choices.skip("scale|scale-equal")
        return
    language.draft.use("direct-inverse")
    if len(ranks) > MAX_RANKS:
        message = f"this scale has more than the limit of {MAX_RANKS} ranks"
        language.report.fail("size-limit", message, ranks[MAX_RANKS].place)
    equals_are_direct = choices.one_of(("direct", "other"), "scale-equal") == "direct"
    variants = []
    for higher, lower in combinations_with_replacement(ranks, 2):
        reading = Reading()
        specify(language, reading, higher.each("feat"), "higher")
        specify(language, reading, lower.each("feat"), "lower")
        if higher is lower:
            reading.require(("direction",), "dir" if equals_are_direct else "inv")
        variants.append(language.show(reading) or "[]")
    if variants:
        source = ", ".join(filter(None, ["scale1…", language.source("scale-equal")]))
        words = statement("words V[scaled=yes]", list(dict.fromkeys(variants)))
        language.draft.add(Section.DIRECT_INVERSE, source, words)
