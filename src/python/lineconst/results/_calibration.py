"""The results of sensitivity and calibrate. A value is in the `unit` of its row."""

from lineconst.results._record import Rows
from lineconst.results._study import LineStudy, Part


class InputEffect(Part):
    """The change of each result when one input rises by `step`."""

    path: str
    value: float | None
    step: float | None
    unit: str
    z1_change_pct: float
    z0_change_pct: float
    r1_change_pct: float
    x1_change_pct: float
    r0_change_pct: float
    x0_change_pct: float


class Interval(Part):
    """The spread of one result over the samples. `low` and `high` hold the central 95 %."""

    quantity: str
    unit: str
    nominal: float
    low: float
    high: float
    mean: float
    standard_deviation: float
    least: float
    most: float


class Sensitivity(LineStudy):
    """Which inputs matter, the strongest first. `tolerances` and `intervals` need a tolerance."""

    circuit: int
    samples: int
    invalid_samples: int
    seed: int
    findings: list[str]
    inputs: Rows[InputEffect]
    tolerances: Rows[InputEffect]
    intervals: Rows[Interval]


class ChoiceOutcome(Part):
    """The best that a set of choices can do: its worst residual over the tolerance."""

    choices: str
    misfit: float


class Solution(ChoiceOutcome):
    """One set of inputs that fits, counted from 1."""

    solution: int
    mirror_of: int | None


class _Found(Part):
    name: str
    unit: str
    value: float


class FittedValue(_Found):
    """A free input, with its bounds. It can move from `least` to `most` if the others follow."""

    solution: int
    least: float
    most: float
    from_: float
    to: float


class Residual(Part):
    """A given figure beside the first solution's."""

    case: int
    name: str
    quantity: str
    unit: str
    given: float
    computed: float
    residual: float
    tolerance: float
    status: str


class Explanation(Part):
    """A set of choices, and the figures that it has to leave out."""

    explanation: int
    choices: str
    left_out: str
    off_by: str
    misfit_pct: float
    fits: bool


class ExplanationValue(_Found):
    """A free input, as one explanation has it."""

    explanation: int


class ExplanationResidual(Residual):
    """A figure that one explanation misses."""

    explanation: int
    residual_pct: float


class Calibration(LineStudy):
    """The inputs that explain given impedances. It has passed if some do."""

    status: str
    tolerance_given: str
    least_determined: str
    trials: int
    invalid_trials: int
    findings: list[str]
    solutions: Rows[Solution]
    values: Rows[FittedValue]
    choices: Rows[ChoiceOutcome]
    residuals: Rows[Residual]
    explanations: Rows[Explanation]
    explanation_values: Rows[ExplanationValue]
    explanation_residuals: Rows[ExplanationResidual]
