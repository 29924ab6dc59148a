"""What the beams' scores would be with one link of the method, or one doubtful reading, changed."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import numpy as np

from bondlib._checks import Values
from bondlib.assess import Case, Method, lost_area
from bondlib.datasets import CorrodedBeams
from bondlib.datasets.corroded import mass_loss_of_diameter
from bondlib.models import chen_nepal, empirical
from bondlib.validation.beams import validate

# From the same laboratory as Mangat and Elgarf's, so its loss may be one of diameter too.
_IN_DOUBT = "O'Flaherty"


def full_record(tests: CorrodedBeams) -> dict[str, Any]:
    """The default method's record, with the constants and scores of each variant."""
    is_in_doubt = tests.programme == _IN_DOUBT
    converted = np.where(is_in_doubt, mass_loss_of_diameter(tests.mass_loss), tests.mass_loss)
    # A beam with no ratio is neither fitted to nor scored.
    withheld = np.where(is_in_doubt, np.nan, tests.ratio)
    variants = {
        "version 0.1": validate(tests, Method.named("0.1")),
        "no pits": validate(tests, Method(steel_law=lost_area)),
        "no loss of bond": validate(tests, Method(bond_law=_whole_bond)),
        "Bhargava's bond": validate(tests, Method(bond_law=_bhargava)),
        "Chen and Nepal's bond": validate(tests, Method(bond_law=_chen_and_nepal)),
        "O'Flaherty as diameter": validate(replace(tests, mass_loss=converted)),
        "O'Flaherty left out": validate(replace(tests, ratio=withheld)),
    }
    records = {name: variant.record() for name, variant in variants.items()}
    summaries = {name: one["constants"] | one["all"] for name, one in records.items()}
    return validate(tests).record() | {"variants": summaries}


def _whole_bond(_case: Case) -> Values:
    return 1.0


def _bhargava(case: Case) -> Values:
    return empirical.bhargava_bond(case.mass_loss)


def _chen_and_nepal(case: Case) -> Values:
    beam = case.beam
    return chen_nepal.bond_strength(
        beam.bar, beam.concrete, case.mass_loss, stirrups=beam.confining_stirrups, beyond_pole=True
    ).ratio
