"""The examples in a LaTeX source that is written with gb4e or linguex."""

import re
from collections.abc import Iterator

from wofp.errors import Place, error, warning
from wofp.suites.formats.cells import directive, marks_of, read_item
from wofp.suites.formats.interlinear import (
    Interlinear,
    has_stop,
    respells,
    translation_in,
    with_remark_apart,
)
from wofp.suites.formats.latex.examples import Example, examples_in
from wofp.suites.formats.latex.markup import Markup, group_at, without, without_comments
from wofp.suites.items import Finding, GrammarLine

_BREAK = r"\\\\\*?(?:\[[-\d.]+[a-z]{2}\])?|\\newline\b"
_GLOSSED = r"\\g(l{2,4})(?![A-Za-z])"
_TRANSLATED = r"\\(?:glt|trans)(?![A-Za-z])"
_NO_SENTENCE = r"\\(?:begin\{|Tree\b|includegraphics|\[|avm\b)|^\s*\$[^$]*\$[\s.]*$"
_NOTES = ("label", "footnote", "index", "il", "is", "ia", "marginpar", "todo", "judgewidth")


def read(text: str, file: str) -> Iterator[Finding]:
    """The id of an item is the number that LaTeX gives it, and its comment is its `\\\\label`."""
    phenomena = [(0, "")]
    for number, line in enumerate(text.split("\n"), 1):
        key, value = (directive(line) if line.lstrip().startswith("%") else None) or ("", "")
        if key == "grammar":
            yield GrammarLine(value, Place(file, number))
        elif key == "phenomenon":
            phenomena.append((number, value))
    markup = Markup(without_comments(text))
    yield from _unread(markup.document, file)
    found = False
    for example in examples_in(markup.document):
        while phenomena[1:] and phenomena[1][0] <= example.line:
            del phenomena[0]
        found = True
        yield from _item(example, markup, phenomena[0][1], Place(file, example.line))
    if not found:
        message = "this LaTeX source has no examples of gb4e or linguex"
        yield error("no-items", message, Place(file), "write them with `\\ex`")


def _unread(document: str, file: str) -> Iterator[Finding]:
    line, end = 1, 0
    for found in re.finditer(r"\\(?:input|include|subfile)\{([^{}]*)\}|\\(?:pex|xe)\b", document):
        line, end = line + document.count("\n", end, found.start()), found.start()
        if found[1] is None:
            message = "this example is written with expex, which is not read"
            yield error("latex", message, Place(file, line), "use gb4e or linguex")
            return
        message = f"the examples in `{found[1]}` are not read from here"
        yield warning("latex", message, Place(file, line), "name that file as a suite too")


def _item(example: Example, markup: Markup, phenomenon: str, place: Place) -> Iterator[Finding]:
    labels = re.findall(r"\\label\{([^{}]*)\}", example.body)
    body = without(markup.expanded(example.body), _NOTES).strip("% \t\n")
    mark, body = _judged(body, markup)
    if re.search(_NO_SENTENCE, body):
        message = "this example is a tree, a table or a formula, and is not run"
        yield warning("latex", message, place)
        return
    unknown: list[str] = []
    found, remarks = _parts(r"\gll " * example.is_glossed + body, markup, unknown)
    if example.has_parts and not found.gloss and not has_stop(found.sentence):
        return
    for name in dict.fromkeys(unknown):
        message = f"`\\{name}` is unknown, so only what it has in braces is kept in this sentence"
        yield warning("latex", message, place, "define it with `\\newcommand` in this file")
    cells = found.cells() | {"id": example.id, "phenomenon": phenomenon}
    cells |= {"sentence": mark + cells["sentence"], "comment": "; ".join([*labels, *remarks])}
    yield from read_item(cells, place)


def _judged(body: str, markup: Markup) -> tuple[str, str]:
    """The judgment of gb4e's `\\ex[*]{…}`, and the example itself."""
    judgment = re.match(r"\[([^\[\]]{0,40})\][%\s]*", body)
    mark = markup.text(judgment[1]).replace(" ", "") if judgment else ""
    if judgment is None or (mark != marks_of(mark) and mark.lower() != "ok"):
        return "", body
    rest = body[judgment.end() :]
    group = group_at(rest, 0)
    return marks_of(mark), rest if group is None else f"{group} {rest[len(group) + 2 :]}"


def _parts(body: str, markup: Markup, unknown: list[str]) -> tuple[Interlinear, list[str]]:
    """The lines of an example, and the remarks beside them, such as its language."""
    remarks: list[str] = []

    def unremarked(line: str) -> str:
        own, *remark = re.split(r"\\(?:hfill|jambox\*?|langinfo)(?![A-Za-z])", line, maxsplit=1)
        remarks.extend(filter(None, (markup.text(text.replace("}{", "} {")) for text in remark)))
        return own

    def sentence(line: str) -> str:
        return markup.sentence(unremarked(line), unknown)

    body, *translated = re.split(_TRANSLATED, body, maxsplit=1)
    before, *glossed = re.split(_GLOSSED, body, maxsplit=1)
    if not glossed:
        lines = re.split(_BREAK, before)
        while len(lines) > 1 and not markup.text(lines[-1]):
            lines.pop()
        if len(lines) > 1 and not translated and translation_in(markup.text(lines[-1])):
            translated = [lines.pop()]
        if len(lines) > 1 and markup.text(lines[0]).endswith(":"):
            remarks.append(markup.text(lines.pop(0)))
        cells = with_remark_apart(" ".join(filter(None, map(sentence, lines))))
        remarks += filter(None, [cells.get("comment")])
        found = Interlinear(cells["sentence"], translation=cells.get("translation", ""))
    else:
        tiers = len(glossed[0])
        first, *lines = re.split(_BREAK, glossed[1])
        lines += [""] * tiers
        found, translated = Interlinear(sentence(first)), lines[tiers - 1 :] + translated
        if tiers > 2 and respells(second := markup.sentence(lines[0], []), found.sentence):
            found, tiers, lines = found._replace(segmented=second), tiers - 1, lines[1:]
        glosses = (markup.gloss(unremarked(line)) for line in lines[: tiers - 1])
        found = found._replace(gloss=" / ".join(filter(None, glosses)))
        above = markup.sentence(unremarked(re.sub(_BREAK, " ", before)), [])
        if above == marks_of(above):
            found = found._replace(sentence=above + found.sentence)
        elif not found.segmented and respells(found.sentence, above):
            found = found._replace(sentence=above, segmented=found.sentence)
        else:
            remarks.append(above)
    translation = markup.text(unremarked(re.sub(_BREAK, " ", " ".join(translated))))
    translation = translation_in(translation) or translation or found.translation
    return found._replace(translation=translation), remarks
