"""Life formulas as reported by Abbas (2010), whose thesis does not give their constants."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import exprel

from bondlib._checks import Values, broadcast, number, plain, require
from bondlib.models._constants import MOST_LOG_LIFE
from bondlib.slip.published import OH_KIM_GROWTH


def oh_kim_slip(first_slip: ArrayLike, cycles: ArrayLike) -> Values:
    """Return the slip under a repeated bond stress, by Oh and Kim (2007).

    Args:
        first_slip: In the first cycle, mm.
        cycles: So far; at least 1.

    Returns:
        The slip, mm.

    >>> round(oh_kim_slip(0.1, cycles=1e6), 6)
    0.387258
    """
    first, count = broadcast(
        first_slip=number("first_slip", first_slip, at_least=0),
        cycles=number("cycles", cycles, at_least=1),
    )
    return plain(first * count**OH_KIM_GROWTH)


def oh_kim_life(stress_ratio: ArrayLike, exponent: ArrayLike) -> Values:
    """Return the cycles until the slip reaches that of the static peak, by Oh and Kim (2007).

    The formula was made for short pull-out specimens.

    Args:
        stress_ratio: The repeated bond stress over the static strength.
        exponent: Of the static law's rising branch.

    Returns:
        The number of cycles.

    >>> f"{oh_kim_life(0.5, exponent=0.4):.3e}"
    '4.779e+07'
    """
    ratio, alpha = broadcast(
        stress_ratio=number("stress_ratio", stress_ratio, above=0, at_most=1),
        exponent=number("exponent", exponent, above=0, at_most=1),
    )
    log_life = -np.log(ratio) / (alpha * OH_KIM_GROWTH)
    rule = "stress_ratio must be large enough for the life not to overflow"
    require(log_life < MOST_LOG_LIFE, rule, ratio)
    return plain(np.exp(log_life))


def rteil_life(
    stress: ArrayLike, first_slip: ArrayLike, last_slip: ArrayLike, *, C: ArrayLike, m: ArrayLike
) -> Values:
    """Return the cycles for the slip to grow between two values, by Rteil (2007): eq. 2.7.

    Each cycle adds C (stress sqrt(slip))^m. The result is continuous through m = 2, where the
    printed one divides by zero (erratum A18).

    Args:
        stress: The highest bond stress of a cycle, MPa.
        first_slip: In mm.
        last_slip: In mm.
        C: The rate's coefficient, for stresses in MPa and slips in mm.
        m: The rate's exponent.

    Returns:
        The number of cycles.

    >>> rteil_life(2.5, 0.05, 5, C=1e-6, m=[1, 2, 3]).round()
    array([1609969.,  736827.,  515190.])
    """
    tau, first, last, rate, power = broadcast(
        stress=number("stress", stress, above=0),
        first_slip=number("first_slip", first_slip, above=0),
        last_slip=number("last_slip", last_slip),
        C=number("C", C, above=0),
        m=number("m", m, above=0, at_most=50),
    )
    require(last >= first, "last_slip must be at least first_slip", last)
    e = 1 - power / 2
    growth = np.log(last / first)
    integral = first**e * growth * exprel(e * growth)  # (last**e - first**e) / e, even at e = 0
    return plain(integral / (rate * tau**power))
