"""`wofp init`: a starter grammar, and a suite that it passes."""

import os
import shlex

import click

from wofp.errors import FileError, Place
from wofp.language import bundled
from wofp.render.console import output, printable
from wofp.text.files import cause_of, read_text
from wofp.text.writing import write_atomically

FILES = ("grammar.wog", "suite.tsv")


@click.command("init")
@click.argument("folder", default="", type=click.Path(readable=False), metavar="[FOLDER]")
def command(folder: str) -> None:
    """Write a starter grammar.wog, and a suite.tsv that it passes.

    They go into FOLDER, or else into this one. Nothing is ever overwritten.

    \b
    Example:
      wofp init my-grammar
    """
    paths = [os.path.join(folder, name) for name in FILES]
    for path in paths:
        if os.path.lexists(path):
            message = "this file exists already, so nothing was written"
            mend = "name a new folder, as in `wofp init my-grammar`"
            raise FileError.at(Place(path), "file-exists", message, mend)
    try:
        os.makedirs(folder or os.curdir, exist_ok=True)
    except OSError as error:
        message = f"this folder cannot be made: {cause_of(error)}"
        raise FileError.at(Place(folder), "unwritable-file", message, "name another") from None
    starter = os.path.join(bundled.folder("examples"), "starter")
    for name, path in zip(FILES, paths, strict=True):
        write_atomically(path, read_text(os.path.join(starter, name)))
    grammar, suite = map(shlex.quote, paths)
    text = (
        f"Wrote {grammar} and {suite}. Try:\n\n"
        f'  wofp parse -g {grammar} "Kim rings the boss up."\n'
        f"  wofp check {grammar}\n"
        f"  wofp testsuite {suite}"
    )
    output().print(printable(text), soft_wrap=True)
