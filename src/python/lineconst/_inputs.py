"""Lines, studies and feeders."""

import dataclasses
import functools
import os
from collections.abc import Iterable, Mapping
from typing import Any, ClassVar, Generic, Self, TypeVar, cast

from lineconst import _native
from lineconst._errors import InputError, count, refuse
from lineconst._values import File, Setting, settings_of, toml_of
from lineconst.results._record import Remade

Native = TypeVar("Native")


@dataclasses.dataclass(frozen=True)
class Recipe:
    """All that it takes to load an input again, without the disk."""

    name: bytes = b""
    text: str | None = None  # Of a line, in place of a name.
    files: tuple[tuple[bytes, bytes | None], ...] = ()
    libraries: tuple[bytes, ...] = ()
    geometry: str = ""
    case: int = 0
    one_line_per_case: bool = False
    position: int | None = None  # Among the cross-sections of a deck or script.
    line: bytes = b""
    sheet: str = ""
    settings: tuple[Setting, ...] = ()

    def reader(self) -> _native.Reader:
        if any(b"\0" in name for name in (self.name, self.line, *self.libraries)):
            raise ValueError("a file's name cannot hold a null byte")
        # In an OpenDSS script, the earth model also picks the conductors' model.
        models = [value for _, value, origin in self.settings if origin == "earth_model"]
        return _native.Reader(
            dict(self.files),
            self.libraries,
            self.geometry,
            self.case,
            self.one_line_per_case,
            models[-1] if models else "",
        )

    def read_by(self, reader: _native.Reader) -> Self:
        return dataclasses.replace(self, files=tuple(reader.files().items()))


def names_of(files: File | Iterable[File]) -> tuple[bytes, ...]:
    several = [files] if isinstance(files, str | os.PathLike) else files
    return tuple(os.fsencode(file) for file in several)


class _Texts(dict[bytes, bytes | None]):
    """Files that exist only in a recipe."""

    def stand_in(self, value: object) -> object:
        """A Line is put in a file, and gives its name."""
        if not isinstance(value, Line):
            return value
        text = value.to_toml().encode()
        known = [name for name, held in self.items() if held == text]
        name = known[0] if known else f"<line {len(self) + 1}>".encode()
        self[name] = text
        return name.decode()

    def recipe(self, name: bytes, keys: Mapping[str, object]) -> Recipe:
        self[name] = toml_of(keys, self.stand_in).encode()
        return Recipe(name=name, files=tuple(self.items()))


class Input(Generic[Native]):
    """It never changes, and it holds the files that it was loaded from."""

    _shorthands: ClassVar[Mapping[str, str]] = {"earth_model": "earth.model"}
    _recipe: Recipe
    _handle: Native

    @staticmethod
    def _read(reader: _native.Reader, recipe: Recipe) -> Native:
        raise NotImplementedError

    def _open(self, recipe: Recipe) -> Self:
        reader = recipe.reader()
        self._handle = self._read(reader, recipe)
        self._recipe = recipe.read_by(reader)
        return self

    @classmethod
    def _of(cls, recipe: Recipe, native: Native | None = None) -> Self:
        made = cls.__new__(cls)
        if native is None:
            return made._open(recipe)
        made._recipe, made._handle = recipe, native
        return made

    @classmethod
    def _recipe_of(
        cls,
        file: File,
        libraries: File | Iterable[File],
        changes: Mapping[str, object],
        geometry: str = "",
        case: int | None = None,
    ) -> Recipe:
        return Recipe(
            name=os.fsencode(file),
            libraries=names_of(libraries),
            geometry=geometry,
            case=count("case", case),
            one_line_per_case="frequency" in changes,
            settings=tuple(settings_of(changes, cls._shorthands)),
        )

    def replace(self, values: Mapping[str, object] | None = None, /, **changes: object) -> Self:
        """A copy with other values, as `--set` and its shorthands give.

        Paths are the keys of `values`, as in {"wire.N.height": "11 m"}, or keywords, as in
        phase="ACSR 240" and earth={"resistivity": "300 ohm*m"}. None removes a value or a wire.
        """
        changes = {**(values or {}), **changes}
        if "libraries" in changes:
            refuse("libraries", "late-library", "they are read on loading", "Give them to load().")
        settings = settings_of(changes, self._shorthands)
        if not settings:
            return self
        recipe = dataclasses.replace(self._recipe, settings=(*self._recipe.settings, *settings))
        native: Any = self._handle
        if isinstance(native, _native.Feeder) or "earth_model" in changes:
            return self._of(recipe)
        return self._of(recipe, native.changed(settings))

    def _kept(self) -> Remade:
        """Its handle, for a result to keep. Unpickling the result does not load it."""
        return Remade(functools.partial(_reread, type(self), self._recipe), self._handle)

    def __getstate__(self) -> dict[str, Any]:
        return dict(vars(self._recipe))

    def __setstate__(self, state: dict[str, Any]) -> None:
        self._open(Recipe(**state))

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and other._recipe == self._recipe

    def __hash__(self) -> int:
        return hash(self._recipe)

    def __repr__(self) -> str:
        source = os.fsdecode(self._recipe.name)
        parts = [repr(source) if source and not source.startswith("<") else "built in code"]
        parts += [f"{origin}={value!r}" for _, value, origin in self._recipe.settings]
        return f"<{type(self).__name__} {', '.join(parts)}>"


def _reread(kind: type[Input[Native]], recipe: Recipe) -> Native:
    return kind._read(recipe.reader(), recipe)


class Line(Input[_native.Line]):
    """A cross-section. It is checked when it is computed, and a notebook shows it to scale."""

    __module__ = "lineconst"

    def __init__(self, /, **keys: object) -> None:
        """Builds one from the keys of a line file: a dict for a table, a list for [[wire]].

        A value with a dimension is text with its unit, such as "13.06 m".
        """
        self._open(Recipe(text=toml_of(keys, lambda value: value)))

    @classmethod
    def load(
        cls,
        file: File,
        /,
        *,
        libraries: File | Iterable[File] = (),
        geometry: str = "",
        case: int | None = None,
        **changes: object,
    ) -> Self:
        """From a line file, a built-in geometry's name, an EMTP deck or an OpenDSS script.

        `libraries` are files of your own conductors and cables. `geometry` picks from a script,
        and `case`, counted from 1, from a deck. Other keywords are as for `replace`.
        """
        return cls._of(cls._recipe_of(file, libraries, changes, geometry, case))

    @classmethod
    def load_all(
        cls,
        file: File,
        /,
        *,
        libraries: File | Iterable[File] = (),
        geometry: str = "",
        case: int | None = None,
        **changes: object,
    ) -> list[Self]:
        """As `load`, for every cross-section and frequency of a deck or script."""
        recipe = cls._recipe_of(file, libraries, changes, geometry, case)
        reader = recipe.reader()
        lines = reader.lines(recipe.name)
        recipe = recipe.read_by(reader)
        return [
            cls._of(dataclasses.replace(recipe, position=k), line.changed(recipe.settings))
            for k, line in enumerate(lines)
        ]

    @classmethod
    def parse(cls, text: str, /, *, libraries: File | Iterable[File] = ()) -> Self:
        """From the text of a line file, deck or script."""
        return cls._of(Recipe(text=text, libraries=names_of(libraries)))

    @staticmethod
    def _read(reader: _native.Reader, recipe: Recipe) -> _native.Line:
        if recipe.text is not None:
            line = reader.parse(recipe.text)
        elif recipe.position is None:
            line = reader.line(recipe.name)
        else:
            line = reader.lines(recipe.name)[recipe.position]
        return line.changed(recipe.settings)

    def get(self, path: str, /) -> str | None:
        """The value at a path, such as "wire.N.height", as it was written."""
        return self._handle.get(path)

    def to_toml(self) -> str:
        """A line file that needs no other file."""
        return self._handle.to_toml()

    def _repr_svg_(self) -> str | None:
        try:
            return _native.run("compute", [self._handle], {}, "svg", False, Recipe().reader())[0][0]
        except InputError:  # A notebook then shows the repr.
            return None


class Study(Input[_native.Study]):
    """A line, with the cases and axes that vary it."""

    __module__ = "lineconst"

    def __init__(self, /, **keys: object) -> None:
        """Builds one from the keys of a study file. `line` may be a Line."""
        self._open(_Texts().recipe(b"<study>", keys))

    @classmethod
    def load(
        cls,
        file: File,
        /,
        *,
        line: Line | File = "",
        sheet: str = "",
        libraries: File | Iterable[File] = (),
        geometry: str = "",
        case: int | None = None,
        **changes: object,
    ) -> Self:
        """From a study file, a built-in study's name, a list of cases, a deck or a script.

        `line` is what the rows of a CSV or xlsx list change, and `sheet` picks from a workbook.
        The rest is as for Line.load; a change holds in every row.
        """
        texts = _Texts()
        name = os.fsencode(str(texts.stand_in(line)) if isinstance(line, Line) else line)
        recipe = cls._recipe_of(file, libraries, changes, geometry, case)
        return cls._of(
            dataclasses.replace(recipe, line=name, sheet=sheet, files=tuple(texts.items()))
        )

    @staticmethod
    def _read(reader: _native.Reader, recipe: Recipe) -> _native.Study:
        return reader.study(recipe.name, recipe.line, recipe.sheet).changed(recipe.settings)


class Feeder(Input[_native.Feeder]):
    """A checked feeder, with the constants of its lines."""

    __module__ = "lineconst"

    _shorthands: ClassVar[Mapping[str, str]] = {
        "fault_resistance": "fault.resistance",
        "phase_resistance": "fault.phase_resistance",
        "voltage_factor": "maximum.voltage_factor",
        "load_factor": "losses.load_factor",
    }

    def __init__(self, /, **keys: object) -> None:
        """Builds one from the keys of a feeder file. A section's `line` may be a Line."""
        self._open(_Texts().recipe(b"<feeder>", keys))

    @classmethod
    def load(
        cls, file: File, /, *, libraries: File | Iterable[File] = (), **changes: object
    ) -> Self:
        """From a feeder file. Other keywords are as for `replace`: fault_resistance="30 ohm"."""
        return cls._of(cls._recipe_of(file, libraries, changes))

    @staticmethod
    def _read(reader: _native.Reader, recipe: Recipe) -> _native.Feeder:
        return reader.feeder(recipe.name, recipe.settings)


Loaded = TypeVar("Loaded", Line, Study, Feeder)


def loaded(kind: type[Loaded], source: Loaded | File, changes: Mapping[str, Any]) -> Loaded:
    """A function's first argument, with the changes in its other keywords."""
    if isinstance(source, kind):
        return source.replace(changes)
    if not isinstance(source, str | os.PathLike):
        raise TypeError(
            f"expected a {kind.__name__}, a file or a name, and not a {type(source).__name__}"
        )
    return kind.load(source, **changes)


def recipe_of(source: File | Mapping[str, object], name: bytes, changes: dict[str, Any]) -> Recipe:
    """For a chain or a network: a file, or its keys, which then stand in a file of this name."""
    if isinstance(source, Mapping):
        recipe = _Texts().recipe(name, source)
    else:
        recipe = Recipe(name=os.fsencode(source))
    libraries = names_of(changes.pop("libraries", ()))
    return dataclasses.replace(
        recipe, libraries=libraries, settings=tuple(settings_of(changes, {}))
    )


def kind_of(source: object) -> str:
    """The kind of file that it names, such as "line" or "feeder"; empty if it is no name."""
    is_name = isinstance(source, str | os.PathLike)
    return Recipe().reader().kind(os.fsencode(cast(File, source))) if is_name else ""
