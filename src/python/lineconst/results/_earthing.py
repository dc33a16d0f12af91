"""The result of earthing."""

from collections.abc import Iterator
from typing import Any

from lineconst.results._feeders import OfFeeder
from lineconst.results._frames import AsTyped
from lineconst.results._record import Rows, cells_of
from lineconst.results._study import Part, StudyResult


class EarthingCase(Part):
    """Line-ground faults at a node. A percentage of current is its change from perfect earthing."""

    resistance: str
    """Of each earth, as it was written."""
    earths: int
    name: str
    distance_km: float
    perfect_line_ground_a: float
    line_neutral_a: float | None
    line_neutral_pct: float
    line_earth_a: float | None
    line_earth_pct: float
    neutral_voltage_v: float | None
    z0_neutral_pct: complex | None
    z0_neutral_ohm: complex | None
    z0_earth_pct: complex | None
    z0_earth_ohm: complex | None
    z0_perfect_pct: complex | None
    z0_perfect_ohm: complex | None

    def _rows(self) -> Iterator[dict[str, Any]]:
        yield cells_of(self) | {"resistance": AsTyped(self.resistance)}


class Earthing(OfFeeder, StudyResult):
    """Perfect earthing beside real earthing, by resistance and distance."""

    conventions: dict[str, str]
    cases: Rows[EarthingCase]
