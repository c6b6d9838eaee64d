"""Writes Universal Dependencies, and checks them with the official validator."""

import io

import pytest

from wofp.render import exports
from wofp.suites.reading import open_suite


def ud_of(parser, sentence, number=1, **options):
    parse = parser.parse(sentence, robust=True, **options)
    analysis = next(parse.best(own_tokens=True))
    exported = exports.Exported(analysis, parse.sentence, number, 1, parser.grammar)
    return exports.load("ud").write(exported)


def ud_of_items(parser, items):
    return "".join(ud_of(parser, i.sentence, n, tokens=i.tokens) for n, i in enumerate(items, 1))


def items_of(path):
    return list(open_suite(str(path)).items())


def arcs(text):
    """Each word of a sentence as `form/relation/head`."""
    rows = [line.split("\t") for line in text.splitlines() if line[:1].isdigit()]
    words = [row for row in rows if row[0].isdigit()]
    forms = ["", *(row[1] for row in words)]
    return " ".join(f"{row[1]}/{row[7]}/{forms[int(row[6])]}".rstrip("/") for row in words)


def faults(text, folder):
    """What the validator says at level 2."""
    validator = pytest.importorskip("udtools.validator")
    path, said = folder / "checked.conllu", io.StringIO()
    path.write_text(text, "utf-8", newline="\n")
    validator.Validator(lang="ud", level=2, output=said).validate_files([str(path)])
    return said.getvalue()
