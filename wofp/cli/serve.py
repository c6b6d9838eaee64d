"""`wofp serve`: a grammar on a page in the browser."""

import os
import sys
import time
from importlib.util import find_spec
from typing import TYPE_CHECKING, Any

import click

from wofp.cli import options
from wofp.cli.loading import load_parser
from wofp.errors import WofpError
from wofp.language import bundled
from wofp.text.files import STANDARD_INPUT
from wofp.text.settings import current

if TYPE_CHECKING:
    from wofp.web.settings import Served

PORTS = range(8642, 8652)
"""Without `--port`, the first that is free. Bookmarks last as long as that stays the same."""

_PATH = click.Path(readable=False)


@click.command("serve")
@options.grammar_option(None)
@click.option("--suite", type=_PATH, metavar="SUITE", help="Show this test suite's results too.")
@click.option(
    "--decisions",
    type=_PATH,
    metavar="FILE",
    help="The treebank to save choices in, if it is not NAME.decisions beside the suite.",
)
@click.option(
    "--port",
    type=click.IntRange(0, 65535),
    metavar="N",
    help=f"Listen on this port, not on {PORTS[0]}; 0 picks a free one.",
)
@click.option("--no-browser", is_flag=True, help="Only print the address.")
@options.lexicon_option
@options.weights_option
@options.guess_option
@options.limit_options
def command(port: int | None, no_browser: bool, **given: Any) -> None:
    """Work with a grammar on a page in the browser.

    It shows trees, reasons, the trace and a suite's results, and follows the grammar as you save
    it. It can be reached only from this machine, at the address that is printed. Without -g, the
    grammar is the one that the suite names, or else the default one. Ctrl-C ends.

    \b
    Examples:
      wofp serve
      wofp serve -g grammar.wog --suite suite.tsv
    """
    if not (find_spec("starlette") and find_spec("uvicorn")):
        raise WofpError(
            "the page needs Starlette and Uvicorn; in wofp's folder, run: pip install '.[serve]'"
        )
    from wofp.web.answers import files_of
    from wofp.web.server import Server, listen
    from wofp.web.session import Session

    served, began = _served(given), time.time_ns()
    with listen([*PORTS, 0] if port is None else [port]) as socket:
        # An error in the grammar ends the command here, and the workers find it in the cache.
        session = Session(served, files_of(load_parser(*served.source), served), began)
        server = Server(session, socket.getsockname()[1], lambda at: _announce(at, no_browser))
        server.run([socket])


def _served(given: dict[str, Any]) -> "Served":
    from wofp.ranking.decisions import path_beside
    from wofp.suites.batch import GrammarSource
    from wofp.suites.outcomes import Trial
    from wofp.suites.reading import open_suite
    from wofp.suites.running import Settings, sources_of
    from wofp.web.settings import Served

    grammar, named, decisions = given["grammar"], given["suite"], given["decisions"]
    for path in filter(None, (grammar, named, decisions, given["weights"], *given["lexicons"])):
        is_stream = os.path.exists(path) and not (os.path.isfile(path) or os.path.isdir(path))
        if path == STANDARD_INPUT or is_stream:
            raise click.UsageError(f"{path} is no file, and the page reads its files many times.")
    source = GrammarSource(grammar or bundled.DEFAULT, given["lexicons"], given["weights"])
    suite = None if named is None else bundled.fall_back(named)
    if suite is not None:
        settings = Settings(grammar, source.lexicons, weights=source.weights)
        (source,) = sources_of([open_suite(suite)], settings)
        # Nothing is saved beside a suite that is found among wofp's own files.
        decisions = decisions or (path_beside(suite) if suite == named else None)
    trial = Trial(guess=given["guess"], max_edges=given["max_edges"], timeout=given["timeout"])
    return Served(source, trial, suite, decisions, current().encoding)


def _announce(address: str, no_browser: bool) -> None:
    import webbrowser
    from threading import Thread

    click.echo(address)
    click.echo("The page is at this address. Ctrl-C ends.", err=True)
    # Without a screen, Python would start a text browser in this terminal.
    has_screen = any(map(os.environ.get, ("DISPLAY", "WAYLAND_DISPLAY", "BROWSER")))
    if not no_browser and (has_screen or sys.platform != "linux"):
        Thread(target=webbrowser.open, args=(address,), daemon=True).start()
