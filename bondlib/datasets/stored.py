"""Results that take too long, or need a file that is not ours, to compute on a page."""

import json
from functools import cache
from importlib.resources import files
from typing import Any

from bondlib._checks import one_of

RECORDS = files("bondlib.datasets") / "records"


@cache
def _names() -> list[str]:
    stored = (path.name for path in RECORDS.iterdir())
    return sorted(name.removesuffix(".json") for name in stored if name.endswith(".json"))


@cache
def _text(name: str) -> str:
    return (RECORDS / f"{name}.json").read_text("utf-8")


def recorded(name: str) -> dict[str, Any]:
    """A stored result. Its ``"command"`` regenerates it.

    >>> recorded("full_size_pin")["command"]
    'make meso'
    """
    one_of("name", name, _names())
    return json.loads(_text(name))
