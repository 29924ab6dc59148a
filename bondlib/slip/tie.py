"""Cracks in a bar of concrete that is pulled by its reinforcement."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from bondlib._checks import Array, Values, number, require
from bondlib.materials import Bar, Concrete, require_bar_and_concrete
from bondlib.slip._bonded import TINY, Bonded, flexibility, warn_if_yielding
from bondlib.slip._march import to_slope
from bondlib.slip.laws import Law


@dataclass(frozen=True)
class Tie:
    """The longest piece of a tie that can stay uncracked at a given load."""

    cracking_stress: Values  #: Steel stress at a crack under the load that first cracks it, MPa.
    #: Of that piece, mm; infinite below ``cracking_stress``. Real spacings scatter between this
    #: and half of it.
    max_spacing: Values
    crack_width: Values  #: The widest to expect, at the bar between two such pieces, mm.
    mean_strain: Values  #: Of the steel along that piece.


def tension_tie(
    law: Law,
    bar: Bar,
    concrete: Concrete,
    steel_stress: ArrayLike,
    *,
    concrete_area: ArrayLike | None = None,
    steps: int = 400,
) -> Tie:
    """Crack spacing and width at a given steel stress in the cracks (MPa), for any law.

    Midway between two cracks there is no slip, and in the longest piece the concrete there is at
    its tensile strength. Below the cracking load the width is that of one isolated crack.
    ``concrete_area`` belongs to one bar, and is by default the ring of its cover.

    >>> tie = tension_tie(lambda s: 6.0, Bar(16, 40), Concrete(30, ft=3), 300, concrete_area=10_000)
    >>> round(tie.max_spacing)
    199
    """
    require_bar_and_concrete(bar, concrete)
    load = number("steel_stress", steel_stress, at_least=0)
    flex = flexibility(bar, {"concrete": concrete, "concrete_area": concrete_area})
    bonded = Bonded.of(law, bar, flex.k1, steps, steel_stress=load, ft=concrete.ft)
    stress, Es, ft, Ec = map(bonded.flat, [load, bar.Es, concrete.ft, concrete.Ec])
    ratio = bonded.flat(bar.area / flex.area)
    cracking = ft / ratio + ft * Es / Ec

    def curvature(slip: Array) -> Array:
        return bonded.k1 * bonded.stress(slip, bonded.cases)

    at_crack, midway = stress / Es, np.maximum(stress - cracking, 0) / Es
    slip, _, half = to_slope(curvature, np.full_like(Es, TINY), at_crack, bonded.steps, midway)
    rule = "steel_stress must be low enough for the bond to hand the concrete its share"
    require(bonded.shaped(np.isfinite(half)), rule, bonded.shaped(stress))
    warn_if_yielding(bar, load)

    half = np.where(stress < cracking, np.inf, half)
    # The steel takes this share of the slip; the rest is the concrete stretching less.
    share = 1 / (Es * bonded.flat(flex.total))
    mean_strain = at_crack * (1 - share) + share * slip / half
    return Tie(*map(bonded.shaped, [cracking, 2 * half, 2 * (slip - TINY), mean_strain]))
