"""Lumped equivalents."""

import functools
from collections.abc import Callable, Mapping, Sequence
from typing import Any, Literal, get_args

import numpy as np
from numpy.typing import ArrayLike

from lineconst import _native
from lineconst._errors import choice, count, refuse
from lineconst._inputs import Recipe, recipe_of
from lineconst._job import Job
from lineconst._values import File, quantity, real_list, text_of
from lineconst.results import Equivalent
from lineconst.results._record import Remade

Method = Literal["branches", "vector-fitting"]
_Response = Callable[[], _native.Response]


def _step(time_s: list[float], current_a: list[float]) -> _native.Response:
    return _native.Response.step(time_s, current_a)


def _scan(ports: list[str], frequency_hz: list[float], entries: list[complex]) -> _native.Response:
    return _native.Response.scan(ports, frequency_hz, entries)


def _file(recipe: Recipe, options: tuple[Any, ...]) -> _native.Response:
    return recipe.reader().response(recipe.name, recipe.settings, *options)


def _fit(response: _Response, *options: Any) -> _native.Fit:
    return response().fitted(*options)


def _given_scan(frequency_hz: ArrayLike, admittance_s: Any, ports: Sequence[str]) -> _Response:
    frequencies = real_list("frequency_hz", frequency_hz)
    values = np.asarray(admittance_s)
    size = values.shape[-1] if values.ndim == 3 else len(ports) or 1
    names = list(ports) or (["port"] if size == 1 else [str(k + 1) for k in range(size)])
    shapes = [(len(frequencies), len(names), len(names))] + [(len(frequencies),)] * (size == 1)
    if (
        values.dtype.kind not in "iufc"
        or values.shape not in shapes
        or np.ma.is_masked(admittance_s)
    ):
        refuse(
            "admittance_s",
            "bad-array",
            f"it holds {values.dtype} in the shape {values.shape}",
            f"Give numbers in the shape {shapes[-1]}: by frequency, then port and port.",
        )
    return functools.partial(_scan, names, frequencies, values.astype(complex).ravel().tolist())


def _given_arrays(arrays: Mapping[str, Any], ports: Sequence[str]) -> _Response:
    if arrays.keys() == {"frequency_hz", "admittance_s"}:
        return _given_scan(arrays["frequency_hz"], arrays["admittance_s"], ports)
    if arrays.keys() != {"time_s", "current_a"} or ports:
        remedy = "Give a file; or time_s and current_a; or frequency_hz and admittance_s."
        refuse("equivalent", "no-response", "these arguments are not one response", remedy)
    return functools.partial(_step, *(real_list(key, array) for key, array in arrays.items()))


def _record_options(changes: dict[str, Any], threads: int) -> tuple[Any, ...]:
    """Takes from the keywords those that say how a file is read."""
    texts = [
        text_of(key, changes.pop(key, ""))
        for key in ("response", "column", "sheet", "quantity", "parts")
    ]
    # A dict changes the network file's table of that name.
    step = None if isinstance(changes.get("step"), Mapping) else changes.pop("step", None)
    start = changes.pop("start", None)
    return (*texts, quantity("step", step, "V"), quantity("start", start, "s"), threads)


def equivalent(
    source: File | Mapping[str, object] | None = None,
    /,
    *,
    time_s: ArrayLike | None = None,
    current_a: ArrayLike | None = None,
    frequency_hz: ArrayLike | None = None,
    admittance_s: ArrayLike | None = None,
    ports: Sequence[str] = (),
    method: Method | None = None,
    tolerance: float | None = None,
    order: int | None = None,
    threads: int | None = None,
    **changes: Any,
) -> Equivalent:
    """A lumped equivalent of a step response, a frequency scan or a network.

    `source` is a record, a network file, or a dict of that file's keys, in which a `line` may be a
    Line. A record takes `column`, `sheet`, `step`, `start`, `quantity` and `parts`, and a network
    `response` and its paths, as `lineconst equivalent` does.

    Without it, give the current after a step of 1 V as `time_s` and `current_a`; or a scan as
    `frequency_hz` and `admittance_s`, with a matrix for each frequency if it has several `ports`.

    Without `method`, a network's scan or several ports take vector fitting, and the rest RLC
    branches. `order` is their number, or that of the poles. A fit that misses `tolerance` warns,
    and its `meets_tolerance` is False.
    """
    vector_fitting = None if method is None else choice("method", method, get_args(Method)) == 1
    if isinstance(tolerance, str):
        refuse("tolerance", "bad-tolerance", "it is text", "Give a share, such as 1e-3.")
    options = (vector_fitting, tolerance, count("order", order) or None)
    arrays = {
        "time_s": time_s,
        "current_a": current_a,
        "frequency_hz": frequency_hz,
        "admittance_s": admittance_s,
    }
    arrays = {key: array for key, array in arrays.items() if array is not None}
    idle = [*changes] if source is None else [*arrays, *(["ports"] if ports else [])]
    if idle:
        refuse(idle[0], "idle-argument", "it does not apply to this response", "Leave it out.")
    if source is None:
        again = _given_arrays(arrays, ports)
        response = again()
    else:
        reading = _record_options(changes, count("threads", threads))
        recipe = recipe_of(source, b"<network>.toml", changes)
        reader = recipe.reader()
        response = reader.response(recipe.name, recipe.settings, *reading)
        again = functools.partial(_file, recipe.read_by(reader), reading)
    remade = Remade(functools.partial(_fit, again, *options), response.fitted(*options))
    return Job("equivalent", remade).result(Equivalent)
