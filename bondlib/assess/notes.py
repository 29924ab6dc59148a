"""What an assessment assumed, and where it has left the tests behind."""

from __future__ import annotations

from itertools import compress

import numpy as np
from numpy.typing import ArrayLike, NDArray

from bondlib._checks import Array, Values
from bondlib.assess.case import Case
from bondlib.assess.method import Method
from bondlib.datasets import recorded
from bondlib.member import Beam

OUTSIDE = "outside the tested range"
_SPALLING_WIDTH = 2  # mm
_LEAST_SPACING = 20  # mm


def tested_quantities(beam: Beam, mass_loss: Values) -> dict[str, Values]:
    """The inputs whose range in the tests is recorded."""
    length = np.nan if beam.anchorage_length is None else beam.anchorage_length
    return {
        "width (mm)": beam.width,
        "height (mm)": beam.height,
        "cover (mm)": beam.bar.cover,
        "bar diameter (mm)": beam.bar.diameter,
        "steel ratio (%)": 100 * beam.steel_area / (beam.width * beam.depth),
        "fc (MPa)": beam.concrete.fc,
        "fy (MPa)": beam.bar.fy,
        "mass loss (%)": 100 * mass_loss,
        "anchorage (diameters)": length / beam.bar.diameter,
    }


def cases(
    state: Case, mass_loss: Array, crack_width: Array, method: Method
) -> dict[str, ArrayLike]:
    """Each note, with the beams that it applies to. The two measures are NaN if not measured."""
    beam = state.beam
    has_loss = ~np.isnan(mass_loss)
    is_checked = np.asarray(beam.has_anchorage_length)
    is_plain = np.asarray(beam.plain)
    is_wider = has_loss & (crack_width > state["w_X"])
    is_known = beam.stirrups is not None if beam.stirrups_known is None else beam.stirrups_known
    has_stirrups = np.asarray(beam.stirrup_area > 0)
    is_crowded = beam.clear_spacing < np.maximum(beam.bar.diameter, _LEAST_SPACING)
    crowded = "bars may not fit in one layer: give the cover to their centroid less half a bar"
    changed = f"not the default method, and its scores do not apply: {', '.join(method.changes)}"
    found: dict[str, ArrayLike] = {
        changed: bool(method.changes),
        "mass loss inferred from crack width, a weak measure: lower bound widened": ~has_loss,
        "crack width computed from mass loss": np.isnan(crack_width),
        "crack wider than this mass loss explains: bond and lower bound follow it": is_wider,
        "no anchorage length: anchorage assumed adequate and NOT checked": ~is_checked,
        "bar ends taken as straight": is_checked & np.logical_not(beam.hooked),
        **state.notes,
        "wide crack: check for spalling, which is not covered": crack_width > _SPALLING_WIDTH,
        "bars taken as ribbed": ~is_plain,
        "no stirrups assumed": np.logical_not(is_known) & ~has_stirrups,
        "stirrups assumed sound": has_stirrups,
        crowded: is_crowded,
        "bending only, with all bars corroded alike and no top steel": True,
    }
    tested = recorded("corroded_beams")["tested"]
    for name, values in tested_quantities(beam, state.mass_loss).items():
        low, high = tested[name]
        found[f"{name} {OUTSIDE} {low:g}-{high:g}"] = (values < low) | (values > high)
    return found


def worded(notes: dict[str, ArrayLike], shape: tuple[int, ...]) -> NDArray[np.object_]:
    """Each beam's notes as one text. Beams share a few combinations, so each is joined once."""
    applies = np.stack([np.broadcast_to(holds, shape).ravel() for holds in notes.values()], axis=1)
    packed = np.packbits(applies, axis=1)
    codes = packed.view(f"V{packed.shape[1]}").ravel()
    _, examples, places = np.unique(codes, return_index=True, return_inverse=True)
    texts = ["; ".join(compress(notes, applies[row])) for row in examples]
    return np.array(texts, dtype=object)[places].reshape(shape)
