"""The results of fields. Values are RMS, and the electric ones need the line's voltages."""

from lineconst.results._feeders import OfFeeder
from lineconst.results._record import Rows
from lineconst.results._study import LineStudy, Part, StudyResult


class FieldPeak(Part):
    """The highest value along the profile. `quantity` is its key, such as "b_ut"."""

    quantity: str
    value: float
    x_m: float


class LimitCheck(Part):
    """A limit at the profile's height. It is met outside `left_m` and `right_m`."""

    name: str
    title: str
    quantity: str
    limit: float
    confirmed: bool
    """False for a figure that was not checked against the rule's own text."""
    exceeded: bool
    left_m: float | None
    right_m: float | None


class FieldPoint(Part):
    """A point of the profile. Without a direction in its name, a field is the resultant."""

    x_m: float
    b_ut: float
    b_major_ut: float
    b_horizontal_ut: float
    b_vertical_ut: float
    e_kv_per_m: float | None
    e_major_kv_per_m: float | None
    e_horizontal_kv_per_m: float | None
    e_vertical_kv_per_m: float | None
    space_potential_v: float | None
    emf_v_per_km: float
    emf_angle_deg: float
    screening_factor: float | None


class ConductorFields(Part):
    """A conductor at midspan. The voltages at the ends are those of a buried pipe that leaks."""

    label: str
    x_m: float
    y_m: float
    current_a: float
    angle_deg: float | None
    voltage_v: float | None
    gradient_kv_per_cm: float | None
    charging_a_per_km: float | None
    emf_v_per_km: float | None
    stopping_end_v: float | None
    running_end_v: float | None


class PhaseGradient(Part):
    """The highest gradients on the surfaces of a phase's subconductors."""

    label: str
    mean_kv_per_cm: float
    highest_kv_per_cm: float
    corona_onset_kv_per_cm: float | None


class PhaseOrder(Part):
    """One order of the circuits' phases, such as "ABC CBA"."""

    order: str
    as_given: bool
    peak_b_ut: float
    edge_b_ut: float
    peak_e_kv_per_m: float | None


class MapPoint(Part):
    """The resultant fields at a point of the cross-section."""

    x_m: float
    y_m: float
    b_ut: float
    e_kv_per_m: float | None


class Fields(LineStudy):
    """The fields across a line. `phase_orders` needs several loaded circuits."""

    currents: str
    voltages: str
    height_m: float
    peaks: Rows[FieldPeak]
    limits: Rows[LimitCheck]
    notes: list[str]
    phase_orders: Rows[PhaseOrder]
    gradients: Rows[PhaseGradient]
    conductors: Rows[ConductorFields]
    profile: Rows[FieldPoint]
    map: Rows[MapPoint]


class _InCase(Part):
    case: str
    """One of "load", "line_neutral" and "line_earth"."""


class InducedPeak(FieldPeak, _InCase):
    """The highest voltage that the load, or one kind of fault, induces."""

    fault_current_a: float | None


class InducedLimit(LimitCheck, _InCase):
    """A limit on the voltage that the load, or one kind of fault, induces."""


class InducedPoint(Part):
    """The voltage between the ends of a wire that runs at this x."""

    x_m: float
    load_v: float | None
    line_neutral_v: float | None
    line_earth_v: float | None


class InducedSpan(_InCase):
    """One span, for a wire at its case's peak. `induced_v` is the sum from the source."""

    x_m: float
    distance_km: float
    earth_a: float
    emf_v_per_km: float
    induced_v: float


class Induction(OfFeeder, StudyResult):
    """The voltage induced on a wire beside a feeder, from its source to a node."""

    node: str
    length_km: float
    height_m: float
    peaks: Rows[InducedPeak]
    limits: Rows[InducedLimit]
    notes: list[str]
    profile: Rows[InducedPoint]
    spans: Rows[InducedSpan]
