"""What was found on site, checked, and turned into the first steps of an assessment."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from bondlib._checks import Array, Values, broadcast, flags, measured, require
from bondlib.assess.case import Case
from bondlib.assess.chain import Chain
from bondlib.corrosion import mass_loss_formula
from bondlib.member import Beam, is_known

# The low end of the usual 4 to 8, after Val and Melchers, so that a pit implies the most loss.
_PITTING_FACTOR = 4
# A sound bar may measure this many times its nominal diameter.
_OVERSIZE = 1.05


class Inspection(NamedTuple):
    """The measurements and demands, all in the result's shape, with NaN where one is missing."""

    mass_loss: Array
    crack_width: Array
    residual_diameter: Array
    pit_depth: Array
    stirrup_loss: Array
    spalled: NDArray[np.bool_]
    moment_demand: Array
    shear_demand: Array

    @property
    def has_only_a_pit(self) -> NDArray[np.bool_]:
        """Whether nothing else measures the corrosion."""
        lacks_a_loss = np.isnan(self.mass_loss) & np.isnan(self.residual_diameter)
        return np.asarray(lacks_a_loss & np.isnan(self.crack_width))


def inspected(
    beam: Beam,
    *,
    mass_loss: ArrayLike | None,
    crack_width: ArrayLike | None,
    residual_diameter: ArrayLike | None,
    pit_depth: ArrayLike | None,
    stirrup_loss: ArrayLike | None,
    spalled: ArrayLike,
    moment_demand: ArrayLike | None,
    shear_demand: ArrayLike | None,
) -> Inspection:
    """Check the arguments of :func:`bondlib.assess.assess_member`."""
    needed = "mass_loss or crack_width must be given, or a residual_diameter or pit_depth"
    if all(one is None for one in (mass_loss, crack_width, residual_diameter, pit_depth)):
        raise ValueError(needed)
    checked = {
        "mass_loss": measured("mass_loss (a fraction)", mass_loss, at_least=0, at_most=1),
        "crack_width": measured("crack_width", crack_width, at_least=0),
        "residual_diameter": measured("residual_diameter", residual_diameter, at_least=0),
        "pit_depth": measured("pit_depth", pit_depth, at_least=0),
        "stirrup_loss": measured("stirrup_loss (a fraction)", stirrup_loss, at_least=0, at_most=1),
        "spalled": flags("spalled", spalled),
        "moment_demand": measured("moment_demand", moment_demand, at_least=0),
        "shear_demand": measured("shear_demand", shear_demand, at_least=0),
    }
    shape = broadcast(**checked, beam=np.empty(beam.shape))[0].shape
    found = Inspection(**{name: np.broadcast_to(one, shape) for name, one in checked.items()})
    # A bar with no pit may still have rusted evenly.
    is_measured = ~found.has_only_a_pit | (found.pit_depth > 0)
    every = "a measure of corrosion must be given for every beam, and a pit_depth of 0 is none"
    require(is_measured, every, found.mass_loss)
    for name, is_too_large in [
        ("residual_diameter", exceeds_a_sound_bar(found.residual_diameter, beam.bar.diameter)),
        ("pit_depth", found.pit_depth > beam.bar.diameter),
    ]:
        require(~is_too_large, f"{name} must be in mm, and within the bar", getattr(found, name))
    return found


def exceeds_a_sound_bar(residual_diameter: Array, nominal: Values) -> NDArray[np.bool_]:
    """Whether a measured diameter is too large to be that bar's. A little over is no loss."""
    return residual_diameter > _OVERSIZE * nominal


def add_inspection(chain: Chain, found: Inspection) -> Case:
    """The measured loss ``X_m``, crack ``w_m`` and pit ``p``, and the crack's own loss ``X_w``."""
    case = chain.start.branch("The inspection")
    if is_known(found.pit_depth):
        case.given("p", "Pit depth", np.nan_to_num(found.pit_depth), "mm")
    _add_measured_loss(case, found)
    if is_known(found.crack_width) or not found.crack_width.size:
        case.given("w_m", "Measured crack width", found.crack_width, "mm")
        chain.add_loss_from_crack(case)
        no_crack = "No crack is no evidence of corrosion"
        case.step("X_w", "Mass loss inferred", "X_c", source=no_crack, when=found.crack_width > 0)
    return case


def _add_measured_loss(case: Case, found: Inspection) -> None:
    has_loss = ~np.isnan(found.mass_loss)
    has_diameter = ~np.isnan(found.residual_diameter)
    by_pit = found.has_only_a_pit
    if not has_diameter.any() and not by_pit.any():
        if has_loss.any() or not has_loss.size:
            case.given("X_m", "Measured mass loss", found.mass_loss)
        return

    # In an array, a measure that one beam lacks counts as no loss.
    losses = []
    if has_loss.any():
        losses.append(case.given("X_g", "Measured mass loss", np.nan_to_num(found.mass_loss)))
    if has_diameter.any():
        diameter = np.minimum(found.residual_diameter, case["d_b"])
        case.given("d_r", "Residual diameter", diameter, "mm")
        name = "Mass loss from that diameter"
        losses.append(
            case.step("X_r", name, "1 - (d_r / d_b)**2", "", "Geometry", when=has_diameter)
        )
    if by_pit.any():
        loss = mass_loss_formula(f"(p / {_PITTING_FACTOR})", "d_b")
        source = f"Inferred: a pit is at least {_PITTING_FACTOR} times as deep as the mean"
        losses.append(case.step("X_p", "Mass loss from the pit", loss, "", source, when=by_pit))
    symbols = ", ".join(step.symbol for step in losses)
    case.step(
        "X_m",
        "Mass loss found",
        f"max({symbols})" if len(losses) > 1 else symbols,
        when=has_loss | has_diameter | by_pit,
        otherwise="nan",
    )
