"""Syntax highlighting for `.wog`, for Pygments."""

from pygments.lexer import RegexLexer, bygroups, include
from pygments.token import Comment, Keyword, Name, Number, Operator, Punctuation, String, Text

from wofp.grammar.operators import Part
from wofp.grammar.terms import FORMULA
from wofp.language.wog.tokens import OPERATORS

STATEMENTS = [
    "avoid", "category", "change", "class", "clitic", "compact", "compound", "drop", "feature",
    "field", "frame", "guess", "ignore", "import", "island", "lemma", "lexicon", "meaning", "order",
    "override", "paradigm", "pattern", "phrase", "prefer", "region", "rewrite", "robust", "rule",
    "share", "slot", "sounds", "spelling", "start", "stem", "store", "tokens", "topology", "ud",
    "value", "weights", "word", "words",
]  # fmt: skip
CLAUSES = [
    "after", "alone", "always", "as", "becomes", "before", "by", "carries", "caseless", "choose",
    "compacts", "cost", "covered_by", "covers", "exact", "extend", "for", "forbids", "from", "gaps",
    "gloss", "in", "is", "lemma", "map", "matched_by", "matches", "means", "multiple", "named",
    "no", "not", "on", "place", "probability", "requires", "role", "split", "store", "takes",
    "unspaced", "use", "weight", "where", "with", "without",
    "join", "piece", "relax", "root", "to",
]  # fmt: skip
BUILTINS = ["adjuncts", "args", "head", "mod", "self", "situ", "stored"]

SIGNS = rf"->|{OPERATORS}|[→|&=+*?!]|-(?!\w)"
PARTS = rf"(?:{'|'.join(part.value for part in Part if part.value)})(?=\()"
"""wog.tmLanguage.json has these two patterns too."""

_NAME = r"-?\w(?:\w|-(?!>))*"
_END = r"(?![\w-])"


def _any_of(words: list[str]) -> str:
    return f"(?:{'|'.join(words)}){_END}"


class WogLexer(RegexLexer):
    """No word is reserved in `.wog`, so keywords are recognised by where they stand."""

    name = "wog"
    aliases = ["wog", "wog-fragment"]
    filenames = ["*.wog"]

    tokens = {
        "common": [
            (r"#.*", Comment.Single),
            (r'"(?:[^"\\\n]|\\.)*"?', String.Double),
            (rf"[?$]{_NAME}", Name.Variable),
            (r"\[", Punctuation, "features"),
            (SIGNS, Operator),
            (r"[](){},;:./]", Punctuation),
            (r"[^\S\n]+|\n", Text.Whitespace),
        ],
        "root": [
            (
                rf"^((?:override|drop)[ \t]+)?(word|lemma){_END}([^:#\"\n]*)",
                bygroups(Keyword, Keyword, Name.Function),  # type: ignore[no-untyped-call]
            ),
            (rf"^(?:(?:override|drop)[ \t]+)?{_any_of(STATEMENTS)}", Keyword),
            (rf"{_any_of(CLAUSES)}(?![ \t]*[:<])", Keyword),
            (f"{_any_of(BUILTINS)}|{PARTS}", Name.Builtin),
            (rf"\d+{_END}", Number.Integer),
            (rf"(?=[A-ZÀ-ÖØ-ÞΑ-ΩЀ-Я]){_NAME}", Name.Class),
            (_NAME, Name),
            include("common"),
            (r".", Text),
        ],
        "features": [
            (r"\]", Punctuation, "#pop"),
            # A bracket that is left open must not colour the rest of the file.
            (r"\n(?=[^\s#])", Text.Whitespace, "#pop:1000"),
            (FORMULA, String.Other),
            (rf"{_NAME}(?=[ \t]*=)", Name.Attribute),
            (rf"{_NAME}(?=\[)", Name.Class),
            (_NAME, Name.Constant),
            include("common"),
            (r".", Text),
        ],
    }
