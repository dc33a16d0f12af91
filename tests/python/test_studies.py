"""The studies that Python takes from the registry alone."""

import json
import pickle
import shlex

import pytest

import lineconst
from support import any_warnings, output, run


@any_warnings
@pytest.mark.parametrize(
    ("command", "sources", "keywords"),
    [
        ("sheaths cable-154kv --current '800 A'", ["cable-154kv"], {"current": "800 A"}),
        ("fields kepco-22.9kv --current '300 A'", ["kepco-22.9kv"], {"current": "300 A"}),
        ("rating kepco-22.9kv --air '35 degC'", ["kepco-22.9kv"], {"air": "35 degC"}),
        ("waves kepco-22.9kv --length '9 km'", ["kepco-22.9kv"], {"length": "9 km"}),
        (
            "sensitivity pole.toml --tolerance 'wire.*.x=5 cm' --samples 50 --ground none --set earth.resistivity=30ohm*m",
            ["pole.toml"],
            {
                "tolerance": ["wire.*.x=5 cm"],
                "samples": 50,
                "ground": None,
                "earth": {"resistivity": "30ohm*m"},
            },
        ),
        (
            "calibrate calibrate-ground-wire.toml --restarts 0",
            ["calibrate-ground-wire.toml"],
            {"restarts": 0},
        ),
        ("compare poles.dat pole.lis --case 1", ["poles.dat", "pole.lis"], {"case": 1}),
    ],
)
def test_each_gives_its_commands_json_and_report(command, sources, keywords):
    words = shlex.split(command)
    result = getattr(lineconst, words[0])(*sources, **keywords)
    done = run(*words, "--format", "json")
    assert result.json == json.loads(done.stdout)
    assert result.passed == (done.returncode == 0)
    page = run(*words, "--format", "html", "--lang", "ko").stdout
    assert lineconst.report(result, lang="ko") == page


def test_a_result_needs_no_file_to_be_reported(folder):
    result = lineconst.compare(lineconst.Line.load("pole.toml"), folder / "calibrate-pole.csv")
    assert result.worst["difference"] < result.tolerance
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
