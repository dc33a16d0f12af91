"""A line or a chain as a two-port."""

import functools
from collections.abc import Mapping
from typing import Any

from numpy.typing import ArrayLike

from lineconst import _native
from lineconst._errors import count, refuse
from lineconst._inputs import Line, Recipe, kind_of, loaded, recipe_of
from lineconst._job import Job
from lineconst._values import File, Setting, real_list, settings_of
from lineconst.results import TwoPort
from lineconst.results._record import Remade

# Beside a line, these belong to the chain that is made of it, and any other keyword to the line.
_CHAIN_KEYS = {
    *("model", "sections", "tolerance", "voltage", "circuit", "z", "y", "load"),
    *("power", "reactive_power", "power_factor", "leading", "power_at"),
    *("sending_voltage", "receiving_voltage", "hold_voltage"),
}


def _of_line(line: Line, settings: list[Setting]) -> _native.Chain:
    return _native.chain_of(line._handle, settings)


def _of_file(recipe: Recipe) -> _native.Chain:
    return recipe.reader().chain(recipe.name, recipe.settings)


def twoport(
    source: Line | File | Mapping[str, object] | None = None,
    /,
    *,
    modes: bool = False,
    frequency_hz: ArrayLike | None = None,
    threads: int | None = None,
    **changes: Any,
) -> TwoPort:
    """The ABCD constants of a line or a chain, its regulation under load and its P-V curves.

    `source` is a line, a chain file, or a dict of that file's keys, in which a `line` may be a
    Line. Without it, give z, y and length. Keywords are the flags of `lineconst twoport`:
    twoport("tower-345kv", length="300 km", model="nominal-pi", power="400 MW").

    The chain has `circuit`, `model`, `sections`, `tolerance` and `voltage`. Its load has `power`,
    `power_factor`, `leading`, `reactive_power` and `power_at`, and its ends `receiving_voltage`,
    `sending_voltage` and `hold_voltage`. Each changes a chain file's value, and None removes it.

    `modes` adds the modes and the 2n-port of all the conductors, and `frequency_hz` does so at
    each of those frequencies.
    """
    frequencies = [] if frequency_hz is None else real_list("frequency_hz", frequency_hz)
    options = {
        "--modes": modes,
        "--modes-at": [f"{each!r} Hz" for each in frequencies],
        "--threads": count("threads", threads),
    }
    if source is None and "z" not in changes:
        refuse("twoport", "no-line", "there is no line", "Give a line or a chain; or z and y.")
    if source is None or isinstance(source, Mapping) or kind_of(source) == "chain":
        given: Any = {} if source is None else source
        recipe = recipe_of(given, b"<chain>", changes)
        reader = recipe.reader()
        chain = reader.chain(recipe.name, recipe.settings)
        remade = Remade(functools.partial(_of_file, recipe.read_by(reader)), chain)
    else:
        own = {key: changes.pop(key) for key in list(changes) if key.split(".")[0] in _CHAIN_KEYS}
        remade = Remade(
            functools.partial(_of_line, loaded(Line, source, changes), settings_of(own, {}))
        )
    return Job("twoport", remade, options).result(TwoPort)
