"""Input checks and range warnings, worded the same way throughout the library."""

import inspect
import warnings
from collections.abc import Collection
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array: TypeAlias = NDArray[np.float64]
#: A float for scalar input, otherwise an array.
Values: TypeAlias = float | Array

_LIMITS = {
    "above": ("greater than", np.greater),
    "at_least": ("at least", np.greater_equal),
    "below": ("less than", np.less),
    "at_most": ("at most", np.less_equal),
}


class RangeWarning(UserWarning):
    """The input is possible, but the model was not tested there or its answer is not physical."""


def number(
    name: str,
    value: ArrayLike,
    *,
    above: float | None = None,
    at_least: float | None = None,
    below: float | None = None,
    at_most: float | None = None,
) -> Array:
    """Return a float copy of ``value``, which must be finite and within the given limits."""
    array = _as_floats(name, value)
    _require_within(name, array, above=above, at_least=at_least, below=below, at_most=at_most)
    return array


def _require_within(name: str, array: Array, exempt: ArrayLike = False, **limits: Any) -> None:
    require(np.isfinite(array) | exempt, f"{name} must be finite", array)
    rules = [(*_LIMITS[key], limit) for key, limit in limits.items() if limit is not None]
    allowed = " and ".join(f"{words} {limit:g}" for words, _, limit in rules)
    for _, holds, limit in rules:
        require(holds(array, limit) | exempt, f"{name} must be {allowed}", array)


def single(name: str, value: ArrayLike, **limits: float) -> float:
    """As :func:`number`, for a setting that cannot differ between cases."""
    array = number(name, value, **limits)
    if array.ndim:
        raise ValueError(f"{name} must be a single number; got shape {array.shape}")
    return float(array)


def _as_floats(name: str, value: ArrayLike) -> Array:
    if np.ma.is_masked(value):
        raise ValueError(f"{name} must have no masked entries")
    try:
        # NumPy would read "16" and True as numbers, and drop an imaginary part.
        if value is not None and np.asarray(value).dtype.kind in "iufO":
            return np.array(value, dtype=float)
    except (TypeError, ValueError):
        pass
    raise ValueError(f"{name} must be a real number or an array of them; got {value!r}")


def require(holds: ArrayLike, rule: str, got: ArrayLike) -> None:
    """Raise ``ValueError`` with the rule and the first value of ``got`` that breaks it."""
    if np.all(holds):
        return
    holds, got = np.broadcast_arrays(holds, got)
    first = tuple(int(i) for i in np.argwhere(~holds)[0])
    place = f" at index {', '.join(map(str, first))}" if first else ""
    raise ValueError(f"{rule}; got {got[first]:g}{place}")


def one_of(name: str, value: object, allowed: Collection[str]) -> None:
    """Raise ``ValueError`` unless ``value`` is one of the allowed words."""
    if not isinstance(value, str) or value not in allowed:
        raise ValueError(f"{name} must be one of {', '.join(map(repr, allowed))}; got {value!r}")


def flag(name: str, value: object) -> bool:
    """Return ``value``, which must be True or False. Python alone would take "no" as true."""
    if not isinstance(value, bool | np.bool_):
        raise ValueError(f"{name} must be True or False; got {value!r}")
    return bool(value)


def flags(name: str, value: ArrayLike) -> NDArray[np.bool_]:
    """As :func:`flag`, for a setting that may differ between cases."""
    array = np.array(value)
    if array.dtype != bool:
        raise ValueError(f"{name} must be True or False; got {value!r}")
    return array


def measured(name: str, value: ArrayLike | None, **limits: float) -> Array:
    """As :func:`number`, but None, or NaN within an array, stands for a value not measured."""
    array = np.array(np.nan) if value is None else _as_floats(name, value)
    is_missing = np.isnan(array) & (array.ndim > 0 or value is None)
    _require_within(name, array, exempt=is_missing, **limits)
    return array


def require_known(keywords: Collection[str], allowed: Collection[str]) -> None:
    """Refuse a misspelt keyword as Python would, had it not been collected by ``**``."""
    if unknown := set(keywords) - set(allowed):
        raise TypeError(f"unexpected keyword argument {min(unknown)!r}")


def require_kind(name: str, value: object, kind: type, optional: bool = False) -> None:
    """Raise ``ValueError`` unless ``value`` is of this class."""
    if not (isinstance(value, kind) or (optional and value is None)):
        raise ValueError(f"{name} must be {_one(kind)}; got {_one(type(value))}")


def _one(kind: type) -> str:
    article = "an" if kind.__name__[0].lower() in "aeiou" else "a"
    return f"{article} {kind.__name__}"


def broadcast(**named: ArrayLike) -> tuple[Array, ...]:
    """Broadcast the arguments together, naming them if their shapes do not fit."""
    try:
        return np.broadcast_arrays(*named.values())
    except ValueError:
        shapes = ", ".join(f"{name} {np.shape(v)}" for name, v in named.items() if np.ndim(v))
        raise ValueError(f"array shapes must broadcast together; got {shapes}") from None


def plain(value: ArrayLike) -> Any:
    """Return a Python scalar for a single value, otherwise an array."""
    array = np.asarray(value)
    return array if array.ndim else array.item()


def warn_if(condition: ArrayLike, message: str) -> None:
    """Issue one ``RangeWarning``, at the caller's own line, if any case meets the condition."""
    if not np.any(condition):
        return
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__name__", "").startswith("bondlib."):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, RangeWarning, stacklevel=level)


def any_range() -> "warnings.catch_warnings[None]":
    """A context without range warnings, for trial values and for tests that probe a model."""
    return warnings.catch_warnings(action="ignore", category=RangeWarning)


def whole(name: str, value: ArrayLike, **limits: float) -> int:
    """As :func:`single`, for a count."""
    count = single(name, value, **limits)
    require(count == int(count), f"{name} must be a whole number", count)
    return int(count)
