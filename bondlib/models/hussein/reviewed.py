"""The parts of earlier models that chapter 3 of Hussein (2011) determines.

**For study only.** We know these models through the thesis alone, and none is complete there.
Whatever constant of theirs it leaves out is a required argument here. Equation numbers are those of
the thesis.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from bondlib._checks import Values, broadcast, flag, number, one_of, plain, require, warn_if
from bondlib._results import Result
from bondlib.corrosion import RUST_RATIO, checked_penetration, checked_x_cr, free_expansion
from bondlib.materials import Bar, Concrete, require_bar_and_concrete
from bondlib.models._interface import BHARGAVA, CORONELLI, rib_adhesion
from bondlib.models.hussein._wang_liu import WangLiuState, wang_liu_pressure
from bondlib.ring.orthotropic import carry, sound_shell
from bondlib.ring.tepfers import checked_crack_front

__all__ = [
    "BhargavaState",
    "Interface",
    "WangLiuState",
    "bhargava_ring",
    "coronelli_crack_width",
    "ghosh_amleh_friction",
    "interface",
    "lundgren_bond_limit",
    "lundgren_rust_strain",
    "wang_liu_pressure",
]


@dataclass(frozen=True, eq=False)
class Interface(Result):
    """The rusty surface of a ribbed bar.

    Attributes:
        friction: Coefficient of friction.
        cohesion: Cohesion between steel and concrete, MPa.
        adhesion: The bond stress that this cohesion gives on the ribs, MPa.
    """

    friction: Values
    cohesion: Values
    adhesion: Values


@dataclass(frozen=True, eq=False)
class BhargavaState(Result):
    """The cover by Bhargava's model.

    Attributes:
        rust_layer: Outward displacement of the concrete at the bar, mm.
        pressure: Pressure of the rust, MPa.
    """

    rust_layer: Values
    pressure: Values


def lundgren_bond_limit(
    pressure: ArrayLike, *, friction: ArrayLike, strut_strength: ArrayLike
) -> Values:
    """Return the largest bond stress at a pressure, by Lundgren's yield lines (eqs 3.2, 3.5).

    Args:
        pressure: Between bar and concrete, MPa.
        friction: Coefficient of friction.
        strut_strength: The stress that crushes the inclined struts, MPa.

    Returns:
        The bond stress, MPa.

    >>> lundgren_bond_limit([5, 24], friction=1, strut_strength=30)
    array([ 5., 12.])
    """
    p, mu, strut = broadcast(
        pressure=number("pressure", pressure, at_least=0),
        friction=number("friction", friction, at_least=0),
        strut_strength=number("strut_strength", strut_strength, above=0),
    )
    require(p <= strut, "pressure must be at most strut_strength", p)
    sliding = mu * p  # eq. 3.2
    crushing = np.sqrt(p * (strut - p))  # eq. 3.5
    return plain(np.minimum(sliding, crushing))


def lundgren_rust_strain(
    bar: Bar, penetration: ArrayLike, rust_ratio: ArrayLike = RUST_RATIO, *, expansion: ArrayLike
) -> Values:
    """Return the strain in a layer of rust that the concrete holds back, by Lundgren (eq. 3.9).

    Args:
        bar: Its diameter is used.
        penetration: Depth of steel lost, mm.
        rust_ratio: Volume of rust per volume of steel consumed.
        expansion: How far the rust does push the concrete out, mm.

    Returns:
        The strain. Compression is negative.

    >>> from bondlib import Bar
    >>> round(lundgren_rust_strain(Bar(16, 60), 0.1, rust_ratio=3, expansion=0), 2)
    -0.66
    """
    depth, free, allowed = broadcast(
        penetration=number("penetration", penetration, above=0),
        rust_ratio=free_expansion(penetration, bar.diameter, rust_ratio),
        expansion=number("expansion", expansion, at_least=0),
    )
    return plain((allowed - free) / (depth + free))


def coronelli_crack_width(
    bar: Bar,
    penetration: ArrayLike,
    rust_ratio: ArrayLike = RUST_RATIO,
    *,
    rust_fills_cracks: bool = True,
) -> Values:
    """Return the sum of the crack openings around a bar, by Coronelli (2002).

    Args:
        bar: Its diameter and cover are used.
        penetration: Depth of steel lost, mm.
        rust_ratio: Volume of rust per volume of steel consumed.
        rust_fills_cracks: If so, eqs 3.15-3.16. If not, all rust stays at the bar (eqs 3.13-3.14).

    Returns:
        The sum of the widths, mm.

    >>> from bondlib import Bar
    >>> round(coronelli_crack_width(Bar(16, 60), 0.4, rust_ratio=3), 3)
    0.591
    """
    depth, ratio, outer = broadcast(
        penetration=checked_penetration(penetration, bar.diameter)[0],
        rust_ratio=number("rust_ratio", rust_ratio, at_least=1),
        cover=bar.outer_radius,
    )
    share = bar.radius / outer if flag("rust_fills_cracks", rust_fills_cracks) else 1
    return plain(2 * np.pi * (ratio - 1) * depth * share)


def interface(
    bar: Bar, penetration: ArrayLike, *, x_cr: ArrayLike, author: Literal["coronelli", "bhargava"]
) -> Interface:
    """Return the friction and cohesion of a rusty bar, by Coronelli or by Bhargava et al.

    Every law is floored at zero. Adhesion uses eq. 3.39 and Hussein's ribs for both authors.

    Args:
        bar: Its diameter is used.
        penetration: Depth of steel lost, mm.
        x_cr: The penetration that cracks the cover through, mm.
        author: ``"coronelli"`` (eqs 3.18-3.20) or ``"bhargava"`` (eqs 3.39-3.42).

    Returns:
        An :class:`Interface`.

    >>> from bondlib import Bar
    >>> interface(Bar(16, 60), 0.1, x_cr=0.1, author="coronelli").friction
    0.3
    """
    authors = {"coronelli": CORONELLI, "bhargava": BHARGAVA}
    one_of("author", author, authors)
    laws = authors[author]
    depth, radius = checked_penetration(penetration, bar.diameter)
    depth, datum = broadcast(penetration=depth, x_cr=checked_x_cr("x_cr", x_cr, bar.radius))
    warn_if(
        datum > 0.5, "The laws were not meant for a cover that cracks as late as x_cr > 0.5 mm."
    )
    cohesion = laws.cohesion(depth - datum)
    adhesion = rib_adhesion(2 * radius, depth, cohesion, laws.wedge_tangent(depth))
    return Interface(friction=laws.friction(depth - datum), cohesion=cohesion, adhesion=adhesion)


def ghosh_amleh_friction(
    mass_loss: ArrayLike, slip_rate: ArrayLike, *, kinetic: ArrayLike
) -> Values:
    """Return a friction that decays as the bar slides, by Ghosh and Amleh (eqs 3.34-3.35).

    Our copy has lost the signs; we take those for which corrosion and sliding both lower the
    friction. The thesis gives neither the kinetic value nor the unit of the slip rate. At a rate
    of zero neither matters.

    Args:
        mass_loss: A fraction.
        slip_rate: The equivalent rate of slip.
        kinetic: The coefficient of friction in fast sliding.

    Returns:
        The coefficient of friction.

    >>> round(ghosh_amleh_friction(0.1, slip_rate=0, kinetic=0.4), 3)
    0.705
    """
    loss, rate, sliding = broadcast(
        mass_loss=number("mass_loss (a fraction)", mass_loss, at_least=0, at_most=1),
        slip_rate=number("slip_rate", slip_rate, at_least=0),
        kinetic=number("kinetic", kinetic, at_least=0),
    )
    static = np.exp(-3.5 * loss)
    decay = 2.61 * loss + 0.45
    return plain(sliding + (static - sliding) * np.exp(-decay * rate))


def bhargava_ring(
    bar: Bar, concrete: Concrete, crack_front: ArrayLike, *, modulus_ratio: ArrayLike
) -> BhargavaState:
    """Return the cover as two isotropic rings, the cracked one softer: Bhargava et al. (2006).

    These are eqs 3.36-3.38.

    Args:
        bar: Its diameter and cover are used.
        concrete: Its ``ft`` and ``Ec`` are used. Both zones take its Poisson's ratio and creep.
        crack_front: Radius that the cracks have reached, mm.
        modulus_ratio: The cracked zone's modulus over the sound one's. The thesis does not give
            the softening law that sets it.

    Returns:
        A :class:`BhargavaState`.

    >>> from bondlib import Bar, Concrete
    >>> state = bhargava_ring(Bar(16, 60), Concrete(30, ft=3.3), 8, modulus_ratio=0.5)
    >>> round(state.pressure, 3)
    3.21
    """
    require_bar_and_concrete(bar, concrete)
    front, ratio, ft, modulus, nu = broadcast(
        crack_front=checked_crack_front(bar, crack_front),
        modulus_ratio=number("modulus_ratio", modulus_ratio, above=0, at_most=1),
        ft=concrete.ft,
        Ec=concrete.effective_modulus,
        nu=concrete.nu,
    )
    inner = np.asarray(bar.radius)
    outer = np.asarray(bar.outer_radius)
    u, radial, _ = sound_shell(front, front, outer, ft, modulus, nu)
    at_bar = carry(front, u, radial, inner, modulus=ratio * modulus, nu=nu, stiffness_ratio=1.0)
    warn_if(
        -at_bar.radial_stress > ft * bar.cover / bar.radius,
        "Bhargava's ring exceeds the plastic capacity of the cover at this modulus_ratio.",
    )
    return BhargavaState(rust_layer=at_bar.displacement, pressure=-at_bar.radial_stress)
