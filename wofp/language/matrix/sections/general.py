"""General information: the version of the file, the language's name, and its punctuation."""

import string

from wofp.grammar.notation import show_text
from wofp.language.matrix.choices import Choice, Choices
from wofp.language.matrix.draft import Section
from wofp.language.matrix.language import Language
from wofp.language.matrix.readings import joined

OLDEST, NEWEST = 23, 35
_KEPT = "-=:"
"""The punctuation that belongs to words if the file does not say."""


def check_version(choices: Choices) -> None:
    version = choices.get("version")
    upgrade = "upload it to the questionnaire and save it again"
    if version is None:
        message = f"this file has no `version`, so it is older than version {OLDEST}"
        choices.report.fail("choices-version", message, choices.place, upgrade)
    if not (version.value.isascii() and version.value.isdigit() and len(version.value) < 10):
        message = f"`version` cannot be `{version.value}`"
        mend = f"write a number from {OLDEST} to {NEWEST}"
        choices.report.fail("choices-version", message, version.place, mend)
    if int(version.value) < OLDEST:
        message = f"version {version.value} is older than {OLDEST}, the first that wofp reads"
        choices.report.fail("choices-version", message, version.place, upgrade)
    if int(version.value) > NEWEST:
        message = f"version {version.value} is newer than {NEWEST}, and is read like that one"
        choices.report.warn("choices-version", message, version.place)


def write(language: Language) -> None:
    choices = language.choices
    # These are for the questionnaire's own archive, for version control, and for its generator.
    choices.skip("archive|vcs|gen-.*|gen|tree_.*|delivery")
    name, code = choices.text("language") or "A language", choices.text("iso-code")
    title = f"{name} ({code})" if code else name
    language.draft.heading = [f"{title}, from a Grammar Matrix questionnaire."]
    if comment := choices.text("comment"):
        language.draft.heading += ["", comment]
    source = language.source("punctuation-chars", "punctuation-chars-list")
    lines = ["tokens exact", "tokens caseless"]
    if characters := separators(choices):
        lines.append(f"tokens split {show_text(characters)}")
    language.draft.add(Section.GENERAL, source or "punctuation-chars, by default", *lines)


def separators(choices: Choices) -> str:
    """The punctuation at which a sentence is split, and which is then dropped."""
    policies = ("keep-all", "discard-all", "keep-list")
    policy = choices.text("punctuation-chars")
    if policy and policy not in policies and not any(map(str.isalpha, policy)):
        # Up to version 24, the answer is the list itself.
        kept = policy
    else:
        listed = choices.text("punctuation-chars-list") or _KEPT
        policy = choices.one_of(policies, "punctuation-chars")
        kept = {"keep-all": string.punctuation, "discard-all": ""}.get(policy, listed)
    return "".join(character for character in string.punctuation if character not in kept)


def spelling(language: Language, choice: Choice) -> str:
    """The letters of a word or an affix, with a warning if no input can have them."""
    if lost := next((c for c in separators(language.choices) if c in choice.value), None):
        message = f"`{choice.value}` can never be read, since the input is split at `{lost}`"
        mend = "add the character to `punctuation-chars-list`"
        language.report.warn("split-spelling", message, choice.place, mend)
    return " ".join(choice.value.split())


def write_start(language: Language) -> None:
    start = joined("start S", language.show(language.sentence))
    language.draft.add(Section.GENERAL, "A sentence", start)
