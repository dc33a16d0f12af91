"""The C++ library, from src/python. File names are bytes, as the system has them."""

from collections.abc import Callable, Sequence
from typing import Any, TypeAlias, final

import numpy as np
from numpy.typing import NDArray

_Fields: TypeAlias = list[dict[str, Any]]
_Settings: TypeAlias = Sequence[tuple[str, str, str]]
_Arrays: TypeAlias = dict[str, NDArray[Any]]
# A result's JSON, its warnings, and its primitive and phase matrices.
_Take: TypeAlias = Callable[[str, _Fields, _Arrays, _Arrays], None]

version: str

@final
class Line:
    def changed(self, settings: _Settings, /) -> Line: ...
    def get(self, path: str, /) -> str | None: ...
    def to_toml(self) -> str: ...

@final
class Study:
    def changed(self, settings: _Settings, /) -> Study: ...

@final
class Feeder: ...

@final
class Chain: ...

@final
class Response:
    @staticmethod
    def step(time_s: list[float], current_a: list[float], /) -> Response: ...
    @staticmethod
    def scan(
        ports: list[str], frequency_hz: list[float], entries_s: list[complex], /
    ) -> Response: ...
    def fitted(
        self, vector_fitting: bool | None, tolerance: float | None, order: int | None, /
    ) -> Fit: ...

@final
class Fit: ...

@final
class Reader:
    def __init__(
        self,
        files: dict[bytes, bytes | None],
        libraries: Sequence[bytes],
        geometry: str,
        case_number: int,
        one_line_per_case: bool,
        earth_model: str,
        /,
    ) -> None: ...
    def files(self) -> dict[bytes, bytes | None]: ...
    def parse(self, text: str, /) -> Line: ...
    def line(self, name: bytes, /) -> Line: ...
    def lines(self, name: bytes, /) -> list[Line]: ...
    def kind(self, name: bytes, /) -> str: ...
    def study(self, name: bytes, line: bytes, sheet: str, /) -> Study: ...
    def feeder(self, name: bytes, settings: _Settings, /) -> Feeder: ...
    def chain(self, name: bytes, settings: _Settings, /) -> Chain: ...
    def response(
        self,
        name: bytes,
        settings: _Settings,
        response: str,
        column: str,
        sheet: str,
        quantity: str,
        parts: str,
        step_v: float | None,
        start_s: float | None,
        threads: int,
        /,
    ) -> Response: ...
    def conductors(self, words: str, /) -> _Fields: ...

def geometries() -> _Fields: ...
def value_in(quantity: str, unit: str, origin: str, /) -> float: ...
def compute(line: Line, steps: bool, threads: int, take: _Take, /) -> None: ...
def sweep(
    line: Line, frequencies_hz: list[float], steps: bool, threads: int, take: _Take, /
) -> None: ...
def table(study: Study, threads: int, take: _Take, /) -> None: ...
def batch(
    line: Line,
    columns: Sequence[tuple[str, str, NDArray[np.float64] | list[str]]],
    count: int,
    circuit: int,
    threads: int,
    /,
) -> tuple[NDArray[np.complex128], _Fields]: ...
def base_ohm(line: Line, circuit: int, /) -> float | None: ...
def chain_of(line: Line, settings: _Settings, /) -> Chain: ...
def run(
    study: str,
    given: object,
    values: dict[str, list[bytes]],
    form: str,
    korean: bool,
    reader: Reader,
    /,
) -> tuple[list[str], _Fields, bool]: ...
def about(study: str, /) -> tuple[str, dict[str, str]]: ...
