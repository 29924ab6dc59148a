"""Crack width and corrosion, by the open limit of the cohesive ring, in both directions."""

import numpy as np
from numpy.typing import ArrayLike

from bondlib._checks import Array, Values, broadcast, number, plain
from bondlib.corrosion import POROUS_ZONE
from bondlib.materials import Bar, Concrete, require_bar_and_concrete

#: Assumed: below the usual 3, because some rust escapes into the cracks.
RUST_RATIO = 2.0


def crack_width(bar: Bar, concrete: Concrete, mass_loss: ArrayLike) -> Values:
    """The width of the crack along a corroded bar, mm; zero until the cover has cracked through.

    >>> round(crack_width(Bar(16, 30), Concrete(30), mass_loss=0.05), 2)
    1.11
    """
    require_bar_and_concrete(bar, concrete)
    loss = number("mass_loss (a fraction)", mass_loss, at_least=0, at_most=1)
    radius, slack, loss = broadcast(
        bar=bar.radius, concrete=free_growth(bar, concrete), mass_loss=loss
    )
    return plain(
        2 * np.pi * np.maximum(radius * (np.sqrt(1 + (RUST_RATIO - 1) * loss) - 1) - slack, 0)
    )


def mass_loss_from_crack_width(bar: Bar, concrete: Concrete, crack_width: ArrayLike) -> Values:
    """The inverse, at most 1. A width of zero gives the loss at which the cover cracks through.

    **This is a weak measure.** Rust that washes out leaves a narrow crack over a thin bar.

    >>> round(mass_loss_from_crack_width(Bar(16, 30), Concrete(30), crack_width=1.11), 3)
    0.05
    """
    require_bar_and_concrete(bar, concrete)
    width = number("crack_width", crack_width, at_least=0)
    radius, slack, width = broadcast(
        bar=bar.radius, concrete=free_growth(bar, concrete), crack_width=width
    )
    growth = (width / (2 * np.pi) + slack) / radius
    return plain(np.minimum(growth * (2 + growth) / (RUST_RATIO - 1), 1))


def free_growth(bar: Bar, concrete: Concrete) -> Array:
    """Growth of the bar's radius that fills the pores and stretches the surface to cracking, mm."""
    return np.asarray(POROUS_ZONE + bar.outer_radius * concrete.ft / concrete.effective_modulus)
