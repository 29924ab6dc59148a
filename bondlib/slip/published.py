"""Bond-slip laws from codes and papers."""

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
    require_known,
    warn_if,
)
from bondlib.materials import Bar, Concrete, Stirrups, Wrap, require_bar_and_concrete
from bondlib.slip.laws import Envelope, corners

#: Abbas (2010), Tables 3.3-3.4, by whether there is a wrap.
HARAJLI_CONSTANTS = {
    False: {"alpha": 0.9, "A": 0.6, "B": 0.85, "s0": 0.15},
    True: {"alpha": 0.97, "A": 0.8, "B": 0.8, "s0": 0.3},
}
OH_KIM_GROWTH = 0.098


def model_code_law(
    bar: Bar,
    concrete: Concrete,
    failure: Literal["pull-out", "splitting", "splitting with stirrups"] = "pull-out",
    *,
    good_bond: bool = True,
    rib_clearance: ArrayLike | None = None,
    splitting_stress: ArrayLike | None = None,
) -> Envelope:
    """The mean law of fib Model Code 2010, Table 6.1-1.

    **The table knows nothing of the cover.** The default column is for covers of five diameters,
    and even the splitting one is unsafe for a thin cover unless you give ``splitting_stress``.

    Checked against structuralcodes, not against the printed code. Without stirrups the stress
    ends at 1.2 times the *pull-out* law's peak slip, as structuralcodes reads the table.

    Args:
        bar: Sets the default ``rib_clearance``.
        concrete: Its ``fc`` is used.
        failure: The column of the table. Pull-out needs a cover of five diameters, or stirrups.
        good_bond: The code's casting condition.
        rib_clearance: Clear distance between ribs, mm. By default the spacing of ``bar.ribs``, or
            half a diameter.
        splitting_stress: Replaces the table's splitting strength, which is for one typical cover.

    >>> round(model_code_law(Bar(16, 80), Concrete(38)).peak_stress, 2)
    15.41
    """
    require_bar_and_concrete(bar, concrete)
    one_of("failure", failure, ["pull-out", "splitting", "splitting with stirrups"])
    good = flag("good_bond", good_bond)
    fc, clearance = broadcast(fc=concrete.fc, rib_clearance=_clearance(bar, rib_clearance))
    most, s1 = (2.5 if good else 1.25) * np.sqrt(fc), 1.0 if good else 1.8
    if failure == "pull-out":
        if splitting_stress is not None:
            raise ValueError("splitting_stress applies only if failure is splitting")
        end = np.maximum(clearance, 2 * s1)
        return Envelope(corners(s1, 2 * s1, end), corners(most, most, 0.4 * most), exponent=0.4)

    confined = failure == "splitting with stirrups"
    tabled = ((8 if good else 5.5) if confined else (7 if good else 5)) * (fc / 25) ** 0.25
    peak = (
        tabled
        if splitting_stress is None
        else number("splitting_stress", splitting_stress, above=0)
    )
    warn_if(peak > most, "The splitting strength exceeds that of pull-out, which is used instead.")
    peak = np.minimum(peak, most)
    peak_slip = s1 * (peak / most) ** 2.5
    end = np.maximum(clearance / 2 if confined else 1.2 * s1, peak_slip)
    return Envelope(corners(peak_slip, end), corners(peak, 0.4 * peak * confined), exponent=0.4)


def harajli_law(
    bar: Bar,
    concrete: Concrete,
    *,
    stirrups: Stirrups | None = None,
    wrap: Wrap | None = None,
    rib_clearance: ArrayLike | None = None,
    **constants: ArrayLike,
) -> Envelope:
    """The splitting law of Harajli et al. (2004), as reported by Abbas (2010), eqs 3.7-3.16.

    Eq. 3.14 is repaired so that the branches join (erratum A5).

    Args:
        bar: Its diameter, cover and ``Es`` are used.
        concrete: Its ``fc`` is used.
        stirrups: Confinement inside the cover.
        wrap: Confinement outside it.
        rib_clearance: As for :func:`model_code_law`.
        constants: Any of ``alpha``, ``A``, ``B`` and ``s0``. They default to the values that
            Abbas fitted to one wrapped and one unwrapped beam, with 20 mm bars and no stirrups.

    >>> law = harajli_law(Bar(20, 32.5), Concrete(42))
    >>> round(law.peak_stress, 3), round(law.peak_slip, 3)
    (5.375, 0.204)
    """
    require_bar_and_concrete(bar, concrete)
    require_kind("stirrups", stirrups, Stirrups, optional=True)
    require_kind("wrap", wrap, Wrap, optional=True)
    sheet = np.asarray(wrap_confinement(bar, wrap))
    defaults = {
        name: np.where(sheet > 0, HARAJLI_CONSTANTS[True][name], bare)
        for name, bare in HARAJLI_CONSTANTS[False].items()
    }
    warn_if(
        (sheet > 0) & (sheet < 1) & ("A" not in constants),
        "The constants for a wrap were fitted to a far heavier one, and overrate this.",
    )
    require_known(constants, defaults)
    given = {**defaults, **constants}
    alpha, A, B, s0, clearance, fc, diameter, cover, steel, sheet = broadcast(
        alpha=number("alpha", given["alpha"], above=0, below=1),
        A=number("A", given["A"], above=0),
        B=number("B", given["B"], above=0, at_most=1),
        s0=number("s0", given["s0"], at_least=0),
        rib_clearance=_clearance(bar, rib_clearance),
        fc=concrete.fc,
        diameter=bar.diameter,
        cover=bar.cover,
        stirrups=stirrups.area_per_length if stirrups else 0,
        wrap=sheet,
    )
    pull_out, s1 = 2.57 * np.sqrt(fc), 0.15 * clearance
    peak = np.minimum(
        A * np.sqrt(fc) * ((cover + 7 * steel + sheet) / diameter) ** (2 / 3), pull_out
    )
    kept = np.minimum(B + (7.5 * steel + sheet) / cover, 1)
    leaves = s1 * (alpha * peak / pull_out) ** (1 / 0.3)
    peak_slip = s1 * (peak / pull_out) ** (1 / 0.3) + s0 * np.log(pull_out / peak)
    require(
        peak_slip < clearance, "rib_clearance must be in mm, and above the peak slip", clearance
    )
    after = peak_slip + (1 - kept) * np.maximum(s1 - peak_slip, 0)
    return Envelope(
        corners(leaves, peak_slip, after, clearance),
        corners(alpha * peak, peak, kept * peak, 0),
        exponent=0.3,
    )


def oh_kim_law(
    peak_stress: ArrayLike,
    peak_slip: ArrayLike,
    exponent: ArrayLike,
    *,
    cycles: ArrayLike,
    stress_ratio: ArrayLike,
) -> Envelope:
    """The law in one cycle of repeated load: Oh and Kim (2007), as reported by Abbas (2010).

    **For study only:** our reading of its exponent is unconfirmed (erratum A17). The first three
    arguments describe the first loading, and are not given in our source. ``stress_ratio`` is the
    repeated bond stress over ``peak_stress``. We hold the stress level beyond the peak.

    >>> round(oh_kim_law(10, 1, 0.4, cycles=1e6, stress_ratio=0.5).slack, 3)
    0.513
    """
    peak, reach, alpha, count, ratio = broadcast(
        peak_stress=number("peak_stress", peak_stress, above=0),
        peak_slip=number("peak_slip", peak_slip, above=0),
        exponent=number("exponent", exponent, above=0, at_most=1),
        cycles=number("cycles", cycles, at_least=1),
        stress_ratio=number("stress_ratio", stress_ratio, above=0, at_most=1),
    )
    first = reach * ratio ** (1 / alpha)
    left = first * ratio * (2 - ratio) * (count - 1) ** OH_KIM_GROWTH
    return Envelope(corners(left + reach), corners(peak), alpha / count ** (0.092 * ratio), left)


def wrap_confinement(bar: Bar, wrap: Wrap | None) -> Values:
    """The wrap's term of eq. 3.15: the extra cover that it is worth, mm."""
    return 28 * wrap.modulus / bar.Es * wrap.area_per_length if wrap else 0.0


def _clearance(bar: Bar, given: ArrayLike | None) -> Array:
    default = bar.ribs.spacing if bar.ribs else bar.diameter / 2
    return number("rib_clearance", default if given is None else given, above=0)
