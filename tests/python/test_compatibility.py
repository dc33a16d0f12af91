"""What earlier releases promised still holds. Additions pass.

At a release, "python test_compatibility.py > compatibility/names.txt" freezes what was added.
"""

import dataclasses
import inspect
import runpy
import types
import typing
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

import lineconst
from support import any_warnings

FROZEN = Path(__file__).parent / "compatibility"


def type_text(hint):
    kind, arguments = typing.get_origin(hint) or hint, typing.get_args(hint)
    if kind in (np.ndarray, NDArray):
        return "array"
    inner = [type_text(each) for each in arguments if each is not ...]
    if kind in (types.UnionType, typing.Union):
        return "|".join(inner)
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


def test_names_and_signatures():
    now = dict(promises())
    lines = (FROZEN / "names.txt").read_text().splitlines()
    assert len(lines) > 70
    for name, *facts in map(str.split, lines):
        assert name in now
        assert not set(facts) - set(now[name]), name
        assert not {fact for fact in now[name] if fact.endswith("!")} - set(facts), name


@any_warnings
def test_program():
    runpy.run_path(str(FROZEN / "program.py"))


if __name__ == "__main__":
    for name, facts in promises():
        print(name, *facts)
