"""The result of sheaths. Currents and voltages are RMS."""

from lineconst.results._record import Rows
from lineconst.results._study import ComplexPart, ConstantsPart, Part, StudyResult


class ConductorState(Part):
    """A conductor under the load. Its loss is the mean along the line."""

    label: str
    current_a: complex
    loss_w_per_m: float
    loss_factor: float | None
    """Of a screen: its loss over its core's."""
    induced_v_per_km: float | None
    """Of what is open at an end, or cross-bonded."""
    standing_voltage_v: float | None
    """The highest to remote earth, where the length is known."""


class Sheaths(StudyResult):
    """Currents, losses and standing voltages in sheaths, neutrals and ground wires."""

    conductors: Rows[ConductorState]
    earth_current_a: ComplexPart
    constants: ConstantsPart
