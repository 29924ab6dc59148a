"""What an assessment assumed, and where it has left the tests behind."""

import numpy as np
from numpy.typing import NDArray

from bondlib._checks import Array
from bondlib.assess.members import Members
from bondlib.datasets.stored import recorded

OUTSIDE = "outside the tested range"


def tested_quantities(members: Members, loss: Array) -> dict[str, Array]:
    return {
        "width (mm)": members.width,
        "height (mm)": members.height,
        "cover (mm)": members.cover,
        "bar diameter (mm)": members.diameter,
        "steel ratio (%)": 100 * members.area / (members.width * members.depth),
        "fc (MPa)": members.fc,
        "fy (MPa)": members.fy,
        "mass loss (%)": 100 * loss,
        "anchorage (diameters)": members.anchorage_length / members.diameter,
    }


def describe(members: Members, loss: Array, computed_width: Array) -> NDArray[np.object_]:
    """Beams share a few combinations of notes, so each is worded only once."""
    m, no_loss, no_length = members, np.isnan(members.mass_loss), np.isnan(members.anchorage_length)
    cases = {
        "mass loss inferred from crack width, a weak measure: lower bound widened": no_loss,
        "crack width computed from mass loss": np.isnan(m.crack_width),
        "crack wider than this mass loss explains: bond and lower bound follow it": ~no_loss
        & (m.crack_width > computed_width),
        "no anchorage length: anchorage assumed adequate and NOT checked": no_length,
        "bar ends taken as straight": ~no_length & ~m.hooked,
        "hooks assumed to anchor 250 MPa": ~no_length & m.hooked,
        "anchorage assumed to keep a friction of 0.3 sqrt(fc)": ~no_length & ~m.plain,
        "wide crack: check for spalling, which is not covered": m.crack_width > 2,
        "bars taken as ribbed": ~m.plain,
        "plain bars: anchorage by a friction of 0.3 sqrt(fc)": m.plain,
        "no stirrups assumed": np.isnan(m.stirrup_area),
        "stirrups assumed sound": m.stirrup_area > 0,
        "bars may not fit in one layer: give the cover to their centroid less half a "
        "bar": m.clear_spacing < np.maximum(m.diameter, 20),
        "bending only, with all bars corroded alike and no top steel": np.True_,
    }
    tested = recorded("corroded_beams")["tested"]
    for name, values in tested_quantities(m, loss).items():
        low, high = tested[name]
        cases[f"{name} {OUTSIDE} {low:g}-{high:g}"] = (values < low) | (values > high)
    codes = np.zeros(loss.shape, dtype=int)
    for bit, holds in enumerate(cases.values()):
        codes += holds * 2**bit
    distinct, places = np.unique(codes, return_inverse=True)
    texts = [
        "; ".join(text for bit, text in enumerate(cases) if code >> bit & 1) for code in distinct
    ]
    return np.array(texts, dtype=object)[places.ravel()].reshape(loss.shape)
