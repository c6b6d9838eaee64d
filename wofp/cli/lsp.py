"""`wofp lsp`: the language server for editors."""

import os
from importlib.util import find_spec

import click

from wofp.errors import WofpError


@click.command("lsp")
# The clients of VS Code and others pass this unasked.
@click.option("--stdio", is_flag=True, hidden=True, expose_value=False)
def command() -> None:
    """Serve an editor, on standard input and output.

    An editor starts this itself, and speaks the Language Server Protocol with it. It gets the
    problems of a grammar as you type, fixes, completion, definitions, references and renaming.

    \b
    Example:
      wofp lsp
    """
    if find_spec("pygls") is None:
        raise WofpError(
            "the language server needs pygls; in wofp's folder, run: pip install '.[lsp]'"
        )
    import logging

    from wofp.editor.server import Server

    # The editor is told of every failure, and pygls would add a traceback even to a refusal.
    logging.getLogger("pygls").setLevel(logging.CRITICAL)
    # pygls closes its output at the end, and leaves a thread waiting on its input.
    Server().start_io(os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb"))
