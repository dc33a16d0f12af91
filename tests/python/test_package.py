"""What the wheel installs, and the examples in the manual."""

import doctest
import importlib.metadata
import re
import subprocess
import sys
from pathlib import Path

import pytest

import lineconst
from support import ROOT, any_warnings, output, run

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
# A word after "python" in the fence names a program that the example needs.
EXAMPLE = re.compile(r"^```python\n(.*?)^```", re.DOTALL | re.MULTILINE)


def python(*words):
    command = [sys.executable, *words]
    return subprocess.run(command, capture_output=True, encoding="utf-8", check=False)


def test_one_version():
    assert f"(lineconst VERSION {lineconst.__version__} " in (ROOT / "CMakeLists.txt").read_text()
    assert importlib.metadata.version("lineconst") == lineconst.__version__
    assert output("--version") == f"lineconst {lineconst.__version__}\n"


@pytest.mark.parametrize("words", [["table", "kepco-22.9kv"], ["compute", "없는 선로.toml"]])
def test_the_module_runs_the_command(words):
    ours, theirs = python("-m", "lineconst", *words), run(*words)
    assert (ours.returncode, ours.stdout, ours.stderr) == (
        theirs.returncode,
        theirs.stdout,
        theirs.stderr,
    )
    assert ours.stdout or "없는 선로.toml" in ours.stderr


def test_pandas_is_imported_only_for_a_frame():
    code = """import sys, lineconst
lineconst.batch("kepco-22.9kv", {"frequency (Hz)": [50, 60]}), lineconst.table("kepco-22.9kv")
print("pandas" in sys.modules)"""
    assert python("-c", code).stdout == "False\n"


def test_types_and_docstrings_are_shipped():
    package = Path(lineconst.__file__).parent
    assert (package / "py.typed").exists() and (package / "_native.pyi").exists()
    for module in lineconst, lineconst.results:
        for name in set(module.__all__) - {"__version__"}:
            assert not getattr(module, name).__doc__.startswith(name + "("), name
    assert doctest.testmod(lineconst) == (0, 3)


# By the folder of its headers: a library's notice, and words that only its own would have.
NOTICES = {
    "CLI": ("libcli11-dev", "University of Cincinnati"),
    "Eigen": ("libeigen3-dev", "Mozilla Public License"),
    "boost": ("libboost-dev", "Boost Software License - Version 1.0"),
    "fast_float": ("libfast-float-dev", "Lemire"),
    "fmt": ("libfmt-dev", "Victor Zverovich"),
    "hwy": ("libhwy-dev", "Google LLC"),
    "nlohmann": ("nlohmann-json3-dev", "Niels Lohmann"),
    "pybind11": ("pybind11", "Wenzel Jakob"),
    "toml++": ("libtomlplusplus-dev", "Mark Gillard"),
}


def test_every_included_library_has_its_notice_in_the_wheel():
    sources = [file for top in ("src", "include") for file in (ROOT / top).rglob("*.?pp")]
    text = "\n".join(file.read_text("utf-8") for file in sources)
    included = set(re.findall(r"^#\s*include <([^/>]+)/", text, re.MULTILINE))
    assert included - {"sys"} == NOTICES.keys()

    files = importlib.metadata.files("lineconst")
    shipped = {file.name: file.read_text() for file in files if file.parent.name == "licenses"}
    assert shipped["LICENSE"] == (ROOT / "LICENSE").read_text()
    for name, words in NOTICES.values():
        assert words in shipped[name]
        cited = re.findall(r"/usr/share/common-licenses/([-\w.]*\w)", shipped[name])
        assert set(cited) <= shipped.keys(), name


@any_warnings
@pytest.mark.parametrize(
    "page",
    [page for page in PAGES if EXAMPLE.search(page.read_text("utf-8"))],
    ids=lambda p: p.name,
)
def test_examples(page, capsys):
    """A page's examples run in order. A comment after print() is what it prints."""
    names = {"__name__": "example"}
    for example in EXAMPLE.findall(page.read_text("utf-8")):
        try:
            exec(compile(example, page.name, "exec"), names)  # noqa: S102
        except ModuleNotFoundError as error:
            if error.name in ("pandas", "dask"):
                continue
            raise
        printed = capsys.readouterr().out.splitlines()
        for expected in re.findall(r"^\s*print\(.*\)  +# (.*)$", example, re.MULTILINE):
            assert expected in printed
