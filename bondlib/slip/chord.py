"""The tension chord: a cracked tie with one bond stress before yield, and half of it after."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from bondlib._checks import Values, broadcast, number, require, warn_if
from bondlib._results import Result
from bondlib.materials import Bar, Concrete, require_bar_and_concrete
from bondlib.slip.surround import Surround, flexibility, warn_if_yielding
from bondlib.slip.yielding import Hardening, checked_stress


@dataclass(frozen=True, eq=False)
class Chord(Result):
    """One piece of a cracked tie, from a crack to the next.

    Attributes:
        cracking_stress: Steel stress at a crack under the load that first cracks the tie, MPa.
        spacing: The length of the piece, mm.
        crack_width: At the bar, between two such pieces, mm.
        mean_strain: Of the steel, which is also that of the whole tie.
    """

    cracking_stress: Values
    spacing: Values
    crack_width: Values
    mean_strain: Values


def tension_chord(
    bar: Bar,
    concrete: Concrete,
    steel_stress: ArrayLike,
    *,
    concrete_area: ArrayLike | None = None,
    spacing: ArrayLike | None = None,
    bond_stress: ArrayLike | None = None,
    hardening: Hardening | None = None,
) -> Chord:
    """Return the crack width and mean strain of a tie, by the tension chord of Marti and others.

    The load is short-term and only rises. The cracks are taken to exist already, even below
    ``cracking_stress``. The model's bond stresses are as public programs give them, and are not
    confirmed against the paper. It is not a design rule: it leaves out the cover, and gives a tie
    narrower cracks than the Eurocode does. For any other law, see :func:`tension_tie`.

    Args:
        bar: Its diameter, ``fy`` and ``Es`` are used.
        concrete: Its ``ft`` and ``Ec`` are used.
        steel_stress: In the cracks, MPa.
        concrete_area: That belongs to one bar, without the bar, mm². By default the ring of its
            cover.
        spacing: Of the cracks, mm. By default the largest that can last, which gives the widest
            cracks but also the stiffest tie. Real spacings lie between that and half of it.
        bond_stress: Where the steel is elastic, MPa. By default twice ``concrete.ft``. Where it
            has yielded, the bond stress is half of this.
        hardening: The steel beyond yield. Without it the steel stays elastic.

    Returns:
        A :class:`Chord`.

    Warns:
        RangeWarning: If the bar yields before the tie can crack, so that no pattern of cracks
            forms. Also if it yields and there is no ``hardening``, or if there is less concrete
            than steel.

    >>> from bondlib import Bar, Concrete, slip
    >>> chord = slip.tension_chord(Bar(16, 40), Concrete(38), 300, concrete_area=10_000)
    >>> print(f"{chord.crack_width:.2f} mm wide, {chord.spacing:.0f} mm apart")
    0.22 mm wide, 199 mm apart
    """
    require_bar_and_concrete(bar, concrete)
    flex = flexibility(bar, Surround(concrete=concrete, concrete_area=concrete_area))
    if hardening is None:
        load = number("steel_stress", steel_stress, at_least=0)
    else:
        load = checked_stress(bar, hardening, steel_stress)
    bond = 2 * concrete.ft if bond_stress is None else bond_stress
    sigma_r, tau_0, rho, f_t, f_y = broadcast(
        steel_stress=load,
        bond_stress=number("bond_stress", bond, above=0),
        concrete_area=bar.area / flex.area,
        ft=concrete.ft,
        fy=bar.fy,
    )
    fall = 4 * tau_0 / bar.diameter  # of the elastic steel's stress, MPa/mm
    longest = 2 * f_t / (rho * fall)
    length, longest = broadcast(
        spacing=longest if spacing is None else number("spacing", spacing, above=0), bar=longest
    )
    rule = "spacing must be short enough for the concrete between the cracks not to crack"
    require(length <= longest * (1 + 1e-9), rule, length)
    sigma_cr = f_t / rho + f_t * bar.Es / concrete.Ec
    warn_if(sigma_cr > f_y, "The bar yields before the tie cracks, so one crack opens alone.")

    if hardening is None:
        warn_if_yielding(bar, sigma_r)
        excess = np.zeros_like(sigma_r)
        E_h = bar.Es
    else:
        excess = np.maximum(sigma_r - f_y, 0)
        E_h = hardening.modulus(bar)

    # From a crack to the middle of the piece, the bar has yielded, then slides, then is at rest.
    half = length / 2
    elastic_top = sigma_r - excess
    at_rest = np.minimum(sigma_r * (1 - flex.steel / flex.total), elastic_top)
    yielded = np.minimum(excess / (fall / 2), half)
    sliding = np.minimum((elastic_top - at_rest) / fall, half - yielded)
    resting = half - yielded - sliding

    # Each of these is a stress summed over its length, N/mm.
    above_yield = yielded * (excess - fall / 2 * yielded / 2)
    elastic = yielded * elastic_top + sliding * (elastic_top - fall * sliding / 2)
    elastic = elastic + resting * at_rest
    in_concrete = rho * (half * sigma_r - above_yield - elastic)

    steel_stretch = elastic / bar.Es + above_yield / E_h
    return Chord(
        cracking_stress=sigma_cr + np.zeros_like(length),
        spacing=length.copy(),
        crack_width=2 * (steel_stretch - in_concrete / concrete.Ec),
        mean_strain=steel_stretch / half,
    )
