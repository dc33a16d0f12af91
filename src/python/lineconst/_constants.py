"""The constants of one line, of a sweep and of a table."""

import dataclasses
import json
import os
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from lineconst import _native
from lineconst._errors import Fields, count, diagnostics_of, refuse, warn
from lineconst._inputs import Line, Study, loaded
from lineconst._job import Job
from lineconst._values import File, real_list
from lineconst.results import Constants, Rows
from lineconst.results._record import fill


def _collected(run: Callable[[Callable[..., None]], None]) -> Rows[Constants]:
    results = []

    def take(text: str, warnings: Fields, *matrices: dict[str, Any]) -> None:
        (data,) = json.loads(text)["results"]
        for part, arrays in zip(("primitive", "phase"), matrices, strict=True):
            for key, array in arrays.items():
                data[part][key] = array
                if "length_km" in data:
                    data[part][key.removesuffix("_per_km")] = array * data["length_km"]
        results.append(fill(Constants, data, warnings=diagnostics_of(warnings)))

    run(take)
    warn(warning for result in results for warning in result.warnings)
    return Rows(results)


def compute(
    line: Line | File, /, *, steps: bool = False, threads: int | None = None, **changes: object
) -> Constants:
    """The matrices and sequence values of one cross-section, at its own frequency.

    `steps` adds the internal and earth-return impedances and the potential coefficients.
    Other keywords are as for Line.load: compute("kepco-22.9kv", phase="ACSR 240", ground=None).
    """
    line = loaded(Line, line, changes)
    cores = count("threads", threads)
    (result,) = _collected(lambda take: _native.compute(line._handle, steps, cores, take))
    Job("compute", line._kept()).stand_behind(result)
    return result


def _range_options(frequencies: list[float]) -> dict[str, object]:
    """The command's sweep over the same range, with as many points."""
    steps = np.diff(frequencies)
    return {
        "--from": f"{min(frequencies)!r} Hz",
        "--to": f"{max(frequencies)!r} Hz",
        "--points": len(frequencies),
        "--linear": len(steps) > 1 and np.allclose(steps, steps[0], atol=0),
    }


def sweep(
    line: Line | File,
    /,
    frequency_hz: ArrayLike,
    *,
    steps: bool = False,
    threads: int | None = None,
    **changes: Any,
) -> Rows[Constants]:
    """As `compute`, at each frequency. For sequence values alone, `batch` is far quicker.

    A notebook plots the same range, at as many frequencies in equal steps or equal ratios.
    """
    frequencies = real_list("frequency_hz", frequency_hz)
    if "frequency" in changes:
        refuse("frequency", "idle-argument", "a sweep has its own frequencies", "Leave it out.")
    if isinstance(line, str | os.PathLike):  # A deck's own frequencies then draw no warning.
        picks = {key: changes.pop(key) for key in ("geometry", "case") if key in changes}
        recipe = Line._recipe_of(line, changes.pop("libraries", ()), changes, **picks)
        line, changes = Line._of(dataclasses.replace(recipe, one_line_per_case=True)), {}
    line = loaded(Line, line, changes)
    cores = count("threads", threads)
    rows = _collected(lambda take: _native.sweep(line._handle, frequencies, steps, cores, take))
    if len(set(frequencies)) > 1:
        Job("sweep", line._kept(), _range_options(frequencies)).stand_behind(rows)
    return rows


def table(
    study: Study | File, /, *, threads: int | None = None, **changes: object
) -> Rows[Constants]:
    """The constants of every row of a study or a list of cases, each with its `inputs`.

    Other keywords are as for Study.load: table("cases.xlsx", line="pole.toml").
    A bad row is an error, and there is then no result.
    """
    native = loaded(Study, study, changes)._handle
    cores = count("threads", threads)
    return _collected(lambda take: _native.table(native, cores, take))
