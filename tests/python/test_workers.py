"""Inputs, results and errors go to other processes by content."""

import multiprocessing
import os
import pickle
import shutil
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest

import lineconst
from lineconst import Feeder, InputError, Line, Study
from support import SCRIPT, any_warnings, output

pytestmark = any_warnings


@pytest.fixture
def jobs(folder):
    """Functions, inputs and results. The inputs' files are then gone, or are others."""
    Path("전선.toml").write_text('conductors.own = { diameter = "2 cm", material = "copper" }')
    Path("pole.toml").write_text('libraries = ["전선.toml"]\n' + output("new"), encoding="utf-8")
    Path("cases.csv").write_text("phase,earth (ohm*m)\nown,100\nACSR 95,300\n")
    Path("Parts").mkdir()
    # Without the unused Rdc: a copy's warning would name the file as the script spells it.
    Path("Parts/Lines.DSS").write_text(SCRIPT.replace("Rdc=0.2 ", ""))
    Path("main.dss").write_text("Redirect parts\\lines.dss\n")
    line = Line.load("pole.toml").replace(phase="own")
    inputs = [
        (lineconst.compute, line),
        (lineconst.compute, Line.load("kepco-22.9kv")),
        (lineconst.compute, Line.parse(line.to_toml())),
        (lineconst.compute, Line.load_all("main.dss", earth_model="carson")[1]),
        (lineconst.table, Study.load("cases.csv", line="pole.toml", frequency="50 Hz")),
        (lineconst.table, Study(line=line, case=[{"ground": "none"}])),
        (lineconst.fault, Feeder.load("feeder.toml").replace(fault_resistance="5 ohm")),
        (lineconst.losses, Feeder.load(folder / "feeder.toml")),
    ]
    jobs = [(function, given, function(given)) for function, given in inputs]
    shutil.rmtree(folder)
    folder.mkdir()
    os.chdir(folder)
    for name in "pole.toml", "kepco-22.9kv":
        Path(name).write_text("not the file that was loaded")
    return jobs


def test_pickle(jobs):
    for function, given, result in jobs:
        again = pickle.loads(pickle.dumps(given))
        assert again == given
        assert function(again) == result == pickle.loads(pickle.dumps(result))
    assert pickle.loads(pickle.dumps(jobs[0][2])).phase.z_ohm_per_km.labels == ("A", "B", "C")


def test_spawned_processes(jobs, tmp_path):
    context = multiprocessing.get_context("spawn")
    with ProcessPoolExecutor(1, context, os.chdir, (tmp_path,)) as pool:
        for function, given, result in jobs:
            assert pool.submit(function, given).result() == result
        bad = jobs[0][1].replace(frequency="60 m")
        with pytest.raises(InputError) as here:
            lineconst.compute(bad)
        there = pool.submit(lineconst.compute, bad).exception()
    assert (type(there), str(there)) == (InputError, str(here.value))
    assert there.diagnostics == here.value.diagnostics


def test_threads_share_an_input(jobs):
    with ThreadPoolExecutor(4) as pool:
        futures = [(pool.submit(function, given), result) for function, given, result in jobs * 3]
    assert all(future.result() == result for future, result in futures)


def test_dask(jobs):
    distributed = pytest.importorskip("distributed")
    from dask.base import tokenize

    line = jobs[0][1]
    assert tokenize(line) == tokenize(pickle.loads(pickle.dumps(line))) != tokenize(jobs[1][1])
    cases = {"wire.N.height (m)": np.linspace(10, 12, 50)}
    with distributed.Client(n_workers=1, host="127.0.0.1", dashboard_address=None) as client:
        for function, given, result in jobs:
            assert client.submit(function, given).result() == result
        assert client.submit(lineconst.batch, line, cases).result() == lineconst.batch(line, cases)
        with pytest.raises(InputError, match="frequency"):
            client.submit(lineconst.compute, line, frequency="60 m").result()
