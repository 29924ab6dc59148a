"""The default crack law by itself, in both directions, for a bar without its beam."""

from __future__ import annotations

from numpy.typing import ArrayLike

from bondlib._checks import Values, broadcast, number
from bondlib.assess.laws import OpenRing
from bondlib.materials import Bar, Concrete, require_bar_and_concrete
from bondlib.working import Working


def crack_width(bar: Bar, concrete: Concrete, mass_loss: ArrayLike) -> Values:
    """The width of the crack along a corroded bar, by :class:`OpenRing`.

    Args:
        bar: Its diameter and cover are used.
        concrete: Its tensile strength, modulus and creep are used.
        mass_loss: A fraction.

    Returns:
        The width in mm, which is zero until the cover has cracked through.

    >>> from bondlib import Bar, Concrete
    >>> round(crack_width(Bar(16, 30), Concrete(30), mass_loss=0.05), 2)
    1.11
    """
    loss = number("mass_loss (a fraction)", mass_loss, at_least=0, at_most=1)
    work = _cover(bar, concrete)
    broadcast(**{"bar and concrete": work["u_0"]}, mass_loss=loss)
    work.given("X", "Mass loss", loss)
    return OpenRing().width(work).value


def mass_loss_from_crack_width(bar: Bar, concrete: Concrete, crack_width: ArrayLike) -> Values:
    """The mass loss that opens a crack this wide, by :class:`OpenRing`.

    **This is a weak measure.** Rust that washes out leaves a narrow crack over a thin bar.

    Args:
        bar: Its diameter and cover are used.
        concrete: Its tensile strength, modulus and creep are used.
        crack_width: In mm. Zero gives the loss at which the cover cracks through.

    Returns:
        A fraction, at most 1.

    >>> from bondlib import Bar, Concrete
    >>> round(mass_loss_from_crack_width(Bar(16, 30), Concrete(30), crack_width=1.11), 3)
    0.05
    """
    width = number("crack_width", crack_width, at_least=0)
    work = _cover(bar, concrete)
    broadcast(**{"bar and concrete": work["u_0"]}, crack_width=width)
    work.given("w_m", "Crack width", width)
    return OpenRing().loss(work).value


def _cover(bar: Bar, concrete: Concrete) -> Working:
    require_bar_and_concrete(bar, concrete)
    broadcast(bar=bar.outer_radius, concrete=concrete.ft / concrete.effective_modulus)
    work = Working()
    work.given("d_b", "Bar diameter", bar.diameter)
    work.given("c", "Clear cover", bar.cover)
    work.given("f_t", "Tensile strength", concrete.ft)
    work.given("E_c", "Modulus of concrete", concrete.Ec)
    work.given("phi", "Creep coefficient", concrete.creep)
    OpenRing().prepare(work)
    return work
