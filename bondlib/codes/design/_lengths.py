"""What the design rules return."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, NoReturn, Self

from bondlib._checks import Values
from bondlib._results import Result
from bondlib.working import Calculation

_NO_WORKING = Calculation(title="No design rule worked these lengths out", steps=())


class _NoLapError(ValueError, AttributeError):
    """A refusal that ``hasattr``, and tools that list an object's attributes, can pass over."""


@dataclass(frozen=True, eq=False)
class Worked(Result):
    """A result that carries its working."""

    # A slot and not a field, so that equality, vars and astuple see the lengths alone.
    __slots__ = ("_working",)

    @property
    def working(self) -> Calculation:
        """Each step with its clause and numbers. Print it, or end a notebook's cell with it."""
        return getattr(self, "_working", _NO_WORKING)

    def _with_working(self, working: Calculation) -> Self:
        object.__setattr__(self, "_working", working)
        return self

    def __setstate__(self, state: Any) -> None:
        """Let pickle and copy fill the slot, though the result is frozen."""
        values, slots = state if isinstance(state, tuple) else (state, {})
        for name, value in (values | slots).items():
            object.__setattr__(self, name, value)


@dataclass(frozen=True, eq=False)
class Lengths(Worked):
    """Design lengths, with the code's minimum applied.

    Their ``working`` is a :class:`~bondlib.working.Calculation`. Print it, or end a notebook's
    cell with it, to see each step with its clause and numbers.

    Attributes:
        anchorage: The length that develops the bar's stress, mm.
        lap: The length over which two bars pass that stress from one to the other, mm.
    """

    anchorage: Values
    lap: Values


@dataclass(frozen=True, eq=False)
class Anchorage(Worked):
    """A design anchorage length, by a code whose rule for laps we could not confirm.

    It has a ``working``, as :class:`Lengths` has. Asking for its ``lap`` is an error.

    Attributes:
        anchorage: The length that develops the bar's stress, mm.
    """

    anchorage: Values

    @property
    def lap(self) -> NoReturn:
        """Refused, with a ``ValueError`` that says why."""
        raise _NoLapError(
            "lap is not offered for this code, because we could not confirm its rule for laps. "
            "Take it from the standard: a lap may need more than the anchorage length."
        )
