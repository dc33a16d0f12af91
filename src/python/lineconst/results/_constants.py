"""The results of compute, sweep, table and batch, and the libraries' entries.

A name without "_per_km" is the total of a line that has a length. Percent values need a base.
"""

import re
from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lineconst._errors import Diagnostic
from lineconst.results._frames import AsTyped
from lineconst.results._matrix import Matrix
from lineconst.results._record import Plotted, Record, Rows, cells_of

# The inputs that are names, even where they look like numbers.
_NAMING = re.compile(r"(^|[._])(name|line|phase|neutral|ground|conductor|type)$")


class ConductorUse(Record):
    """A conductor or cable type that a result rests on."""

    name: str
    phases: tuple[str, ...]
    model: str
    source: str
    status: str


class Assumptions(Record):
    """What a result assumes beyond its geometry. A text that does not apply is empty."""

    earth_resistivity_ohm_m: float
    earth_detail: str
    temperature: str
    neutral: str
    ground_wire: str
    transposition: str
    bonding: str
    proximity: str
    base: str
    geometry_source: str
    conductors: Rows[ConductorUse]
    earthing: str = ""


class Matrices(Record):
    """Series impedance and shunt admittance. Y and C are nodal: their mutual terms are negative.

    The partial capacitances are a circuit model's, with those to earth on the diagonal.
    """

    labels: tuple[str, ...]
    z_ohm_per_km: Matrix
    y_us_per_km: Matrix
    c_nf_per_km: Matrix
    partial_c_nf_per_km: Matrix
    z_ohm: Matrix | None
    y_us: Matrix | None
    c_nf: Matrix | None
    partial_c_nf: Matrix | None


class SequenceValues(Record):
    """Of a three-phase circuit. The matrices have the labels "0", "1" and "2"."""

    circuit: int
    z1_pct_per_km: complex | None
    z0_pct_per_km: complex | None
    z1_ohm_per_km: complex
    z0_ohm_per_km: complex
    c1_nf_per_km: float
    c0_nf_per_km: float
    y1_us_per_km: complex
    y0_us_per_km: complex
    y1_pct_per_km: complex | None
    y0_pct_per_km: complex | None
    z012_ohm_per_km: Matrix
    y012_us_per_km: Matrix
    z1_pct: complex | None
    z0_pct: complex | None
    z1_ohm: complex | None
    z0_ohm: complex | None
    c1_nf: float | None
    c0_nf: float | None
    y1_us: complex | None
    y0_us: complex | None
    y1_pct: complex | None
    y0_pct: complex | None
    z012_ohm: Matrix | None
    y012_us: Matrix | None
    base_ohm: float | None
    zero_sequence_unbalance_pct: float
    negative_sequence_unbalance_pct: float
    neutral_displacement_pct: float


class LateralValues(Record):
    """Of a circuit of one or two phases: the mean self impedance, and the mutual one."""

    circuit: int
    phases: str
    zs_pct_per_km: complex | None
    zm_pct_per_km: complex | None
    zs_ohm_per_km: complex
    zm_ohm_per_km: complex | None
    zs_pct: complex | None
    zm_pct: complex | None
    zs_ohm: complex | None
    zm_ohm: complex | None


class MutualValues(Record):
    """The zero-sequence coupling of two three-phase circuits."""

    circuit: int
    other_circuit: int
    z0m_pct_per_km: complex | None
    z0m_ohm_per_km: complex
    y0m_us_per_km: complex
    z0m_pct: complex | None
    z0m_ohm: complex | None
    y0m_us: complex | None


class Steps(Record):
    """The parts of the primitive matrices. P holds the potential coefficients."""

    internal_z_ohm_per_km: Matrix
    earth_z_ohm_per_km: Matrix
    p_km_per_uf: Matrix
    internal_z_ohm: Matrix | None
    earth_z_ohm: Matrix | None


class CircuitRating(Record):
    """In a table whose line states its weather or its soil."""

    circuit: int
    current_a: float
    conditions: str


class Constants(Plotted):
    """One cross-section at one frequency. A notebook draws that of `compute`."""

    inputs: dict[str, str]
    """In a table, the case's own values as they were written."""
    name: str
    frequency_hz: float
    earth_model: str
    length_km: float | None
    sequence: Rows[SequenceValues]
    laterals: Rows[LateralValues]
    mutual: Rows[MutualValues]
    phase: Matrices
    """The phases by circuit, then whatever else is kept."""
    primitive: Matrices
    """Every conductor, in the file's order."""
    steps: Steps | None
    ratings: Rows[CircuitRating]
    assumptions: Assumptions
    warnings: tuple[Diagnostic, ...]

    @staticmethod
    def _completed(data: dict[str, Any]) -> dict[str, Any]:
        parts: dict[str, Any] = {
            "sequence": [values | {"labels": ("0", "1", "2")} for values in data["sequence"]]
        }
        if "steps" in data:
            parts["steps"] = data["steps"] | {"labels": data["primitive"]["labels"]}
        return data | parts

    def _rows(self) -> Iterator[dict[str, Any]]:
        given = {
            key: text if _NAMING.search(key) else AsTyped(text) for key, text in self.inputs.items()
        }
        own = cells_of(self)
        own["line"] = own.pop("name")
        own["earth_resistivity_ohm_m"] = self.assumptions.earth_resistivity_ohm_m
        # A row has room for one mutual impedance.
        mutual = cells_of(self.mutual[0]) if len(self.mutual) == 1 else {}
        mutual = {name: value for name, value in mutual.items() if "circuit" not in name}
        circuits = [cells_of(values) | mutual for values in self.sequence]
        circuits += [cells_of(values) for values in self.laterals]
        for circuit in sorted(circuits, key=lambda cells: cells["circuit"]):
            cells = circuit | own
            for rating in self.ratings:
                if rating.circuit == circuit["circuit"]:
                    cells |= {"rating_a": rating.current_a, "rating_conditions": rating.conditions}
            yield {("given_" * (key in cells)) + key: given[key] for key in given} | cells


class Batch(Record):
    """One circuit's sequence values in each case. They have the bits that `compute` gives."""

    z1_pct_per_km: NDArray[np.complex128] | None
    z0_pct_per_km: NDArray[np.complex128] | None
    z1_ohm_per_km: NDArray[np.complex128]
    z0_ohm_per_km: NDArray[np.complex128]
    y1_us_per_km: NDArray[np.complex128]
    y0_us_per_km: NDArray[np.complex128]
    warnings: tuple[Diagnostic, ...]
    """Of the first case and the extreme ones, and each kind of range warning of any case."""


class Entry(Record):
    """A conductor, cable, geometry or study that can be used by its name."""

    name: str
    kind: str
    aliases: tuple[str, ...]
    description: str
    source: str
    status: str
    values: dict[str, str]
    """Its data by path, such as {"diameter": "18.2 mm"}."""
    diameter: str = ""
    """This and the next three are a conductor's or a cable's core's, as written; or empty."""
    dc_resistance: str = ""
    ac_resistance: str = ""
    gmr: str = ""

    def _rows(self) -> Iterator[dict[str, Any]]:
        cells = cells_of(self)
        sizes = {
            key: cells.pop(key) for key in ("diameter", "dc_resistance", "ac_resistance", "gmr")
        }
        yield cells | {key: AsTyped(text) for key, text in sizes.items() if text}


class Key(Record):
    """A key of a line file. Its `table` is empty at the top level."""

    table: str
    key: str
    value: str
    """What it takes, in words."""
    need: str
    help: str
