"""Released names that now live in a higher layer. Each still works where it was."""

from __future__ import annotations

from collections.abc import Callable
from importlib import import_module
from typing import Any

#: By the package that released a name: the package that holds it now.
MOVED = {
    "bondlib.assess": {
        "AssessedTable": "bondlib.sheets",
        "TableError": "bondlib.sheets",
        "assess_file": "bondlib.sheets",
        "example_table": "bondlib.sheets",
        "Validation": "bondlib.validation",
        "validate": "bondlib.validation",
    },
    "bondlib.datasets": {
        "Prediction": "bondlib.validation",
        "Score": "bondlib.validation",
        "scoreboard": "bondlib.validation",
        "slip_growth": "bondlib.validation",
        "sn_curve": "bondlib.validation",
        "strut_model": "bondlib.validation",
    },
}


def forwarder(package: str) -> Callable[[str], Any]:
    """A module's ``__getattr__``, which imports a moved name when it is first used."""

    def find(name: str) -> Any:
        if name not in MOVED[package]:
            raise AttributeError(f"module {package!r} has no attribute {name!r}")
        return getattr(import_module(MOVED[package][name]), name)

    return find
