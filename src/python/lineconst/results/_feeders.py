"""The results of fault and losses. Currents and voltages are RMS, and Zs is (2 Z1 + Z0) / 3."""

from dataclasses import field

from lineconst._errors import Diagnostic
from lineconst.results._record import Plotted, Record, Rows


class NodeFaults(Record):
    """The impedances seen from a node, and its fault currents.

    Without a prefix, a current is of the maximum case, through the fault's resistances. Those to
    the neutral and to earth, and the perfect ones beside them, need [earthing].
    """

    name: str
    phases: str
    distance_km: float
    z1_pct: complex | None
    z1_ohm: complex | None
    z0_pct: complex | None
    z0_ohm: complex | None
    zs_pct: complex
    zs_ohm: complex
    x_over_r: float | None
    ground_x_over_r: float | None
    three_phase_a: float | None
    line_line_a: float | None
    line_ground_a: float | None
    double_line_ground_a: float | None
    double_line_ground_phase_a: float | None
    sound_phase_pu: float | None
    double_line_ground_sound_phase_pu: float | None
    bolted_three_phase_a: float | None
    bolted_line_line_a: float | None
    bolted_line_ground_a: float | None
    bolted_double_line_ground_a: float | None
    bolted_double_line_ground_phase_a: float | None
    bolted_sound_phase_pu: float | None
    bolted_double_line_ground_sound_phase_pu: float | None
    minimum_three_phase_a: float | None
    minimum_line_line_a: float | None
    minimum_line_ground_a: float | None
    minimum_double_line_ground_a: float | None
    minimum_double_line_ground_phase_a: float | None
    minimum_sound_phase_pu: float | None
    minimum_double_line_ground_sound_phase_pu: float | None
    bolted_minimum_three_phase_a: float | None
    bolted_minimum_line_line_a: float | None
    bolted_minimum_line_ground_a: float | None
    bolted_minimum_double_line_ground_a: float | None
    bolted_minimum_double_line_ground_phase_a: float | None
    bolted_minimum_sound_phase_pu: float | None
    bolted_minimum_double_line_ground_sound_phase_pu: float | None
    device: str | None
    device_phase_a: float | None
    device_3i0_a: float | None
    z0_neutral_pct: complex | None = None
    z0_neutral_ohm: complex | None = None
    z0_earth_pct: complex | None = None
    z0_earth_ohm: complex | None = None
    z0_perfect_pct: complex | None = None
    z0_perfect_ohm: complex | None = None
    line_neutral_a: float | None = None
    line_earth_a: float | None = None
    perfect_line_ground_a: float | None = None
    neutral_voltage_v: float | None = None
    bolted_line_neutral_a: float | None = None
    bolted_line_earth_a: float | None = None
    bolted_perfect_line_ground_a: float | None = None
    bolted_neutral_voltage_v: float | None = None
    minimum_line_neutral_a: float | None = None
    minimum_line_earth_a: float | None = None
    minimum_perfect_line_ground_a: float | None = None
    minimum_neutral_voltage_v: float | None = None
    bolted_minimum_line_neutral_a: float | None = None
    bolted_minimum_line_earth_a: float | None = None
    bolted_minimum_perfect_line_ground_a: float | None = None
    bolted_minimum_neutral_voltage_v: float | None = None


class DeviceFaults(Record):
    """The most and the least that a device carries in its zone, the most in reverse, and its load.

    A backup current is its least for a fault in the zone of a device next beyond it.
    """

    name: str
    from_: str
    to: str
    three_phase_most_phase_a: float | None
    three_phase_least_phase_a: float | None
    three_phase_least_phase_at: str | None
    three_phase_least_phase_generators: str | None
    three_phase_reverse_phase_a: float | None
    line_line_most_phase_a: float | None
    line_line_least_phase_a: float | None
    line_line_least_phase_at: str | None
    line_line_least_phase_generators: str | None
    line_line_reverse_phase_a: float | None
    line_ground_most_phase_a: float | None
    line_ground_least_phase_a: float | None
    line_ground_least_phase_at: str | None
    line_ground_least_phase_generators: str | None
    line_ground_reverse_phase_a: float | None
    line_ground_most_3i0_a: float | None
    line_ground_least_3i0_a: float | None
    line_ground_least_3i0_at: str | None
    line_ground_least_3i0_generators: str | None
    line_ground_reverse_3i0_a: float | None
    double_line_ground_most_phase_a: float | None
    double_line_ground_least_phase_a: float | None
    double_line_ground_least_phase_at: str | None
    double_line_ground_least_phase_generators: str | None
    double_line_ground_reverse_phase_a: float | None
    double_line_ground_most_3i0_a: float | None
    double_line_ground_least_3i0_a: float | None
    double_line_ground_least_3i0_at: str | None
    double_line_ground_least_3i0_generators: str | None
    double_line_ground_reverse_3i0_a: float | None
    three_phase_backup_phase_a: float | None
    three_phase_backup_phase_at: str | None
    three_phase_backup_phase_generators: str | None
    three_phase_backup_phase_for: str | None
    line_line_backup_phase_a: float | None
    line_line_backup_phase_at: str | None
    line_line_backup_phase_generators: str | None
    line_line_backup_phase_for: str | None
    line_ground_backup_phase_a: float | None
    line_ground_backup_phase_at: str | None
    line_ground_backup_phase_generators: str | None
    line_ground_backup_phase_for: str | None
    line_ground_backup_3i0_a: float | None
    line_ground_backup_3i0_at: str | None
    line_ground_backup_3i0_generators: str | None
    line_ground_backup_3i0_for: str | None
    double_line_ground_backup_phase_a: float | None
    double_line_ground_backup_phase_at: str | None
    double_line_ground_backup_phase_generators: str | None
    double_line_ground_backup_phase_for: str | None
    double_line_ground_backup_3i0_a: float | None
    double_line_ground_backup_3i0_at: str | None
    double_line_ground_backup_3i0_generators: str | None
    double_line_ground_backup_3i0_for: str | None
    load_a: float | None
    load_3i0_a: float | None
    load_without_generators_a: float | None


class Generator(Record):
    """A generator with its transformer, on the feeder's base."""

    name: str
    node: str
    kind: str
    rating_mva: float
    current_limit_pu: float | None
    winding: str | None
    earths_feeder: str
    z1_pct: complex | None
    z1_ohm: complex | None
    z0_pct: complex | None
    z0_ohm: complex | None
    zt_pct: complex | None
    zt_ohm: complex | None


class OutOfService(Record):
    """An open section, or something that open sections cut off."""

    kind: str
    name: str | None
    node: str
    to: str | None
    length_km: float | None
    power_kw: float | None


class Section(Record):
    """A length of line between two nodes."""

    from_: str
    to: str
    length_km: float
    line_type: int
    impedance_from: str
    coupling: str | None = None
    earths: int | None = None
    earth_ohm: float | None = None


class LineType(Record):
    """The impedances of the sections that have its number, and where they come from."""

    line_type: int
    conductors: str | None
    phases: str
    z1_pct_per_km: complex | None
    z1_ohm_per_km: complex | None
    z0_pct_per_km: complex | None
    z0_ohm_per_km: complex | None
    zs_pct_per_km: complex
    zs_ohm_per_km: complex
    impedance_from: str
    detail: str | None
    status: str | None = None


class _Currents(Record):
    current_a_a: float | None
    current_b_a: float | None
    current_c_a: float | None
    residual_a: float


class _Voltages(Record):
    name: str
    voltage_a_pu: float | None
    voltage_b_pu: float | None
    voltage_c_pu: float | None
    neutral_voltage_v: float | None = None


class _InFault(Record):
    kind: str
    faulted_phases: str
    path: str | None = None


class FaultFlow(_InFault, _Currents):
    """A section's currents during one fault."""

    from_: str
    to: str
    device: str | None


class FaultVoltage(_InFault, _Voltages):
    """A node's voltages to its neutral during one fault."""


class FaultReturn(_InFault):
    """How the current of one fault to the neutral or to earth returns."""

    current_a: float
    neutral_voltage_v: float
    station_voltage_v: float
    station_a: float
    split_factor: float


class Pole(_InFault):
    """An earth of the neutral during one fault, and the currents of the span that ends at it."""

    from_: str
    to: str
    along_km: float
    distance_km: float
    neutral_voltage_v: float
    electrode_a: float
    neutral_a: float | None
    earth_a: float | None
    conductors_a: dict[str, float]


class FaultPlace(Record):
    """A place where a fault gives the measured current."""

    kind: str
    case: str
    from_: str
    to: str
    along_km: float
    distance_km: float


class Converted(Record):
    """An element of an OpenDSS script that the feeder holds otherwise, or not at all."""

    element: str
    treatment: str
    effect: str


class LineTypeRating(Record):
    """The rating of a line type, and where it comes from."""

    line_type: int
    rating_a: float | None
    conditions: str | None


class OfFeeder(Plotted):
    """What every study of a feeder states."""

    feeder: str | None
    base_mva: float
    nominal_kv: float
    method: str
    closed_loops: int


class _FeederStudy(OfFeeder):
    conventions: dict[str, str]
    line_types: Rows[LineType]
    out_of_service: Rows[OutOfService]
    converted: Rows[Converted]
    warnings: tuple[Diagnostic, ...]


class Faults(_FeederStudy):
    """A fault study. `flows` and `voltages` need `at`, and `places` needs `locate`.

    `returns` and `poles` need `at` and [earthing].
    """

    maximum_voltage_factor: float
    minimum_voltage_factor: float
    fault_resistance_ohm: float
    phase_resistance_ohm: float
    nodes: Rows[NodeFaults]
    devices: Rows[DeviceFaults]
    generators: Rows[Generator]
    sections: Rows[Section]
    flows: Rows[FaultFlow]
    voltages: Rows[FaultVoltage]
    places: Rows[FaultPlace]
    returns: Rows[FaultReturn] = field(default_factory=Rows)
    poles: Rows[Pole] = field(default_factory=Rows)


class SectionLoss(_Currents, Section):
    """A section under load. The currents are those at its `from_` end."""

    loss_kw: float
    drop_pct: float
    annual_loss_mwh: float | None
    rating_a: float | None
    loading_pct: float | None
    overloaded: bool | None


class NodeVoltage(_Voltages):
    """A node's voltages to its neutral under load."""

    distance_km: float
    outside_limits: bool | None


class GeneratorConnection(Record):
    """A generator's node with and without it, the others running."""

    name: str
    node: str
    output_kw: float
    output_kvar: float
    voltage_with_pu: float
    voltage_without_pu: float
    voltage_change_pct: float
    loss_without_kw: float
    fault_level_with_mva: float
    fault_level_without_mva: float
    short_circuit_ratio_with: float
    short_circuit_ratio_without: float


class Losses(_FeederStudy):
    """A load flow. The annual values need a load factor."""

    bus_voltage_pu: float
    min_voltage_pu: float | None
    max_voltage_pu: float | None
    total_load_kw: float
    total_generation_kw: float
    total_loss_kw: float
    loss_factor: float | None
    total_annual_loss_mwh: float | None
    sections: Rows[SectionLoss]
    nodes: Rows[NodeVoltage]
    generators: Rows[GeneratorConnection]
    ratings: Rows[LineTypeRating]
