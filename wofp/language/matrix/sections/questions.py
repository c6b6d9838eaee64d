"""Yes/no questions: by a particle, by inversion, or by an affix."""

from wofp.grammar.notation import show_name
from wofp.language.matrix.choices import Choices
from wofp.language.matrix.draft import Section
from wofp.language.matrix.language import Language
from wofp.language.matrix.readings import Reading, joined
from wofp.language.matrix.scope import leave_out
from wofp.language.matrix.sections.general import spelling

_PARTICLE_ORDERS = {"before": "clause-initial", "after": "clause-final", "second": "clause-second"}
_INVERTING = {"main": ("verb", "cop"), "aux": ("aux", "cop"), "main-aux": ("verb", "aux", "cop")}
_FORCES = {"polar": "question", "plus": "question", "both": "question", "no": "statement"}


def particle_order(choices: Choices) -> str:
    if not choices.is_on("q-part"):
        return ""
    return choices.one_of(_PARTICLE_ORDERS, "q-part-order", needed=True)


def inverts(choices: Choices, part_of_speech: str) -> bool:
    """Whether such a word may change places with its subject. `word_order` gives it the types."""
    return part_of_speech in _INVERTING.get(
        choices.one_of(_INVERTING, "q-inv-verb", needed=True), ()
    )


def write(language: Language) -> None:
    choices = language.choices
    if order := particle_order(choices):
        _write_particles(language, order)
    if choices.is_on("q-inv") and choices.text("word-order") != "free":
        meaning = "meaning start S[inverted=yes]: [sf=question]"
        language.draft.add(Section.QUESTIONS, language.source("q-inv"), meaning)
    # An affix is described under morphology. Older versions asked for it here as well.
    choices.skip("q-infl.*|ques-aff.*|q-inv-verb|q-part-.*|q-particle")


def _write_particles(language: Language, order: str) -> None:
    choices = language.choices
    orths = [choices.get("q-part-orth")]
    for particle in choices.each("q-particle"):
        # A particle that needs a question word, or an embedded clause, asks no yes/no question.
        is_embedded = particle.is_on("embed") and not particle.is_on("main")
        if is_embedded or particle.text("wh") == "req":
            key = "embed" if is_embedded else "wh"
            if reason := particle.get(key):
                leave_out(language.report, reason, reason.key)
        else:
            orths.append(particle.vital("orth"))
    if not choices.each("q-particle"):
        choices.needed("q-part-orth")
    forms = dict.fromkeys(show_name(spelling(language, orth)) for orth in orths if orth)
    body = joined("S", language.show(language.sentence) or "[]")
    if forms:
        language.draft.use("questions")
        word = f"word {', '.join(forms)}: Q[body={body}] is {_PARTICLE_ORDERS[order]}"
        source = language.source("q-part", "q-part-order")
        language.draft.add(Section.QUESTIONS, source, "start CP", word)


def mark(reading: Reading, specification: Choices) -> None:
    """What the feature `question` does to an affix."""
    for value in specification.several("value"):
        if value.value in _FORCES:
            reading.means.append(f"[sf={_FORCES[value.value]}]")
        elif value.value == "wh":
            leave_out(specification.report, value, "wh")
        else:
            specification.report.unknown(value, [*_FORCES, "wh"])
