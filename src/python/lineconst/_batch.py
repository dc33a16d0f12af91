"""Sequence values for arrays of cases."""

import re
import sys
from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NoReturn, overload

import numpy as np
from numpy.typing import NDArray

from lineconst import _native
from lineconst._errors import InputError, count, diagnostics_of, refuse, warn
from lineconst._inputs import Line, loaded
from lineconst._values import File
from lineconst.results import Batch
from lineconst.results._record import cells_of

if TYPE_CHECKING:
    import pandas

# A path never ends in a bracket, so one there holds a unit.
_HEADER = re.compile(
    r"\s*(?P<path>.*?)\s*(?:\((?P<round>.*)\)|\[(?P<square>[^\[]*)\])?\s*", re.DOTALL
)


@dataclass
class _Column:
    header: str
    path: str
    unit: str
    values: NDArray[Any]  # float64, or objects that are all str.

    def text(self, case: int) -> str:
        value = self.values.flat[case]
        return value if isinstance(value, str) else f"{float(value)!r} {self.unit}".rstrip()

    def key(self) -> str:
        """Two columns can set the same value only if they have the same key."""
        last = self.path.rpartition(".")[2].removesuffix("_conductor")
        return "conductor" if last in ("phase", "neutral", "ground", "type") else last

    def native(self) -> tuple[str, str, NDArray[np.float64] | list[str]]:
        flat = self.values.ravel()  # Copies only what is not contiguous.
        return self.path, self.unit, flat.tolist() if flat.dtype == object else flat


def _refuse_gap(header: str, given: Any, gaps: NDArray[np.bool_]) -> NoReturn:
    first = int(np.flatnonzero(gaps)[0])
    place = given.index[first : first + 1].tolist()[0] if hasattr(given, "iloc") else first
    refuse(
        header,
        "missing-value",
        f"the value at index {place!r} is missing or not finite ({gaps.sum()} in all)",
        'Fill or drop those cases. The text "none" removes a wire or an optional value.',
    )


def _from_objects(header: str, given: Any, values: NDArray[Any]) -> NDArray[Any]:
    kinds = set(map(type, values.flat))
    if all(issubclass(kind, str) for kind in kinds):
        return values

    def is_gap(value: object) -> bool:
        if isinstance(value, float | np.floating):
            return not np.isfinite(value)
        return value is None or type(value).__name__ == "NAType"

    gaps = np.array([is_gap(value) for value in values.flat])
    if gaps.any():
        _refuse_gap(header, given, gaps)
    if all(issubclass(kind, int | float | np.integer | np.floating) for kind in kinds):
        return values.astype(bool if kinds == {bool} else float)
    refuse(
        header,
        "mixed-column",
        f"it holds {' and '.join(sorted(kind.__name__ for kind in kinds))}",
        "Give only numbers, with the unit in the header, or only text.",
    )


def _values_of(header: str, given: Any) -> NDArray[Any]:
    if np.ma.is_masked(given):
        _refuse_gap(header, given, np.ma.getmaskarray(given))
    # NumPy would make text of the numbers in a list that has both.
    values = np.asarray(given, dtype=object if isinstance(given, list | tuple) else None)
    if values.dtype == object:
        values = _from_objects(header, given, values)
    if values.dtype.kind == "b":
        values = np.where(values, "true", "false")
    if values.dtype.kind in "OUT":
        return values.astype(object, copy=False)
    if values.dtype.kind not in "iuf":
        refuse(header, "bad-column", f"it holds {values.dtype}", "Give real numbers, or text.")
    values = np.require(values, np.float64, "A")
    if not np.isfinite(values).all():
        _refuse_gap(header, given, ~np.isfinite(values))
    return values


def _column_of(header: object, given: Any) -> _Column:
    parts = _HEADER.fullmatch(str(header))
    assert parts  # Any text matches.
    unit = (parts["round"] or parts["square"] or "").strip()
    values = _values_of(str(header), "none" if given is None else given)
    if parts["path"] == "earth_model":
        refuse(str(header), "flag-as-path", "it is a flag, not a path", 'Write "earth.model".')
    return _Column(str(header), parts["path"], unit, values)


def _check_alike(cases: Any, columns: list[_Column]) -> None:
    paths = [column.path.removesuffix("_conductor") for column in columns]
    for column, path in zip(columns, paths, strict=True):
        if paths.count(path) > 1:
            refuse(column.header, "varied-twice", f"{column.path} is given twice", "Keep one.")
        if path == "libraries":
            refuse(path, "late-library", "they are read on loading", "Give them to load().")
    indexes = [given.index for _, given in cases.items() if hasattr(given, "iloc")]
    if not all(index.equals(indexes[0]) for index in indexes):
        refuse("cases", "unaligned", "the Series' indexes differ", "Join them in a DataFrame.")


def _broadcast(columns: list[_Column]) -> tuple[int, ...]:
    try:
        shape = np.broadcast_shapes(*(column.values.shape for column in columns))
    except ValueError:
        shapes = ", ".join(f"{column.path} {column.values.shape}" for column in columns)
        refuse("cases", "batch-length", f"the shapes differ: {shapes}", "Give one value a case.")
    for column in columns:
        column.values = np.broadcast_to(column.values, shape)
    return shape


def _at(line: Line, columns: list[_Column], case: int) -> _native.Line:
    return line._handle.changed([(each.path, each.text(case), each.header) for each in columns])


def _base_ohm(line: Line, columns: list[_Column], circuit: int) -> NDArray[np.float64]:
    """For each case, or for all. The engine gives it, once for each base that occurs."""
    firsts, which = np.zeros(1, np.intp), np.zeros(1, np.intp)
    for column in columns:
        if re.search(r"^\W*base\b|voltage", column.path):
            kinds, kind = np.unique(column.values.ravel(), return_inverse=True)
            _, firsts, which = np.unique(
                which * len(kinds) + kind, return_index=True, return_inverse=True
            )
    bases = [_native.base_ohm(_at(line, columns, k), circuit) for k in firsts.tolist()]
    return np.array(bases, dtype=float)[which]


def _refuse_bare_numbers(error: InputError, columns: list[_Column]) -> None:
    """Once for the column, where the engine would say it for every case."""
    for fault in error.diagnostics:
        for column in columns:
            is_bare = not column.unit and column.values.dtype != object
            if is_bare and fault.code == "missing-unit" and fault.path.endswith(column.key()):
                remedy = 'Put it after the path, as in "wire.N.height (m)".'
                refuse(column.header, fault.code, "its numbers have no unit", remedy)


def _computed(line: Line, cases: Any, rows: int | None, circuit: int, threads: int) -> Batch:
    # A name only labels its row, and the engine would take each for another line.
    given = [_column_of(header, values) for header, values in cases.items() if header != "name"]
    _check_alike(cases, given)
    # A single value goes into the line, which is quicker, unless it must win over some column.
    varied = {each.key() for each in given if each.values.ndim > 0}
    line = line.replace({each.path: each.text(0) for each in given if each.key() not in varied})
    columns = [each for each in given if each.key() in varied]
    shape = _broadcast(columns) if rows is None else (rows,)
    size = int(np.prod(shape))
    if size > 0:
        _at(line, columns, 0)  # A bad path is then reported once, and not for every case.

    native = [column.native() for column in columns]
    try:
        values, warnings = _native.batch(line._handle, native, size, circuit, threads)
    except InputError as error:
        _refuse_bare_numbers(error, columns)
        raise
    z1, z0, y1, y0 = values.T
    percent = None
    if line.get("base.power") or any(each.path == "base.power" for each in columns):
        percent = 100.0 / _base_ohm(line, columns, circuit) if size > 0 else np.empty(0)
    if percent is not None and np.isnan(percent).any():  # A case has removed its base.
        percent = None
    return Batch(
        z1_pct_per_km=None if percent is None else (z1 * percent).reshape(shape),
        z0_pct_per_km=None if percent is None else (z0 * percent).reshape(shape),
        z1_ohm_per_km=z1.reshape(shape),
        z0_ohm_per_km=z0.reshape(shape),
        y1_us_per_km=y1.reshape(shape),
        y0_us_per_km=y0.reshape(shape),
        warnings=diagnostics_of(warnings),
    )


@overload
def batch(
    line: Line | File,
    /,
    cases: Mapping[str, object],
    *,
    circuit: int = 1,
    threads: int | None = None,
) -> Batch: ...
@overload
def batch(
    line: Line | File,
    /,
    cases: "pandas.DataFrame",
    *,
    circuit: int = 1,
    threads: int | None = None,
) -> "pandas.DataFrame": ...
def batch(line: Line | File, /, cases: Any, *, circuit: int = 1, threads: int | None = None) -> Any:
    """One three-phase circuit's sequence values per km, for the line with each case's values.

    Each key or column of `cases` is a path. Numbers have their unit after it, as in
    "wire.N.height (m)"; text, such as a conductor's name, is read as in a line file.

    A dict of arrays, which broadcast, gives complex arrays of their shape. A DataFrame gives one
    with the same index and the columns of `lineconst table`. Messages count cases from 1.
    """
    pandas = sys.modules.get("pandas")
    is_frame = pandas is not None and isinstance(cases, pandas.DataFrame)
    if not is_frame and not isinstance(cases, Mapping):
        raise TypeError(f"cases must be a dict or a DataFrame, and not a {type(cases).__name__}")
    result = _computed(
        loaded(Line, line, {}),
        cases,
        len(cases) if is_frame else None,
        count("circuit", circuit),
        count("threads", threads),
    )
    warn(result.warnings)
    if pandas is None or not is_frame:
        return result
    return pandas.DataFrame(cells_of(result, arrays=True), index=cases.index, copy=False)
