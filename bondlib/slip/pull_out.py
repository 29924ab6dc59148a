"""An anchorage pulled until it fails: the whole curve, and its peak."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from bondlib._checks import Array, Values, number, single
from bondlib._results import Result
from bondlib.materials import Bar, Concrete
from bondlib.slip._bonded import Bonded
from bondlib.slip._curve import trace
from bondlib.slip._march import REACH, to_length
from bondlib.slip._panels import to_length_in_panels
from bondlib.slip._pulling import Pulling, Stepper
from bondlib.slip.laws import Law
from bondlib.slip.surround import Surround, flexibility, warn_if_yielding


@dataclass(frozen=True, eq=False)
class PullOutCurve(Result):
    """States of equilibrium in the order in which they are met, along the last axis.

    Attributes:
        free_end_slip: Never falls, mm.
        loaded_end_slip: Falls where the bar snaps back, mm.
        steel_stress: At the loaded end, MPa.
        force: In the bar, N.
        still_rising: Whether the load is still rising where the curve stops, at ``max_slip``.
            One value for each curve.
    """

    free_end_slip: Array
    loaded_end_slip: Array
    steel_stress: Array
    force: Array
    still_rising: bool | NDArray[np.bool_] = False


@dataclass(frozen=True, eq=False)
class Capacity(Result):
    """The most that an anchorage holds before its loaded end slips ``max_slip``.

    Attributes:
        steel_stress: The lesser of ``bond_limit`` and ``fy``, MPa.
        force: That times the bar's area, N.
        mode: What sets ``steel_stress``: ``"yield"``; ``"bond"``, at a peak or on a plateau; or
            ``"slip"``, if it is only the load reached at ``max_slip``, and nothing has failed.
        bond_limit: The highest stress that bond could give an elastic bar, MPa.
        free_end_slip: At ``bond_limit``, mm.
        loaded_end_slip: At ``bond_limit``, mm.
        still_rising: Whether the load was still rising at ``max_slip``, so that more slip might
            give a higher ``bond_limit``.
    """

    steel_stress: Values
    force: Values
    mode: str | NDArray[np.str_]
    bond_limit: Values
    free_end_slip: Values
    loaded_end_slip: Values
    still_rising: bool | NDArray[np.bool_] = False


def pull_out_curve(
    law: Law,
    bar: Bar,
    length: ArrayLike,
    *,
    max_slip: ArrayLike = 10,
    points: int = 200,
    steps: int = 100,
    concrete: Concrete | None = None,
    concrete_area: ArrayLike | None = None,
) -> PullOutCurve:
    """Return load against slip, through the peak and the softening that follows it.

    The curve is led by the free end, so it follows a snap-back that no testing machine could.

    Args:
        law: Any callable from slip (mm) to bond stress (MPa).
        bar: Its diameter and ``Es`` are used.
        length: Bonded length, mm.
        max_slip: The slip of the loaded end at which the curve stops, mm.
        points: How many. They are spread evenly along the curve, so they may cut the peak a
            little; :func:`capacity` finds it exactly. If the law drops suddenly, one is put on it.
        steps: Of the integration along the bar. The error falls at least as their square.
        concrete: Lets the concrete deform, with its short-term modulus. By default it is rigid.
        concrete_area: That shares the force of one bar, mm². By default the ring of its cover.

    Returns:
        A :class:`PullOutCurve`.

    >>> from bondlib import Bar, slip
    >>> curve = slip.pull_out_curve(slip.Envelope([0.1, 1], [8, 2]), Bar(16, 40), length=80)
    >>> round(float(curve.steel_stress[-1]), 6), curve.still_rising
    (40.0, False)
    """
    surround = Surround(concrete=concrete, concrete_area=concrete_area)
    pulling, slope_per_stress = _checked_pulling(
        law, bar, length, max_slip, steps, surround, to_length_in_panels
    )
    bonded = pulling.bonded
    states, still_rising = trace(pulling, int(single("points", points, at_least=3)))
    stress = bonded.shaped(states.slope.T / slope_per_stress)
    warn_if_yielding(bar, stress.max(axis=-1))
    return PullOutCurve(
        free_end_slip=bonded.shaped(states.free.T + bonded.base),
        loaded_end_slip=bonded.shaped(states.loaded.T + bonded.base),
        steel_stress=stress,
        force=stress * np.expand_dims(bar.area, -1),
        still_rising=bonded.shaped(still_rising),
    )


def capacity(
    law: Law,
    bar: Bar,
    length: ArrayLike,
    *,
    max_slip: ArrayLike = 10,
    steps: int = 400,
    concrete: Concrete | None = None,
    concrete_area: ArrayLike | None = None,
) -> Capacity:
    """Return the peak of :func:`pull_out_curve`, or yield if that comes first.

    Args:
        law: Any callable from slip (mm) to bond stress (MPa).
        bar: Its diameter, ``Es`` and ``fy`` are used.
        length: Bonded length, mm.
        max_slip: The slip of the loaded end at which the search stops, mm. The result says if the
            load was still rising there.
        steps: Of the integration along the bar. The error falls as their square.
        concrete: Lets the concrete deform, with its short-term modulus. By default it is rigid.
        concrete_area: That shares the force of one bar, mm². By default the ring of its cover.

    Returns:
        A :class:`Capacity`.

    >>> from bondlib import Bar, slip
    >>> held = slip.capacity(lambda s: 5.0, Bar(16, 40, fy=500), length=[200, 800])
    >>> held.steel_stress.round(6), held.mode.tolist()
    (array([250., 500.]), ['bond', 'yield'])
    """
    surround = Surround(concrete=concrete, concrete_area=concrete_area)
    pulling, slope_per_stress = _checked_pulling(
        law, bar, length, max_slip, steps, surround, to_length
    )
    bonded = pulling.bonded
    peak = pulling.peak()
    bond_limit = peak.state.slope / slope_per_stress
    fy = bonded.flat(bar.fy)
    stress = np.minimum(bond_limit, fy)
    mode = np.select([bond_limit >= fy, peak.is_cut_off], ["yield", "slip"], "bond")
    return Capacity(
        steel_stress=bonded.shaped(stress),
        force=bonded.shaped(stress * bonded.flat(bar.area)),
        mode=bonded.shaped(mode),
        bond_limit=bonded.shaped(bond_limit),
        free_end_slip=bonded.shaped(peak.state.free + bonded.base),
        loaded_end_slip=bonded.shaped(peak.state.loaded + bonded.base),
        still_rising=bonded.shaped(peak.still_rising),
    )


def _checked_pulling(
    law: Law,
    bar: Bar,
    length: ArrayLike,
    max_slip: ArrayLike,
    steps: int,
    surround: Surround,
    stepper: Stepper,
) -> tuple[Pulling, Array]:
    """Check the inputs. Return their path, and the slope of the slip per steel stress, 1/MPa."""
    span = number("length", length, above=0)
    allowed = number("max_slip", max_slip, above=0, at_most=REACH)
    flex = flexibility(bar, surround)
    bonded = Bonded.of(law, bar, flex.k1, steps, length=span, max_slip=allowed)
    pulling = Pulling(bonded, bonded.flat(span), bonded.flat(allowed), stepper)
    return pulling, bonded.flat(flex.total)
