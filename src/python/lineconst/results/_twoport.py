"""The result of twoport.

Voltages are RMS between phases, currents are those of a phase, and powers are three-phase, with
lagging reactive power positive. What does not apply, or is too large for a float, is None.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from lineconst._errors import Diagnostic
from lineconst.results._constants import Constants
from lineconst.results._matrix import Matrix
from lineconst.results._record import Plotted, Record, Rows


class Abcd(Record):
    """Vs = A Vr + B Ir and Is = C Vr + D Ir, in volts to earth and amperes towards the load."""

    a: complex | None
    b_ohm: complex | None
    c_s: complex | None
    d: complex | None


class PortAdmittance(Record):
    """With both currents flowing in; port 1 is the sending end."""

    y11_s: complex
    y12_s: complex
    y21_s: complex
    y22_s: complex


class EquivalentPi(Record):
    """Exact, whatever the model, and referred to the sending end."""

    series_ohm: complex | None
    series_s: complex
    sending_shunt_s: complex
    receiving_shunt_s: complex


class ChainElement(Abcd):
    """A line, a cable or an item of plant, with the nominal voltage at its sending side."""

    kind: str
    name: str
    nominal_kv: float | None
    given: str


class ModelError(Abcd):
    """A model of the whole chain, with the errors of its worst line against the exact one."""

    model: str
    sections: int
    a_error_pct: float | None
    b_error_pct: float | None
    c_error_pct: float | None
    d_error_pct: float | None
    error_pct: float | None
    sections_needed: int | None


class Mode(Record):
    """One mode of propagation. Its Zc is for a column of Ti that has unit length."""

    gamma_per_km: complex
    zc_ohm: complex
    velocity_km_per_s: float
    attenuation_db_per_km: float


class ModalValues(Record):
    """All the kept conductors at one frequency: I = Ti I_mode and V = Tv V_mode."""

    frequency_hz: float
    modes: Rows[Mode]
    ti: NDArray[np.complex128]
    tv: NDArray[np.complex128]
    zc_ohm: Matrix
    admittance_s: NDArray[np.complex128]
    """The exact 2n-port: the sending end's conductors, then the receiving end's."""


class ChainLine(Record):
    """A line or a cable of the chain, at its own voltage."""

    element: int
    name: str
    basis: tuple[str, ...]
    length_km: float
    z_ohm_per_km: complex
    y_us_per_km: complex
    zc_ohm: complex
    gamma_per_km: complex
    surge_impedance_ohm: float
    wavelength_km: float
    electrical_length_deg: float
    velocity_km_per_s: float | None
    sil_mw: float | None
    nominal_pi_limit_km: float
    constants: Constants | None
    modal: Rows[ModalValues]

    @staticmethod
    def _completed(data: dict[str, Any]) -> dict[str, Any]:
        constants = data["constants"]
        return data | {"labels": constants["phase"]["labels"]} if constants else data


class EndState(Record):
    """Angles are from the receiving end's voltage. Currents and powers flow towards the load."""

    voltage_kv: float
    voltage_deg: float
    current_a: float
    current_deg: float | None
    power_mw: float
    reactive_power_mvar: float
    power_factor: float | None


class ChainPoint(Record):
    """The voltage and the current at a distance from the sending end."""

    element: int
    distance_km: float
    voltage_kv: float
    voltage_pu: float
    voltage_deg: float
    current_a: float


class LoadState(Record):
    """The chain under its load. Drops are at the receiving end's voltage level."""

    sending: EndState
    receiving: EndState
    drop_kv: float
    hand_drop_kv: float
    drop_rate_pct: float
    regulation_pct: float
    loss_mw: float
    efficiency_pct: float | None
    no_load_voltage_kv: float
    stable: bool
    margin_mw: float | None
    margin_pct: float | None
    profile: Rows[ChainPoint]


class PvCurve(Record):
    """The receiving voltage from no load, round the nose, to a short circuit."""

    power_factor: float
    leading: bool
    sending_voltage_kv: float
    nose_power_mw: float
    nose_reactive_power_mvar: float
    nose_voltage_kv: float
    power_mw: NDArray[np.float64]
    voltage_kv: NDArray[np.float64]


class Compensation(Record):
    """The shunt at the receiving end that holds its voltage."""

    hold_voltage_kv: float
    kind: str
    reactive_power_mvar: float
    susceptance_s: float
    nose_power_mw: float | None
    stable: bool


class LumpedCable(Record):
    """A cable as a surge on the overhead line next to it sees it."""

    element: int
    overhead_element: int
    capacitance_uf: float
    overhead_surge_impedance_ohm: float
    time_constant_us: float
    travel_time_us: float


class TwoPort(Abcd, Plotted):
    """A line or a chain in the positive sequence. A notebook shows its plots."""

    name: str
    frequency_hz: float | None
    length_km: float
    model: str
    sections: int
    error_pct: float | None
    tolerance_pct: float
    turns_ratio: float
    zc_ohm: complex | None
    gamma_per_km: complex | None
    no_load_rise_pct: float | None
    inverse: Abcd | None
    admittance: PortAdmittance | None
    equivalent_pi: EquivalentPi | None
    elements: Rows[ChainElement]
    lines: Rows[ChainLine]
    models: Rows[ModelError]
    load: LoadState | None
    pv_curves: Rows[PvCurve]
    compensation: Compensation | None
    lumped_cables: Rows[LumpedCable]
    warnings: tuple[Diagnostic, ...]
