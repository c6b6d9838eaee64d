"""The open-class lexicon of `german`, without the syntax and the closed classes."""

from functools import cache
from pathlib import Path

from wofp.grammar.unification import unify
from wofp.language.wog import read_text
from wofp.lexicon import Vocabulary
from wofp.lexicon.paradigms import Inflector
from wofp.lexicon.parts import Parts

FOLDER = Path(__file__).resolve().parents[2] / "grammars" / "german"


@cache
def grammar():
    text = 'start N\nimport "lexicon.wog"\n'
    found, diagnostics = read_text(text, str(FOLDER / "words-only.wog"))
    errors = [str(d) for d in diagnostics if d.severity == "error"]
    assert not errors, errors
    return found


@cache
def vocabulary():
    found, diagnostics = Vocabulary.build(grammar(), warn=False)
    assert not diagnostics
    return found


def lemmas(*files):
    return [lemma for lemma in grammar().lexicon.lemmas if lemma.place.file.endswith(files)]


def atoms(features):
    return {name: set(value.atoms) for name, value in features if value.atoms}


def inflections(statements):
    """For each lemma its forms, each with its atomic features. Frames are left unexpanded."""
    parts = Parts(grammar())
    inflector = Inflector(grammar().lexicon, parts)

    @cache
    def features(chain):
        return atoms(unify(*(parts.readings[number].description.features for number in chain)))

    found = {}
    for statement in statements:
        forms = [(form, features(chain)) for form, chain in inflector.inflect(statement)]
        found.setdefault(statement.lemma, []).extend(forms)
    return found


def select(forms, **wanted):
    """The forms whose features allow these values."""
    return {
        form
        for form, features in forms
        if all(value in features.get(name, (value,)) for name, value in wanted.items())
    }
