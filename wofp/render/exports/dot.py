"""A Graphviz graph for each tree, with the words in sentence order on one line."""

from collections.abc import Iterable, Iterator

from wofp.render.console import printable
from wofp.render.exports import Exported
from wofp.render.exports.picture import category
from wofp.render.layout import Layout


def write(exported: Exported) -> str:
    layout = Layout([exported.analysis.tree], exported.analysis.tokens)
    names = {node: f"n{index}" for index, node in enumerate(layout.nodes)}
    lines = [
        "graph [ranksep=0.3, nodesep=0.2, splines=line]",
        "node [shape=plaintext, width=0, height=0, margin=0.04]",
        "edge [arrowhead=none, fontsize=10]",
    ]
    for node, name in names.items():
        lines.append(f"{name} [label={_quoted(category(node))}, group=c{layout.column[node]}]")
    for node, mother in layout.mother.items():
        keys = [f"minlen={layout.level[mother] - layout.level[node]}"]
        keys += [f"label={_quoted(' ' + role)}"] if (role := layout.role(node)) else []
        keys += ["style=dashed"] if node.dislocated else []
        lines.append(f"{names[mother]} -> {names[node]} [{', '.join(keys)}]")
    for index, column in enumerate(layout.columns):
        keys = [f"label={_quoted(column.text)}", f"group=c{index}", 'fontname="Times-Italic"']
        lines.append(f"w{index} [{', '.join(keys)}]")
        if column.leaf:
            lines.append(f"{names[column.leaf]} -> w{index} [style=dotted, weight=100]")
    words = " -> ".join(f"w{index}" for index in range(len(layout.columns)))
    lines.append(f"{{rank=same; edge [style=invis]; {words}}}")
    body = "".join(f"  {line};\n" for line in lines)
    return f"digraph tree_{exported.number}_{exported.rank} {{\n{body}}}\n"


def document(trees: Iterable[str]) -> Iterator[str]:
    return iter(trees)


def _quoted(text: str) -> str:
    escaped = printable(text).replace("\\", "\\\\").replace('"', '\\"').replace("&", "&amp;")
    return f'"{escaped}"'
