"""A bar beyond yield: how its bond weakens, and how far it slips out of a long anchorage."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from bondlib._checks import Array, Values, broadcast, flag, number, plain, require, require_kind
from bondlib.materials import Bar, Description
from bondlib.slip._bonded import Bonded
from bondlib.slip._march import to_slope
from bondlib.slip.laws import Law
from bondlib.slip.surround import Surround, flexibility, warn_if_yielding

# Of the sum over the stress beyond yield. They keep it within 0.01 %.
_GAUSS_POINTS = 32
_STEPS = 400


@dataclass(frozen=True, init=False, eq=False)
class Hardening(Description):
    """Steel beyond yield, as a straight line from the yield point to the greatest stress.

    Args:
        fu: The tensile strength, MPa.
        ultimate_strain: The strain at which that is reached, as a fraction.

    >>> from bondlib import Bar, slip
    >>> round(slip.Hardening(fu=600, ultimate_strain=0.0525).modulus(Bar(16, 40, fy=500)))
    2000
    """

    fu: Values
    ultimate_strain: Values

    def __init__(self, fu: ArrayLike, ultimate_strain: ArrayLike) -> None:
        self._store(
            fu=number("fu", fu, above=0),
            ultimate_strain=number(
                "ultimate_strain (a fraction)", ultimate_strain, above=0, below=1
            ),
        )

    def modulus(self, bar: Bar) -> Values:
        """Return the slope of the line for this bar's ``fy`` and ``Es``, MPa."""
        require_kind("bar", bar, Bar)
        f_y, E_s, f_u, eps_u = broadcast(fy=bar.fy, Es=bar.Es, **vars(self))
        require(f_u > f_y, "fu must be greater than the bar's fy", f_u)
        require(eps_u > f_u / E_s, "ultimate_strain must be greater than fu / Es", eps_u)
        return plain((f_u - f_y) / (eps_u - f_y / E_s))


def yield_factor(
    bar: Bar, hardening: Hardening, steel_stress: ArrayLike, *, exponent: ArrayLike = 1
) -> Values:
    """Return the share of its bond that a yielded bar keeps, by fib Model Code 2010, 6.1.1.3.

    It is confirmed in one secondary source, with the exponent 1, and not against the printed code.

    Args:
        bar: Its ``fy`` is used. Up to that stress the factor is 1.
        hardening: The steel beyond yield.
        steel_stress: At the place in question, MPa.
        exponent: The code's b. We recall it as (2 - fu/fy)², which is unconfirmed. A value
            below 1 takes the bond away sooner.

    >>> from bondlib import Bar, slip
    >>> slip.yield_factor(Bar(16, 40), slip.Hardening(600, 0.05), [400, 520, 600]).round(3)
    array([1.   , 0.463, 0.156])
    """
    load = checked_stress(bar, hardening, steel_stress)
    load, b = broadcast(steel_stress=load, exponent=number("exponent", exponent, above=0))
    # On a straight line, the share of the plastic strain is also the share of the extra stress.
    a = np.maximum(load - bar.fy, 0) / (hardening.fu - bar.fy)
    return plain(1 - 0.85 * (1 - np.exp(-5 * a**b)))


def strain_penetration(
    law: Law,
    bar: Bar,
    steel_stress: ArrayLike,
    *,
    hardening: Hardening | None = None,
    bond_loss: bool = True,
    exponent: ArrayLike = 1,
) -> Values:
    """Return the slip of a bar out of a long anchorage in rigid concrete, before or after yield.

    The load only rises, and the far end of the bar stays at rest. Beyond yield the slip depends
    strongly on ``hardening`` and on the loss of bond, and we have compared it with no test.

    Args:
        law: Any callable from slip (mm) to bond stress (MPa), for the elastic bar.
        bar: Its diameter, ``fy`` and ``Es`` are used.
        steel_stress: At the loaded end, MPa.
        hardening: The steel beyond yield. Without it the steel stays elastic.
        bond_loss: Whether :func:`yield_factor` weakens the bond where the bar has yielded.
        exponent: Of :func:`yield_factor`.

    Returns:
        The slip of the loaded end, mm.

    Raises:
        ValueError: If no length of anchorage can hold the load.

    Warns:
        RangeWarning: If the bar yields and there is no ``hardening``.

    >>> from bondlib import Bar, slip
    >>> round(slip.strain_penetration(lambda s: 5.0, Bar(16, 40), 500), 3)
    0.5
    """
    if hardening is None:
        require_kind("bar", bar, Bar)
        load, _ = broadcast(
            steel_stress=number("steel_stress", steel_stress, at_least=0), fy=bar.fy
        )
        warn_if_yielding(bar, load)
    else:
        load = checked_stress(bar, hardening, steel_stress)
    is_weakened = flag("bond_loss", bond_loss)
    load, b = broadcast(steel_stress=load, exponent=number("exponent", exponent, above=0))

    # The area rule survives yield: the sum of strain / factor over the stress is 4 / d_b times
    # the area under the law.
    if hardening is None:
        excess = plastic_part = np.zeros_like(load)
    else:
        excess = np.maximum(load - bar.fy, 0)
        nodes, weights = np.polynomial.legendre.leggauss(_GAUSS_POINTS)
        beyond = np.multiply.outer((nodes + 1) / 2, excess)
        strain = bar.fy / bar.Es + beyond / hardening.modulus(bar)
        factor = yield_factor(bar, hardening, bar.fy + beyond, exponent=b) if is_weakened else 1
        plastic_part = excess * np.tensordot(weights / 2, strain / factor, axes=1)
    elastic_part = (load - excess) ** 2 / (2 * bar.Es)

    # So the bar slips like an elastic one whose loaded end has this strain.
    same_area = np.sqrt(2 * (elastic_part + plastic_part) / bar.Es)
    bonded = Bonded.of(law, bar, flexibility(bar, Surround()).k1, _STEPS, steel_stress=load)
    end = to_slope(bonded.equation(bonded.cases), bonded.tiny, bonded.flat(same_area), _STEPS)
    rule = "steel_stress must be low enough for some length of this bond to hold it"
    require(bonded.shaped(np.isfinite(end.distance)), rule, load)
    return bonded.shaped(bonded.base + end.slip - bonded.tiny)


def checked_stress(bar: Bar, hardening: Hardening, steel_stress: ArrayLike) -> Array:
    """Return a stress (MPa) that this steel can carry, in the shape of all its cases."""
    require_kind("hardening", hardening, Hardening)
    load, _, _ = broadcast(
        steel_stress=number("steel_stress", steel_stress, at_least=0),
        hardening=hardening.modulus(bar),
        diameter=bar.diameter,
    )
    require(load <= hardening.fu, "steel_stress must be at most fu", load)
    return load
