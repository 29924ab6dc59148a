"""The empirical laws against hand calculations from their formulas."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bondlib import Bar, Concrete
from bondlib.models import empirical

BAR = Bar(20, cover=60)
LOSS = 0.0396  # a penetration of 0.2 mm: 1 - (19.6 / 20)**2


def test_the_onsets_by_hand():
    assert empirical.alonso_onset(BAR) == pytest.approx(0.03549)  # 7.53 + 27.96 um
    concrete = Concrete(30, ft=[2, 5])
    # 83.8 + 22.2 - 45.2 um; the stronger concrete would give -7.
    assert empirical.contecvet_onset(BAR, concrete) == pytest.approx([0.0608, 0])
    assert empirical.gbt_onset(BAR, 50) == pytest.approx(0.096)  # 0.036 + 0.042 + 0.018


def test_the_widths_by_hand():
    # The area lost between 0.1 and 0.2 mm is pi (9.9**2 - 9.8**2) = 6.189 mm2.
    assert empirical.vidal_width(BAR, LOSS, onset=0.1) == pytest.approx(0.35586, rel=1e-4)
    widths = empirical.rodriguez_width(BAR, LOSS, onset=0.1, top_cast=[True, False])
    assert widths == pytest.approx([1.05, 1.30])
    # 0.05 + 0.0125 (200 - 35.49), from Alonso's onset.
    assert empirical.rodriguez_width(BAR, LOSS) == pytest.approx(2.106375)


def test_bhargavas_bond_by_hand():
    ratios = empirical.bhargava_bond([0, 0.015, 0.05])
    assert ratios == pytest.approx([1, 1, 0.65857], rel=1e-4)


@pytest.mark.parametrize("law", [empirical.vidal_width, empirical.rodriguez_width])
@settings(max_examples=30, derandomize=True, deadline=None)
@given(diameter=st.floats(1, 40), cover=st.floats(5, 100))
def test_a_crack_starts_closed_and_never_narrows(law, diameter, cover):
    widths = law(Bar(diameter, cover), np.linspace(0, 1, 50))
    assert widths[0] == 0
    assert np.all(np.diff(widths) >= 0)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: empirical.alonso_onset(16), "bar must be a Bar"),
        (lambda: empirical.gbt_onset(BAR, 0), "cube_strength"),
        (lambda: empirical.vidal_width(BAR, 5), "a fraction"),
        (lambda: empirical.vidal_width(BAR, LOSS, onset=35), "onset must be in mm"),
        (lambda: empirical.rodriguez_width(BAR, LOSS, top_cast="no"), "True or False"),
        (lambda: empirical.bhargava_bond(-0.01), "a fraction"),
    ],
)
def test_impossible_input_is_named(call, cause):
    with pytest.raises(ValueError, match=cause):
        call()
