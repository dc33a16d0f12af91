"""The result of a study that has no class of its own."""

from typing import Any

from lineconst._errors import Diagnostic
from lineconst.results._record import Plotted


class StudyResult(Plotted):
    """The command's JSON, whose keys are also its attributes. `report` takes it."""

    json: dict[str, Any]
    passed: bool
    """False for a fit or a comparison that is out of tolerance."""
    warnings: tuple[Diagnostic, ...]

    def __getattr__(self, key: str) -> Any:
        try:
            return vars(self)["json"][key]
        except KeyError:
            raise AttributeError(key) from None

    def _repr_svg_(self) -> Any:
        return None
