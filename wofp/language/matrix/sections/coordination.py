"""Coordination: each strategy is a conjunction, or the lack of one, for some categories."""

from wofp.grammar.notation import show_name, show_text
from wofp.language.matrix.choices import Choices
from wofp.language.matrix.draft import Section
from wofp.language.matrix.language import Language
from wofp.language.matrix.sections.general import spelling

_CATEGORIES = {"n": "N", "np": "NP", "vp": "VP", "s": "S"}
_PATTERNS = ("mono", "poly", "omni", "a")


def write(language: Language) -> None:
    juxtaposed: dict[str, list[str]] = {}
    for strategy in language.choices.each("cs"):
        categories = [category for key, category in _CATEGORIES.items() if strategy.is_on(key)]
        pattern = strategy.one_of(_PATTERNS, "pat", needed=True)
        if not categories:
            message = f"`{strategy.key}` coordinates nothing"
            mend = f"add a choice such as `{strategy.key}_np=on`"
            language.report.warn("idle-choice", message, strategy.place, mend)
        elif pattern == "a":
            juxtaposed[strategy.key] = categories
        else:
            _write_conjunction(language, strategy, categories, pattern)
        strategy.skip("mark|order|orth")
    if juxtaposed:
        language.draft.use("asyndeton")
        members = dict.fromkeys(category for each in juxtaposed.values() for category in each)
        source = ", ".join(f"{key}_pat=a" for key in juxtaposed)
        line = f"category Juxtaposed = {' | '.join(members)}"
        language.draft.add(Section.COORDINATION, source, line)


def _write_conjunction(
    language: Language, strategy: Choices, categories: list[str], pattern: str
) -> None:
    side = strategy.one_of(("before", "after"), "order", needed=True)
    if (orth := strategy.needed("orth")) is None:
        return
    form = spelling(language, orth)
    head = f"word {show_name(form)}"
    if strategy.one_of(("word", "affix"), "mark") == "affix":
        letters = form.strip("=")
        if not letters or "=" in letters or " " in letters:
            message = "the affix of a coordination cannot be empty, or hold a space or `=`"
            language.report.error("unknown-choice", message, orth.place)
        head = f"clitic {show_text(f'{letters}=' if side == 'before' else f'={letters}')}"
    links = categories[0] if len(categories) == 1 else f"({'|'.join(categories)})"
    reading = f"Conj[links={links}[], pattern={pattern}, side={side}] means and"
    language.draft.use("coordination")
    language.draft.add(Section.COORDINATION, strategy.key, f"{head}: {reading}")
