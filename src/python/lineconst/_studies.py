"""The studies whose keywords go to the registry as the flags of their commands."""

from typing import Any, Literal, TypeAlias, overload

from lineconst import _native
from lineconst._inputs import Feeder, Line, Recipe, kind_of
from lineconst._job import Job
from lineconst._values import File, settings_of
from lineconst.results import (
    Calibration,
    Comparison,
    Earthing,
    Fields,
    Induction,
    Rating,
    Sensitivity,
    Sheaths,
    Waves,
)

Repeated: TypeAlias = str | list[str] | tuple[str, ...]
"""For a flag that may be given more than once."""


def _job(study: str, arguments: dict[str, Any]) -> Job:
    """From a function's `locals()`. A keyword that is no flag of the study is a path."""
    keywords = {key.removesuffix("_"): value for key, value in arguments.items()}
    source = keywords.pop("source")
    options: dict[str, object] = {"REFERENCE": keywords.pop("reference", None)}
    changes = keywords.pop("changes")
    if isinstance(source, Feeder):
        source, changes = source.replace(changes), {}
    flags = _native.about(study)[1]
    settings = []
    for key, value in (keywords | changes).items():
        flag = "--library" if key == "libraries" else "--" + key.replace("_", "-")
        if flag in flags and key != "set":
            options[flag] = "none" if value is None and key in ("neutral", "ground") else value
        else:
            settings += settings_of({key: value}, {})
    options["--set"] = [f"{path}={text}" for path, text, _ in settings]
    if isinstance(source, Line | Feeder):
        return Job(study, source._kept(), options)
    return Job(study, None, options | {"FILE": source})


def sheaths(source: Line | File, /, *, current: Repeated = (), **changes: object) -> Sheaths:
    """Currents, losses and standing voltages in sheaths, neutrals and ground wires.

    `current` is needed: a balanced load, "400 A"; a circuit's, "2=300 A"; or a phase's,
    "B=8 kA@-120 deg". Other keywords are as for `compute`.
    """
    return _job("sheaths", locals()).result(Sheaths)


def waves(
    source: Line | File,
    /,
    *,
    length: str | None = None,
    tolerance: str | float | None = None,
    up_to: str | None = None,
    **changes: object,
) -> Waves:
    """Frequency-dependent travelling-wave models, judged against the exact line.

    `length` is needed unless the line has one. The fit keeps within `tolerance`, "0.5 %" by
    default, as far as `up_to`, "1 MHz" by default. Other keywords are as for `compute`.
    """
    return _job("waves", locals()).result(Waves)


def sensitivity(
    source: Line | File,
    /,
    *,
    tolerance: Repeated = (),
    together: Repeated = (),
    samples: int | None = None,
    seed: int | None = None,
    circuit: int | None = None,
    **changes: object,
) -> Sensitivity:
    """Which inputs matter to Z1 and Z0, and what their tolerances do.

    `tolerance` says how far an input may be off: "wire.*.x=5 cm". With `together`, all that a path
    names are off alike. The intervals come from `samples` draws, 2000 by default, with `seed`.
    `circuit` is by default the first with three phases. Other keywords are as for `compute`.
    """
    return _job("sensitivity", locals()).result(Sensitivity)


def calibrate(
    source: Line | File,
    /,
    *,
    data: File | None = None,
    r1: str | None = None,
    x1: str | None = None,
    r0: str | None = None,
    x0: str | None = None,
    circuit: int | None = None,
    free: Repeated = (),
    choice: Repeated = (),
    tolerance: str | float | None = None,
    restarts: int | None = None,
    seed: int | None = None,
    **changes: object,
) -> Calibration:
    """Which inputs explain given impedances. `source` is a calibration file or a line.

    The figures are the table `data`, or `r1`, `x1`, `r0` and `x0` of one `circuit`: "3.86 %/km".
    Each may be off by `tolerance`, "1 %" by default. `free` is an input to find:
    "earth.resistivity=10..1000 ohm*m". `choice` has values to try: "ground=KS HDCu 22,none".
    The search makes `restarts` more starts, 16 by default, with `seed`. Other keywords are as for
    `compute`.
    """
    return _job("calibrate", locals()).result(Calibration)


def compare(
    source: Line | File,
    /,
    reference: File,
    *,
    tolerance: str | float | None = None,
    up_to: str | None = None,
    **changes: object,
) -> Comparison:
    """Our values beside those of EMTP, OpenDSS or a table.

    `reference` is a listing, a punch file, a fitULM file, a report, line codes, or CSV or xlsx.
    A relative difference within `tolerance` passes, 1e-3 by default. A wave model is compared as
    far as `up_to`, "1 MHz" by default. Other keywords are as for `compute`.
    """
    return _job("compare", locals()).result(Comparison)


def earthing(
    source: Feeder | File | None = None,
    /,
    *,
    resistance: Repeated = (),
    length: Repeated = (),
    spacing: str | None = None,
    station: str | None = None,
    **changes: object,
) -> Earthing:
    """How far perfect earthing is from the truth, along a feeder or on lines of kepco-22.9kv.

    Each earth has each `resistance` in turn, by default 25, 50, 100 and 300 ohm. Without a feeder,
    the line has each `length`, by default 1, 3, 6, 12 and 21 km. `spacing` is from one earth to
    the next, and `station` the station's resistance. Other keywords are as for Feeder.load.
    """
    if not isinstance(source, Feeder):
        return _job("earthing", locals()).result(Earthing)
    # The study loads the feeder anew for each resistance, from the files that it holds.
    recipe = source._recipe
    earths = {"earthing.spacing": spacing, "earthing.station": station}
    changes |= {path: text for path, text in earths.items() if text is not None}
    settings = (*recipe.settings, *settings_of(changes, Feeder._shorthands))
    options = {
        "FILE": recipe.name,
        "--library": recipe.libraries,
        "--set": list({path: f"{path}={text}" for path, text, _ in settings}.values()),
        "--resistance": resistance,
        "--length": length,
    }
    return Job("earthing", None, options, Recipe(files=recipe.files)).result(Earthing)


@overload
def fields(source: Feeder | File, /, *, at: str, **keywords: Any) -> Induction: ...
@overload
def fields(
    source: Line | File,
    /,
    *,
    current: Repeated = ...,
    voltage: Repeated = ...,
    from_: str | None = ...,
    to: str | None = ...,
    points: int | None = ...,
    height: str | None = ...,
    limit: Repeated = ...,
    no_passive_currents: bool = ...,
    no_earth_currents: bool = ...,
    map: int | None = ...,
    **changes: Any,
) -> Fields: ...
def fields(
    source: Line | Feeder | File,
    /,
    *,
    current: Repeated = (),
    voltage: Repeated = (),
    from_: str | None = None,
    to: str | None = None,
    points: int | None = None,
    height: str | None = None,
    limit: Repeated = (),
    no_passive_currents: bool = False,
    no_earth_currents: bool = False,
    map: int | None = None,
    at: str | None = None,
    **changes: object,
) -> Fields | Induction:
    """The magnetic and electric fields of a line, and the voltage on a wire or pipe beside it.

    `current` is as for `sheaths`. `voltage` is between phases, "154 kV", or to earth,
    "A2=66.4 kV@240 deg" or "A2=open"; by default it is the base voltage. The profile has `points`
    between `from_` and `to` at `height`: by default 101, from "-50 m" to "50 m", at "1 m".
    `limit` is a name, "icnirp-2010", or a value, "10 uT". `no_passive_currents` leaves out those
    induced in earthed wires, and `no_earth_currents` the earth's from B. `map` adds about so many
    points over the cross-section. Other keywords are as for `compute`.

    A feeder with [earthing] gives the Induction on a wire that runs from its source to the node
    `at`, where the fault is.
    """
    job = _job("fields", locals())
    is_feeder = isinstance(source, Feeder) or kind_of(source) == "feeder"
    return job.result(Induction) if is_feeder else job.result(Fields)


def rating(
    source: Line | File,
    /,
    *,
    current: Repeated = (),
    max_temperature: str | None = None,
    method: Literal["ieee738", "cigre601"] | None = None,
    air: str | None = None,
    wind: str | None = None,
    **changes: object,
) -> Rating:
    """The current that brings a line to `max_temperature`, or its temperature at `current`.

    `current` is "400 A", or each circuit's own: "2=300 A". For overhead wires, `method` is the
    standard, `air` its temperature and `wind` its speed. Other keywords are as for `compute`.
    """
    return _job("rating", locals()).result(Rating)
