"""Every study of the command line has a function that takes its flags and gives its output."""

import dataclasses
import inspect
import json
import pickle
import re

import pytest

import lineconst
from cases import STUDIES, call, flag_of, flags_of, words_of, write_files
from lineconst import _native
from lineconst.results import Rows
from support import any_warnings, assert_follows, command_json, output, run, unsourced

pytestmark = any_warnings
TEXTS = ("export", "report")


def each_case(*but):
    cases = [(study, *case) for study in STUDIES if study not in but for case in STUDIES[study]]
    ids = [" ".join([study, *sources]) for study, sources, _ in cases]
    return pytest.mark.parametrize(("study", "sources", "keywords"), cases, ids=ids)


# A result holds every table, in English and per km, and is no file.
OUTPUT_FLAGS = {"--help", "--output", "--format", "--lang", "--table", "--per"}
# Python says these in another way, which other tests hold to the command.
OTHERWISE = {
    "sweep": {"--linear"},  # frequency_hz
    "twoport": {"--from", "--to", "--points"},  # frequency_hz
    "export": {"--study", "--feeder"},  # A Study or a Feeder
    "report": {"--feeder"},
    "equivalent": {"--to", "--name", "--nodes", "--no-fit"},  # export(), and `scan` or `step`
}


@pytest.fixture(autouse=True)
def files(folder):
    write_files()


def is_in_registry(command):
    try:
        return bool(_native.about(command))
    except lineconst.InputError:
        return False


def test_every_study_has_a_function():
    commands = re.findall(
        r"^  (\w+)  ", output("--help").partition("Subcommands:")[2], re.MULTILINE
    )
    studies = set(filter(is_in_registry, commands))
    assert studies == STUDIES.keys()
    assert studies <= set(lineconst.__all__)


@pytest.mark.parametrize("study", STUDIES)
def test_every_flag_is_tried_as_an_argument(study):
    tried = {flag_of(study, key) for _, keywords in STUDIES[study] for key in keywords}
    assert flags_of(study) - OUTPUT_FLAGS - OTHERWISE.get(study, set()) <= tried


@pytest.mark.parametrize("study", STUDIES)
def test_a_studys_own_flags_are_in_its_help(study):
    function = getattr(lineconst, study)
    signature = inspect.signature(function)
    assert signature.return_annotation is not signature.empty
    named = {*signature.parameters, *re.findall(r"\w+", function.__doc__)}
    of_inputs = flags_of("table") | flags_of("losses") & flags_of("fault")
    of_inputs |= {"--fault-resistance", "--phase-resistance", "--voltage-factor"}
    of_frequencies = {"--from", "--to", "--points", "--modes-at"} if "frequency_hz" in named else ()
    own = flags_of(study).difference(
        OUTPUT_FLAGS, of_inputs, of_frequencies, OTHERWISE.get(study, ())
    )
    assert own <= {flag_of(study, name) for name in named}


def without_warnings(data):
    """A warning names a flag on the command line, and an argument in Python."""
    return {key: value for key, value in data.items() if key != "warnings"}


@each_case()
def test_a_function_gives_its_commands_output(study, sources, keywords):
    result = call(study, sources, keywords)
    words = words_of(study, sources, keywords)
    if study in TEXTS:
        assert unsourced(result) == unsourced(output(*words))
        return
    done = run(*words, "--format", "json")
    data = json.loads(done.stdout)
    if isinstance(result, lineconst.results.StudyResult):
        assert result.json == data
        assert result.passed == (done.returncode == 0)
        assert_follows(result, data)
    elif "entries" in data:
        joined = [dataclasses.replace(each, aliases=", ".join(each.aliases)) for each in result]
        assert_follows(joined, data["entries"])
    elif study == "keys":
        assert_follows(result, data["keys"])
    elif "results" in data:
        assert_follows(result if isinstance(result, Rows) else [result], data["results"])
    else:
        assert_follows(result, without_warnings(data))
        assert [each.code for each in result.warnings] == [w["code"] for w in data["warnings"]]


@each_case(*TEXTS)
def test_a_notebook_shows_the_commands_picture(study, sources, keywords, folder):
    result = call(study, sources, keywords)
    picture = run(*words_of(study, sources, keywords), "--format", "svg").stdout
    for file in folder.iterdir():
        file.unlink()
    again = pickle.loads(pickle.dumps(result))
    assert again == result
    assert (again._repr_svg_() or "") == picture
    assert "{'format'" not in repr(result)


def test_a_sweep_is_plotted_over_its_range():
    flags = ["--from", "300 Hz", "--to", "1200 Hz", "--points", "4", "--linear", "--format", "svg"]
    rows = lineconst.sweep("pole.toml", [300, 600, 900, 1200])
    assert rows._repr_svg_() == output("sweep", "pole.toml", *flags)
    assert rows[:2]._repr_svg_() is rows[0]._repr_svg_() is None
    assert lineconst.sweep("pole.toml", [60, 60])._repr_svg_() is None


def test_an_equivalent_holds_the_unfitted_response():
    data = command_json("equivalent", "network.toml", "--no-fit")["scan"]
    scan = lineconst.equivalent("network.toml", order=4).scan
    assert_follows(scan.admittance_s, data["admittance_s"])
    assert_follows(scan.frequency_hz, data["frequency_hz"])


def test_a_feeder_stands_for_the_flag():
    feeder = lineconst.Feeder.load("feeder.dss")
    assert lineconst.export(feeder, "toml") == output(
        "export", "feeder.dss", "--feeder", "--to=toml"
    )
    assert lineconst.report(feeder) == output("report", "feeder.dss", "--feeder")
