"""Where the printed formulas break down away from the worked example."""

import numpy as np
import pytest

from bondlib import Bar, Concrete, RangeWarning, ring
from bondlib.models import hussein


@pytest.mark.parametrize("aggregate", [8, 13.1, 15])
def test_nothing_happens_to_the_cover_until_the_pores_are_full(bar, aggregate):
    concrete = Concrete(30, ft=3.3, Ec=24_674, aggregate=aggregate)
    bond = hussein.bond_strength(bar, concrete, np.linspace(0, 0.00625, 50), 3)
    np.testing.assert_allclose(bond.confining_pressure, 3.3 * 60 / 8)
    assert not np.any([bond.crack_width, bond.rust.rust_layer, bond.rust.pressure])
    assert set(bond.rust.stage) == {"filling pores"}


def test_the_elastic_stage_is_lame(bar, concrete):
    state = hussein.rust_pressure(bar, concrete, [0.0063, 0.007, 0.0081], 3)
    bore = ring.lame(
        8, inner_radius=8, outer_radius=68, pressure=state.pressure, modulus=24_674 / 3, nu=0.2
    )
    assert set(state.stage) == {"elastic"}
    assert np.all(state.pressure > 0)
    np.testing.assert_allclose(bore.displacement, state.rust_layer)


@pytest.mark.parametrize("cover", [8, 16, 60, 100])
def test_the_first_crack_is_finite_and_joins_the_elastic_stage(cover, concrete):
    bar = Bar(16, cover)
    first = hussein.at_crack_front(bar, concrete, 8, 3)
    around = hussein.rust_pressure(
        bar, concrete, first.penetration * np.array([0.999999, 1.000001]), 3
    )
    assert list(around.stage) == ["elastic", "partly cracked"]
    elastic = ring.tepfers_bounds(bar, concrete).elastic
    np.testing.assert_allclose([first.pressure, *around.pressure], elastic, rtol=1e-4)
    assert first.stiffness_ratio == pytest.approx(min(1.4425 * np.exp(-2.91 * 8 / (8 + cover)), 1))


@pytest.mark.parametrize("cover", [16, 46, 48, 60, 160])
def test_the_front_follows_the_rising_branch_and_then_snaps(cover, concrete, any_range):
    bar = Bar(16, cover)
    sweep = hussein.at_crack_front(bar, concrete, np.linspace(8, 8 + cover, 20_001), 3)
    fold = sweep.penetration.argmax()
    limits = hussein.thresholds(bar, concrete, 3)
    assert limits.through_crack == pytest.approx(sweep.penetration[fold], rel=1e-8)
    assert limits.x_cr == pytest.approx(sweep.penetration[-1])

    found = hussein.rust_pressure(bar, concrete, sweep.penetration[:fold:40], 3)
    np.testing.assert_allclose(found.crack_front, sweep.crack_front[:fold:40], rtol=1e-7)
    beyond = hussein.rust_pressure(bar, concrete, limits.through_crack * 1.000001, 3)
    assert (beyond.stage, beyond.crack_front) == ("fully cracked", 8 + cover)


def test_a_negative_pressure_is_floored_with_a_warning(concrete):
    with pytest.warns(RangeWarning, match="negative rust pressure"):
        assert hussein.rust_pressure(Bar(16, 16), concrete, 0.2, 3).pressure == 0
    assert hussein.rust_pressure(Bar(16, 16), concrete, 0.2, 3, corrections="H1").pressure > 0


def test_cohesion_and_then_friction_stop_at_zero(bar, concrete):
    assert hussein.bond_strength(bar, concrete, 0.28, 3).cohesion == 0
    with pytest.warns(RangeWarning) as caught:
        bond = hussein.bond_strength(bar, concrete, 1.6, 3)
    assert (bond.friction, bond.total) == (0, 0)
    assert any("friction law has run out" in str(warning.message) for warning in caught)


def test_a_pressure_above_the_plastic_bound_warns(concrete):
    hussein.at_crack_front(Bar(16, 83), concrete, np.linspace(8, 91, 200), 3)
    with pytest.warns(RangeWarning, match="plastic capacity"):
        hussein.at_crack_front(Bar(16, 86), concrete, np.linspace(8, 94, 200), 3)


def test_a_strength_above_pull_out_warns_at_the_callers_line(concrete):
    with pytest.warns(RangeWarning, match="pull-out") as caught:
        bond = hussein.bond_strength(Bar(16, 100), concrete, 0, 3)
    assert bond.total > 2.5 * 30**0.5
    assert caught[0].filename == __file__


def test_a_cover_that_outlasts_its_bar_needs_a_given_x_cr(bar, concrete, any_range):
    assert hussein.thresholds(bar, concrete, 1.05).x_cr == np.inf
    with pytest.raises(ValueError, match=r"rust_ratio must be large enough.*got 1.05 at index 1"):
        hussein.bond_strength(bar, concrete, 0.05, [3, 1.05])
    with pytest.raises(ValueError, match="rust_ratio must be large enough"):
        hussein.at_crack_front(bar, concrete, 68, 1.05)
    assert hussein.bond_strength(bar, concrete, 1, 1.05, x_cr=0.11).rust.stage == "partly cracked"


def test_the_dip_and_hump_of_table_5_2_are_not_smoothed_away(bar, concrete):
    sound, dip, hump, late = hussein.bond_strength(bar, concrete, [0, 0.015, 0.047, 0.1], 3).total
    assert sound > hump > dip > late


def test_the_exact_open_ring_continues_the_partly_cracked_one(concrete):
    bar = Bar(16, 40)
    last = hussein.at_crack_front(bar, concrete, 48, 3)
    opened = hussein.rust_pressure(
        bar,
        concrete,
        last.penetration * (1 + 1e-9),
        3,
        corrections="H1",
        open_stiffness_ratio=last.stiffness_ratio,
    )
    assert opened.stage == "fully cracked"
    assert opened.pressure == pytest.approx(last.pressure)


@pytest.mark.parametrize(
    ("bar", "penetration", "rust_ratio", "message"),
    [
        (Bar(16, 24), 0, 3, "cover / diameter from 2 to 7"),
        (Bar(16, 60), 0, 5, "rust_ratio from 2 to 4"),
        (Bar(16, 60), 0.8, 3, r"penetration \(mm\) from 0 to 0.7"),
        (Bar(16, 60, coating="epoxy"), 0, 3, "coating is ignored"),
    ],
)
def test_input_beyond_the_thesis_warns(bar, concrete, penetration, rust_ratio, message):
    with pytest.warns(RangeWarning, match=message):
        hussein.bond_strength(bar, concrete, penetration, rust_ratio)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"penetration": -0.1}, "penetration must be at least 0"),
        ({"penetration": 50}, "penetration must be in mm"),
        ({"penetration": np.nan}, "penetration must be finite"),
        ({"rust_ratio": 1}, "rust_ratio must be greater than 1"),
        ({"x_cr": -1}, "x_cr must be at least 0"),
        ({"softening": -1}, "softening must be at least 0"),
        ({"porous_zone": 12.5}, r"porous_zone \(mm\) must be at least 0 and less than 1"),
        ({"x_cr": 110}, "x_cr must be in mm"),
        ({"x_cr_cohesion": 150}, "x_cr_cohesion must be in mm"),
        ({"corrections": "H3"}, "corrections must be one of"),
        ({"open_stiffness_ratio": 2}, "open_stiffness_ratio must be"),
        ({"penetration": [0, 0.1], "rust_ratio": [2, 3, 4]}, r"rust_ratio \(3,\).*penetration"),
    ],
)
def test_impossible_input_names_its_cause(bar, concrete, arguments, message):
    with pytest.raises(ValueError, match=message):
        hussein.bond_strength(bar, concrete, **{"penetration": 0.05, "rust_ratio": 3} | arguments)


@pytest.mark.parametrize(
    "model", [hussein.bond_strength, hussein.rust_pressure, hussein.at_crack_front]
)
def test_swapped_arguments_are_named(bar, concrete, model):
    with pytest.raises(ValueError, match="bar must be a Bar; got a Concrete"):
        model(concrete, bar, 0.05, 3)
