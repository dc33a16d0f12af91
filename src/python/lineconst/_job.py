"""Runs a study of the engine's registry, as the command line and the page do."""

import dataclasses
import json
import os
from collections.abc import Callable, Mapping

from lineconst import _native
from lineconst._errors import Fields, InputError, diagnostics_of, warn
from lineconst._inputs import Recipe
from lineconst._values import text_of
from lineconst.results._record import Plotted, Result, fill
from lineconst.results._study import StudyResult


@dataclasses.dataclass(frozen=True)
class Job:
    """A study with its input. It runs again for each format."""

    study: str
    given: Callable[[], object] | None = None
    """What is loaded in place of FILE."""
    options: Mapping[str, object] = dataclasses.field(default_factory=dict)
    """By their flags. None, False and an empty text are not given, and a list repeats its flag."""
    recipe: Recipe = dataclasses.field(default_factory=Recipe)
    """With the other files that it has read."""

    def run(
        self, form: str, korean: bool = False, reader: _native.Reader | None = None
    ) -> tuple[list[str], Fields, bool]:
        values = {
            flag: [
                os.fsencode(each)
                if isinstance(each, bytes | os.PathLike)
                else text_of(flag, each).encode()
                for each in (value if isinstance(value, list | tuple) else [value])
            ]
            for flag, value in self.options.items()
            if value is not None and value is not False and value not in ("", [], ())
        }
        given = self.given() if self.given else None
        given = [given] if isinstance(given, _native.Line) else given
        return _native.run(self.study, given, values, form, korean, reader or self.recipe.reader())

    def texts(self, form: str, korean: bool = False) -> list[str]:
        """What it writes, once its warnings are issued."""
        texts, warnings, _ = self.run(form, korean)
        warn(diagnostics_of(warnings))
        return texts

    def picture(self) -> str | None:
        """Its plots as one SVG, if it has any."""
        try:
            return self.run("svg")[0][0]
        except InputError as error:
            if error.diagnostics[0].code == "no-picture":
                return None
            raise

    def result(self, kind: type[Result]) -> Result:
        reader = self.recipe.reader()
        texts, fields, passed = self.run("json", reader=reader)
        warnings = diagnostics_of(fields)
        warn(warnings)
        data = json.loads(texts[0])
        more = {"json": data, "passed": passed} if issubclass(kind, StudyResult) else {}
        result = fill(kind, data, warnings=warnings, **more)
        if isinstance(result, Plotted):
            dataclasses.replace(self, recipe=self.recipe.read_by(reader)).stand_behind(result)
        return result

    def stand_behind(self, result: object) -> None:
        """Makes it the study that draws and reports this result."""
        vars(result)["_job"] = self
