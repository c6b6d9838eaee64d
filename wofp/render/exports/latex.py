"""A LaTeX document with a `forest` environment, on a page of its own, for each tree.

Forest cannot lay out crossing branches, so each node is given its place.
"""

import re
from collections.abc import Iterable, Iterator

from wofp.errors import NOWHERE, warning
from wofp.render.console import printable
from wofp.render.exports import Exported
from wofp.render.exports.picture import BAR, Picture, category
from wofp.render.layout import EMPTY
from wofp.results.tree import Node
from wofp.text.settings import current

_PREAMBLE = r"""\documentclass[border=6pt,multi=forest]{standalone}
\usepackage{iftex}
\ifPDFTeX
  \usepackage[T1]{fontenc}
  \IfFileExists{lmodern.sty}{\usepackage{lmodern}}{}
  \newcommand{\unicodetext}[1]{\errmessage{These letters need lualatex or xelatex}}
\else
  \usepackage{fontspec}
  % For words with letters that the usual font lacks. Name any font that has them.
  \IfFontExistsTF{Noto Serif}{\newfontfamily\unicodefont{Noto Serif}}{
    \IfFontExistsTF{DejaVu Serif}{\newfontfamily\unicodefont{DejaVu Serif}}{
      \IfFontExistsTF{Times New Roman}{\newfontfamily\unicodefont{Times New Roman}}{
        \let\unicodefont\relax}}}
  \newcommand{\unicodetext}[1]{{\unicodefont #1}}
  \tracinglostchars=3
\fi
\usepackage{forest}
\forestset{
  % at={x}{y}: the place of a node, in ems from the top left
  at/.style 2 args={inner sep=2pt, anchor=center, before drawing tree={x=#1em, y=-#2em},
    edge path={\noexpand\path[draw, \forestoption{edge}]
      (!u.south) -- ([yshift=-BARem]!u.center) -| (.north)\forestoption{edge label};}},
  role/.style={edge label={node[pos=0.5, below=2pt, fill=white, inner sep=1pt,
    text height=1.3ex, text depth=0.5ex, font=\footnotesize]{#1}}},
  dislocated/.style={edge=dashed},
}
\begin{document}
""".replace("BAR", str(BAR))

_UNICODE = r"\unicodetext{"
_IN_PDFLATEX = re.compile("[ -~¡-ĥĨ-ķĹ-ľŁ-ňŊ-ťŨ-žȘ-ț–—‘’‚“”„…‹›€]*")

_ESCAPES = {
    **{character: "\\" + character for character in "#$%&_"},
    "{": r"\textbraceleft{}",
    "}": r"\textbraceright{}",
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    '"': r"\textquotedbl{}",
    "`": r"\textasciigrave{}",
    "-": "-{}",
    ",": ",{}",
    "\n": " ",
    EMPTY: r"$\varepsilon$",
}


def write(exported: Exported) -> str:
    picture = Picture(exported.analysis)
    layout = picture.layout
    lines = [f"% {printable(' '.join(exported.sentence.split()))}", r"\begin{forest}"]
    pending: list[tuple[Node | None, int]] = [(exported.analysis.tree, 0)]
    while pending:
        node, depth = pending.pop()
        if node is None:
            lines[-1] += "]"
            continue
        x, y = picture.at(node)
        keys = [f"{{{_escaped(category(node))}}}", f"at={{{x:.2f}}}{{{y:.2f}}}"]
        keys += [f"role={{{_escaped(role)}}}"] if (role := layout.role(node)) else []
        keys += ["dislocated"] if node.dislocated else []
        lines.append("  " * min(depth, 20) + "[" + ", ".join(keys))
        pending += [(None, depth), *((child, depth + 1) for child in reversed(node.children))]
    for column, x in zip(layout.columns, picture.centres, strict=True):
        where = _point(x, picture.baseline + 0.3)
        lines.append(rf"\node[anchor=base] at {where} {{\itshape {_escaped(column.segmented)}}};")
        if column.gloss:
            where, gloss = _point(x, picture.gloss_line + 0.3), _escaped(column.gloss)
            lines.append(rf"\node[anchor=base] at {where} {{\footnotesize {gloss}}};")
    for field in picture.fields:
        left, right, y = picture.bracket(field)
        name = rf"node[below, text height=1ex] {{\footnotesize {_escaped(field.name)}}}"
        corners = f"{_point(left, y - 0.3)} -- {_point(left, y)} -- {name} {_point(right, y)}"
        lines.append(rf"\draw {corners} -- {_point(right, y - 0.3)};")
    return "\n".join([*lines, r"\end{forest}", ""])


def document(trees: Iterable[str]) -> Iterator[str]:
    yield _PREAMBLE
    for tree in trees:
        if _UNICODE in tree:
            message = "this document needs lualatex or xelatex, since pdflatex lacks some letters"
            current().warn(warning("latex-engine", message, NOWHERE))
        yield tree
    yield "\\end{document}\n"


def _point(x: float, y: float) -> str:
    return f"({x:.2f}em,{-y:.2f}em)"


def _escaped(text: str) -> str:
    escaped = "".join(_ESCAPES.get(character, character) for character in printable(text))
    return escaped if _IN_PDFLATEX.fullmatch(escaped) else f"{_UNICODE}{escaped}}}"
