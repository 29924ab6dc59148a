"""Cracks in a bar of concrete that is pulled by its reinforcement."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from bondlib._checks import Array, Values, number, require
from bondlib._results import Result
from bondlib.materials import Bar, Concrete, require_bar_and_concrete
from bondlib.slip._bonded import TINY, Bonded
from bondlib.slip._march import Equation, to_slope
from bondlib.slip.laws import Law
from bondlib.slip.surround import Surround, flexibility, warn_if_yielding


@dataclass(frozen=True, eq=False)
class Tie(Result):
    """The longest piece of a tie that can stay uncracked at a given load.

    Attributes:
        cracking_stress: Steel stress at a crack under the load that first cracks it, MPa.
        max_spacing: The length of that piece, mm; infinite below ``cracking_stress``. Real
            spacings scatter between this and half of it.
        crack_width: The widest to expect, at the bar between two such pieces, mm.
        mean_strain: Of the steel along that piece.
    """

    cracking_stress: Values
    max_spacing: Values
    crack_width: Values
    mean_strain: Values


def tension_tie(
    law: Law,
    bar: Bar,
    concrete: Concrete,
    steel_stress: ArrayLike,
    *,
    concrete_area: ArrayLike | None = None,
    steps: int = 400,
) -> Tie:
    """Return the spacing and width of the cracks in a tie, for any law.

    Midway between two cracks there is no slip, and in the longest piece the concrete there is at
    its tensile strength. Below the cracking load the width is that of one isolated crack.

    Args:
        law: Any callable from slip (mm) to bond stress (MPa).
        bar: Its diameter and ``Es`` are used.
        concrete: Its ``ft`` and ``Ec`` are used.
        steel_stress: In the cracks, MPa.
        concrete_area: That belongs to one bar, mm². By default the ring of its cover.
        steps: Of the integration along the bar. The error falls as their square.

    Returns:
        A :class:`Tie`.

    Raises:
        ValueError: If the bond breaks before it has handed the concrete its share of the load.

    >>> from bondlib import Bar, Concrete, slip
    >>> concrete = Concrete(30, ft=3)
    >>> tie = slip.tension_tie(lambda s: 6.0, Bar(16, 40), concrete, 300, concrete_area=10_000)
    >>> round(tie.max_spacing)
    199
    """
    require_bar_and_concrete(bar, concrete)
    load = number("steel_stress", steel_stress, at_least=0)
    flex = flexibility(bar, Surround(concrete=concrete, concrete_area=concrete_area))
    bonded = Bonded.of(law, bar, flex.k1, steps, steel_stress=load, ft=concrete.ft)
    sigma_s = bonded.flat(load)
    E_s = bonded.flat(bar.Es)
    E_c = bonded.flat(concrete.Ec)
    f_t = bonded.flat(concrete.ft)
    rho = bonded.flat(bar.area / flex.area)
    sigma_cr = f_t / rho + f_t * E_s / E_c

    # The slope of the slip is the steel's strain less the concrete's.
    slope_at_crack = sigma_s / E_s
    slope_midway = np.maximum(sigma_s - sigma_cr, 0) / E_s

    def curvature(slip: Array) -> Array:
        return bonded.k1 * bonded.stress(slip, bonded.cases)

    # Slips count from zero here, and not from the end of any slack.
    equation = Equation(g=curvature, knots=bonded.knots, corners=bonded.corners)
    crack = to_slope(equation, np.full_like(E_s, TINY), slope_at_crack, bonded.steps, slope_midway)
    rule = "steel_stress must be low enough for the bond to hand the concrete its share"
    require(bonded.shaped(np.isfinite(crack.distance)), rule, bonded.shaped(sigma_s))
    warn_if_yielding(bar, load)

    half_spacing = np.where(sigma_s < sigma_cr, np.inf, crack.distance)
    # The steel takes this share of the slip; the rest is the concrete stretching less.
    share = 1 / (E_s * bonded.flat(flex.total))
    mean_strain = slope_at_crack * (1 - share) + share * crack.slip / half_spacing
    return Tie(
        cracking_stress=bonded.shaped(sigma_cr),
        max_spacing=bonded.shaped(2 * half_spacing),
        crack_width=bonded.shaped(2 * (crack.slip - TINY)),
        mean_strain=bonded.shaped(mean_strain),
    )
