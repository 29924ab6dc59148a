"""Bond and residual moment away from the paper's beam."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from bondlib import Bar, Concrete, RangeWarning, Stirrups
from bondlib.models import chen_nepal
from bondlib.section import ultimate_moment

beams = st.fixed_dictionaries(
    {
        "bar": st.builds(Bar, st.floats(6, 32), st.floats(10, 80), st.floats(250, 600)),
        "concrete": st.builds(Concrete, st.floats(15, 58)),
        "width": st.floats(200, 400),
        "height": st.floats(200, 700),
        "bar_count": st.integers(1, 6),
        "anchorage_length": st.floats(50, 3000),
        "stirrups": st.none() | st.builds(Stirrups, st.floats(6, 12), st.floats(50, 300)),
        "beyond_pole": st.just(True),
    }
)
tops = st.sampled_from([{}, {"top_bar": Bar(12, 25), "top_count": 2}])
LOSSES = np.append(0, np.geomspace(1e-4, 0.99, 80))


@pytest.mark.slow
@given(beams, tops, st.booleans())
def test_no_result_is_negative_and_no_force_beats_its_limits(any_range, beam, top, top_yields):
    result = chen_nepal.residual_moment(mass_loss=LOSSES, top_yields=top_yields, **beam, **top)
    for name, values in (vars(result) | vars(result.bond)).items():
        if name not in ("mode", "bond", "cracking"):
            assert np.all(np.isfinite(values) & (values >= 0)), name
    limit = np.minimum(result.yield_force, result.anchorage_force)
    assert np.all(result.steel_force <= limit)
    assert np.all(result.moment <= result.steel_force * (beam["height"] - beam["bar"].outer_radius))
    np.testing.assert_array_equal(result.mode == "crushing", result.steel_force < limit)
    assert result.ratio[0] == pytest.approx(1)


@given(beams)
def test_more_bond_never_gives_a_singly_reinforced_beam_less_moment(any_range, beam):
    shares = np.linspace(0, 1.5, 40)
    moments = chen_nepal.residual_moment(mass_loss=0.05, bond_ratio=shares, **beam).moment
    assert moments[0] == 0
    assert np.all(np.diff(moments) >= -1e-9 * moments[-1])


@given(beams)
def test_a_sound_well_anchored_beam_is_the_perfect_bond_section(any_range, beam):
    result = chen_nepal.residual_moment(mass_loss=0, **beam | {"anchorage_length": 1e5})
    section = [beam[name] for name in ["bar", "concrete", "width", "height", "bar_count"]]
    assert result.moment == pytest.approx(ultimate_moment(*section, block_stress=0.85))


def test_with_compression_steel_too():
    section = {"width": 200, "height": 400, "bar_count": 4, "top_bar": Bar(16, 30), "top_count": 2}
    bar, concrete = Bar(25, 40), Concrete(30)
    result = chen_nepal.residual_moment(bar, concrete, 0, anchorage_length=3000, **section)
    assert result.moment == pytest.approx(
        ultimate_moment(bar, concrete, block_stress=0.85, **section)
    )


def test_partial_bond_can_turn_yield_into_crushing_by_eqs_20_and_21():
    bar, concrete = Bar(20, 40), Concrete(25)
    result = chen_nepal.residual_moment(
        bar,
        concrete,
        0,
        width=200,
        height=350,
        bar_count=3,
        anchorage_length=6000,
        bond_ratio=[1, 0.3],
    )
    assert list(result.mode) == ["yield", "crushing"]
    Y, force = result.neutral_axis[1], result.steel_force[1]
    g = 1 - (1 - 0.3) * (1 - 9.3 * Y / 6000)
    assert force == pytest.approx(3 * np.pi * 100 * 200_000 * 0.0035 * g * (300 - Y) / Y)
    assert force == pytest.approx(0.8 * 0.85 * 25 * 200 * Y)
    assert result.moment[1] == pytest.approx(force * (300 - 0.4 * Y))


def test_yielded_top_bars_take_no_more_than_the_tension(bar, concrete, beam):
    top = {"top_bar": Bar(10, 20), "top_count": 2, "top_yields": True}
    result = chen_nepal.residual_moment(bar, concrete, 0.04, **top, **beam)
    assert result.neutral_axis == 0
    assert result.moment == pytest.approx(result.anchorage_force * (125 - 25))


def test_no_bond_gives_no_moment_and_a_warning_about_hooks(bar, concrete, beam):
    with pytest.warns(RangeWarning, match="end hooks"):
        result = chen_nepal.residual_moment(bar, concrete, 0.09, **beam)
    assert (result.moment, result.neutral_axis, result.mode) == (0, 0, "anchorage")


def test_stirrups_stop_at_yield(bar, concrete, law):
    bond = chen_nepal.bond_strength(bar, concrete, 0.19, stirrups=Stirrups(6, 100), **law)
    assert bond.stirrup_pressure == pytest.approx(np.pi * 9 * 500 / (9 * 100))


def test_stirrups_that_beat_the_sound_bar_warn(bar, concrete, law):
    with pytest.warns(RangeWarning, match="not physical"):
        chen_nepal.bond_strength(bar, concrete, 0.1, stirrups=Stirrups(6, 50), **law)


def test_section_and_stirrup_inputs_broadcast(bar, concrete, beam):
    stirrups = Stirrups(6, [[100], [200]])
    result = chen_nepal.residual_moment(
        bar, concrete, 0.05, stirrups=stirrups, **beam | {"height": [150, 200, 250]}
    )
    single = chen_nepal.residual_moment(
        bar, concrete, 0.05, stirrups=Stirrups(6, 200), **beam | {"height": 250}
    )
    assert result.moment.shape == result.mode.shape == result.sound.shape == (2, 3)
    assert result.moment[1, 2] == pytest.approx(single.moment)


@pytest.mark.parametrize(
    ("bar", "loss", "message"),
    [
        (Bar(10, 20), 0.3, "up to a mass loss of 20"),
        (Bar(10, 20, coating="enamel"), 0, "coating is ignored"),
        (Bar(10, 60), 0, "pull-out"),
    ],
)
def test_input_beyond_the_paper_warns(bar, concrete, law, loss, message):
    with pytest.warns(RangeWarning, match=message):
        chen_nepal.bond_strength(bar, concrete, loss, **law)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"mass_loss": 1}, "less than 1"),
        ({"rust_ratio": 1.001}, "rust_ratio must be large enough"),
        ({"anchorage_length": 0}, "anchorage_length must be greater than 0"),
        ({"bond_ratio": -1}, "bond_ratio must be at least 0"),
        ({"stirrups": (6, 100)}, "stirrups must be a Stirrups"),
        ({"ribs_per_section": 0}, "ribs_per_section must be greater than 0"),
        ({"height": 0.15}, "height must be in mm"),
    ],
)
def test_impossible_input_names_its_cause(bar, concrete, beam, arguments, message):
    with pytest.raises(ValueError, match=message):
        chen_nepal.residual_moment(bar, concrete, **{"mass_loss": 0.01} | beam | arguments)
