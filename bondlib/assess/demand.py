"""How much of the lower bounds a demand uses up, and what governs."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike, NDArray

from bondlib._checks import Array
from bondlib.assess.case import Case
from bondlib.assess.inspection import Inspection
from bondlib.member import is_known

#: A demand below this share of the capacity was probably given in kN or kN m.
LEAST_LIKELY_SHARE = 0.002


def add_utilisations(case: Case, found: Inspection) -> tuple[Array, Array]:
    """Add each demand over its bound, ``M_lower`` or ``V_lower``. NaN is one not checked."""
    moment = _utilisation(case, "M", "Moment", "N mm", found.moment_demand)
    has_span = case.beam.gives("shear_span")
    shear = _utilisation(case, "V", "Shear", "N", np.where(has_span, found.shear_demand, np.nan))
    case.note(
        "shear demand given but NOT checked: give the shear span, to bring it into the utilisation",
        when=~np.isnan(found.shear_demand) & np.logical_not(has_span),
    )
    case.note(
        "no shear demand given: the utilisation is of bending alone",
        when=~np.isnan(moment) & np.isnan(found.shear_demand) & has_span,
    )
    case.note(
        "no moment demand given: the utilisation is of shear alone",
        when=np.isnan(moment) & ~np.isnan(shear),
    )
    return moment, shear


def _utilisation(case: Case, symbol: str, name: str, unit: str, demand: Array) -> Array:
    if not is_known(demand):
        return demand
    case.given(f"{symbol}_E", f"{name} demand", demand, unit)
    step = case.step(
        f"u_{symbol}",
        f"Utilisation in {name.lower()}",
        f"{symbol}_E / {symbol}_lower",
        source="No safety factor is included",
        when=case[f"{symbol}_lower"] > 0,
        otherwise="inf",
    )
    utilisation = np.where(np.isnan(demand), np.nan, step.value)
    case.note(f"{name.lower()} demand EXCEEDS its lower bound", when=utilisation > 1)
    case.note(
        f"{name.lower()} demand is implausibly small: check its unit",
        when=(demand > 0) & (utilisation < LEAST_LIKELY_SHARE),
    )
    return utilisation


def governing(in_moment: Array, in_shear: Array, limit_of_moment: ArrayLike) -> NDArray[np.str_]:
    """The name of what gives the greater utilisation; empty where there is none."""
    is_shear = ~np.isnan(in_shear) & ~(in_moment >= in_shear)
    return np.where(is_shear, "shear", np.where(np.isnan(in_moment), "", limit_of_moment))
