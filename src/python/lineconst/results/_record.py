"""Fills results from the library's JSON, by their attributes' types, and flattens them."""

import dataclasses
import functools
import math
import types
import typing
from collections.abc import Callable, Iterator, Sequence
from typing import TYPE_CHECKING, Any, SupportsIndex, TypeVar, cast, dataclass_transform, overload

import numpy as np
from numpy.typing import NDArray

from lineconst.results._frames import frame_of
from lineconst.results._matrix import Matrix

if TYPE_CHECKING:
    import pandas


@dataclass_transform(kw_only_default=True, frozen_default=True)
class Record:
    """Each subclass is a frozen dataclass."""

    def __init_subclass__(cls) -> None:
        dataclasses.dataclass(frozen=True, kw_only=True, eq=False, repr=False)(cls)

    def __repr__(self) -> str:
        """Its own numbers and texts, and the names of its parts: all of it would fill a notebook."""
        hidden = {each.name for each in dataclasses.fields(cast(Any, self)) if not each.repr}
        parts = [
            f"{name}={'...' if isinstance(value, _NESTED) else repr(value)}"
            for name, value in _attributes(self)
            if name not in hidden
        ]
        return f"{type(self).__name__}({', '.join(parts)})"

    def __eq__(self, other: object) -> bool:
        def same(a: Any, b: Any) -> bool:
            return bool(np.array_equal(a, b) if isinstance(a, np.ndarray) else a == b)

        return type(other) is type(self) and all(
            same(value, getattr(other, name)) for name, value in _attributes(self)
        )

    @staticmethod
    def _completed(data: dict[str, Any]) -> dict[str, Any]:
        """Its JSON with what that leaves out, such as the "labels" of a part's matrices."""
        return data

    def _keep(self, data: dict[str, Any]) -> None:
        """Is shown the JSON that it was filled from."""

    def _rows(self) -> Iterator[dict[str, Any]]:
        """Its part of a flat table."""
        yield cells_of(self)


_NESTED = (Record, tuple, list, np.ndarray)


class Remade:
    """A native study. A pickle holds the way to make it, which is taken only if it is needed."""

    def __init__(self, make: Callable[[], Any], made: Any = None) -> None:
        self._make, self._made = make, made

    def __call__(self) -> Any:
        if self._made is None:
            self._made = self._make()
        return self._made

    def __reduce__(self) -> tuple[Any, ...]:
        return Remade, (self._make,)


class Plotted(Record):
    """A result that can be drawn and reported, for which it keeps its study."""

    def _study(self) -> Any:
        if "_job" not in vars(self):
            raise TypeError("a result that was changed or built in code has no study behind it")
        return vars(self)["_job"]

    def _repr_svg_(self) -> str | None:
        return _picture_of(self)


def _picture_of(result: object) -> str | None:
    job = vars(result).get("_job")
    return None if job is None else cast(str | None, job.picture())


Result = TypeVar("Result", bound=Record)
Row_co = TypeVar("Row_co", bound=Record | dict[str, Any], covariant=True)


class Rows(tuple[Row_co, ...]):
    """A tuple of results of one kind."""

    def __repr__(self) -> str:
        """A notebook would otherwise print megabytes of a sweep."""
        if len(self) <= 20:
            return super().__repr__()
        return f"({self[0]!r}, <{len(self) - 2} more>, {self[-1]!r})"

    def __eq__(self, other: object) -> bool:
        """It equals a list of the same rows too, such as the JSON's."""
        return super().__eq__(tuple(other) if isinstance(other, list) else other)

    def __ne__(self, other: object) -> bool:
        return not self == other

    __hash__ = tuple.__hash__

    def _repr_svg_(self) -> str | None:
        """A sweep has a plot."""
        return _picture_of(self)

    @overload
    def __getitem__(self, index: SupportsIndex | str, /) -> Row_co: ...
    @overload
    def __getitem__(self, index: slice, /) -> "Rows[Row_co]": ...
    def __getitem__(self, index: SupportsIndex | str | slice, /) -> "Row_co | Rows[Row_co]":
        """By place, or by a `name` that only one has."""
        if isinstance(index, slice):
            return Rows(super().__getitem__(index))
        if not isinstance(index, str):
            return super().__getitem__(index)
        found = [row for row in self if getattr(row, "name", None) == index]
        if len(found) != 1:
            raise KeyError(f"{len(found)} results are named {index!r}")
        return found[0]

    def to_pandas(self) -> "pandas.DataFrame":
        """A flat table, with the columns' names as in CSV: z1_ohm is r1_ohm and x1_ohm.

        Constants have a row for each circuit. Matrices and empty columns are left out. An input
        that was written with its unit is a number, in the unit that attrs["units"] gives.
        """
        rows: list[dict[str, Any]] = []
        for each in self:
            rows += each._rows() if isinstance(each, Record) else [cast(dict[str, Any], each)]
        return frame_of(rows)


def _attributes(record: Record) -> list[tuple[str, Any]]:
    return [item for item in vars(record).items() if not item[0].startswith("_")]


def cells_of(record: Record, arrays: bool = False) -> dict[str, Any]:
    """Its numbers and texts, with each complex value in two parts."""
    cells = {}
    for name, value in _attributes(record):
        if value is None or isinstance(value, Record | tuple | list | dict):
            continue
        if isinstance(value, np.ndarray) and not arrays:
            continue
        if not np.iscomplexobj(value):
            cells[name.removesuffix("_")] = value
        elif name[1:2] != "c" and (letters := {"z": "rx", "y": "gb"}.get(name[0])):
            cells[letters[0] + name[1:]], cells[letters[1] + name[1:]] = value.real, value.imag
        else:
            cells[name + "_re"], cells[name + "_im"] = value.real, value.imag
    return cells


def _array(value: Any) -> np.ndarray[Any, Any]:
    if isinstance(value, np.ndarray):
        return value
    if isinstance(value, list):
        is_stack = value and isinstance(value[0], dict)
        return np.array(list(map(_array, value))) if is_stack else np.array(value, dtype=float)
    array = np.array(value["re"], dtype=complex)
    array.imag = value["im"]
    return array


Reader = Callable[[Any, Sequence[str]], Any]
"""Takes a JSON value, and the labels that a matrix there would have."""


def _reader(hint: Any) -> Reader:
    kind, arguments = typing.get_origin(hint) or hint, typing.get_args(hint)
    if kind in (types.UnionType, typing.Union):
        present = _reader(arguments[0])
        return lambda value, labels: None if value is None else present(value, labels)
    if kind in (tuple, list, Rows):
        item = _reader(arguments[0])
        return lambda value, labels: kind(item(each, labels) for each in value or ())
    if kind is float:  # JSON has null for what is not finite.
        return lambda value, _: math.nan if value is None else float(value)
    if kind is Matrix:
        return lambda value, labels: Matrix(_array(value), labels)
    if kind in (np.ndarray, NDArray):
        return lambda value, _: _array(value)
    if kind in (str, dict):
        return lambda value, _: kind(value or kind())
    if issubclass(kind, complex):
        return lambda value, _: kind(value["re"], value["im"])
    if issubclass(kind, Record):
        return lambda value, labels: fill(kind, value, labels)
    return lambda value, _: kind(value)


@functools.cache
def _readers(kind: Any) -> list[tuple[str, str, Reader]]:
    return [
        (field.name, field.name.removesuffix("_"), _reader(field.type))
        for field in dataclasses.fields(kind)
    ]


def fill(
    kind: type[Result], data: dict[str, Any], labels: Sequence[str] = (), /, **given: object
) -> Result:
    whole = kind._completed(data)
    labels = whole.get("labels", labels)
    values = {
        name: read(whole.get(key), labels)
        for name, key, read in _readers(cast(Any, kind))
        if name not in given
    }
    result = kind(**values, **given)
    result._keep(data)
    return result
