"""The results that keep their JSON, and the inputs that their functions take."""

import json
import math
import pickle
import tomllib
from pathlib import Path

import pytest

import lineconst
from cases import STUDIES, call, words_of, write_files
from lineconst.results import Solution
from lineconst.results._record import fill
from support import any_warnings, command_json, output, run, unsourced

pytestmark = any_warnings

KEYED = ["calibrate", "compare", "earthing", "fields", "rating", "sensitivity", "sheaths", "waves"]


@pytest.fixture(autouse=True)
def files(folder):
    write_files()


def assert_indexed(value, data):
    if isinstance(data, dict | list):
        for key in data if isinstance(data, dict) else range(len(data)):
            assert_indexed(value[key], data[key])
    else:
        assert value == data


@pytest.mark.parametrize("study", KEYED)
def test_parts_are_also_the_dicts_and_lists_of_the_json(study):
    result = call(study, *STUDIES[study][0])
    data = json.loads(run(*words_of(study, *STUDIES[study][0]), "--format", "json").stdout)
    for key in data.keys() - {"warnings"}:
        part = getattr(result, key)
        assert_indexed(part, data[key])
        if not isinstance(part, complex):
            assert part == data[key] == json.loads(json.dumps(part))
            assert (part != data[key]) is False


@pytest.mark.parametrize("study", [*KEYED, "compute", "fault", "losses"])
def test_a_result_is_reported_as_by_its_command(study):
    page = run(*words_of(study, *STUDIES[study][0]), "--format", "html", "--lang", "ko").stdout
    ours = lineconst.report(call(study, *STUDIES[study][0]), lang="ko")
    assert unsourced(ours) == unsourced(page)


def test_flags_keep_their_own_spelling():
    keywords = {"from": "-5 m", "library": "own-cables.csv", "table": "peaks", "points": "3"}
    result = lineconst.fields("pole.toml", current=("9 A",), **keywords)
    assert [point.x_m for point in result.profile] == [-5, 22.5, 50]


def test_a_number_that_is_not_finite_is_nan():
    assert math.isnan(fill(Solution, {"solution": 1, "misfit": None}).misfit)


def test_a_feeder_stands_for_its_file():
    flags = ["--fault-resistance", "2 ohm", "--station", "3 ohm", "--resistance", "50 ohm"]
    earthing = command_json("earthing", "earthed.toml", *flags, "--voltage-factor", "1.1")
    fields = command_json("fields", "earthed.toml", "--at", "P260", "--set=fault.resistance=2 ohm")
    loaded = lineconst.Feeder.load("earthed.toml")
    built = lineconst.Feeder(**tomllib.loads(Path("earthed.toml").read_text("utf-8")))
    Path("earthed.toml").unlink()
    for feeder in loaded, built:
        feeder = feeder.replace({"earthing.station": "9 ohm"}, fault_resistance="9 ohm")
        ours = lineconst.earthing(
            feeder.replace(voltage_factor=1.1),
            fault_resistance="2 ohm",
            station="3 ohm",
            resistance="50 ohm",
        )
        assert ours.cases == earthing["cases"]
    assert lineconst.fields(built, at="P260", fault_resistance="2 ohm").spans == fields["spans"]


def test_a_result_needs_no_file_to_be_reported(folder):
    result = lineconst.compare(lineconst.Line.load("pole.toml"), folder / "calibrate-pole.csv")
    assert result.worst.difference == result.worst["difference"] < result.tolerance
    expected = output("compare", "pole.toml", folder / "calibrate-pole.csv", "--format", "html")
    for name in "pole.toml", "calibrate-pole.csv":
        (folder / name).unlink()
    assert lineconst.report(pickle.loads(pickle.dumps(result))) == expected


def test_slips_are_refused():
    with pytest.raises(lineconst.InputError, match="required"):
        lineconst.sheaths("cable-flat")
    with pytest.raises(lineconst.InputError, match="curent"):
        lineconst.sheaths("cable-flat", current="1 A", curent="2 A")
    with pytest.raises(TypeError):
        lineconst.sheaths("cable-flat", "800 A")
