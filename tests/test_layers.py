"""Imports point only up the list of packages in docs/architecture.md, with its one exception."""

import ast
import re
from pathlib import Path

import wofp

ROOT = Path(__file__).parents[1]
MANUAL = (ROOT / "docs" / "architecture.md").read_text(encoding="utf-8")
LAYERS = re.findall(r"^\| `(\w+)` \|", MANUAL, re.MULTILINE)
SOURCES = {
    path.relative_to(ROOT).as_posix(): (rank, path.read_text(encoding="utf-8"))
    for rank, layer in enumerate(LAYERS)
    for path in [*ROOT.glob(f"wofp/{layer}.py"), *ROOT.glob(f"wofp/{layer}/**/*.py")]
}


def excepted_lines(text):
    """Those of the classes that `wofp` exports, and of the imports for their annotations."""
    blocks = ast.parse(text).body
    held = [b for b in blocks if isinstance(b, ast.ClassDef) and b.name in wofp.__all__]
    methods = [b for each in held for b in each.body if isinstance(b, ast.FunctionDef)]
    typing = [b for b in blocks if isinstance(b, ast.If) and ast.unparse(b.test) == "TYPE_CHECKING"]
    excepted = methods + typing if held else []
    return {line for block in excepted for line in range(block.lineno, block.end_lineno + 1)}


def upward(text, rank):
    return [
        found[1]
        for found in re.finditer(r"(?:from|import) wofp\.(\w+)", text)
        if found[1] not in LAYERS[: rank + 1]
        and text.count("\n", 0, found.start()) + 1 not in excepted_lines(text)
    ]


def test_the_manual_lists_every_package():
    packages = {path.stem for path in (ROOT / "wofp").glob("[a-z]*") if path.suffix in ("", ".py")}
    assert set(LAYERS) == packages


def test_no_package_imports_a_later_one():
    found = {name: upward(text, rank) for name, (rank, text) in SOURCES.items()}
    assert {name: packages for name, packages in found.items() if packages} == {}


def test_only_a_method_of_an_exported_class_is_excepted():
    source = "class {}:\n    def draw(self):\n        import wofp.render\nimport wofp.cli\n"
    assert upward(source.format("Parse"), 0) == ["cli"]
    assert upward(source.format("Chart"), 0) == ["render", "cli"]


def test_no_import_by_name_hides_a_later_package():
    found = [
        (name, package)
        for name, (rank, text) in SOURCES.items()
        for package in re.findall(r"""(?:import_module|__import__)\(\s*f?["']wofp\.(\w*)""", text)
        if package not in LAYERS[: rank + 1]
    ]
    assert found == []
