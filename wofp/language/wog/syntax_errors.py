"""Says what is wrong with a statement that does not parse, and how to mend it."""

from wofp.errors import enumerated
from wofp.language.wog.statements import StatementError
from wofp.language.wog.tokens import (
    END,
    FORMULA,
    NAME,
    NUMBER,
    OPERATOR,
    PARAMETER,
    STRING,
    SYMBOL,
    UNCLOSED,
    Token,
)
from wofp.text.suggestions import did_you_mean

MAX_NESTING = 60

EXAMPLES = {
    "start": 'start S[mood=question] before "?"',
    "feature": "feature case = nom | acc",
    "value": "value oblique = acc | dat",
    "category": "category Nominal = N | Pron",
    "share": "share case, num on NP",
    "compact": "compact NP, VP gaps 1",
    "island": "island NP for stored",
    "rule": "rule VP -> head:V obj:NP[case=acc] where head < obj",
    "phrase": "phrase NP[case=?c] -> Det head:N[case=?c]",
    "order": "order svo (parent): subj < self, {self, obj}",
    "store": "store stored multiple carries wh",
    "prefer": "prefer subj < obj weight 2",
    "avoid": "avoid obj - situ weight 2",
    "word": "word gibt: V[num=sg] is v2 | vf",
    "words": "words V[vform=fin]: [pos=v2] is v2; [pos=vf] is vf",
    "frame": "frame acc (acts): obj:NP[case=acc] as patient",
    "rewrite": 'rewrite stem: "*en" -> "*"',
    "paradigm": 'paradigm noun(stem): stem: N[num=sg]; stem + "s": N[num=pl]',
    "lemma": "lemma sehen: verb(sieht) takes acc",
    "class": "class first (noun): N[gender=f]",
    "stem": "stem ev: noun gloss house",
    "slot": 'slot number? on noun: "-ler": [num=pl] gloss PL; "": [num=sg]',
    "sounds": "sounds vowel = a | e | i",
    "change": 'change voicing: "p" -> "b", "t" -> "d" / vowel _ + vowel',
    "spelling": 'spelling "ae" -> "ä"',
    "pattern": 'pattern "[0-9]*": Num',
    "guess": 'guess "*ung": N cost 2',
    "compound": "compound N cost 2",
    "lexicon": 'lexicon "forms.tsv" map "tags.yaml"',
    "ignore": 'ignore "," "."',
    "weights": 'weights "my.weights"',
    "tokens": "tokens exact",
    "meaning": "meaning V lemma haben takes perfect: nothing, [perfect=yes]",
    "clitic": 'clitic "=que": Conj is second',
    "topology": "topology clause",
    "region": "region clause -> vf cf mf* vc?",
    "field": "field nf -> clause | npr",
    "robust": "robust agreement cost 20: relax per, num on V",
    "ud": "ud obj:NP[case=dat] in VP -> iobj",
    "import": 'import "words.wog"',
    "override": "override order svo: subj < self",
    "drop": "drop rule passive",
}
"""A statement for each keyword that can start one."""

_CLOSERS = {"[": "]", "(": ")", "{": "}"}
_KINDS = {
    NAME: "a name",
    STRING: "text in double quotes",
    NUMBER: "a whole number",
    OPERATOR: "an operator such as `<`",
    FORMULA: "a formula in `<…>`",
    END: "the end of the statement",
}
_SHOWN_CHOICES = 6


def check_nesting(tokens: list[Token]) -> None:
    """Refuse brackets that are nested too deep for the code that walks them."""
    if len(tokens) <= MAX_NESTING:
        return
    depth = 0
    for token in tokens:
        if token.type == SYMBOL:
            depth = max(0, depth + (token.text in _CLOSERS) - (token.text in _CLOSERS.values()))
            if depth > MAX_NESTING:
                message = f"brackets are nested more than the limit of {MAX_NESTING} deep"
                mend = "use flatter structures"
                raise StatementError(token.place, message, mend, "nesting-limit")


def syntax_error(tokens: list[Token], index: int, expected: set[str]) -> StatementError:
    """The error for the token at `index`, where only the `expected` texts or kinds could stand."""
    token = tokens[index]
    if token.type == UNCLOSED:
        mend = 'end the text with `"` on the same line'
        return StatementError(token.place, "this quotation mark is not closed", mend)
    first = 1 if tokens[0].text == "override" and index > 0 else 0
    keyword = tokens[first].text
    if "start" in expected or "matched_by" in expected:
        return _unknown_statement(tokens[first:])
    if opener := _unclosed(tokens, index):
        closer = _CLOSERS[opener.text]
        mend = f"add `{closer}`" + ("" if token.type == END else f" before {_shown(token)}")
        if token.type == END:
            mend += ", or indent the line that continues the statement"
        return StatementError(opener.place, f"this `{opener.text}` is not closed", mend)
    found = "the statement ends" if token.type == END else f"found {_shown(token)}"
    message = f"expected {_choices(expected)}, but {found}"
    example = f"write it like `{EXAMPLES[keyword]}`" if keyword in EXAMPLES else ""
    mend = _mend(tokens, index, expected) or example or f"write {_choices(expected)} here"
    return StatementError(token.place, message, mend)


def _unknown_statement(tokens: list[Token]) -> StatementError:
    first = tokens[0]
    if first.type == END:
        mend = f"write it like `{EXAMPLES['override']}`"
        return StatementError(first.place, "`override` needs a statement after it", mend)
    if first.text in EXAMPLES and not first.quoted:
        mend = f"write it like `{EXAMPLES[first.text]}`"
        return StatementError(first.place, f"this `{first.text}` statement cannot be read", mend)
    relations = ("matches", "covers", "matched_by", "covered_by", "compacts")
    mend = did_you_mean(first.text, EXAMPLES) if tokens[1].text not in ("->", "[") else ""
    if not mend and any(token.text == "->" for token in tokens):
        mend = "put `rule` before it, or `phrase` if the daughters are in fixed order"
    if not mend and (near := did_you_mean(tokens[1].text, relations)):
        return StatementError(tokens[1].place, f"unknown relation {_shown(tokens[1])}", near)
    if not mend and first.text in ("/", "%", ";"):
        mend = "a comment starts with `#`"
    mend = mend or "start with a keyword such as `rule` or `word`, or indent to continue a line"
    return StatementError(first.place, f"no statement starts with {_shown(first)}", mend)


def _open_brackets(tokens: list[Token]) -> list[Token]:
    opened: list[Token] = []
    for token in tokens:
        if token.type == SYMBOL and token.text in _CLOSERS:
            opened.append(token)
        elif token.type == SYMBOL and token.text in _CLOSERS.values() and opened:
            opened.pop()
    return opened


def _unclosed(tokens: list[Token], index: int) -> Token | None:
    """The innermost bracket that is open at `index`, if brackets of its kind do not pair up."""
    opened = _open_brackets(tokens[:index])
    if not opened or any(token.type == UNCLOSED for token in tokens):
        return None
    symbols = [token.text for token in tokens if token.type == SYMBOL]
    opener = opened[-1]
    return opener if symbols.count(opener.text) > symbols.count(_CLOSERS[opener.text]) else None


def _shown(token: Token) -> str:
    text = token.text if len(token.text) <= 40 else token.text[:40] + "…"
    if not text.isprintable():
        return f"the character U+{ord(next(c for c in text if not c.isprintable())):04X}"
    return f'`"{text}"`' if token.quoted else f"`{text}`"


def _choices(expected: set[str]) -> str:
    texts = sorted(expected - set(_KINDS) - {PARAMETER}, key=lambda t: (t not in ",:=])}", t))
    if NAME in expected:
        texts = [text for text in texts if text not in "+-"]
    shown = [kind for name, kind in _KINDS.items() if name in expected and name != END]
    shown += [f"`{text}`" for text in texts]
    if len(shown) > _SHOWN_CHOICES:
        return ", ".join(shown[:_SHOWN_CHOICES]) + " or the like"
    shown += [_KINDS[END]] if END in expected else []
    return enumerated(shown, "or")


def _mend(tokens: list[Token], index: int, expected: set[str]) -> str:
    token, before = tokens[index], tokens[max(index - 1, 0)]
    keyword = tokens[0].text
    if token.type == END:
        return "indent the line that continues the statement" if before.text in ",|+<" else ""
    if token.text in EXAMPLES and token.place.line != before.place.line:
        return "a new statement must not be indented"
    if before.text in EXAMPLES and index > 1 and tokens[index - 2].place.line != before.place.line:
        return "a new statement must not be indented"
    if ";" in expected and _starts_reading(tokens, index):
        return "end the line before this one with `;`"
    if mend := _from_other_notations(tokens, index, expected):
        return mend
    if token.type == SYMBOL:
        if token.text in _CLOSERS.values() and not _open_brackets(tokens[:index]):
            return f"remove this `{token.text}`, which closes nothing"
        if token.text == ">" and OPERATOR in expected:
            return "write `b < a` for `a > b`"
        if token.text == "|" and keyword in ("rule", "phrase") and END in expected:
            return "write a rule for each alternative, or `(A|B)` for one daughter"
        if token.text == "," and keyword in ("rule", "phrase") and "where" in expected:
            return "only spaces stand between daughters"
        if token.text in ("'", "‘", "’", ".", "/", "&", "@", "%") or STRING in expected:
            return "put text with such signs in double quotes"
    elif near := did_you_mean(token.text, (text for text in expected if text.islower())):
        return near
    elif STRING in expected and NAME not in expected:
        return f'write `"{token.text}"`'
    return ""


def _starts_reading(tokens: list[Token], index: int) -> bool:
    """Whether a line starts here that is rather a reading or a form than a misspelt clause."""
    token, after = tokens[index], tokens[min(index + 1, len(tokens) - 1)]
    if token.place.line == tokens[index - 1].place.line:
        return False
    alone = after.type == END or after.place.line != token.place.line
    signs = ("+", ":", ",", "(", "[", ";", "is", "in", "takes", "lemma", "cost")
    return tokens[0].text == "slot" or alone or token.text in ("use", "[") or after.text in signs


def _from_other_notations(tokens: list[Token], index: int, expected: set[str]) -> str:
    """The mend for a habit from NLTK, Prolog or attribute-value matrices."""
    token, before = tokens[index], tokens[max(index - 1, 0)]
    keyword, sign = tokens[0].text, token.text if token.type == SYMBOL else ""
    after = tokens[min(index + 1, len(tokens) - 1)]
    opened = _open_brackets(tokens[:index])
    if opened and opened[-1].text == "[":
        if sign == ":" and "=" in expected:
            return f"write `=` between a feature and its value: `{before.text}=`"
        if sign == "+" and before.text in ("[", ",") and after.type == NAME:
            return f"give the feature a value: `{after.text}=yes`"
        if "=" in expected and before.type == NAME and before.text.startswith("-"):
            return f"give the feature a value: `{before.text[1:]}=no`"
        if sign in ("~", "!", "¬") and before.text == "=" and after.type == NAME:
            return f"for any other value, write `{tokens[index - 2].text}!={after.text}`"
        if sign == "≠":
            return "write `!=`"
        if token.type in (NAME, NUMBER) and "=" in expected:
            return f"write `=` between a feature and its value: `{before.text}={token.text}`"
        if sign in ("|", "/") and "=" in expected:
            return f"join the features of a path with `.`: `{before.text}.{after.text}`"
        if token.type == NAME and after.text == "=" and "," in expected:
            return "put `,` between features"
    if sign == "(" and "[" in expected and any(t.text == "=" for t in tokens[index : index + 3]):
        return "features stand in square brackets"
    if sign == "-" and "->" in expected:
        return "the arrow is `->`"
    if sign == ";" and keyword == "order" and "," in expected:
        return "put `,` between constraints"
    if sign == "." and keyword == "import" and after.text == "wog":
        return "put a file's name in double quotes; a bundled one has neither quotes nor `.wog`"
    if sign in (".", ";") and after.type == END and END in expected and keyword != "ignore":
        return f"remove this `{sign}`: a statement ends with its line"
    return ""
