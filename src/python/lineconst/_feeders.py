"""Fault currents, losses and voltages along a feeder."""

from typing import Literal

from lineconst._inputs import Feeder, loaded
from lineconst._job import Job
from lineconst._values import File
from lineconst.results import Faults, Losses

Kind = Literal["three-phase", "line-line", "line-ground", "double-line-ground"]


def fault(
    feeder: Feeder | File,
    /,
    *,
    at: str = "",
    locate: str | None = None,
    device: str = "",
    kind: Kind | None = None,
    **changes: object,
) -> Faults:
    """The fault currents at a feeder's nodes and through its devices.

    `at` names a node, and adds every current and voltage during a fault there. `locate`, such as
    "2.1 kA", adds the places that give that current, in the fault or through `device`. `kind`
    limits both. Other keywords are as for Feeder.load: fault_resistance="30 ohm".
    """
    options = {"--at": str(at), "--locate": locate, "--device": str(device), "--kind": kind}
    return Job("fault", loaded(Feeder, feeder, changes)._kept(), options).result(Faults)


def losses(feeder: Feeder | File, /, **changes: object) -> Losses:
    """A feeder's losses and voltages, and what each generator changes.

    Keywords are as for Feeder.load; load_factor=0.6 adds the annual loss.
    """
    return Job("losses", loaded(Feeder, feeder, changes)._kept()).result(Losses)
