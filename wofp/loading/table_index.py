"""A word table, indexed once in SQLite so that a lookup reads a few hundred bytes of it."""

import os
import sqlite3
import time
from collections import Counter
from collections.abc import Callable, Iterable
from contextlib import closing, suppress
from itertools import accumulate, groupby
from operator import itemgetter
from typing import Any
from zlib import crc32

from wofp.errors import Diagnostic, FileError, Place
from wofp.grammar.packing import is_intact, pack, sealed, unpack
from wofp.loading import cache
from wofp.text.settings import current

Progress = Callable[[str, int, int], None]
"""Is told the path of a word table that is being indexed, the bytes read so far and all its bytes.
For a grammar that is being compiled, both numbers are 0."""

BYTES_PER_BUCKET = 1024

_HEADER = 0


class DamageError(Exception):
    """The index is not as it was written."""


class TableIndex:
    """The lemmas and tags of each form.

    The forms are hashed into numbered blocks, and the counts of the tags follow them; the sets of
    tags have negative numbers. Since every block must exist and carries a checksum, damage is
    noticed and never passes for a missing word.
    """

    def __init__(self, path: str, progress: Progress | None = None) -> None:
        self._path = path
        self._progress = progress
        self._settings = current()
        self._digest = _digest(path)
        self.key = f"{self._digest} {self._settings.encoding}"
        """Stands for the rows."""
        folder = cache.folder()
        self._file = folder and os.path.join(folder, cache.file_name(self.key, ".sqlite"))
        self._buckets = 0
        self._doubts: list[Diagnostic] = []
        try:
            self._open()
        except DamageError:
            self._build()
        for doubt in self._doubts:
            place = doubt.place._replace(file=path + doubt.place.file)
            self._settings.warn(doubt._replace(place=place))

    def tags(self) -> dict[str, int]:
        """The number of rows with each tag."""
        try:
            return dict(self._block(self._buckets + 1))
        except DamageError:
            self._build()
            return dict(self._block(self._buckets + 1))

    def lookup(self, form: str) -> list[tuple[str, str]]:
        """The pairs of lemma and tag. The first words of a form, with a space, have some too."""
        try:
            return self._lookup(form)
        except DamageError:
            self._build()
            return self._lookup(form)

    def _lookup(self, form: str) -> list[tuple[str, str]]:
        found: dict[tuple[str, str], None] = {}
        for line in self._block(1 + _bucket(form, self._buckets)).split("\n"):
            if line.startswith(form + "\t"):
                lemma, _, tags = line[len(form) + 1 :].rpartition("\t")
                found.update({(lemma, tag): None for tag in self._block(int(tags))})
        return list(found)

    def _block(self, number: int) -> Any:
        try:
            row = self._database.execute(
                "SELECT data FROM blocks WHERE id = ?", (number,)
            ).fetchone()
        except (sqlite3.Error, UnicodeError, MemoryError) as error:
            raise DamageError from error
        if row is None or not isinstance(row[0], bytes) or not is_intact(row[0]):
            raise DamageError
        found, value = unpack(row[0])
        if found != number:
            raise DamageError
        return value

    def _open(self) -> None:
        if not self._file or not os.path.isfile(self._file):
            raise DamageError
        try:
            self._database = sqlite3.connect(self._file, check_same_thread=False)
        except sqlite3.Error as error:
            raise DamageError from error
        version, self._buckets, self._doubts = self._block(_HEADER)
        if version != (cache.code_version(), self.key):
            self._database.close()
            raise DamageError
        cache.touch(self._file)

    def _build(self) -> None:
        from wofp.language.word_table import read_rows

        began = time.time_ns()
        size = os.path.getsize(self._path)
        tell = self._progress or (lambda *_: None)
        self._buckets = size // BYTES_PER_BUCKET + 1
        self._doubts = []
        settings = self._settings._replace(warn=self._keep_doubt)
        rows = read_rows(self._path, lambda done: tell(self._path, done, size), settings)
        blocks = _blocks(rows, self._buckets)
        blocks[_HEADER] = ((cache.code_version(), self.key), self._buckets, self._doubts)
        self._database = sqlite3.connect(":memory:", check_same_thread=False)
        with self._database:
            self._database.execute("CREATE TABLE blocks (id INTEGER PRIMARY KEY, data BLOB)")
            packed = ((number, sealed(pack((number, blocks[number])))) for number in sorted(blocks))
            self._database.executemany("INSERT INTO blocks VALUES (?, ?)", packed)
        if self._file and _digest(self._path) == self._digest:
            self._save(self._file, f"{self._file}.{os.getpid()}.{began}.part")
        tell(self._path, size, size)

    def _keep_doubt(self, doubt: Diagnostic) -> None:
        """Without the path, since copies of a table share an index. The name of a sheet stays."""
        place = doubt.place._replace(file=doubt.place.file.removeprefix(self._path))
        self._doubts.append(doubt._replace(place=place))

    def _save(self, file: str, part: str) -> None:
        try:
            os.makedirs(os.path.dirname(file), mode=0o700, exist_ok=True)
            with closing(sqlite3.connect(part)) as copy:
                self._database.backup(copy)
            os.replace(part, file)
            cache.prune(os.path.dirname(file))
        except (OSError, sqlite3.Error):
            pass  # The index in memory serves this run.
        finally:
            with suppress(OSError):
                os.remove(part)


def _bucket(form: str, buckets: int) -> int:
    """The same number in every process, which `hash` does not give."""
    return crc32(form.encode("utf-8", "surrogatepass")) % buckets


def _blocks(rows: Iterable[tuple[str, str, str]], buckets: int) -> dict[int, object]:
    lines = [bytearray() for _ in range(buckets)]
    tag_sets: dict[tuple[str, ...], int] = {}
    uses = Counter[int]()
    for (form, lemma), group in groupby(rows, itemgetter(0, 1)):
        number = tag_sets.setdefault(tuple(map(itemgetter(2), group)), -1 - len(tag_sets))
        uses[number] += 1
        lines[_bucket(form, buckets)] += f"{form}\t{lemma}\t{number}\n".encode()
        if " " in form:
            for beginning in accumulate(word + " " for word in form.split(" ")[:-1]):
                lines[_bucket(beginning, buckets)] += f"{beginning}\t\t{number}\n".encode()
    blocks: dict[int, object] = {number: tags for tags, number in tag_sets.items()}
    counts = Counter[str]()
    for tags, number in tag_sets.items():
        for tag in tags:
            counts[tag] += uses[number]
    blocks[buckets + 1] = dict(counts)
    while lines:
        number = len(lines)
        blocks[number] = "\n".join(dict.fromkeys(lines.pop().decode().split("\n")))
    return blocks


def _digest(path: str) -> str:
    """A hash of the file's content. It is computed again whenever the file was touched."""
    if not os.path.isfile(path):
        what = "is a folder or a pipe, not a file" if os.path.exists(path) else "does not exist"
        raise FileError.at(Place(path), "word-table", f"this word table {what}")
    began = time.time_ns()
    status = os.stat(path)
    stamp = (status.st_size, status.st_mtime_ns, status.st_ctime_ns, status.st_ino)
    cached = cache.CacheFile("digest", os.path.realpath(path))
    known = cached.load()
    if known is not None and known[0] == stamp:
        return str(known[1])
    from hashlib import file_digest

    try:
        with open(path, "rb") as file:
            digest = file_digest(file, "sha256").hexdigest()[:32]
    except OSError as error:
        message = f"this word table cannot be read: {error.strerror}"
        raise FileError.at(Place(path), "word-table", message) from None
    if not cache.changed_since(path, began):
        cached.save((stamp, digest))
    return digest
