"""Keeps a command that writes a file from replacing one by accident."""

import os
from collections.abc import Iterable

import click

from wofp.errors import FileError, Place

force_option = click.option("--force", is_flag=True, help="Replace FILE if it exists.")


def check_replaceable(path: str, grammar_files: Iterable[str], force: bool) -> None:
    """Refuse a file that exists unless `force` is given, and a file of the grammar even then."""
    if not os.path.isfile(path):
        return
    if any(os.path.isfile(file) and os.path.samefile(file, path) for file in grammar_files):
        message = "this file is part of the grammar"
        raise FileError.at(Place(path), "file-exists", message, "choose another name")
    if not force:
        mend = "choose another name, or replace it with --force"
        raise FileError.at(Place(path), "file-exists", "this file exists already", mend)
