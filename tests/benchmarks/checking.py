"""`wofp check` on grammars of 33,000 rules, beside loading them with an empty cache."""

import os
import sys
import tempfile
from pathlib import Path

from tests.benchmarks.engines import copies
from tests.benchmarks.measuring import data_folder, show
from tests.benchmarks.startup import cpu_time

RULES = 33_000
LOAD = "import sys, wofp.cli.parse; wofp.load(sys.argv[1])"


def layers(rules):
    """A `.wog` grammar with features, frames, types and filters, and one long chain of heads."""
    lines = ["start X0", "frame transitive: obj:NP[case=acc]", "word it: NP[case=nom|acc]"]
    for n in range(rules // 3):
        lines += [
            f"rule X{n}[f=?f] -> head:X{n + 1}[f=?f] subj:NP[case=nom] where subj < head",
            f"rule X{n}[f=?f] -> head:V{n}[f=?f] obj! free!",
            f"rule X{n}[f=?f] -> head:V{n}[f=?f] mod:X{n}[f=?f]",
            f"order t{n}: obj[case=acc] < self",
            f"word w{n}: V{n}[f=a, free=[f=a]] takes transitive is t{n}",
        ]
    return "\n".join([*lines, f"word end: X{rules // 3}"])


def main():
    grammars = {"layers.wog": layers(RULES)}
    if data := data_folder():
        atis = copies((data / "nltk" / "atis.cfg").read_text("latin-1"), 7)
        grammars["atis.cfg"] = atis
        # Six of the seven copies are out of reach, so there are thousands of warnings to print.
        grammars["atis-unreachable.cfg"] = atis.replace("\nTOP ->", "\n#").replace("#", "TOP ->", 1)
    rows = []
    with tempfile.TemporaryDirectory() as folder:
        for name, text in grammars.items():
            path = Path(folder, name)
            path.write_text(text, encoding="utf-8")
            environment = os.environ | {"WOFP_CACHE_DIR": f"{path}-cache"}
            check = cpu_time([sys.executable, "-m", "wofp", "check", path], environment)
            load = cpu_time([sys.executable, "-c", LOAD, path], environment)
            rows.append((name, f"{load:.2f} s", f"{check:.2f} s", f"{check / load:.1f}x"))
    show(("Grammar", "Cold load", "Check", "Ratio"), rows)
