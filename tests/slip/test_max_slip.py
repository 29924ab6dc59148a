"""A search that stops at ``max_slip`` with the load still rising says so. A plateau does not."""

import numpy as np
import pytest

from bondlib import Bar, Concrete, RangeWarning, slip
from bondlib.slip import Envelope, capacity, lap_strength, pull_out_curve, required_length

BAR = Bar(16, 40, fy=2000)
# Its slack of 7.2 mm puts the peak at 12.2 mm, beyond the default max_slip.
WORN = slip.oh_kim_law(10, 5, 0.4, cycles=1e6, stress_ratio=0.7)


def test_a_cut_off_is_not_called_a_failure_of_bond():
    held = capacity(WORN, BAR, 100, max_slip=[10, 1000])
    assert held.mode.tolist() == ["slip", "bond"]
    assert held.still_rising.tolist() == [True, False]
    assert held.bond_limit[1] == pytest.approx(4 * 10 * 100 / 16)
    curve = pull_out_curve(WORN, BAR, 100, max_slip=[10, 1000])
    assert curve.still_rising.tolist() == [True, False]


def test_a_linear_law_never_stops_rising_though_the_bar_may_yield():
    # At 1 mm, Es q tanh(q L) with q = 0.0079 per mm: 12.5 MPa for 1 mm, and at most 1581 MPa.
    held = capacity(slip.linear_law(50), Bar(16, 40), [1, 300, 1e5], max_slip=1)
    assert held.mode.tolist() == ["slip", "yield", "yield"]
    assert held.still_rising.all()


def test_friction_is_still_rising_until_the_whole_bar_slides():
    # The free end starts to move at a slip of k1 tau L² / 2, which is 10 mm for L = 1789 mm.
    assert capacity(slip.constant_law(5), BAR, [1750, 1830]).still_rising.tolist() == [False, True]


def test_a_peak_followed_by_a_lower_rise_is_a_peak_that_may_be_beaten():
    held = capacity(Envelope([0.1, 1, 30], [8, 2, 12]), BAR, 20)
    assert held.mode == "bond"
    assert held.still_rising is True


def test_a_peak_just_before_max_slip_is_found():
    # A bar this short traces its law, and holds 4 * 8 * 1 / 16 MPa.
    held = capacity(Envelope([1, 3], [8, 0]), BAR, 1, max_slip=1.05)
    assert held.bond_limit == pytest.approx(2, rel=5e-4)
    assert held.still_rising is False
    length = required_length(Envelope([1, 3], [8, 0]), BAR, 2, max_slip=1.05)
    assert length == pytest.approx(1, rel=5e-4)


@pytest.mark.parametrize(
    ("law", "length"),
    [
        (slip.constant_law(5), 200),
        (Envelope([1], [12], 0.4), 200),
        (lambda s: 9 * np.tanh(s / 0.05), 200),
        (slip.model_code_law(BAR, Concrete(38)), 200),
        (slip.model_code_law(BAR, Concrete(38), "splitting"), [200, 5000, 2e4, 1e5]),
        (lambda s: 100 * s * np.exp(-s / 0.2), [200, 5000, 2e4, 1e5]),
    ],
)
def test_a_peak_or_a_plateau_is_not_still_rising(law, length):
    held = capacity(law, BAR, length)
    assert np.all(held.mode == "bond")
    assert not np.any(held.still_rising)
    assert not np.any(pull_out_curve(law, BAR, length).still_rising)
    # A warning from either would fail the test.
    lap_strength(law, BAR, length)
    required_length(law, BAR, [50, 400])


def test_a_bare_number_comes_with_a_warning():
    with pytest.warns(RangeWarning, match="still rising at max_slip"):
        assert lap_strength(WORN, BAR, 100) < 250
    with pytest.warns(RangeWarning, match="still rising at max_slip"):
        assert required_length(WORN, BAR, 250) > 100
    assert lap_strength(WORN, BAR, 100, max_slip=20) == pytest.approx(250)
    assert required_length(WORN, BAR, 250, max_slip=20) == pytest.approx(100)
