"""Reports, and files for other programs."""

import os
from collections.abc import Iterable
from typing import Any, Literal, TypeAlias, overload

from lineconst import _native
from lineconst._equivalent import equivalent
from lineconst._errors import choice, count, refuse
from lineconst._inputs import Feeder, Line, Study, kind_of, loaded
from lineconst._job import Job
from lineconst._twoport import twoport
from lineconst._values import File
from lineconst.results import Equivalent
from lineconst.results._record import Plotted

Lines: TypeAlias = Line | Iterable[Line] | Study | File


def _lines_or_study(source: Lines, changes: dict[str, Any]) -> _native.Study | list[_native.Line]:
    """A name that is both a geometry and a study means the geometry."""
    if isinstance(source, Study):
        return source.replace(changes)._handle
    if not isinstance(source, str | os.PathLike):
        lines = list(source) if isinstance(source, Iterable) else [source]
        if not lines:
            refuse("source", "no-lines", "it is empty", "Give at least one line.")
        return [loaded(Line, line, changes)._handle for line in lines]
    if "line" in changes or "sheet" in changes or kind_of(source) in ("study", "list"):
        return Study.load(source, **changes)._handle
    return [line._handle for line in Line.load_all(source, **changes)]


def _job_of(result: Plotted, changes: dict[str, Any]) -> Job:
    for key in changes:
        refuse(key, "idle-argument", "a result cannot be changed", "Give it to the study.")
    job: Job = result._study()
    return job


@overload
def export(source: Lines, /, to: Literal["emtp-zy"], **keywords: Any) -> bytes: ...  # type: ignore[overload-overlap]
@overload
def export(
    source: Lines | Feeder | Equivalent,
    /,
    to: str,
    *,
    name: str = ...,
    from_nodes: str = ...,
    to_nodes: str = ...,
    lossless_velocity: bool = ...,
    sections: int | None = ...,
    max_current: str | None = ...,
    tolerance: str | float | None = ...,
    up_to: str | None = ...,
    from_bus: int | str = ...,
    to_bus: int | str = ...,
    psse_version: int | None = ...,
    threads: int | None = ...,
    **changes: object,
) -> str: ...
def export(
    source: Lines | Feeder | Equivalent,
    /,
    to: str,
    *,
    name: str = "",
    from_nodes: str = "",
    to_nodes: str = "",
    lossless_velocity: bool = False,
    sections: int | None = None,
    max_current: str | None = None,
    tolerance: str | float | None = None,
    up_to: str | None = None,
    from_bus: int | str = "",
    to_bus: int | str = "",
    psse_version: int | None = None,
    threads: int | None = None,
    **changes: object,
) -> str | bytes:
    """The text of a file for another program, from lines, a study, a feeder or an equivalent.

    `to` is "opendss", "atp-deck", "atp-pi", "atp-bergeron", "pandapower", "spice" or "toml";
    or "spice-wideband", "atp-jmarti", "ulm", "atpdraw-zy" or "emtp-zy", which alone gives bytes;
    or "psse", "psse-seq", "powerfactory", "cyme" or "cim". For the feeder of an OpenDSS script,
    give Feeder.load(script).
    The options are those of `lineconst export`, and other keywords are as for Line.load.
    An equivalent goes to "spice" or "atp", and `from_nodes` then names its ports.
    """
    options: dict[str, object] = {
        "--to": to,
        "--name": name,
        "--nodes" if isinstance(source, Equivalent) else "--from-nodes": from_nodes,
        "--to-nodes": to_nodes,
        "--lossless-velocity": lossless_velocity,
        "--sections": count("sections", sections) or None,
        "--max-current": max_current,
        "--tolerance": tolerance,
        "--up-to": up_to,
        "--from-bus": str(from_bus),
        "--to-bus": str(to_bus),
        "--psse-version": count("psse_version", psse_version) or None,
        "--threads": count("threads", threads) or None,
    }
    if isinstance(source, Equivalent):
        job = Job("equivalent", _job_of(source, changes).given, options)
    elif isinstance(source, Feeder) or kind_of(source) == "feeder":
        given: Any = source
        feeder = loaded(Feeder, given, changes)._handle
        job = Job("export", lambda: feeder, options)
    else:
        native = _lines_or_study(source, changes)
        job = Job("export", lambda: native, options)
    texts = job.texts("json")
    if len(texts) > 1:
        message = f"there are {len(texts)} cross-sections, and such a file holds one"
        refuse("source", "several-lines", message, "Export one Line at a time.")
    return texts[0]


def report(
    source: Lines | Feeder | Plotted,
    /,
    *,
    lang: Literal["en", "ko"] = "en",
    per: Literal["km", "mile"] = "km",
    row: int | None = None,
    appendix: bool = False,
    no_plots: bool = False,
    threads: int | None = None,
    **changes: Any,
) -> str:
    """The calculation basis as one HTML page, to save as UTF-8.

    It takes lines, a study, a feeder, or the result of any study but a sweep or a table.
    `row`, from 1, is the row of a study that is worked in full. `appendix` adds the tables of a
    feeder's every node, and `no_plots` leaves out a line's plots, which can be slow.
    Other keywords are as for `load`.
    """
    korean = choice("lang", lang, ("en", "ko")) == 1
    per_mile = choice("per", per, ("km", "mile")) == 1
    given: Any = source
    kind = kind_of(source)
    is_other = kind in ("feeder", "chain", "network") or isinstance(source, Feeder | Plotted)
    if is_other and (per_mile or row is not None or no_plots):
        argument = "per" if per_mile else "no_plots" if no_plots else "row"
        refuse(argument, "idle-argument", "it applies only to lines and tables", "Leave it out.")
    if appendix and kind != "feeder" and not isinstance(source, Feeder):
        refuse("appendix", "idle-argument", "it applies only to a feeder", "Leave it out.")
    if kind in ("chain", "network"):
        result = twoport(given, **changes) if kind == "chain" else equivalent(given, **changes)
        return _job_of(result, {}).texts("html", korean)[0]
    if isinstance(source, Plotted):
        return _job_of(source, changes).texts("html", korean)[0]
    native: object
    if is_other:
        native = loaded(Feeder, given, changes)._handle
    elif row is not None:
        native = loaded(Study, given, changes)._handle
    else:
        native = _lines_or_study(given, changes)
    options = {
        "--per": per_mile and per,
        "--row": count("row", row) or None,
        "--appendix": appendix,
        "--no-plots": no_plots,
        "--threads": count("threads", threads) or None,
    }
    return Job("report", lambda: native, options).texts("html", korean)[0]
