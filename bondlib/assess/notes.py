"""What an assessment assumed, and where it has left the tests behind."""

from __future__ import annotations

import re
from functools import lru_cache
from itertools import compress

import numpy as np
from numpy.typing import ArrayLike, NDArray

from bondlib._checks import Values
from bondlib.assess.case import Case
from bondlib.assess.chain import has_measured_loss
from bondlib.assess.inspection import Inspection
from bondlib.assess.laws import BRITTLE_FROM
from bondlib.assess.method import Method
from bondlib.datasets import recorded
from bondlib.member import Beam

OUTSIDE = "outside the tested range"
_SPALLING_WIDTH = 2  # mm
_LEAST_SPACING = 20  # mm
_LOUD = re.compile("[A-Z]{3}")
# A note that starts with none of these is a caution that matters.
_ROUTINE = (
    "crack width computed",
    "a computed crack",
    "crack narrower",
    "bar ends taken",
    "bars taken as",
    "hooks assumed",
    "the force of a hook",
    "anchorage assumed to keep",
    "anchorage shortened",
    "plain bars:",
    "no stirrups assumed",
    "stirrups assumed to be",
    "bending only",
    "all bars taken",
    "width (mm)",
    "height (mm)",
    "cover (mm)",
    "no tested beam",
)


def tested_quantities(beam: Beam, mass_loss: Values) -> dict[str, Values]:
    """The inputs whose range in the tests is recorded."""
    length = beam.filled("anchorage_length")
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


def cases(state: Case, site: Inspection, method: Method) -> dict[str, ArrayLike]:
    """Each note, with the beams that it applies to. The cautions that matter come first."""
    changes = method.changes
    changed = f"not the default method, and its scores do not apply: {', '.join(changes)}"
    found: dict[str, ArrayLike] = {
        changed: bool(changes),
        **state.notes,
        **_on_the_inspection(state, site),
        **_on_the_beam(state.beam, site),
        **_on_the_range(state),
    }
    # A word in capitals marks what must not be missed.
    order = sorted(found, key=lambda text: (_is_routine(text), not _LOUD.search(text)))
    return {text: found[text] for text in order}


def split(notes: str) -> tuple[list[str], list[str]]:
    """One beam's notes, as the cautions that matter and the routine assumptions."""
    cautions: list[str] = []
    routine: list[str] = []
    for text in filter(None, notes.split("; ")):
        (routine if _is_routine(text) else cautions).append(text)
    return cautions, routine


@lru_cache(maxsize=1000)
def _is_routine(note: str) -> bool:
    return note.startswith(_ROUTINE)


def not_checked(state: Case) -> dict[str, ArrayLike]:
    """Each thing that may govern unseen, with the beams that it applies to."""
    has_pit = "p" in state and state["p"] > 0
    return {
        "shear": np.logical_not(state.beam.gives("shear_span")),
        "anchorage": np.logical_not(state.beam.has_anchorage_length),
        "ductility": (state.mass_loss >= BRITTLE_FROM) | has_pit,
    }


def _on_the_inspection(state: Case, site: Inspection) -> dict[str, ArrayLike]:
    has_loss = np.asarray(has_measured_loss(state))
    has_both = ~np.isnan(site.mass_loss) & ~np.isnan(site.residual_diameter)
    is_bond_checked = state.beam.has_anchorage_length | state.beam.gives("lap_length")
    crack_width = site.crack_width
    is_wider = has_loss & (crack_width > state["w_X"])
    return {
        "cover has SPALLED: if it has gone along the span, the beam may carry less": site.spalled,
        "with no cover and no stirrups, almost nothing is taken to hold the bars' ends": (
            site.spalled & (state["A_tr"] == 0) & is_bond_checked
        ),
        "spalled bars NOT measured: they may have lost far more than the crack implies": (
            site.spalled & ~has_loss
        ),
        "mass loss inferred from crack width, a weak measure: lower bound widened": ~has_loss,
        "mass loss inferred from the pit, a weak measure": site.has_only_a_pit,
        "both a mass loss and a residual diameter given: the worse is used": has_both,
        "residual diameter is above the nominal one, and was taken as no loss: "
        "if it includes ribs or rust, it hides a loss": site.residual_diameter > state["d_b"],
        "every bar taken to have this pit, and may break there unwarned": site.pit_depth > 0,
        "crack width computed from mass loss": np.isnan(crack_width),
        "crack wider than this mass loss explains: bond and lower bound follow it": is_wider,
        "wide crack: check for spalling": (crack_width > _SPALLING_WIDTH) & ~site.spalled,
    }


def _on_the_beam(beam: Beam, site: Inspection) -> dict[str, ArrayLike]:
    is_checked = np.asarray(beam.has_anchorage_length)
    is_known = beam.stirrups is not None if beam.stirrups_known is None else beam.stirrups_known
    has_stirrups = np.asarray(beam.stirrup_area > 0)
    has_stirrup_loss = ~np.isnan(site.stirrup_loss)
    is_crowded = beam.clear_spacing < np.maximum(beam.bar.diameter, _LEAST_SPACING)
    has_span = np.asarray(beam.gives("shear_span"))
    is_simple = ~has_span & (beam.filled("top_count", 0) == 0)
    in_tension = beam.gives("flange_width") & beam.top_cast
    return {
        "no anchorage length: anchorage assumed adequate and NOT checked": ~is_checked,
        "the bars STOP short of the support: is the anchorage length measured from the load?": (
            beam.filled("anchorage_length") < beam.filled("shear_span")
        ),
        "flange IGNORED: with the tension bars at the top, it is in tension": in_tension,
        "bars may not fit in one layer: give their layers or the effective depth": (
            is_crowded & np.logical_not(beam.gives("bar_layers") | beam.gives("effective_depth"))
        ),
        "stirrup loss given but IGNORED: no stirrups are described": has_stirrup_loss
        & ~has_stirrups,
        "anchorage shortened by up to the effective depth, for inclined cracks": (
            is_checked & has_span
        ),
        "bar ends taken as straight": is_checked & np.logical_not(beam.hooked),
        "bars taken as ribbed": np.logical_not(beam.plain),
        "no stirrups assumed": np.logical_not(is_known) & ~has_stirrups,
        "stirrups assumed sound": has_stirrups & ~has_stirrup_loss & ~has_span,
        "stirrups assumed sound for bond": has_stirrups & ~has_stirrup_loss & has_span,
        "no tested beam had a flange": beam.has_flange,
        "no tested beam had a lap, which is treated as an anchorage": beam.gives("lap_length"),
        "bending only, with all bars corroded alike and no top steel": is_simple,
        "all bars taken as corroded alike, and any top bars as sound": ~is_simple,
    }


def _on_the_range(state: Case) -> dict[str, ArrayLike]:
    beam = state.beam
    found: dict[str, ArrayLike] = {}
    tested = recorded("corroded_beams")["tested"]
    for name, values in tested_quantities(beam, state.mass_loss).items():
        low, high = tested[name]
        found[f"{name} {OUTSIDE} {low:g}-{high:g}"] = (values < low) | (values > high)
    return found


def worded(notes: dict[str, ArrayLike], shape: tuple[int, ...]) -> NDArray[np.object_]:
    """Each beam's notes as one text. Beams share a few combinations, so each is joined once."""
    each = {text: holds for text, holds in notes.items() if np.count_nonzero(holds)}
    if not each:
        return np.full(shape, "", dtype=object)
    applies = np.stack([np.broadcast_to(holds, shape).ravel() for holds in each.values()], axis=1)
    packed = np.packbits(applies, axis=1)
    codes = packed.view(f"V{packed.shape[1]}").ravel()
    _, examples, places = np.unique(codes, return_index=True, return_inverse=True)
    texts = ["; ".join(compress(each, row)) for row in applies[examples].tolist()]
    return np.array(texts, dtype=object)[places].reshape(shape)
