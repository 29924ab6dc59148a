from importlib import import_module
from pkgutil import iter_modules

import numpy as np
import pytest
from blueprints.codes import eurocode
from hypothesis import given, settings
from hypothesis import strategies as st

from bondlib import Bar, Concrete, RangeWarning, slip

BAR = Bar(16, 40, fy=500)
CONCRETE = Concrete(38, ft=2.9, Ec=200_000 / 6)
STEEL = slip.Hardening(fu=600, ultimate_strain=0.0525)  # a slope of 2000 MPa
AREA = 49 * BAR.area  # the bar is 2 % of the whole section


def chord(stress, **options):
    return slip.tension_chord(BAR, CONCRETE, stress, **{"concrete_area": AREA} | options)


def test_an_elastic_chord_by_hand():
    found = chord(400)
    assert found.spacing == pytest.approx(196)
    assert found.mean_strain == pytest.approx(1.645e-3, abs=5e-7)


def test_a_yielded_chord_by_hand():
    # At 529 MPa, 40 mm have yielded, and the stress then falls by 84.1 MPa over 58 mm.
    partly = (40 * (0.0025 + 14.5 / 2000) + 58 * (500 - 42.05) / 200_000) / 98
    # pymtcm's formula for a piece that has yielded throughout.
    wholly = 0.0025 + (590 - 500 - 2.9 * 196 / 16) / 2000
    assert chord([529, 590], hardening=STEEL).mean_strain == pytest.approx([partly, wholly])


def test_it_is_the_numerical_tie_with_constant_bond():
    stress = np.array([20, 100, 170, 300, 500])
    tie = slip.tension_tie(slip.constant_law(5.8), BAR, CONCRETE, stress, concrete_area=AREA)
    found = chord(stress)
    np.testing.assert_allclose(found.cracking_stress, tie.cracking_stress)
    np.testing.assert_allclose(found.crack_width, tie.crack_width, rtol=1e-4)
    np.testing.assert_allclose(found.spacing[2:], tie.max_spacing[2:], rtol=1e-4)
    np.testing.assert_allclose(found.mean_strain[2:], tie.mean_strain[2:], rtol=1e-4)


@pytest.mark.parametrize("rho", [0.015, 0.03, 0.06])
def test_it_is_the_eurocode_without_the_cover_and_with_other_constants(ec2_2004, rho):
    spacing = ec2_2004.sr_max_close(40, 16, rho, 0.8, 1, k3=0, k4=0.425)
    at_the_codes_bond = chord(400, concrete_area=BAR.area / rho, bond_stress=2.9 / 0.68)
    assert at_the_codes_bond.spacing == pytest.approx(spacing)
    # structuralcodes takes only the code's two values of kt, and the chord's 0.5 lies midway.
    strain = np.mean([ec2_2004.eps_sm_eps_cm(400, 6, rho, kt, 2.9, 2e5) for kt in (0.4, 0.6)])
    assert at_the_codes_bond.crack_width == pytest.approx(ec2_2004.wk(spacing, strain))


def test_the_peer_gives_the_values_that_the_chapter_checks_its_eurocode_on(ec2_2004):
    spacing = ec2_2004.sr_max_close(30, 16, 0.03, 0.8, 0.5)
    strains = [ec2_2004.eps_sm_eps_cm(stress, 6, 0.03, 0.4, 2.9, 2e5) for stress in (250, 100)]
    assert spacing == pytest.approx(192.667, abs=1e-3)
    assert strains == pytest.approx([1.021867e-3, 3e-4], abs=1e-9)
    assert ec2_2004.wk(spacing, strains[0]) == pytest.approx(0.196880, abs=1e-6)


def test_the_transfer_length_of_strand_is_that_of_blueprints():
    # Its releases name the code differently.
    names = {one.name for one in iter_modules(eurocode.__path__)}
    code = "en_1992_1_1_2004" if "en_1992_1_1_2004" in names else "nen_en_1992_1_1_c2_2011"
    chapter = "chapter_8_detailing_of_reinforcement_and_prestressing_tendons"
    formula = import_module(f"{eurocode.__name__}.{code}.{chapter}.formula_8_16")
    theirs = formula.Form8Dot16BasicTransmissionLength(1, 0.19, 15.2, 1300, 4.3)
    # A round bar with the strand's ratio of area to perimeter.
    strand = Bar(4 * 0.19 * 15.2, 40, fy=1600)
    ours = slip.required_length(slip.constant_law(4.3), strand, 1300)
    assert ours == pytest.approx(theirs, rel=1e-4)
    assert theirs == pytest.approx(873.1, abs=0.05)


@settings(max_examples=40, deadline=None, derandomize=True)
@given(st.floats(0.01, 0.1), st.floats(0.05, 1), st.floats(1, 10))
def test_a_tie_lies_between_the_uncracked_one_and_the_bare_bar(rho, share, bond):
    stress = np.linspace(1, 600, 300)
    options = {"concrete_area": BAR.area / rho, "bond_stress": bond, "hardening": STEEL}
    found = chord(stress, spacing=share * chord(0, **options).spacing, **options)
    bare = np.maximum(stress / 200_000, 0.0025 + (stress - 500) / 2000)
    uncracked = stress / (200_000 + CONCRETE.Ec / rho)
    assert ((uncracked < found.mean_strain) & (found.mean_strain < bare)).all()
    assert (np.diff(found.mean_strain) > 0).all()
    assert (np.diff(found.crack_width, prepend=0) > 0).all()


def test_it_refuses_or_warns_outside_its_range():
    with pytest.raises(ValueError, match="spacing must be short enough"):
        chord(300, spacing=200)
    with pytest.raises(ValueError, match="at most fu"):
        chord(601, hardening=STEEL)
    with pytest.warns(RangeWarning, match="taken as elastic"):
        chord(501)
    with pytest.warns(RangeWarning, match="yields before the tie cracks"):
        chord(300, concrete_area=50_000)
    with pytest.warns(RangeWarning, match="not a ratio"):
        chord(300, concrete_area=0.02)
