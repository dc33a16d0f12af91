"""The result of rating."""

from lineconst.results._record import Rows
from lineconst.results._study import Part, StudyResult


class _Heated(Part):
    circuit: int
    current_a: float
    temperature_c: float


class HeatBalance(_Heated):
    """A circuit's hottest phase. The current is the whole phase's, and the heat one conductor's.

    Sun, convection and radiation are of a wire in the air; the rest that may be None, of a cable.
    """

    label: str
    conductor: str
    max_temperature_c: float
    method: str
    ac_resistance_ohm_per_km: float
    joule_w_per_m: float
    sun_w_per_m: float | None
    convection_w_per_m: float | None
    radiation_w_per_m: float | None
    dielectric_w_per_m: float | None
    circulating_loss_factor: float | None
    eddy_loss_factor: float | None
    t1_k_m_per_w: float | None
    t3_k_m_per_w: float | None
    t4_k_m_per_w: float | None
    sheath_c: float | None
    surface_c: float
    conditions: str


class TrackedTemperature(_Heated):
    """A circuit's hottest conductor at one moment."""

    time_s: float


class Rating(StudyResult):
    """Each circuit's rating, or its temperature. `track` needs periods of weather."""

    line: str
    geometry_source: str
    frequency_hz: float
    ratings: Rows[HeatBalance]
    track: Rows[TrackedTemperature]
    notes: list[str]
