"""The yes/no arguments that the models share, and how ``as_printed`` sets the finer ones."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from bondlib._checks import flag, flags, one_of


@dataclass(frozen=True)
class _Unstated:
    """A default that can be told from the same value given by the user. It prints as that value."""

    value: object

    def __repr__(self) -> str:
        return repr(self.value)


#: The default of a switch that ``as_printed`` may turn on.
OFF: Any = _Unstated(False)
#: The default of ``corrections``.
NO_CORRECTIONS: Any = _Unstated("none")


def printed_switch(name: str, value: object, as_printed: bool | None) -> bool:
    """Return whether a switch that gives part of the printed form is on."""
    printed = _checked_as_printed(as_printed)
    if isinstance(value, _Unstated):
        return bool(printed)
    is_on = flag(name, value)
    if printed is not None and printed != is_on:
        raise contradiction(name, is_on, printed)
    return is_on


def chosen_corrections(
    corrections: object, as_printed: bool | None, allowed: tuple[str, ...]
) -> str:
    """Return the errata to correct. The last of the ``allowed`` words names them all."""
    printed = _checked_as_printed(as_printed)
    implied = allowed[-1] if printed is False else "none"
    if isinstance(corrections, _Unstated):
        return implied
    one_of("corrections", corrections, allowed)
    if printed is not None and corrections != implied:
        raise contradiction("corrections", corrections, printed)
    return str(corrections)


def contradiction(name: str, value: object, as_printed: bool) -> ValueError:
    """Return the error for a switch that says the opposite of ``as_printed``."""
    return ValueError(f"as_printed={as_printed} contradicts {name}={value!r}; give only one")


def checked_wrapped(wrapped: ArrayLike) -> NDArray[np.bool_]:
    """Return whether each beam is wrapped. Tables of tests write that as 0 and 1, so these pass."""
    given = np.asarray(wrapped)
    if given.dtype.kind in "iuf" and np.isin(given, [0, 1]).all():
        return given.astype(bool)
    return flags("wrapped", wrapped)


def _checked_as_printed(as_printed: object) -> bool | None:
    return None if as_printed is None else flag("as_printed", as_printed)
