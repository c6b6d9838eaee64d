import io

import openpyxl

TABLE = """\
# grammar: toy
sentence\tgrammatical\tparses\tphenomenon
Er schläft.\tyes\t1\tV2
"Geh" sagt er, leise.\tyes\t\tquotes
Schläft er er.\tno\t\tV2
"""
CSV = """\
"# grammar: toy",,,
Phenomenon,SENTENCE,Parses,Grammatical,,
V2,Er schläft.,1.0,TRUE,,
,,,
quotes,\"\"\"Geh"" sagt er, leise.",,TRUE
"V2", "Schläft er er.",,FALSE
"""
YAML = """\
grammar: toy
items:
  - phenomenon: V2
    items: ["1 : Er schläft."]
  - {sentence: '"Geh" sagt er, leise.', phenomenon: [quotes]}
  - sentence: Schläft er er.
    grammatical: no
    phenomenon: V2
"""
PLAIN = """\
% grammar: toy
# phenomenon: V2
1 : Er schläft.
; phenomenon: quotes
"Geh" sagt er, leise.

# phenomenon: V2
* Schläft er er.
"""
TREEBANK = """\
# global.columns = ID FORM HEAD DEPREL MISC TopF
# sent_id = s1
1\tEr\t5\tnsubj\t_\tVF
2\tist\t5\tcop\t_\tLK
3-4\tim\t_\t_\t_\t_
3\tin\t5\tcase\t_\tMF
4\tdem\t5\tdet\t_\tNF-MF
5\tHaus\t0\troot\tSpaceAfter=No\tRK
6\t.\t5\tpunct\t_\tNF
"""
EXAMPLES = """\
(1) a. Der Mann schläf-t.
       the.NOM man sleep-3SG
       ‘The man sleeps.’
    b. *Der Mann schlafen.
    c. #Der Stein schläft.

(2) ??Er sah Bären.
    Er sah Bär-en
    he saw bear-PL
    ‘He saw bears.’
"""
GB4E = r"""\documentclass{article}
\usepackage{gb4e}
\newcommand{\stone}{Stein}
\begin{document}
Prose, with $\exp(x)$. % \ex no example
\begin{exe}
  \ex\label{sleep}
  \begin{xlist}
    \ex[]{\gll Der Mann schl\"af-t.\\
      the.\textsc{nom} man sleep-{\sc 3sg}\\
      \glt `The man sleeps.'}
    \ex[*]{Der \textbf{Mann}$_i$ schlafen.\footnote{See \cite{x}.}}
    \ex[\#]{Der \stone{} schläft.}
  \end{xlist}
  \ex ??\glll Er sah Bären.\\ Er sah Bär-en\\ he saw bear-\Pl{}\\
  \trans `He saw bears.'
\end{exe}
\end{document}
"""
LINGUEX = r"""\ex. German
\ag. Der Mann schl{\"a}f-t.\\
     the.NOM man sleep-3SG\\
     `The man sleeps.'
% a remark
\b. *Der Mann schlafen.
\c. \#Der Stein schläft.

Prose.

\ex. ??Er sah Bären.\\
\gll Er sah Bär-en\\ he saw bear-PL\\
\glt `He saw bears.'
"""
GLOSSED = [
    ("1a", "", "Der Mann schläft.", "the.NOM man sleep-3SG", "The man sleeps."),
    ("1b", "*", "Der Mann schlafen.", "", ""),
    ("1c", "#", "Der Stein schläft.", "", ""),
    ("2", "??", "Er sah Bären.", "he saw bear-PL", "He saw bears."),
]
"""What each of the last three holds."""


def examples(suite):
    return [(i.id, i.mark, i.sentence, i.gloss, i.translation) for i in suite.items()]


def workbook(**sheets):
    """The bytes of a workbook with these rows under each title. A string merges that range."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        sheet.sheet_state = "hidden" if title == "hidden" else "visible"
        for row in rows:
            sheet.merge_cells(row) if isinstance(row, str) else sheet.append(row)
    book.save(file := io.BytesIO())
    return file.getvalue()


def gist(suite):
    return [(i.sentence, i.judgment, i.parses, i.phenomena) for i in suite.items()]
