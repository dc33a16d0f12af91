"""Each function gives what its command gives."""

import copy
import dataclasses
import io
from pathlib import Path

import numpy as np
import pytest

import lineconst
from lineconst import InputError, Line, Study
from support import SCRIPT, any_warnings, assert_follows, command_json, output

pytestmark = any_warnings

LINES = [
    "kepco-22.9kv",
    "kepco-22.9kv-double-circuit",
    "kepco-22.9kv-single-phase",
    "ieee13-603",
    "cable-154kv",
]


@pytest.mark.parametrize("name", LINES)
def test_compute(name):
    base = {"power": "100 MVA", "voltage": "22.9 kV"}
    flags = ["--set", "base.power=100 MVA", "--set", "base.voltage=22.9 kV", "--length", "2 km"]
    (data,) = command_json("compute", name, "--steps", *flags)["results"]
    assert_follows(lineconst.compute(name, steps=True, base=base, length="2 km"), data)


def test_what_does_not_apply_is_none():
    result = lineconst.compute("ieee13-601")
    assert result.steps is result.length_km is result.phase.z_ohm is None
    assert result.sequence[0].z1_ohm is None
    assert result.laterals == result.mutual == ()


def test_sweep():
    data = command_json("sweep", "cable-flat", "--from", "1 Hz", "--to", "1 kHz", "--points", "4")
    assert_follows(lineconst.sweep("cable-flat", [1, 10, 100, 1000]), data["results"])


@pytest.mark.parametrize("frequencies", [["60 Hz"], [60j], [[50, 60]], [np.nan], [-1]])
def test_sweep_refuses(frequencies):
    with pytest.raises(InputError):
        lineconst.sweep("kepco-22.9kv", frequencies)


def test_table_of_a_list():
    Path("선로.csv").write_text("선로명,선종,earth (ohm*m)\n간선,ACSR 95,300\n", encoding="cp949")
    data = command_json("table", "선로.csv", "--line", "kepco-22.9kv", "--ground", "none")
    rows = lineconst.table(Path("선로.csv"), line="kepco-22.9kv", ground=None)
    assert_follows(rows, data["results"])
    assert "간선" in rows[0].inputs.values()


@pytest.mark.parametrize("name", LINES)
def test_a_frame_has_the_columns_of_csv(name, pandas):
    text = output("table", name, "--length", "2 km", "--format", "csv")
    theirs = pandas.read_csv(io.StringIO(text), float_precision="round_trip")
    theirs = theirs.loc[:, "circuit":"line"].dropna(axis=1, how="all")
    ours = lineconst.table(name, length="2 km").to_pandas()
    assert len(theirs.columns) > 4
    pandas.testing.assert_frame_equal(ours[theirs.columns], theirs, check_dtype=False, rtol=1e-14)


def test_fault():
    flags = ["--fault-resistance", "5 ohm", "--at", "P85", "--locate", "1.5 kA", "--device", "CB"]
    data = command_json("fault", "feeder.toml", *flags, "--kind", "line-ground")
    result = lineconst.fault(
        "feeder.toml",
        fault_resistance="5 ohm",
        at="P85",
        locate="1.5 kA",
        device="CB",
        kind="line-ground",
    )
    assert result.flows and result.voltages and result.places and result.devices
    assert_follows(result, data)
    assert_follows(lineconst.fault("feeder.toml"), command_json("fault", "feeder.toml"))


@pytest.mark.parametrize(
    "options",
    [{"device": "CB"}, {"kind": "line-line"}, {"kind": "slg", "at": "P85"}, {"locate": 2100}],
)
def test_fault_refuses(options):
    with pytest.raises(InputError, match=next(iter(options))):
        lineconst.fault("feeder.toml", **options)


def test_an_earthed_feeder():
    faults = lineconst.fault("earthed.toml", at="P260")
    assert_follows(faults, command_json("fault", "earthed.toml", "--at", "P260"))
    assert faults.poles[0].conductors_a.keys() == {"N", "G"}
    assert_follows(lineconst.losses("earthed.toml"), command_json("losses", "earthed.toml"))
    assert_follows(lineconst.earthing(), command_json("earthing"))


def test_losses():
    data = command_json("losses", "feeder.toml", "--load-factor", "0.5", "--method", "phase")
    assert_follows(lineconst.losses("feeder.toml", load_factor=0.5, method="phase"), data)


def test_a_feeder_table_as_a_frame(pandas):
    theirs = pandas.read_csv(io.StringIO(output("fault", "feeder.toml", "--format", "csv")))
    ours = lineconst.fault("feeder.toml").nodes.to_pandas()
    pandas.testing.assert_frame_equal(ours, theirs[ours.columns], check_dtype=False)
    assert {"name", "x0_pct", "line_ground_a"} <= set(ours.columns)


def test_libraries():
    for ours, words in [
        (lineconst.conductors("KS ACSR"), ["conductors", "KS ACSR"]),
        (lineconst.geometries(), ["geometries"]),
    ]:
        theirs = command_json(*words)["entries"]
        assert [(e.name, e.status) for e in ours] == [(e["name"], e["status"]) for e in theirs]
    assert lineconst.conductors("KS ACSR 160")[0].values["diameter"] == "18.2 mm"


def test_export():
    flags = ["--to", "atp-pi", "--length", "2 km", "--from-nodes", "S", "--to-nodes", "R"]
    text = lineconst.export("kepco-22.9kv", "atp-pi", length="2 km", from_nodes="S", to_nodes="R")
    assert text == output("export", "kepco-22.9kv", *flags)
    study = Study.load("kepco-22.9kv")
    flags = ["--to", "opendss", "--study", "--max-current", "0.4 kA"]
    text = lineconst.export(study, "opendss", max_current="0.4 kA")
    assert text == output("export", "kepco-22.9kv", *flags)
    with pytest.raises(InputError, match="14 cross-sections"):
        lineconst.export(study, "toml")
    with pytest.raises(InputError, match="not a target"):
        lineconst.export(study, "etap")
    flags = ["--to", "psse", "--length", "2 km", "--from-bus", "7", "--to-bus", "8"]
    text = lineconst.export("kepco-22.9kv", "psse", length="2 km", from_bus=7, to_bus=8)
    assert text == output("export", "kepco-22.9kv", *flags)
    text = lineconst.export("feeder.toml", "opendss")
    assert text == output("export", "feeder.toml", "--to", "opendss")


def test_report():
    Path("two.dss").write_text(SCRIPT)
    for source, options, flags in [
        ("kepco-22.9kv", {"lang": "ko", "per": "mile"}, ["--lang", "ko", "--per", "mile"]),
        ("kepco-22.9kv", {"row": 6}, ["--row", "6"]),
        ("kepco-questions", {}, []),
        ("feeder.toml", {}, []),
        ("two.dss", {}, []),
    ]:
        assert lineconst.report(source, **options) == output("report", source, *flags)
    assert lineconst.report(Line.load_all("two.dss")) == output("report", "two.dss")
    with pytest.raises(InputError, match="only to lines"):
        lineconst.report("feeder.toml", per="mile")


def test_a_notebook_shows_the_drawing():
    output("compute", "kepco-22.9kv", "-o", "pole.svg")
    assert Line.load("kepco-22.9kv")._repr_svg_() == Path("pole.svg").read_text("utf-8")
    assert Line()._repr_svg_() is None
    assert "<img" not in Line.load("kepco-22.9kv", name="<img onerror=x>")._repr_svg_()


def test_matrices_are_arrays_with_labels():
    result = lineconst.compute("kepco-22.9kv", steps=True)
    z = result.primitive.z_ohm_per_km
    assert z.labels == result.steps.p_km_per_uf.labels == ("A", "B", "C", "N", "G")
    assert z["A", "N"] == z[0, 3] != z[0, 4]
    assert complex(z.real["A", "N"], z.imag["A", "N"]) == z[0, 3]
    values = result.sequence[0]
    assert values.z012_ohm_per_km["0", "0"] == pytest.approx(values.z0_ohm_per_km, rel=1e-14)

    phases, earthed = ["A", "B", "C"], ["N", "G"]
    across = z[phases][:, 3:]
    reduced = z[:3, :3] - across @ np.linalg.solve(z[earthed][:, 3:], across.T)
    np.testing.assert_allclose(reduced, result.phase.z_ohm_per_km, rtol=1e-13)

    assert {type(each) for each in (z[::-1], z * 2, z @ z, np.linalg.inv(z))} == {np.ndarray}
    assert isinstance(z.sum(), complex)
    assert copy.deepcopy(z).labels == z.labels
    for unlabelled in np.roll(z, 1, axis=0), np.flip(z), np.sort(z):
        assert not getattr(unlabelled, "labels", ())
    with pytest.raises(KeyError, match="'A', 'B'"):
        z["D", "A"]


def test_a_matrix_as_a_frame(pandas):
    z = lineconst.compute("kepco-22.9kv").primitive.z_ohm_per_km
    assert z.to_pandas().loc["A", "N"] == z[0, 3]


def test_results_are_frozen_values():
    result = lineconst.compute("kepco-22.9kv")
    assert result == lineconst.compute("kepco-22.9kv", threads=1)
    assert result.phase != lineconst.compute("kepco-22.9kv", ground=None).phase
    assert dataclasses.asdict(result)["sequence"][0]["circuit"] == 1
    with pytest.raises(dataclasses.FrozenInstanceError):
        result.frequency_hz = 50


def test_rows_take_slices_and_names():
    nodes = lineconst.fault("feeder.toml").nodes
    assert nodes[1:]["P85"] is nodes[3]
    with pytest.raises(KeyError):
        nodes["P86"]
    assert "nodes=..." in repr(lineconst.fault("feeder.toml"))
