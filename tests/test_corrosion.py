import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from bondlib import corrosion
from bondlib._formula import worked_out

diameters = st.floats(6, 40)


@given(st.floats(0, 1), diameters)
def test_conversions_undo_each_other(loss, diameter):
    depth = corrosion.penetration_from_mass_loss(loss, diameter)
    assert corrosion.mass_loss_from_penetration(depth, diameter) == pytest.approx(loss)
    assert (diameter - 2 * depth) ** 2 / diameter**2 == pytest.approx(1 - loss, abs=1e-12)


@given(st.floats(0, 3), diameters, st.floats(1, 6), st.floats(0, 30), st.floats(0, 0.05))
def test_pores_and_cracks_never_add_to_the_expansion(depth, diameter, ratio, crack, pores):
    front = diameter / 2 + crack
    layer = corrosion.rust_layer(depth, diameter, ratio, crack_front=front, porous_zone=pores)
    assert 0 <= layer <= corrosion.free_expansion(depth, diameter, ratio) + 1e-12


def test_a_tiny_loss_keeps_its_digits():
    assert corrosion.penetration_from_mass_loss(1e-18, 16) / 4e-18 == pytest.approx(1)


def test_faraday_gives_the_textbook_rate_of_11_6_micrometres_a_year():
    depths = corrosion.penetration_from_current([1, 2], years=[[1], [10]])
    np.testing.assert_allclose(depths, [[0.0116, 0.0232], [0.116, 0.232]], rtol=0.004)
    assert corrosion.penetration_from_current(1, 1, valence=3) == pytest.approx(depths[0, 0] / 1.5)


@given(st.floats(0, 3), diameters, st.floats(1, 6))
def test_free_expansion_holds_exactly_the_rust(depth, diameter, ratio):
    radius, core = diameter / 2, diameter / 2 - depth
    rust = (radius + corrosion.free_expansion(depth, diameter, ratio)) ** 2 - core**2
    assert rust == pytest.approx(ratio * (radius**2 - core**2), abs=1e-9)


@given(st.floats(0.05, 1), diameters, st.floats(2, 6), st.floats(30, 100))
def test_rust_layer_balances_the_volumes_of_eq_4_18(depth, diameter, ratio, front):
    layer = corrosion.rust_layer(depth, diameter, ratio, crack_front=front)
    radius, outside = diameter / 2, diameter / 2 + 0.0125 + layer
    room = outside**2 - radius**2 + layer * (front - outside)
    assert room == pytest.approx((ratio - 1) * (radius**2 - (radius - depth) ** 2))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: corrosion.penetration_from_mass_loss(5, 16), "a fraction.*at most 1; got 5"),
        (lambda: corrosion.mass_loss_from_penetration(9, 16), "penetration .* bar's radius"),
        (lambda: corrosion.penetration_from_current(-1, 1), "current_ua_cm2 must be at least 0"),
        (lambda: corrosion.free_expansion(0.1, 16, 0.5), "rust_ratio must be at least 1"),
        (lambda: corrosion.rust_layer(0.1, 16, 3, crack_front=5), "crack_front must be at least"),
        (lambda: corrosion.rust_layer(0.1, 16, 3, porous_zone=12.5), r"porous_zone \(mm\) must"),
    ],
)
def test_impossible_input_names_its_cause(call, message):
    with pytest.raises(ValueError, match=message):
        call()


@pytest.mark.parametrize("function", [corrosion.free_expansion, corrosion.rust_layer])
def test_rust_takes_three_times_the_room_of_its_steel_by_default(function):
    # Rust of 3 x (8² - 7²) around a core of 7² reaches the radius sqrt(94).
    options = {"porous_zone": 0} if function is corrosion.rust_layer else {}
    assert function(1, 16, **options) == pytest.approx(94**0.5 - 8)


def test_a_pit_removes_the_area_of_val_and_melchers_two_formulas():
    # Worked from their sum of circular segments, which changes its form at a depth of 11.3 mm.
    lost = corrosion.area_loss_from_pit([2, 4, 8, 12], diameter=16) * np.pi * 8**2
    assert lost == pytest.approx([5.9493, 22.4491, 78.6157, 149.1276], abs=1e-4)


def test_a_pit_starts_as_a_half_circle_and_ends_by_cutting_the_bar():
    assert corrosion.area_loss_from_pit([0, 16], 16).tolist() == [0, 1]
    half_circle = np.pi * 0.001**2 / 2
    assert corrosion.area_loss_from_pit(0.001, 16) * np.pi * 8**2 == pytest.approx(
        half_circle, 1e-4
    )


@given(st.floats(0, 1), st.floats(0, 1), diameters)
def test_a_deeper_pit_removes_more_of_any_bar(one, other, diameter):
    depths = diameter * np.sort([one, other])
    shallow, deep = corrosion.area_loss_from_pit(depths, diameter)
    assert 0 <= shallow <= deep + 1e-12
    assert deep <= 1
    assert deep == pytest.approx(corrosion.area_loss_from_pit(max(one, other), diameter=1))


@pytest.mark.parametrize("depth", [-1, 16.1, np.nan])
def test_a_pit_must_fit_in_the_bar(depth):
    with pytest.raises(ValueError, match="pit_depth must be"):
        corrosion.area_loss_from_pit(depth, diameter=16)


def test_the_formulas_for_a_sheet_are_the_two_measures_of_uniform_corrosion():
    # A bar of 16 mm that is left with 8 mm has lost three quarters of its area.
    loss = corrosion.mass_loss_formula("x", "d")
    assert worked_out(loss, {"x": np.array([0, 4, 8, 9]), "d": 16}).tolist() == [0, 0.75, 1, 1]
    assert worked_out(corrosion.penetration_formula("X", "d"), {"X": 0.75, "d": 16}) == 4
