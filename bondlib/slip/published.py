"""Bond-slip laws from codes and papers."""

from __future__ import annotations

from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from bondlib._checks import (
    Array,
    Values,
    broadcast,
    flag,
    number,
    one_of,
    require,
    require_kind,
    warn_if,
)
from bondlib.materials import Bar, Concrete, Stirrups, Wrap, require_bar_and_concrete
from bondlib.slip.laws import Envelope, corners

#: Abbas (2010), Tables 3.3-3.4, by whether there is a wrap.
HARAJLI_CONSTANTS = {
    False: {"alpha": 0.9, "A": 0.6, "B": 0.85, "s0": 0.15},
    True: {"alpha": 0.97, "A": 0.8, "B": 0.8, "s0": 0.3},
}
#: The power of the number of cycles by which Oh and Kim's slip grows.
OH_KIM_GROWTH = 0.098

# The exponents of the rising branches.
_MODEL_CODE_EXPONENT = 0.4
_HARAJLI_EXPONENT = 0.3


def model_code_law(
    bar: Bar,
    concrete: Concrete,
    failure: Literal["pull-out", "splitting", "splitting with stirrups"] = "pull-out",
    *,
    good_bond: bool = True,
    rib_clearance: ArrayLike | None = None,
    splitting_stress: ArrayLike | None = None,
) -> Envelope:
    """Return the mean law of fib Model Code 2010, Table 6.1-1.

    **The table knows nothing of the cover.** The default column is for covers of five diameters,
    and even the splitting one is unsafe for a thin cover. A ``splitting_stress`` can allow for the
    cover, but the code's own formula for it still overrates thin ones.

    Checked against structuralcodes, not against the printed code. For splitting without stirrups
    the stress ends at a slip of 1.2 s1, which can be read in two ways:

    - The long reading takes the *pull-out* law's s1, and ends at 1.2 mm in good bond.
      structuralcodes reads the table so, and it is what this function returns.
    - The short reading takes the slip at the splitting peak, and ends at about 0.2 mm. It halves
      what a long anchorage holds, so compute both; the example builds it.

    Args:
        bar: Sets the default ``rib_clearance``.
        concrete: Its ``fc`` is used.
        failure: The column of the table: ``"pull-out"``, which needs a cover of five diameters or
            stirrups; ``"splitting"``, without stirrups; or ``"splitting with stirrups"``.
        good_bond: The code's casting condition.
        rib_clearance: Clear distance between ribs, mm. By default the spacing of ``bar.ribs``, or
            half a diameter.
        splitting_stress: Replaces the table's splitting strength, which is for one typical cover,
            MPa.

    Returns:
        An :class:`Envelope`.

    >>> from bondlib import Bar, Concrete, slip
    >>> bar = Bar(16, 80)
    >>> round(slip.model_code_law(bar, Concrete(38)).peak_stress, 2)
    15.41
    >>> long = slip.model_code_law(bar, Concrete(38), "splitting")
    >>> short = slip.Envelope([long.peak_slip, 1.2 * long.peak_slip], long.stresses, long.exponent)
    >>> [round(slip.capacity(law, bar, 1280).bond_limit) for law in (long, short)]
    [705, 338]
    """
    require_bar_and_concrete(bar, concrete)
    one_of("failure", failure, ["pull-out", "splitting", "splitting with stirrups"])
    good = flag("good_bond", good_bond)
    f_cm, c_clear = broadcast(fc=concrete.fc, rib_clearance=_clearance(bar, rib_clearance))

    # Every value below is from Table 6.1-1.
    alpha = _MODEL_CODE_EXPONENT
    tau_bmax = (2.5 if good else 1.25) * np.sqrt(f_cm)
    s_1 = 1.0 if good else 1.8
    if failure == "pull-out":
        if splitting_stress is not None:
            raise ValueError("splitting_stress applies only if failure is splitting")
        s_2 = 2.0 if good else 3.6
        s_3 = np.maximum(c_clear, s_2)
        tau_bf = 0.4 * tau_bmax
        return Envelope(
            slips=corners(s_1, s_2, s_3),
            stresses=corners(tau_bmax, tau_bmax, tau_bf),
            exponent=alpha,
        )

    has_stirrups = failure == "splitting with stirrups"
    if splitting_stress is not None:
        tau_split = number("splitting_stress", splitting_stress, above=0)
    elif has_stirrups:
        tau_split = (8.0 if good else 5.5) * (f_cm / 25) ** 0.25
    else:
        tau_split = (7.0 if good else 5.0) * (f_cm / 25) ** 0.25
    warn_if(
        tau_split > tau_bmax,
        "The splitting strength exceeds that of pull-out, which is used instead.",
    )
    tau_split = np.minimum(tau_split, tau_bmax)
    s_split = s_1 * (tau_split / tau_bmax) ** (1 / alpha)  # on the rising branch of pull-out
    s_3 = np.maximum(0.5 * c_clear if has_stirrups else 1.2 * s_1, s_split)
    tau_bf = (0.4 if has_stirrups else 0.0) * tau_split
    return Envelope(
        slips=corners(s_split, s_3),
        stresses=corners(tau_split, tau_bf),
        exponent=alpha,
    )


def harajli_law(
    bar: Bar,
    concrete: Concrete,
    *,
    stirrups: Stirrups | None = None,
    wrap: Wrap | None = None,
    rib_clearance: ArrayLike | None = None,
    alpha: ArrayLike | None = None,
    A: ArrayLike | None = None,
    B: ArrayLike | None = None,
    s0: ArrayLike | None = None,
) -> Envelope:
    """Return the splitting law of Harajli et al. (2004), as reported by Abbas (2010).

    These are his eqs 3.7-3.16. Eq. 3.14 is repaired so that the branches join (erratum A5). The
    four constants default to the values that Abbas fitted to one unwrapped and one wrapped beam,
    with 20 mm bars and no stirrups.

    Args:
        bar: Its diameter, cover and ``Es`` are used.
        concrete: Its ``fc`` is used.
        stirrups: Confinement inside the cover.
        wrap: Confinement outside it.
        rib_clearance: Clear distance between ribs, mm. By default the spacing of ``bar.ribs``, or
            half a diameter.
        alpha: The share of the peak stress at which the law leaves the curve of pull-out. By
            default 0.9, or 0.97 with a wrap.
        A: The factor of the splitting strength, √MPa. By default 0.6, or 0.8 with a wrap.
        B: The share of the peak stress that is kept after splitting, before confinement adds to
            it. By default 0.85, or 0.8 with a wrap.
        s0: Scales the slip that splitting adds at the peak, mm. By default 0.15, or 0.3 with a
            wrap.

    Returns:
        An :class:`Envelope`.

    >>> from bondlib import Bar, Concrete, slip
    >>> law = slip.harajli_law(Bar(20, 32.5), Concrete(42))
    >>> round(law.peak_stress, 3), round(law.peak_slip, 3)
    (5.375, 0.204)
    """
    require_bar_and_concrete(bar, concrete)
    require_kind("stirrups", stirrups, Stirrups, optional=True)
    require_kind("wrap", wrap, Wrap, optional=True)
    sheet = np.asarray(wrap_confinement(bar, wrap))
    warn_if(
        (sheet > 0) & (sheet < 1) & (A is None),
        "The constants for a wrap were fitted to a far heavier one, and overrate this.",
    )

    def constant(name: str, given: ArrayLike | None, **limits: float) -> Array:
        fitted = np.where(sheet > 0, HARAJLI_CONSTANTS[True][name], HARAJLI_CONSTANTS[False][name])
        return number(name, fitted if given is None else given, **limits)

    alpha, A, B, s0, c_0, f_c, d_b, c, steel, sheet = broadcast(
        alpha=constant("alpha", alpha, above=0, below=1),
        A=constant("A", A, above=0),
        B=constant("B", B, above=0, at_most=1),
        s0=constant("s0", s0, at_least=0),
        rib_clearance=_clearance(bar, rib_clearance),
        fc=concrete.fc,
        diameter=bar.diameter,
        cover=bar.cover,
        stirrups=stirrups.area_per_length if stirrups else 0,
        wrap=sheet,
    )
    # The peak of the pull-out curve, which the law follows at first and never exceeds.
    tau_1 = 2.57 * np.sqrt(f_c)
    s_1 = 0.15 * c_0

    K_c = 7 * steel + sheet  # eq. 3.15, mm
    K_cs = 7.5 * steel + sheet  # eq. 3.16, mm
    tau_max = np.minimum(A * np.sqrt(f_c) * ((c + K_c) / d_b) ** (2 / 3), tau_1)
    beta = np.minimum(B + K_cs / c, 1)  # the share of the peak that is kept
    s_alpha = s_1 * (alpha * tau_max / tau_1) ** (1 / _HARAJLI_EXPONENT)
    s_max = s_1 * (tau_max / tau_1) ** (1 / _HARAJLI_EXPONENT) + s0 * np.log(tau_1 / tau_max)
    require(s_max < c_0, "rib_clearance must be in mm, and above the peak slip", c_0)
    s_beta = s_max + (1 - beta) * np.maximum(s_1 - s_max, 0)
    return Envelope(
        slips=corners(s_alpha, s_max, s_beta, c_0),
        stresses=corners(alpha * tau_max, tau_max, beta * tau_max, 0),
        exponent=_HARAJLI_EXPONENT,
    )


def oh_kim_law(
    peak_stress: ArrayLike,
    peak_slip: ArrayLike,
    exponent: ArrayLike,
    *,
    cycles: ArrayLike,
    stress_ratio: ArrayLike,
) -> Envelope:
    """Return the law in one cycle of repeated load: Oh and Kim (2007), as reported by Abbas (2010).

    **For study only:** our reading of its exponent is unconfirmed (erratum A17). The first three
    arguments describe the first loading, and are not given in our source. We hold the stress level
    beyond the peak.

    Args:
        peak_stress: Of the first loading, MPa.
        peak_slip: Of the first loading, mm.
        exponent: Of the rising branch of the first loading.
        cycles: The number of the cycle; 1 gives the first loading.
        stress_ratio: The repeated bond stress over ``peak_stress``.

    Returns:
        An :class:`Envelope`, whose slack is the slip that the earlier cycles have left.

    >>> from bondlib import slip
    >>> round(slip.oh_kim_law(10, 1, 0.4, cycles=1e6, stress_ratio=0.5).slack, 3)
    0.513
    """
    tau_max, s_max, alpha, N, S = broadcast(
        peak_stress=number("peak_stress", peak_stress, above=0),
        peak_slip=number("peak_slip", peak_slip, above=0),
        exponent=number("exponent", exponent, above=0, at_most=1),
        cycles=number("cycles", cycles, at_least=1),
        stress_ratio=number("stress_ratio", stress_ratio, above=0, at_most=1),
    )
    s_first = s_max * S ** (1 / alpha)  # under the first loading
    s_residual = s_first * S * (2 - S) * (N - 1) ** OH_KIM_GROWTH
    alpha_N = alpha / N ** (0.092 * S)
    return Envelope(
        slips=corners(s_residual + s_max),
        stresses=corners(tau_max),
        exponent=alpha_N,
        slack=s_residual,
    )


def wrap_confinement(bar: Bar, wrap: Wrap | None) -> Values:
    """Return the wrap's term of eq. 3.15: the extra cover that it is worth, mm."""
    return 28 * wrap.modulus / bar.Es * wrap.area_per_length if wrap else 0.0


def _clearance(bar: Bar, given: ArrayLike | None) -> Array:
    default = bar.ribs.spacing if bar.ribs else bar.diameter / 2
    return number("rib_clearance", default if given is None else given, above=0)
