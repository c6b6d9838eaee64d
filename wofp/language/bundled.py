"""Finds the grammars and examples that come with wofp."""

import os

from wofp.errors import FileError, Place

DEFAULT = "german"
SUFFIX = ".wog"
FOLDERS = ("grammars", "examples")


def folder(name: str = "grammars") -> str:
    """Where one of `FOLDERS` is: inside the package in a wheel, beside it in a checkout."""
    package = os.path.dirname(os.path.dirname(os.path.abspath(__file__)))
    inside = os.path.join(package, name)
    return inside if os.path.isdir(inside) else os.path.join(os.path.dirname(package), name)


def contains(path: str) -> bool:
    """Whether this is the path of a bundled grammar or library."""
    return os.path.abspath(path).startswith(folder() + os.sep)


def modules() -> list[str]:
    """Every name that can follow `import`, such as `order-types` and `german/frames`."""
    root = folder()
    paths = (os.path.join(inner, file) for inner, _, files in os.walk(root) for file in files)
    found = (os.path.relpath(path, root) for path in paths if path.endswith(SUFFIX))
    return sorted(path.removesuffix(SUFFIX).replace(os.sep, "/") for path in found)


def names() -> list[str]:
    """The bundled grammars, which have a start and words, unlike the libraries that they import."""
    return [name for name in modules() if "/" not in name and _is_complete(_path(name))]


def _is_complete(path: str) -> bool:
    # Only wofp's own files come here, so there is no need to pay for importing the reader.
    keywords: set[str] = set()
    pending = [path]
    for path in pending:
        with open(path, encoding="utf-8") as file:
            lines = [
                line.split() for line in file if line.startswith(("start ", "import ", "word "))
            ]
        keywords.update(line[0] for line in lines)
        if keywords >= {"start", "word"}:
            return True
        for name in (line[1] for line in lines if line[0] == "import"):
            beside = os.path.normpath(os.path.join(os.path.dirname(path), name[1:-1]))
            imported = beside if name[0] == '"' else _path(name)
            pending += [] if imported in pending else [imported]
    return False


def _path(name: str) -> str:
    return os.path.join(folder(), *name.split("/")) + SUFFIX


def module(name: str) -> str | None:
    """The path of the bundled file with this name, if there is one."""
    return _path(name) if os.path.isfile(_path(name)) else None


def weights(name: str) -> str | None:
    """The path of the weights that come with the bundled grammar of this name, if it has any."""
    path = os.path.join(folder(), name + ".weights")
    return path if os.path.dirname(path) == folder() and os.path.isfile(path) else None


def fall_back(path: str) -> str:
    """The path, or the bundled copy of a missing file such as `examples/v2.tsv`."""
    if os.path.exists(path):
        return path
    first, _, rest = os.path.normpath(path).partition(os.sep)
    copy = os.path.join(folder(first), rest) if first in FOLDERS and rest else path
    return copy if os.path.exists(copy) else path


def locate(name_or_path: str) -> str:
    """The file that a bundled name or a path stands for. A file of that very name comes first."""
    if os.path.isfile(name_or_path) or name_or_path == "-":
        return name_or_path
    if os.path.splitext(name_or_path)[1] or os.path.isabs(name_or_path):
        return fall_back(name_or_path)
    if found := module(name_or_path):
        return found
    if os.path.isfile(name_or_path + SUFFIX):
        return name_or_path + SUFFIX
    if os.path.exists(name_or_path) or os.path.dirname(name_or_path):
        return name_or_path
    from wofp.text.suggestions import did_you_mean

    known = names()
    mend = did_you_mean(name_or_path, known) or f"give a path, or one of {', '.join(known)}"
    message = f"there is no file and no bundled grammar named `{name_or_path}`"
    raise FileError.at(Place(), "unknown-grammar", message, mend)
