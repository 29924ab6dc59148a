"""What a member's forecast concludes and assumes, in words."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from bondlib._checks import Array
from bondlib.assess import notes
from bondlib.assess.assessment import Assessment, assess_member
from bondlib.assess.inspection import Inspection
from bondlib.assess.method import Method
from bondlib.member import Beam

_MEASURES = ("mass_loss", "crack_width", "residual_diameter", "pit_depth", "stirrup_loss")
# A demand in lb in or kgf cm is about a hundredth of the same one in N mm.
_LEAST_USUAL_SHARE = 0.02


def verdict(
    target: float, year: float | None, first_index: float, greatest: float, last_year: float
) -> str:
    """One sentence on the index against its target."""
    goal = f"the one-year target of {target:g}"
    if year is None:
        return f"The reliability index stays above {goal} for the {last_year:g} years looked at."
    if year > 0:
        when = "within a year" if year < 1 else f"after about {year:.0f} years"
        return f"The reliability index falls to {goal} {when}.".replace(" 1 years", " a year")
    index = f"{first_index:.2f}" + " or less" * bool(first_index <= 1e-9 - greatest)
    return f"The reliability index is {index} at the start, ALREADY BELOW {goal}."


def worded(
    beam: Beam,
    *,
    first: Inspection,
    last: Inspection,
    strengths: Mapping[str, Array],
    demands: Mapping[str, float],
    method: Method,
    exposure: str | None,
    is_new: bool,
    is_capped: bool,
) -> tuple[str, str]:
    """What was not checked, and the notes: the forecast's own, and then the assessment's."""
    at_first = _typical(beam, first, method)
    at_last = _typical(beam, last, method)
    checks_shear = "shear" in strengths
    no_strength = np.mean(strengths["moment"][-1] == 0)
    at_the_start = {"moment": at_first.moment, "shear": at_first.shear}
    doubtful = [
        f"yearly_{action} is implausibly SMALL beside the strength: check its unit"
        for action, demand in demands.items()
        if demand < _LEAST_USUAL_SHARE * at_the_start[action]
    ]
    own = {
        **dict.fromkeys(doubtful, True),
        "shear NOT checked: give yearly_shear and a shear span": not checks_shear,
        "the index is NOTIONAL: tests support the model's errors only up to about 1.6": True,
        "each index is for one year, with no credit for the loads already survived": True,
        "in some years too few members fail, or survive, to count: the index is capped": is_capped,
        f"by the last year {100 * no_strength:.2g} % of the members draw no strength at all, "
        "mostly from the tail of a normal error, which no test supports": no_strength > 0,
        "the rate of corrosion is taken as steady, and as the same for bars and stirrups": True,
        f"the rate for {exposure} is the JCSS's, second-hand: measure the current": bool(exposure),
        "stirrups not measured: for bond they start sound, and rust from today": (
            beam.stirrups is not None and np.isnan(first.stirrup_loss)
        ),
        "the cover is taken as uncracked until the rust starts": is_new,
        "the measurements are taken as exact": not is_new,
        "the pit is assumed to go on deepening, 4 to 8 times as fast as the mean": (
            first.pit_depth > 0
        ),
    }
    todays = str(at_first.notes).split("; ")
    cautions, _ = notes.split(str(at_last.notes))
    later = [
        f"for the median member in the last year, {one}" for one in cautions if one not in todays
    ]
    unchecked = ["shear"] * (not checks_shear) + str(at_last.not_checked).split("; ")
    return (
        "; ".join(filter(None, dict.fromkeys(unchecked))),
        "; ".join([*(text for text, holds in own.items() if holds), *todays, *later]),
    )


def _typical(beam: Beam, site: Inspection, method: Method) -> Assessment:
    """The assessment of the mean beam, with the median of each measure."""
    medians = {name: np.median(getattr(site, name)) for name in _MEASURES}
    known = {name: value for name, value in medians.items() if not np.isnan(value)}
    return assess_member(beam, **known, spalled=site.spalled.any(), method=method)
