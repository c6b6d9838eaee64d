"""From LaTeX's markup to the text that it prints."""

import logging
import re
from collections.abc import Callable, Collection

from pylatexenc.latex2text import LatexNodes2Text

from wofp.text.typography import tidy

MOST_EXPANSIONS = 5
"""How deep the document's own commands may call each other."""
MOST_CHARACTERS = 20_000
"""A longer example is not expanded further."""

_UNPRINTED = re.compile(
    r"\\[\\%]|(%).*|\\verb\*?(\S).*?\2"
    r"|(?s:\\begin\{(comment|[vV]erbatim|lstlisting)\}.*?(?:\\end\{\3\}|\Z))"
    r"|(?s:\\iffalse\b.*?(?:\\fi\b|\\else\b|\Z))"
)
_DEFINITION = re.compile(
    r"\\(?:(?:re)?new|provide)command\*?\s*\{?\\([A-Za-z]+)\}?\s*(?:\[(\d)\])?\s*(?=\{)"
    r"|\\def\\([A-Za-z]+)((?:#\d)*)(?=\{)"
)
_UNSPOKEN = (
    *("textsubscript", "sub", "sout", "st", "phantom", "hphantom", "hspace", "vspace", "ref"),
    *("cite", "citep", "citet", "citealt", "citealp", "parencite", "textcite", "autocite"),
)
_FORMATTING = re.compile(
    r"\\(?:text(?:it|bf|sc|sl|up|rm|sf|tt|normal|superscript)|emph|underline|uu?line|ul|mbox|fbox"
    r"|hl|(?:textcolor|color|foreignlanguage)\{[^{}]*\}|(?:it|sc|sl|up)(?:shape)?|bf(?:series)?"
    r"|em|rm|small|footnotesize|normalsize|noindent|xspace|relax|protect|ensuremath|[lr]lap"
    r"|(?:small|med|big)skip|nopagebreak|samepage|largerpage)(?![A-Za-z]) *"
)
_INDEX = r"(?:\$_(?:\{[^$]*\}|[^$]*)\$|\\textsubscript\{[^{}]*\}|(?<!\\)_(?:\{[^{}]*\}|\w))"
_TRACE = re.compile(rf"(?<![\w\\])(?:t|e|PRO|pro|\\(?:textit|emph)\{{t\}}|(?:\\_)+){_INDEX}")
_BABEL = dict(zip("aouAOUsz`'<>", 'äöüÄÖÜßß""""', strict=True)) | dict.fromkeys('-|"', "")
_PERSONS = {"First": "1", "Second": "2", "Third": "3", "Fsg": "1SG", "Ssg": "2SG", "Tsg": "3SG"}
_PERSONS |= {"Fpl": "1PL", "Spl": "2PL", "Tpl": "3PL"}

# It would print a line for each brace that it has to forgive.
logging.getLogger("pylatexenc").addHandler(logging.NullHandler())


def without_comments(source: str) -> str:
    """The source with the same lines. A comment leaves its `%`, so that no paragraph ends there."""

    def blanked(found: re.Match[str]) -> str:
        if found[0] in ("\\\\", "\\%"):
            return found[0]
        return "%" if found[1] else "%\n" * found[0].count("\n")

    return _UNPRINTED.sub(blanked, source)


def group_at(text: str, start: int) -> str | None:
    """What the braces at `start` enclose.

    >>> group_at(r"a{b{c}\\}}d", 1), group_at("{a", 0)
    ('b{c}\\\\}', None)
    """
    depth = 0
    stretch = text[start : start + MOST_CHARACTERS] if text.startswith("{", start) else ""
    for found in re.finditer(r"\\.|[{}]", stretch):
        depth += {"{": 1, "}": -1}.get(found[0], 0)
        if not depth:
            return stretch[1 : found.start()]
    return None


def _replaced(text: str, command: str, arguments: int, new: Callable[..., str]) -> str:
    """The text with `new(*arguments)` for each call of a command, which is given as a pattern."""
    pieces, end = [], 0
    for found in re.finditer(rf"\\(?:{command})(?![A-Za-z])", text):
        options = re.compile(r"\*?(?:\s*\[[^\[\]]*\])*\s*" if arguments else "")
        at, groups = found.end() + len(options.findall(text, found.end())[0]), list[str]()
        while len(groups) < arguments and (group := group_at(text, at)) is not None:
            groups.append(group)
            at += len(group) + 2
        if found.start() >= end and len(groups) == arguments:
            pieces += [text[end : found.start()], new(*groups)]
            end = at
    return "".join([*pieces, text[end:]])


def without(text: str, commands: Collection[str]) -> str:
    """The text without these commands and their arguments."""
    return _replaced(text, "|".join(commands), 1, lambda _: "")


class Markup:
    """Knows the commands that a source defines, and whether it has babel's `"a` for `ä`."""

    def __init__(self, source: str) -> None:
        self._converter = LatexNodes2Text(strict_latex_spaces=True)
        self._is_german = bool(re.search(r"\\(?:usepackage|documentclass).{0,200}german", source))
        self._definitions: dict[str, tuple[int, str]] = {}
        pieces, end = [], 0
        for found in _DEFINITION.finditer(source):
            if found.start() >= end and (body := group_at(source, found.end())) is not None:
                arguments = int(found[2] or 0) if found[1] else len(found[4]) // 2
                self._definitions[found[1] or found[3]] = arguments, body
                pieces += [source[end : found.start()], "%\n" * (found[0] + body).count("\n")]
                end = found.end() + len(body) + 2
        text = "".join([*pieces, source[end:]]).partition(r"\end{document}")[0]
        preamble, _, body = text.rpartition(r"\begin{document}")
        self.document = "\n" * preamble.count("\n") + body
        """What is typeset, in its own lines."""

    def expanded(self, text: str) -> str:
        """The text with what the source's own commands stand for."""
        for _ in range(MOST_EXPANSIONS):
            for name in dict.fromkeys(re.findall(r"\\([A-Za-z]+)", text)):
                if name in self._definitions and len(text) < MOST_CHARACTERS:
                    arguments, body = self._definitions[name]
                    text = _replaced(text, name, arguments, _filler(body))
        return text

    def text(self, text: str, unknown: Callable[[str], str] = lambda _: "") -> str:
        """What is printed, without indices and citations. `unknown` stands in for a command."""
        text = re.sub(r"(?<!\\)%\s*", "", re.sub(_INDEX, "", text))
        text = _FORMATTING.sub("", without(text, _UNSPOKEN))
        text = re.sub(
            r"\$\^?\{?([*?]+|\\[#%])\}?\$|\$\^?\{?\\ast\}?\$", lambda m: m[1] or "*", text
        )
        text = _replaced(text, "enquote", 1, lambda quoted: f"``{quoted}''")
        if self._is_german:
            text = re.sub(r'(?<!\\)"(.)', lambda found: _BABEL.get(found[1], found[0]), text)
        text = re.sub(r"\\gr?[lr]qq?(?![A-Za-z])", "''", text)
        knows = self._converter.latex_context.get_macro_spec
        text = re.sub(r"\\([A-Za-z]+)", lambda m: m[0] if knows(m[1]) else unknown(m[1]), text)
        try:
            return tidy(self._converter.latex_to_text(text).replace("`", "'"))
        except Exception:  # The library trips over a command that lacks its arguments.
            return tidy(text)

    def sentence(self, text: str, unknown: list[str]) -> str:
        """The same without traces and the brackets of phrases. `unknown` collects commands."""

        def note(name: str) -> str:
            unknown.append(name)
            return ""

        words = re.sub(r"[\[\]]", "", self.text(_TRACE.sub("", text), note))
        return re.sub(r" (?=[.,?!](?: |$))", "", tidy(words)) if "_" in text else tidy(words)

    def gloss(self, text: str) -> str:
        """The same with capitals for small capitals, and for the commands of `leipzig`."""
        text = _replaced(text, "textsc", 1, lambda tag: "{" + _capitals(tag) + "}")
        text = re.sub(r"\{\\sc(?:shape)?\b\s*([^{}]*)\}", lambda m: _capitals(m[1]), text)
        return self.text(text, lambda name: _PERSONS.get(name, name.upper()))


def _capitals(text: str) -> str:
    return re.sub(r"(\\[A-Za-z]+)|\w", lambda found: found[1] or found[0].upper(), text)


def _filler(body: str) -> Callable[..., str]:
    def fill(*arguments: str) -> str:
        return (
            "{" + re.sub(r"#([1-9])", lambda m: "".join(arguments[int(m[1]) - 1 :][:1]), body) + "}"
        )

    return fill
