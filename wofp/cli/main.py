"""The `wofp` command: finds a subcommand, runs it, and turns every ending into an exit code."""

import gc
import os
import sys
from collections.abc import Sequence
from importlib import import_module
from typing import Any, NoReturn, TextIO

import click

import wofp
from wofp.cli.exits import BUG, CLOSED_PIPE, INTERRUPTED, UNUSABLE, report, warning_printer
from wofp.cli.file_options import equip
from wofp.errors import WofpError
from wofp.text.settings import reading

COMMANDS = (
    "parse",
    "check",
    "testsuite",
    "treebank",
    "train",
    "explain",
    "orders",
    "generate",
    "paraphrase",
    "show",
    "shell",
    "convert",
    "init",
    "lsp",
    "serve",
)


class _LazyGroup(click.Group):
    """Command NAME is `wofp.cli.NAME.command`, which is imported only when it is called."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        command: click.Command = import_module(f"wofp.cli.{cmd_name}").command
        if cmd_name != "init":
            equip(command)
        return command

    def resolve_command(
        self, ctx: click.Context, args: list[str]
    ) -> tuple[str | None, click.Command | None, list[str]]:
        if args[0] not in COMMANDS and not ctx.resilient_parsing:
            from wofp.text.suggestions import near_names

            hints = [f" Did you mean '{near}'?" for near in near_names(args[0], COMMANDS)]
            if " " in args[0]:
                hints = [f' To parse a sentence: wofp parse "{args[0]}"']
            ctx.fail(f"No such command {args[0]!r}.{''.join(hints)}")
        return super().resolve_command(ctx, args)

    def invoke(self, ctx: click.Context) -> Any:
        ctx.with_resource(reading(warn=warning_printer(), all_threads=True))
        # These are caught below Click, which would print "Aborted!" and exit with 1.
        try:
            try:
                return super().invoke(ctx)
            finally:
                sys.stdout.flush()
        except (KeyboardInterrupt, click.Abort):
            ctx.exit(INTERRUPTED)
        except BrokenPipeError:
            _drop(sys.stdout)
            ctx.exit(CLOSED_PIPE)
        except (WofpError, OSError, MemoryError) as error:
            report(error)
            ctx.exit(UNUSABLE)
        except (click.ClickException, click.exceptions.Exit):
            raise
        except Exception as error:
            if os.environ.get("WOFP_TRACEBACK"):
                raise
            # Python would exit with 1, which a script would take for a rejection.
            cause = f"{type(error).__name__}: {error}"
            report(WofpError(f"a bug in wofp: {cause} (WOFP_TRACEBACK=1 shows where)"))
            ctx.exit(BUG)


def _print_version(ctx: click.Context, _: click.Parameter, wanted: bool) -> None:
    if wanted and not ctx.resilient_parsing:
        from wofp.engine import compiled

        engine = "compiled engine" if compiled() else "pure Python engine"
        click.echo(f"wofp {wofp.__version__} ({engine}, Python {sys.version.split()[0]})")
        ctx.exit()


@click.group("wofp", cls=_LazyGroup, context_settings={"help_option_names": ["-h", "--help"]})
@click.option(
    "--version",
    is_flag=True,
    is_eager=True,
    expose_value=False,
    callback=_print_version,
    help="Show the version and which engine is in use.",
)
def cli() -> None:
    """Write, test and run grammars of languages with free word order.

    \b
    Examples:
      wofp parse "Ein Buch haben die Eltern dem Sohn gegeben."
      wofp explain "Ein Buch die Eltern geben dem Sohn."
      wofp init
    """


def run(arguments: Sequence[str] | None = None, **context: Any) -> int:
    """Run one command line, and give its exit code. `context` goes to Click's context."""
    try:
        cli.main(arguments, "wofp", windows_expand_args=False, **context)
    except SystemExit as ending:
        return ending.code if isinstance(ending.code, int) else int(ending.code is not None)
    return 0


def main() -> NoReturn:
    """The program."""
    # Importing and loading make many objects and no garbage, so collect less often.
    gc.set_threshold(100_000)
    try:
        from wofp.render.console import prepare_streams

        if sys.stdout is None:
            sys.exit(CLOSED_PIPE)
        prepare_streams()
        code = run()
    except KeyboardInterrupt:
        code = INTERRUPTED
    for stream in filter(None, (sys.stdout, sys.stderr)):
        try:
            stream.flush()
        except OSError:
            _drop(stream)
    # Spares the collector a last walk over the grammar and the chart.
    gc.freeze()
    sys.exit(code)


def _drop(stream: TextIO) -> None:
    """Python flushes the standard streams as it exits, and would complain if that failed again."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
