"""DataFrames whose columns of numbers have numeric types."""

import functools
import math
import re
from typing import TYPE_CHECKING, Any

from lineconst import _native

if TYPE_CHECKING:
    import pandas

# Digits after a leading zero are a code, such as a pole's number.
_QUANTITY = re.compile(r"([-+]?(?!0\d)(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)\s*(.*)", re.ASCII)
_GAPS = ("", "-", "none")


class AsTyped(str):
    """A user's own text, such as "11 m". A column of quantities becomes numbers."""


def _numbers(texts: list[str]) -> tuple[list[float], str] | None:
    """In the unit of the first, with NaN for gaps. None unless all are of one dimension."""
    first = _QUANTITY.fullmatch(next((text for text in texts if text.lower() not in _GAPS), ""))
    if first is None:
        return None
    unit = first[2]

    @functools.cache
    def number(text: str) -> float:
        if text.lower() in _GAPS:
            return math.nan
        parts = _QUANTITY.fullmatch(text)
        if parts is None or bool(parts[2]) != bool(unit):
            raise ValueError(text)
        converted = _native.value_in(text, unit, "") if unit else None  # It checks the unit too.
        return float(parts[1]) if converted is None or parts[2] == unit else converted

    try:
        return [number(text) for text in texts], unit
    except ValueError:
        return None


def frame_of(rows: list[dict[str, Any]]) -> "pandas.DataFrame":
    """A row may lack any column."""
    import pandas

    columns: dict[str, Any] = {}
    units = {}
    for name in dict.fromkeys(name for row in rows for name in row):
        cells = [row.get(name) for row in rows]
        kinds = set(map(type, cells))
        columns[name] = cells
        if kinds == {bool, type(None)}:
            columns[name] = pandas.array(cells, dtype="boolean")
        elif AsTyped in kinds:
            texts = [str(cell or "") for cell in cells]
            numbers, unit = _numbers([text.strip() for text in texts]) or (texts, "")
            is_whole = all(re.fullmatch(r"[1-9]\d{0,14}|0", text) for text in texts)
            columns[name] = list(map(int, texts)) if is_whole else numbers
            if unit:
                units[name] = unit
    frame = pandas.DataFrame(columns)
    if units:
        frame.attrs["units"] = units
    return frame
