"""What every result of the library shares."""

from __future__ import annotations

from dataclasses import dataclass, fields
from typing import Any

import numpy as np


@dataclass(frozen=True, eq=False)
class Result:
    """A base for results, declared with ``@dataclass(frozen=True, eq=False)``.

    A single case holds plain Python values. Two results are equal if all their values are, where
    a plain dataclass would raise an error on arrays.
    """

    def __post_init__(self) -> None:
        for field in fields(self):
            value = getattr(self, field.name)
            if isinstance(value, np.ndarray | np.generic) and value.ndim == 0:
                object.__setattr__(self, field.name, value.item())

    def _values(self) -> tuple[Any, ...]:
        return tuple(getattr(self, field.name) for field in fields(self))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Result) or type(other) is not type(self):
            return NotImplemented
        return all(map(_same, self._values(), other._values()))

    def __hash__(self) -> int:
        return hash(self._values())


def _same(one: Any, other: Any) -> bool:
    if isinstance(one, dict) and isinstance(other, dict):
        return one.keys() == other.keys() and all(_same(one[key], other[key]) for key in one)
    if isinstance(one, np.ndarray | float) or isinstance(other, np.ndarray):
        can_be_nan = np.asarray(one).dtype.kind == np.asarray(other).dtype.kind == "f"
        return np.array_equal(one, other, equal_nan=can_be_nan)
    return bool(one == other)
