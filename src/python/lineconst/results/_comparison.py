"""The result of compare."""

from lineconst.results._record import Rows
from lineconst.results._study import Part, StudyResult


class ComparedValue(Part):
    """One entry, per km. `difference` is relative, and so is what `rounding` could explain."""

    table: str
    entry: str
    unit: str
    theirs: complex
    ours: complex
    difference: float
    rounding: float


class _Case(Part):
    name: str
    frequency_hz: float


class WorstValue(ComparedValue, _Case):
    """The entry that differs most, with its case."""


class ComparedCase(_Case):
    """One line at one frequency. `reference_line` is its place in the reference."""

    earth_model: str
    reference_line: int
    worst_difference: float
    notes: list[str]
    values: Rows[ComparedValue]  # type: ignore[assignment]


class Comparison(StudyResult):
    """Our values beside a reference's. It has passed if all are within the tolerance."""

    cases: Rows[ComparedCase]
    not_compared: list[str]
    worst: WorstValue
    tolerance: float
