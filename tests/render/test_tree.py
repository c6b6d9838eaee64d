import re

import pytest
from rich.cells import cell_len

from tests.render.samples import analysis, chain, drawn
from wofp.render.console import Screen
from wofp.render.tree import legend_lines

PICTURE = """\
             S
             ├───────────────────╮
             │                comp:VP
      ╭┄┄┄┄┄┄│┄┄┄┄┄┄┄┄┄┄┬────────┤
   ↑obj:NP   │       subj:NP     │
 ╭────┤      │     ╭────┤        │
Det   N     Aux   Det   N        V
das  Buch   hat   der  Mann   gelesen  ."""


def test_a_dislocated_branch_crosses_the_verb():
    squeezed = [re.sub(r"(\W)\1+", r"\1", line) for line in drawn(analysis())]
    assert squeezed == [re.sub(r"(\W)\1+", r"\1", line) for line in PICTURE.splitlines()]


def test_fields_bracket_their_words():
    tree = analysis()
    *_, words, inner, outer = drawn(tree, fields=tree.fields)
    found = {
        m[1]: words[m.start() : m.end()].split() for m in re.finditer(r"╰\W*(\w+)\W*?╯", outer)
    }
    assert found == {"vf": ["das", "Buch"], "cf": ["hat"], "mf": ["der", "Mann"], "vc": ["gelesen"]}
    assert re.findall(r"\w+", inner) == ["det", "noun", "det", "noun"]


def test_guessed_and_dislocated_words_are_marked_and_named():
    tree = analysis("das Blorpung hat der Mann gelesen")
    assert "N?" in drawn(tree)[-2].split()
    assert [line.plain for line in legend_lines([tree.tree], tree.tokens, Screen())] == [
        '↑ dislocated: "das Blorpung" (stored)',
        '? guessed: "Blorpung"',
    ]


def test_wide_characters_keep_the_columns_straight():
    wide, narrow = (drawn(analysis(f"das {n} hat der Mann gelesen")) for n in ("書物", "Buch"))
    assert wide[:-1] == narrow[:-1]
    assert cell_len(wide[-1]) == cell_len(narrow[-1])


def test_an_empty_daughter_stands_where_its_phrase_has_it():
    grammar = "start S\nphrase S -> A E head:B\nphrase E ->\nword a: A\nword b: B"
    assert drawn(analysis("a b", grammar))[-1].split() == ["a", "ε", "b"]


def test_interleaved_constituents_get_bars_of_their_own():
    grammar = "start S\nrule S -> head:P Q\nrule P -> head:A C\nrule Q -> head:B D\n"
    lines = drawn(analysis("a b c d", grammar + "word a: A\nword b: B\nword c: C\nword d: D"))
    assert [line.count("╮") for line in lines if "─" in line] == [1, 1, 1]
    assert any("─│─" in line for line in lines)


@pytest.mark.parametrize("width", [20, 31, 80])
def test_a_wide_tree_is_wrapped_and_loses_no_word(width):
    lines = drawn(chain(130), width)
    assert max(map(cell_len, lines)) <= width
    assert sum(line.split().count("x") for line in lines) == 130
    leaving = [m[1] for line in lines if (m := re.search(r"─(\d+)$", line))]
    arriving = [m[1] for line in lines if (m := re.match(r"(\d+)─", line))]
    assert leaving and leaving == arriving


def test_wrapped_fields_go_on_in_the_next_band():
    tree = analysis()
    text = "\n".join(drawn(tree, 24, fields=tree.fields))
    assert all(name in text for name in ("vf", "cf", "mf", "vc"))
    assert max(map(cell_len, text.splitlines())) <= 24


def test_a_terminal_without_unicode_gets_ascii():
    lines = drawn(analysis("das 書物 hat der Mann gelesen"), encoding="ascii")
    assert "".join(lines).isascii()
    assert lines[-1].index("hat") + 1 == lines[2].index("|")
