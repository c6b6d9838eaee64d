"""Universal Dependencies in CoNLL-U, by the grammar's `ud` statements."""

from collections.abc import Iterable, Iterator

from wofp.render.exports import Exported
from wofp.render.exports.surface import Written, as_written, plain_line
from wofp.render.exports.terminals import unspaced
from wofp.results.ud.conversion import dependencies
from wofp.results.ud.words import Word


def write(exported: Exported) -> str:
    grammar, tokens = exported.grammar, exported.analysis.tokens
    by_token: list[list[Word]] = [[] for _ in tokens]
    for word in dependencies(exported.analysis, grammar.ud):
        by_token[word.position].append(word)
    if not tokens:
        return ""
    text = plain_line(exported.sentence) or plain_line(" ".join(tokens))
    written = as_written(text, tokens, grammar.lexicon.unspaced)
    text = "".join(each.form + " " * each.spaced for each in written).rstrip()
    lines = [f"# sent_id = {exported.number}-{exported.rank}", f"# text = {text}"]
    number = 1
    for token in written:
        words = [word for position in token.positions for word in by_token[position]]
        lines += _token(token, words, number)
        number += len(words)
    return "\n".join(lines) + "\n\n"


def document(trees: Iterable[str]) -> Iterator[str]:
    return iter(trees)


def _token(token: Written, words: list[Word], first: int) -> Iterator[str]:
    notes = [] if token.spaced else ["SpaceAfter=No"]
    if len(words) == 1:
        yield _word(first, words[0]._replace(form=token.form), notes)
        return
    yield _line(f"{first}-{first + len(words) - 1}", token.form, *[""] * 7, *notes or [""])
    for number, word in enumerate(words, first):
        yield _word(number, word, [])


def _word(number: int, word: Word, notes: list[str]) -> str:
    return _line(
        str(number),
        word.form,
        word.lemma,
        word.tag,
        unspaced(word.category),
        "|".join(f"{name}={value}" for name, value in word.features),
        str(word.head),
        word.relation,
        "",
        "|".join(["Guessed=Yes"] * word.guessed + notes),
    )


def _line(*cells: str) -> str:
    return "\t".join(plain_line(cell) or "_" for cell in cells)
