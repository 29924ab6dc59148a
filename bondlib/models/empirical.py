"""Other authors' empirical laws for the cracking and the bond of a corroded bar.

**None was checked against its paper.** A language model read four of them in other people's
programs, and only recalled the other two; each function says which. We do not know the ranges that
they were fitted over, so none warns of leaving its range. They are for comparison, not for design.
"""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from bondlib import corrosion
from bondlib._checks import Array, Values, broadcast, flags, number, plain, require_kind
from bondlib._formula import worked_out
from bondlib.materials import Bar, Concrete, require_bar_and_concrete

__all__ = [
    "alonso_onset",
    "bhargava_bond",
    "contecvet_onset",
    "gbt_onset",
    "rodriguez_width",
    "vidal_width",
]

_UM_PER_MM = 1000


def alonso_onset(bar: Bar) -> Values:
    """The penetration at the first surface crack, mm, by Alonso and others (1998).

    Second-hand, from two independent sources that agree.

    Args:
        bar: Its diameter and cover are used.

    >>> from bondlib import Bar
    >>> round(alonso_onset(Bar(16, cover=32)), 5)
    0.02617
    """
    require_kind("bar", bar, Bar)
    return plain(worked_out(corrosion.ONSET_FORMULA, {"c": bar.cover, "d_b": bar.diameter}))


def contecvet_onset(bar: Bar, concrete: Concrete) -> Values:
    """The penetration at the first surface crack, mm, by the CONTECVET manual.

    Second-hand, from one source. It gives zero for a strong concrete with a thin cover.

    Args:
        bar: Its diameter and cover are used.
        concrete: Its tensile strength is used.

    >>> from bondlib import Bar, Concrete
    >>> round(contecvet_onset(Bar(16, cover=32), Concrete(30, ft=3)), 4)
    0.0308
    """
    require_bar_and_concrete(bar, concrete)
    cover_ratio, ft = broadcast(bar=bar.cover / bar.diameter, concrete=concrete.ft)
    onset_um = 83.8 + 7.4 * cover_ratio - 22.6 * ft
    return plain(np.maximum(onset_um, 0) / _UM_PER_MM)


def gbt_onset(bar: Bar, cube_strength: ArrayLike) -> Values:
    """The penetration at the first crack over a corner bar, mm, by the Chinese GB/T 51355.

    Second-hand, from two sources.

    Args:
        bar: Its diameter and cover are used.
        cube_strength: The strength of cubes, MPa, which is above that of cylinders.

    >>> from bondlib import Bar
    >>> round(gbt_onset(Bar(16, cover=32), cube_strength=40), 4)
    0.0756
    """
    require_kind("bar", bar, Bar)
    cover_ratio, strength = broadcast(
        bar=bar.cover / bar.diameter,
        cube_strength=number("cube_strength", cube_strength, above=0),
    )
    return plain(0.012 * cover_ratio + 0.00084 * strength + 0.018)


def vidal_width(bar: Bar, mass_loss: ArrayLike, *, onset: ArrayLike | None = None) -> Values:
    """The crack width, mm, by Vidal, Castel and Francois (2004), from natural corrosion.

    **Recalled only, and unconfirmed.** The width follows the area lost since the cover cracked.

    Args:
        bar: Its diameter is used, and its cover for the default onset.
        mass_loss: A fraction.
        onset: The uniform penetration at the first crack, mm. By default we assume
            :func:`alonso_onset`.

    >>> from bondlib import Bar
    >>> round(vidal_width(Bar(16, cover=32), mass_loss=0.05, onset=0), 3)
    0.578
    """
    diameter, loss, first_crack = _checked(bar, mass_loss, onset)
    loss_at_onset = corrosion.mass_loss_from_penetration(first_crack, diameter)
    lost_since = np.pi * diameter**2 / 4 * np.maximum(loss - loss_at_onset, 0)  # mm²
    return plain(0.0575 * lost_since)


def rodriguez_width(
    bar: Bar, mass_loss: ArrayLike, *, onset: ArrayLike | None = None, top_cast: ArrayLike = False
) -> Values:
    """The crack width, mm, by Rodriguez and others (1996).

    **Recalled only, and unconfirmed.** The crack appears 0.05 mm wide once the onset is passed.

    Args:
        bar: Its diameter is used, and its cover for the default onset.
        mass_loss: A fraction.
        onset: The penetration at the first crack, mm. By default we assume :func:`alonso_onset`.
        top_cast: Whether the bar lay at the top of the pour. Its crack then opens more slowly.

    >>> from bondlib import Bar
    >>> round(rodriguez_width(Bar(20, cover=40), mass_loss=0.0199, onset=0.02), 3)
    1.05
    """
    diameter, loss, first_crack = _checked(bar, mass_loss, onset)
    depth, is_top = broadcast(
        mass_loss=corrosion.penetration_from_mass_loss(loss, diameter),
        top_cast=flags("top_cast", top_cast),
    )
    width_per_um = np.where(is_top, 0.01, 0.0125)
    width = 0.05 + width_per_um * _UM_PER_MM * (depth - first_crack)
    return plain(np.where(depth > first_crack, width, 0.0))


def bhargava_bond(mass_loss: ArrayLike) -> Values:
    """The bond of a corroded bar over that of a sound one, by Bhargava and others (2008).

    Second-hand, from one source that rounds the constants. It is a fit to pull-out tests, level up
    to a loss of 1.5 %. The rounding would lift it to 1.002 just beyond that, so we cap it at 1.

    Args:
        mass_loss: A fraction.

    >>> round(bhargava_bond(0.10), 3)
    0.361
    """
    loss = number("mass_loss (a fraction)", mass_loss, at_least=0, at_most=1)
    return plain(np.minimum(1.2 * np.exp(-12 * loss), 1))


def _checked(bar: Bar, mass_loss: ArrayLike, onset: ArrayLike | None) -> tuple[Array, ...]:
    """The diameter, the mass loss and the onset, broadcast together."""
    require_kind("bar", bar, Bar)
    if onset is None:
        # A thin wire under a deep cover rusts away before Alonso's line lets it crack.
        onset = np.minimum(alonso_onset(bar), bar.diameter / 2)
    return broadcast(
        bar=bar.diameter,
        mass_loss=number("mass_loss (a fraction)", mass_loss, at_least=0, at_most=1),
        onset=corrosion.checked_x_cr("onset", onset, bar.diameter / 2),
    )
