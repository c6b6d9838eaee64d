import pytest

from wofp.errors import FileError
from wofp.text.yaml import parse_yaml


def test_every_yaml_scalar_stays_a_string_and_has_its_place():
    words = parse_yaml("no:\n  - null\n  - 007\n  - on\n", "f").mapping("it")["no"]
    assert [(w.data, w.place.line) for w in words.data] == [("null", 2), ("007", 3), ("on", 4)]


def test_curled_quotes_count_as_quotes_only_around_a_whole_scalar():
    found = parse_yaml("- “*a”\n- „a“ und „b“\n- '„a“'\n- |\n  a\n  - b\n", "f").data
    assert [value.data for value in found] == ["*a", "„a“ und „b“", "„a“", "a\n- b\n"]


def test_yaml_aliases_and_merges():
    found = parse_yaml("a: &x {k: v, l: w}\nb: {<<: *x, l: z}", "f").data["b"].data
    assert {key: value.data for key, value in found.items()} == {"k": "v", "l": "z"}


LAUGHS = "- &a0 [x]\n" + "".join(f"- &a{n + 1} [{f'*a{n},' * 9}]\n" for n in range(9))


@pytest.mark.parametrize(
    ("text", "line", "words"),
    [
        ("a: 1\nb: !!python/object/apply:print [x]", 2, "tags are not read"),
        ("a: 1\na: 2", 2, "already in line 1"),
        ("- ok\n- *Er", 2, "in quotes"),
        ('- ok\n- "Go\n- on\n', 2, "in quotes"),
        ('- ok\n- "Go" he said\n', 2, "quotes of the other kind"),
        ("- ok\n- 's geht\n- so geht'\n", 2, "runs on over the item in line 3"),
        ("- ok\n  - on\n", 1, "indent the items of a list alike"),
        ("a:\n\t- b", 2, "not tabs"),
        ("a\n---\nb", 3, "second YAML document"),
        ("[" * 500, 1, "nested deeper"),
        ("- ä\n- \x01", 2, "U+0001"),
        (LAUGHS, 7, "aliases stand for more"),
    ],
    ids=range(12),
)
def test_bad_yaml_names_its_line(text, line, words):
    with pytest.raises(FileError) as caught:
        parse_yaml(text, "f")
    assert caught.value.diagnostics[0].place.line == line and words in str(caught.value)
