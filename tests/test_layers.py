"""Imports point only up the list of packages in docs/architecture.md."""

import re
from pathlib import Path

ROOT = Path(__file__).parents[1]


def test_no_package_imports_a_later_one():
    manual = (ROOT / "docs" / "architecture.md").read_text(encoding="utf-8")
    layers = re.findall(r"^\| `(\w+)` \|", manual, re.MULTILINE)
    packages = {path.stem for path in (ROOT / "wofp").glob("[a-z]*") if path.name != "py.typed"}
    assert set(layers) == packages
    upward = [
        (path.name, imported)
        for rank, layer in enumerate(layers)
        for path in [*ROOT.glob(f"wofp/{layer}.py"), *ROOT.glob(f"wofp/{layer}/**/*.py")]
        for imported in re.findall(r"(?:from|import) wofp\.(\w+)", path.read_text(encoding="utf-8"))
        if imported not in layers[: rank + 1]
    ]
    assert upward == []
