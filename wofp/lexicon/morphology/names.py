"""Names that a sound change spoils, because it takes their capital for a special sound."""

from collections.abc import Iterator

from wofp.errors import Diagnostic, Place, warning
from wofp.lexicon.morphology.analysis import Morphology
from wofp.lexicon.patterns import Pattern

SHORTEST_NAME = 3
"""A shorter stem with a capital is more likely to be made of special sounds on purpose."""
_ANY_NAME = "nna"


def spoilt_names(morphology: Morphology) -> Iterator[Diagnostic]:
    """A warning for each stem and each `guess stem` that would lose its first capital."""
    phonology = morphology.phonology
    capitals = sorted(filter(str.isupper, phonology.changeable))

    def spoilt(name: str) -> str | None:
        written = phonology.spell([name])[0]
        return None if written[:1].isupper() else written

    for form in morphology.stem_forms if capitals else ():
        is_name = len(form) >= SHORTEST_NAME and form[0] in capitals and form[1:].islower()
        if is_name and (written := spoilt(form)) is not None:
            for stem in morphology.stems(form):
                yield _warning(f"the stem `{form}` is written `{written}`", form[0], stem.place)
    for pattern, guess in morphology.guesses:
        beginning = Pattern(pattern.text.partition("*")[0])
        for capital in filter(beginning.match, capitals):
            if spoilt(capital + _ANY_NAME) is not None:
                yield _warning(
                    f"no stem that starts with `{capital}` is guessed", capital, guess.place
                )
                break


def _warning(effect: str, capital: str, place: Place) -> Diagnostic:
    message = f"{effect}, since a change takes its `{capital}` for a special sound"
    mend = "give the change a left context such as `any _`, or give the sound another letter"
    return warning("changed-capital", message, place, mend)
