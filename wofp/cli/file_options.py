"""What every command that reads files is given: `--encoding`, and wildcards on Windows."""

import os

import click

from wofp.errors import WofpError
from wofp.text.settings import reading

SHELL_EXPANDS = os.name != "nt"


def equip(command: click.Command) -> None:
    """Add them to a command, unless it has them."""
    if any(parameter.name == "encoding" for parameter in command.params):
        return
    for parameter in command.params:
        names_file = isinstance(parameter.type, click.Path) or parameter.name == "grammar"
        if names_file and parameter.callback is None:
            parameter.callback = _expand
    click.option(
        "--encoding",
        metavar="NAME",
        is_eager=True,
        expose_value=False,
        callback=_set_encoding,
        help="The code page of the files that are not UTF-8, such as cp1250.",
    )(command)


def _set_encoding(ctx: click.Context, _: click.Parameter, name: str | None) -> None:
    if name is not None and not ctx.resilient_parsing:
        try:
            # The root outlasts the command, and so quotes the right text beside an error.
            ctx.find_root().with_resource(reading(name, all_threads=True))
        except WofpError as error:
            raise click.BadParameter(f"{error}.") from None


def _expand(ctx: click.Context, _: click.Parameter, value: object) -> object:
    """Click's own expansion would also turn `-p "verb*"` or the sentence `Wer?` into file names."""
    if SHELL_EXPANDS or ctx.resilient_parsing:
        return value
    if isinstance(value, tuple):
        return tuple(path for pattern in value for path in _matches(pattern))
    if not isinstance(value, str):
        return value
    first, *others = _matches(value)
    if others:
        raise click.BadParameter(f"{value} stands for {len(others) + 1} files, and one is wanted.")
    return first


def _matches(pattern: str) -> list[str]:
    from glob import glob

    if os.path.exists(pattern):
        return [pattern]
    pattern = os.path.expandvars(os.path.expanduser(pattern))
    return sorted(glob(pattern, recursive=True)) or [pattern]
