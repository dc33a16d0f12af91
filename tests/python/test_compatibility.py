"""What earlier releases promised still holds. Additions pass.

compatibility/ holds release 0.1, and a folder for each later one. At a release,
"python test_compatibility.py > compatibility/RELEASE/names.txt" freezes what was added.
"""

import dataclasses
import inspect
import runpy
import types
import typing
from pathlib import Path

import numpy as np
import pytest
from numpy.typing import NDArray

import lineconst
from support import any_warnings

FROZEN = Path(__file__).parent / "compatibility"
RELEASES = sorted(str(file.parent.relative_to(FROZEN)) for file in FROZEN.rglob("program.py"))


def type_text(hint):
    kind, arguments = typing.get_origin(hint) or hint, typing.get_args(hint)
    if kind in (np.ndarray, NDArray):
        return "array"
    inner = [type_text(each) for each in arguments if each is not ...]
    if kind in (types.UnionType, typing.Union):
        return "|".join(inner)
    if getattr(kind, "__module__", "").startswith("lineconst.results"):
        # A private class is promised only as what it extends.
        public = [*map(vars(lineconst.results).get, lineconst.results.__all__), complex]
        kind = next(base for base in kind.__mro__ if base in public)
    name = getattr(kind, "__name__", str(kind)).replace("NoneType", "None")
    return name + (f"[{','.join(inner)}]" if inner else "")


def parameters_of(function):
    """A caller relies on each one's place, name and default. "!" marks one that it must give."""
    for place, each in enumerate(inspect.signature(function).parameters.values()):
        default = "!" if each.default is each.empty else f"={each.default!r}"
        if each.kind is each.VAR_KEYWORD:
            yield "**"
        if each.kind in (each.POSITIONAL_ONLY, each.POSITIONAL_OR_KEYWORD):
            yield f"{place}{default}"
        if each.kind in (each.KEYWORD_ONLY, each.POSITIONAL_OR_KEYWORD) and each.name != "self":
            yield each.name + default


def promises():
    """Each public name, with its parameters or its attributes."""
    for module in lineconst, lineconst.results:
        for name in module.__all__:
            value, path = getattr(module, name), f"{module.__name__}.{name}"
            if dataclasses.is_dataclass(value):
                yield path, [f"{f.name}:{type_text(f.type)}" for f in dataclasses.fields(value)]
            else:
                yield path, list(parameters_of(value)) if callable(value) else []
            for member, method in inspect.getmembers(value) if inspect.isclass(value) else []:
                is_ours = (getattr(method, "__module__", None) or "").startswith("lineconst")
                if is_ours and (member[0] != "_" or member == "_repr_svg_"):
                    yield f"{path}.{member}", list(parameters_of(method))


def frozen(files):
    return [line.split() for file in files for line in file.read_text().splitlines()]


@pytest.mark.parametrize("release", RELEASES)
def test_names_and_signatures(release):
    now = dict(promises())
    lines = frozen([FROZEN / release / "names.txt"])
    assert lines
    for name, *facts in lines:
        assert name in now
        assert not set(facts) - set(now[name]), name
        assert not {fact for fact in now[name] if fact.endswith("!")} - set(facts), name


@any_warnings
@pytest.mark.parametrize("release", RELEASES)
def test_program(release):
    runpy.run_path(str(FROZEN / release / "program.py"))


if __name__ == "__main__":
    earlier = {}
    for name, *facts in frozen(FROZEN.rglob("names.txt")):
        earlier.setdefault(name, set()).update(facts)
    for name, facts in promises():
        added = [fact for fact in facts if fact not in earlier.get(name, ())]
        if added or name not in earlier:
            print(name, *(fact for fact in facts if fact in added or fact.endswith("!")))
