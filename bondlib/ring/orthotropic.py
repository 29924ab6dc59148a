"""The general solution for a ring that is softer around than across, on checked arrays.

Every linear ring in the library is this solution, started from a radius where the state is known.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from bondlib._checks import Array, Values


class State(NamedTuple):
    """The displacement (mm) and the stresses (MPa) at one radius."""

    displacement: Array
    radial_stress: Array
    hoop_stress: Array


def carry(
    start: Array,
    displacement: Values,
    radial_stress: Values,
    to: Array,
    *,
    modulus: Array,
    nu: Array,
    stiffness_ratio: Values,
) -> State:
    """The state at radius ``to``, given displacement and radial stress at radius ``start``."""
    # The displacement is the sum of a part that grows as r**s and one that decays as r**-s.
    s = np.sqrt(stiffness_ratio)
    stiffness = s * modulus / (1 - nu**2)
    spread = radial_stress * start / stiffness
    growing = ((1 - nu) * displacement + spread) / 2 * (to / start) ** s
    decaying = ((1 + nu) * displacement - spread) / 2 * (start / to) ** s
    return State(
        displacement=growing + decaying,
        radial_stress=stiffness / to * ((1 + nu) * growing - (1 - nu) * decaying),
        hoop_stress=s * stiffness / to * ((1 + nu) * growing + (1 - nu) * decaying),
    )


def sound_shell(
    radius: Array, front: Array, outer: Array, ft: Array, modulus: Array, nu: Array
) -> State:
    """Lamé's field outside a crack front, where the hoop stress is ``ft``."""
    mean = ft * front**2 / (front**2 + outer**2)
    swing = mean * (outer / radius) ** 2
    radial = mean - swing
    hoop = mean + swing
    displacement = radius * (hoop - nu * radial) / modulus
    return State(displacement=displacement, radial_stress=radial, hoop_stress=hoop)


def cracked_core(
    radius: Array,
    front: Array,
    outer: Array,
    ft: Array,
    modulus: Array,
    nu: Array,
    stiffness_ratio: Values,
) -> State:
    """The field inside a crack front, joined to the sound shell."""
    u, radial, _ = sound_shell(front, front, outer, ft, modulus, nu)
    return carry(front, u, radial, radius, modulus=modulus, nu=nu, stiffness_ratio=stiffness_ratio)
