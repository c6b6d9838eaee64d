"""The cell magic `%%wog`, which defines a grammar in IPython and Jupyter."""

import keyword
import linecache
from typing import Any

from wofp.errors import FileError
from wofp.loading.grammars import load_text
from wofp.parser import Parser
from wofp.render.notebook import diagnostics_html
from wofp.workbench.checking import check


def define(shell: Any, line: str, cell: str) -> None:
    """Bind the name on the line, by default `parser`, to the cell's grammar, and show its problems.

    A cell with errors fails, and leaves the name as it was.
    """
    from IPython.core.error import UsageError

    name = line.strip() or "parser"
    if not name.isidentifier() or keyword.iskeyword(name):
        raise UsageError(f"`{name}` cannot name a variable; write `%%wog` or `%%wog my_grammar`")
    # With the first line put back, a message has the line numbers of the cell.
    file, text = f"<cell {name}>", f"\n{cell}"
    linecache.cache[file] = (len(text), None, [f"{each}\n" for each in text.split("\n")], file)
    parser = None
    try:
        problems = check(file, text=text)
        if all(problem.severity != "error" for problem in problems):
            parser = Parser(*load_text(text, file))
    except FileError as error:
        problems = list(error.diagnostics)
    if problems:
        plain = "\n".join(map(str, problems))
        shell.display_pub.publish({"text/html": diagnostics_html(problems), "text/plain": plain})
    if parser is None:
        raise UsageError(f"the grammar has errors, so `{name}` is not defined anew")
    shell.user_ns[name] = parser
