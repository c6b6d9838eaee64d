"""Universal Dependencies in CoNLL-U, by the grammar's `ud` statements."""

from collections.abc import Iterable, Iterator

from wofp.render.exports import Exported
from wofp.render.exports.conllu_lines import Row, sentence_block
from wofp.render.exports.terminals import unspaced
from wofp.results.ud.conversion import dependencies


def write(exported: Exported) -> str:
    by_token: list[list[Row]] = [[] for _ in exported.analysis.tokens]
    for word in dependencies(exported.analysis, exported.grammar.ud):
        features = "|".join(f"{name}={value}" for name, value in word.features)
        tags = word.tag, unspaced(word.category)
        cells = word.lemma, *tags, features, str(word.head), word.relation
        by_token[word.position].append(Row(word.form, cells, word.guessed))
    return sentence_block(exported, by_token) if by_token else ""


def document(trees: Iterable[str]) -> Iterator[str]:
    return iter(trees)
