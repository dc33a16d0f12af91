"""What can be used by its name."""

import json
from collections.abc import Iterable

from lineconst import _native
from lineconst._errors import Fields
from lineconst._inputs import Recipe, names_of
from lineconst._job import Job
from lineconst._values import File
from lineconst.results import Entry, Key, Rows
from lineconst.results._record import fill


def _listed(job: Job, table: str) -> Fields:
    rows: Fields = json.loads(job.texts("json")[0])[table]
    return rows


def conductors(words: str = "", /, *, libraries: File | Iterable[File] = ()) -> Rows[Entry]:
    """The conductors and cables whose names hold these words. Finding none is an InputError."""
    names = names_of(libraries)
    entries = Recipe(libraries=names).reader().conductors(words)
    rows = _listed(Job("conductors", None, {"WORD": words, "--library": names}), "entries")
    return Rows(fill(Entry, row | entry) for row, entry in zip(rows, entries, strict=True))


def geometries() -> Rows[Entry]:
    """The built-in geometries, then the built-in studies."""
    return Rows(fill(Entry, entry) for entry in _native.geometries())


def keys() -> Rows[Key]:
    """Every key of a line file, and so of Line()."""
    return Rows(fill(Key, key) for key in _listed(Job("keys"), "keys"))
