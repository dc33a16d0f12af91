"""The result of waves. Errors are against the exact line."""

from lineconst.results._record import Rows
from lineconst.results._study import LineStudy, Part


class _Energised(Part):
    energisation_rms_error_pct: float
    energisation_worst_error_pct: float


class UniversalFit(_Energised):
    """The universal line model, with its largest errors over the band."""

    yc_error_pct: float
    h_error_pct: float
    dc_resistance_error_pct: float
    power_impedance_error_pct: float
    passive: bool
    yc_poles: int


class DelayGroup(Part):
    """The poles of H that share one delay."""

    delay_us: float
    poles: int
    residue_ratio: float


class MartiFit(_Energised):
    """The JMarti model. The errors that start with ti_ come from its constant transformation."""

    ti_frequency_hz: float
    zc_error_pct: float
    a_error_pct: float
    ti_yc_error_pct: float
    ti_h_error_pct: float
    ti_power_impedance_error_pct: float
    ti_dc_resistance_error_pct: float
    amplifies: bool


class Waves(LineStudy):
    """Travelling-wave models. It has passed if the universal one is passive and in tolerance."""

    rows: list[str]
    from_hz: float
    to_hz: float
    tolerance_pct: float
    rise_us: float
    universal: UniversalFit
    groups: Rows[DelayGroup]
    jmarti: MartiFit
    notes: list[str]
    energisation: Rows[dict[str, float]]
    """time_us, and the far end's voltages by the labels of `rows`: A_exact_v, A_model_v, ..."""
