"""The installed command, which is the reference for what Python must give."""

import dataclasses
import json
import re
import subprocess
import sysconfig
from pathlib import Path

import numpy as np
import pytest

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = Path(sysconfig.get_path("scripts")) / "lineconst"

# For tests of other things: decks, scripts and some built-in lines draw warnings.
any_warnings = pytest.mark.filterwarnings("ignore::lineconst.InputWarning")

FREE_KEYS = (".inputs", ".conventions", ".conductors_a", ".energisation")

SCRIPT = """
New WireData.w Rdc=0.2 Rac=0.21 Runits=km GMRac=0.7 GMRunits=cm Diam=1.8 Radunits=cm
New LineGeometry.low nconds=3 nphases=3 units=m
~ cond=1 wire=w x=-1 h=10
~ cond=2 wire=w x=0 h=10
~ cond=3 wire=w x=1 h=10
New LineGeometry.high nconds=3 nphases=3 units=m
~ cond=1 wire=w x=-2 h=20
~ cond=2 wire=w x=0 h=20
~ cond=3 wire=w x=2 h=20
"""


def run(*words):
    return subprocess.run([PROGRAM, *words], capture_output=True, encoding="utf-8", check=False)


def output(*words):
    done = run(*words)
    assert done.returncode == 0, done.stderr
    return done.stdout


def command_json(*words):
    return json.loads(output(*words, "--format", "json"))


def unsourced(page):
    """A report cites a flag for a value that Python's cites an argument for."""
    return re.sub(r'<cite class="note">[^<]*</cite>', "", page)


def assert_follows(value, data, where="result"):
    """Every JSON key is a declared field, with exactly the same value."""
    if isinstance(data, dict) and data.keys() == {"re", "im"}:
        assert np.iscomplexobj(value), where
        assert np.array_equal(np.real(value), data["re"]), where
        assert np.array_equal(np.imag(value), data["im"]), where
    elif isinstance(data, dict) and dataclasses.is_dataclass(value):
        fields = {field.name.removesuffix("_"): field.name for field in dataclasses.fields(value)}
        for key in data.keys() - {"format"}:
            assert key in fields, f"{where}.{key} has no field"
            assert_follows(getattr(value, fields[key]), data[key], f"{where}.{key}")
        for key in fields.keys() - data.keys():
            inner = getattr(value, fields[key])
            assert not (isinstance(inner, float) and np.isnan(inner)), f"{where}.{key} is no key"
    elif isinstance(data, dict):  # Only the user's own names may go without fields.
        assert where.rstrip("[0123456789]").endswith(FREE_KEYS), f"{where} has no class"
        assert value == data, where
    elif isinstance(data, list):
        assert len(value) == len(data), where
        for k, item in enumerate(data):
            assert_follows(value[k], item, f"{where}[{k}]")
    else:
        assert value == data, where
