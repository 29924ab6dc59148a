"""Shear: a beam worked by hand, sound members beside the codes, and cautious inputs."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bondlib import Bar, Beam, Concrete, Stirrups, assess

BEAM = Beam(
    Bar(diameter=20, cover=35, fy=500),
    Concrete(fc=33),
    width=300,
    height=500,
    bar_count=4,
    stirrups=Stirrups(diameter=8, spacing=200),
    stirrup_fy=500,
    shear_span=900,
)
# Round constants, so that the hand calculations outlive a refit.
ROUND = assess.Method(
    shear_law=assess.ArchAndTruss(concrete_factor=2.7, stirrup_exponent=4, fractile=0.7)
)


def worked(beam=BEAM, **found):
    result = assess.assess_member(beam, method=ROUND, **found)
    values = {step.symbol: step.value for step in result.steps}
    assert len(values) == len(result.steps)
    return result, values


def test_a_short_beam_worked_by_hand():
    """With d = 455, z = 409.5 and A_x = 0.92 x 1256.6 = 1156.1:

    k_d = sqrt(2 / 2.7913) = 0.8465, and (33 x 1156.1 / (300 x 900))^(1/3) = 0.5209
    V_b = 2.7 x 0.8465 x 0.5209 x 300 x 455 = 162.5 kN
    V_a = 162.5 x 2.5 x 455 / 900 = 205.4 kN
    V_s = 0.5027 x 500 x 409.5 x 0.75^4 = 32.56 kN
    V_max = 0.65 x 0.9687 x 33 x 300 x 409.5 / 2 = 1276 kN
    """
    result, at = worked(mass_loss=0.08, stirrup_loss=0.25)
    shares = [at[symbol] / 1e3 for symbol in ("V_b", "V_a", "V_s", "V_max")]
    assert shares == pytest.approx([162.5, 205.4, 32.56, 1276], rel=5e-4)
    assert result.shear == pytest.approx(237.9e3, rel=5e-4)
    assert result.shear_lower == pytest.approx(166.6e3, rel=5e-4)
    assert "relies on an arch" in result.notes
    assert "for shear, effective depth (mm) outside" in result.notes
    assert "span over depth" not in result.notes


def test_unmeasured_stirrups_rust_as_deeply_as_the_bars_and_twice_that_for_the_bound():
    """A 20 mm bar that loses 19 % is 18 mm thick. So the stirrups are 6 mm thick, or 4 mm."""
    result, at = worked(mass_loss=0.19)
    assert at["X_v"] == pytest.approx(1 - 36 / 64)
    assert at["X_v_low"] == pytest.approx(1 - 16 / 64)
    assert result.shear_lower < 0.7 * result.shear
    assert "stirrup loss not measured" in result.notes


def test_an_arch_counts_only_as_far_as_its_tie_is_anchored():
    """Behind the support, 300 mm holds 4 x pi x 20 x 300 x sqrt(33) = 433.1 kN.

    That carries 433.1 x 409.5 / 900 = 197.1 kN, between the sound beam's 167.1 and arch's 211.2.
    """
    for length, concrete_share in [(800, 167.1), (1200, 197.1), (1500, 211.2)]:
        result, at = worked(replace(BEAM, anchorage_length=length), mass_loss=0)
        assert at["V_c"] / 1e3 == pytest.approx(concrete_share, rel=5e-4)
        assert ("cannot anchor the whole arch" in result.notes) == (length < 1500)


def test_a_hook_restores_the_arch_and_spalling_or_a_plain_bar_loses_it():
    _, hooked = worked(replace(BEAM, anchorage_length=1000, hooked=True), mass_loss=0)
    assert hooked["V_c"] / 1e3 == pytest.approx(211.2, rel=5e-4)
    long = replace(BEAM, anchorage_length=1500)
    for beam, spalled in [(long, True), (replace(long, plain=True), False)]:
        _, at = worked(beam, mass_loss=0, spalled=spalled)
        assert at["V_c"] / 1e3 == pytest.approx(167.1, rel=5e-4)


@pytest.mark.parametrize(("span", "shift"), [(2000, 455), (300, 300)])
def test_the_shift_is_a_depth_but_stops_at_the_support(span, shift):
    def held(**changes):
        return assess.assess_member(replace(BEAM, **changes), mass_loss=0.05).anchorage_force

    shortened = held(shear_span=None, anchorage_length=1000 - shift)
    assert held(shear_span=span, anchorage_length=1000) == pytest.approx(shortened)


def test_beams_of_an_array_are_assessed_as_they_would_be_alone():
    spans = np.array([900, np.nan, 900, 3000])
    lengths = np.array([1200, 1200, np.nan, 3200])
    losses = np.array([np.nan, 0.1, 0.3, np.nan])
    beams = replace(BEAM, shear_span=spans, anchorage_length=lengths)
    together = assess.assess_member(beams, mass_loss=0.05, stirrup_loss=losses)
    for row in range(4):
        loss = None if np.isnan(losses[row]) else losses[row]
        alone = assess.assess_member(beams.take(row), mass_loss=0.05, stirrup_loss=loss)
        np.testing.assert_allclose(together.shear[row], alone.shear)
        np.testing.assert_allclose(together.shear_lower[row], alone.shear_lower)
        assert set(together.notes[row].split("; ")) == set(alone.notes.split("; "))


def test_a_law_of_ones_own_gets_the_default_fractile():
    method = assess.Method(shear_law=lambda case: 1e5)
    result = assess.assess_member(BEAM, mass_loss=0.1, method=method)
    assert result.shear_lower == pytest.approx(1e5 * assess.ArchAndTruss().fractile)
    with pytest.raises(ValueError, match="fractile"):
        assess.ArchAndTruss(fractile=1.2)


def sound(depth, slenderness, steel_ratio, stirrup_ratio=0):
    """A web 400 mm wide, of 35 MPa concrete."""
    spacing = 2 * np.pi * 6**2 / (400 * stirrup_ratio) if stirrup_ratio else None
    beam = Beam(
        Bar(diameter=np.sqrt(steel_ratio * 400 * depth / np.pi), cover=30),
        Concrete(fc=35),
        width=400,
        height=depth + 100,
        bar_count=4,
        effective_depth=depth,
        stirrups=Stirrups(12, spacing) if spacing else None,
        stirrup_fy=500 if spacing else None,
        shear_span=slenderness * depth,
    )
    return assess.assess_member(beam, mass_loss=0)


@pytest.mark.parametrize("depth", [150, 400, 1400])
@pytest.mark.parametrize("slenderness", [3, 5, 8])
@pytest.mark.parametrize("steel_ratio", [0.005, 0.02])
def test_without_stirrups_it_is_near_the_eurocode_far_outside_the_tests(
    ec2_2004, depth, slenderness, steel_ratio
):
    """The code, here with no safety factor, ignores the span and has a milder size effect."""
    area = steel_ratio * 400 * depth
    code = ec2_2004.VRdc(35, depth, area, 400, 0, 400 * depth, 35, gamma_c=1)
    result = sound(depth, slenderness, steel_ratio)
    assert 0.6 < result.shear / code < 1.3
    assert result.shear_lower < code


@pytest.mark.parametrize("depth", [400, 1400])
@pytest.mark.parametrize("stirrup_ratio", [0.002, 0.005])
def test_with_stirrups_it_lies_between_the_eurocodes_steepest_and_flattest_truss(
    ec2_2004, depth, stirrup_ratio
):
    steep, flat = (
        ec2_2004.VRds(400 * stirrup_ratio, 1, 0.9 * depth, angle, 500, gamma_s=1)
        for angle in (45, 21.81)
    )
    assert steep < sound(depth, 4, 0.02, stirrup_ratio).shear < 1.05 * flat


def test_a_web_full_of_stirrups_crushes_as_in_the_model_code(mc2010):
    """Its first level has a strut factor of 0.55, where we take the greatest, 0.65."""
    code = mc2010.v_rd_max_approx1(35, 400, 45, 360, alpha=90, gamma_c=1)
    assert sound(400, 3, 0.02, stirrup_ratio=0.03).shear == pytest.approx(code * 0.65 / 0.55)


def test_at_zsuttys_sizes_it_is_near_his_formula():
    zsutty = 2.17 * (35 * 0.02 / 4) ** (1 / 3) * 400 * 400
    assert sound(400, 4, 0.02).shear == pytest.approx(zsutty, rel=0.1)


COUNT = 200
RANGES = {
    "cover": (5, 80),
    "fy": (200, 700),
    "fc": (10, 120),
    "width": (200, 1200),
    "depth": (100, 1500),
    "bar_count": (1, 10),
    "shear_span": (100, 8000),
    "anchorage_length": (200, 9000),
    "stirrup_diameter": (4, 16),
    "stirrup_spacing": (40, 600),
    "stirrup_legs": (2, 6),
    "stirrup_fy": (200, 600),
    "mass_loss": (0.001, 0.7),
    "crack_width": (0.01, 5),
    "stirrup_loss": (0.005, 0.74),
    "pit_depth": (0.1, 6),
}
# These are cautious when they rise, and the others when they fall.
RISING = {"shear_span", "stirrup_spacing", "mass_loss", "crack_width", "stirrup_loss", "pit_depth"}
FLAGS = ["hooked", "ribbed", "covered", "has_stirrups"]
MEASURES = [
    ["mass_loss"],
    ["crack_width"],
    ["mass_loss", "stirrup_loss"],
    ["mass_loss", "crack_width", "stirrup_loss", "pit_depth"],
]


def shears(values, measures):
    bar = Bar(values["diameter"], values["cover"], values["fy"])
    beam = Beam(
        bar,
        Concrete(values["fc"]),
        values["width"],
        values["depth"] + bar.outer_radius,
        values["bar_count"],
        anchorage_length=np.where(values["is_checked"], values["anchorage_length"], np.nan),
        hooked=values["hooked"],
        plain=~values["ribbed"],
        stirrups=Stirrups(
            values["stirrup_diameter"], values["stirrup_spacing"], 0.5 * values["has_stirrups"]
        ),
        stirrup_legs=values["stirrup_legs"],
        stirrup_fy=values["stirrup_fy"],
        shear_span=values["shear_span"],
    )
    found = {name: values[name] for name in measures}
    result = assess.assess_member(beam, spalled=~values["covered"], **found)
    return np.array([result.shear, result.shear_lower])


@pytest.mark.parametrize("name", [*RANGES, *FLAGS])
@settings(max_examples=3)
@given(st.integers(0, 2**32), st.floats(0.75, 0.999))
def test_a_more_cautious_input_never_raises_the_shear(name, seed, factor):
    """The cover changes at the same effective depth."""
    random = np.random.default_rng(seed)
    values = {one: np.exp(random.uniform(*np.log(ends), COUNT)) for one, ends in RANGES.items()}
    values |= {one: random.random(COUNT) < 0.7 for one in [*FLAGS, "is_checked"]}
    values["diameter"] = random.uniform(10, 32, COUNT)
    values["bar_count"] = np.maximum(values["bar_count"], 1.4)
    values["stirrup_legs"] = np.ceil(values["stirrup_legs"])
    if name in FLAGS:
        changed = np.zeros(COUNT, bool)
    elif name == "stirrup_legs":
        changed = values[name] - 1
    else:
        changed = values[name] / factor if name in RISING else values[name] * factor

    for measures in MEASURES:
        bold = shears(values, measures)
        assert (shears(values | {name: changed}, measures) <= bold * (1 + 1e-9)).all()
        assert (bold[1] < bold[0]).all()
