import io

from rich.console import Console

from wofp.errors import Diagnostic, Place
from wofp.render.diagnostics import print_diagnostics


def shown(folder, line, column, length, mend="", **settings):
    path = folder / "g.wog"
    path.write_text(f"start S\n{line}\n")
    console = Console(file=io.StringIO(), width=60, **settings)
    place = Place(str(path), 2, column, length)
    print_diagnostics(console, [Diagnostic("error", "code", "[b] is wrong", place, mend)])
    return console.file.getvalue().replace(f"{folder}/", "").splitlines()


def test_where_what_and_how_to_mend(tmp_path):
    assert shown(tmp_path, "order a (b, vf-verb)", 13, 7, "did you mean `vf-v`?") == [
        "g.wog:2:13: error: [b] is wrong",
        "    2 | order a (b, vf-verb)",
        "      |             ^^^^^^^ did you mean `vf-v`?",
    ]


def test_carets_allow_for_tabs_and_wide_characters(tmp_path):
    assert shown(tmp_path, "word\t書物: X", 10, 1)[2] == "      | " + " " * 11 + "^"


def test_a_long_line_is_cut_around_the_place(tmp_path):
    _, source, carets = shown(tmp_path, "a " * 200 + "here" + " b" * 200, 401, 4)
    assert len(source) <= 60
    assert source.index("here") == carets.index("^^^^")


def test_the_source_is_highlighted_on_a_terminal(tmp_path):
    lines = shown(
        tmp_path, "rule S -> A", 6, 1, force_terminal=True, color_system="standard", no_color=False
    )
    assert "\x1b[35mrule" in lines[1]


def test_the_mend_is_kept_if_the_file_is_gone():
    console = Console(file=io.StringIO())
    print_diagnostics(console, [Diagnostic("warning", "c", "odd", Place("gone.wog", 3), "mend")])
    assert console.file.getvalue() == "gone.wog:3: warning: odd\n  mend\n"
