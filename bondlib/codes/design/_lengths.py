"""What every design rule takes and returns."""

from __future__ import annotations

from dataclasses import dataclass

from numpy.typing import ArrayLike

from bondlib._checks import Array, Values, flag, number, require_kind, warn_if
from bondlib._results import Result
from bondlib.materials import MOST_FC, Bar

# Beyond any reinforcing steel, so that it catches psi and Pa.
_MOST_STRESS = 3000
# A stress that equals fy may have been rounded another way, as 414 MPa is from 60 ksi.
_ROUNDING = 1.001


@dataclass(frozen=True, eq=False)
class Lengths(Result):
    """Design lengths, with the code's minimum applied.

    Attributes:
        anchorage: The length that develops the bar's stress, mm.
        lap: The length over which two bars pass that stress from one to the other, mm.
    """

    anchorage: Values
    lap: Values


def checked_strengths(
    bar: Bar, fck: ArrayLike, steel_stress: ArrayLike, good_bond: bool
) -> tuple[Array, Array]:
    """Check the inputs that all the rules share, and return ``fck`` and ``steel_stress``."""
    require_kind("bar", bar, Bar)
    flag("good_bond", good_bond)
    return (
        number("fck", fck, above=0, below=MOST_FC),
        number("steel_stress", steel_stress, above=0, below=_MOST_STRESS),
    )


def warn_if_above_yield(bar: Bar, steel_stress: Array) -> None:
    """Warn of a stress that the bar cannot reach. A default ``fy`` says nothing of the bar."""
    warn_if(
        bar.states_its_fy and steel_stress > _ROUNDING * bar.fy,
        "steel_stress is above the bar's fy, so the bar would yield before it reached that stress.",
    )


def warn_if_epoxy(bar: Bar) -> None:
    """Warn that a rule ignores the coating."""
    warn_if(
        bar.coating == "epoxy",
        "This rule, as given here, has no factor for epoxy, which weakens bond.",
    )
