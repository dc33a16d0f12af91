"""What the results of sheaths, waves, fields and the like share: they keep their JSON."""

from dataclasses import field
from typing import Any

from lineconst._errors import Diagnostic
from lineconst.results._constants import Constants
from lineconst.results._record import Plotted, Record


class StudyResult(Plotted):
    """A result that also holds the command's JSON. `report` takes it."""

    json: dict[str, Any] = field(repr=False)
    format: int = field(repr=False)
    """The version of that JSON."""
    passed: bool
    """False where the command exits with 1: a fit or a comparison is out of tolerance."""
    warnings: tuple[Diagnostic, ...]


class LineStudy(StudyResult):
    """With what it assumes of its line. A value is None if the cases of a calibration differ."""

    line: str | None
    geometry_source: str | None
    frequency_hz: float | None
    earth_model: str | None
    earth_resistivity_ohm_m: float | None
    earth_detail: str | None
    conductor_temperature: str | None
    neutral_wire: str | None
    ground_wire: str | None
    screen_bonding: str | None
    phase_transposition: str | None
    proximity_effect: str | None
    percent_base: str | None
    length_km: float | None
    assumed_earthing: str | None


class Part(Record, dict[str, Any]):
    """A row or a group of a StudyResult. It is also the dict that the JSON has there."""

    def __eq__(self, other: object) -> bool:
        return (Record if isinstance(other, Record) else dict).__eq__(self, other)

    def __ne__(self, other: object) -> bool:
        equal = self.__eq__(other)
        return equal is NotImplemented or not equal

    def _keep(self, data: dict[str, Any]) -> None:
        self.update(data)


class ConstantsPart(Part, Constants):
    """A line's constants within a StudyResult."""


class ComplexPart(complex):
    """A complex value at the top of a StudyResult. It also takes "re" and "im" as indexes."""

    def __getitem__(self, key: str) -> float:
        return {"re": self.real, "im": self.imag}[key]
