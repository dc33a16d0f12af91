"""Impedance and admittance of overhead lines and cables.

>>> import lineconst
>>> pole = lineconst.compute("kepco-22.9kv", phase="ACSR 240")
>>> f"{pole.sequence[0].z0_pct_per_km:.2f}"
'8.45+18.73j'

Each function has the name of its command, and takes a file, a built-in name, or a Line, Study or
Feeder. Its result, from lineconst.results, has the command's JSON keys as attributes.
"""

from lineconst import results
from lineconst._batch import batch
from lineconst._constants import compute, sweep, table
from lineconst._documents import export, report
from lineconst._equivalent import equivalent
from lineconst._errors import Diagnostic, InputError, InputWarning
from lineconst._feeders import fault, losses
from lineconst._inputs import Feeder, Line, Study
from lineconst._library import conductors, geometries, keys
from lineconst._native import version as __version__
from lineconst._studies import (
    calibrate,
    compare,
    earthing,
    fields,
    rating,
    sensitivity,
    sheaths,
    waves,
)
from lineconst._twoport import twoport

__all__ = [
    "Diagnostic",
    "Feeder",
    "InputError",
    "InputWarning",
    "Line",
    "Study",
    "__version__",
    "batch",
    "calibrate",
    "compare",
    "compute",
    "conductors",
    "earthing",
    "equivalent",
    "export",
    "fault",
    "fields",
    "geometries",
    "keys",
    "losses",
    "rating",
    "report",
    "results",
    "sensitivity",
    "sheaths",
    "sweep",
    "table",
    "twoport",
    "waves",
]
