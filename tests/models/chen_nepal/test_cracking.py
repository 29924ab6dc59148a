import numpy as np
import pytest
import scalar_ring
from hypothesis import given
from hypothesis import strategies as st

from bondlib import Bar, Concrete, RangeWarning, ring
from bondlib.models import chen_nepal

bars = st.builds(Bar, st.floats(6, 40), st.floats(5, 120))
concretes = st.builds(
    Concrete, fc=st.floats(12, 100), creep=st.floats(0, 4), aggregate=st.floats(4, 40)
)
options = st.fixed_dictionaries(
    {"rust_ratio": st.floats(1.7, 6.5), "cracks": st.integers(1, 8), "beyond_pole": st.just(True)}
)
LOSSES = np.append(0, np.geomspace(1e-5, 1, 300))


@pytest.mark.slow
def test_the_closed_form_agrees_with_the_numerical_ring_in_every_stage():
    low, high = [6, 10, 20, 0, 8, 2], [40, 100, 80, 3, 32, 6]
    diameter, cover, fc, creep, aggregate, cracks = (
        np.random.default_rng(0).uniform(low, high, (60, 6)).T
    )
    bar, concrete = Bar(diameter, cover), Concrete(fc, creep=creep, aggregate=aggregate)
    losses = np.geomspace(1e-4, 0.15, 40)[:, None]
    closed = chen_nepal.cover_cracking(bar, concrete, losses, cracks=cracks, beyond_pole=True)
    numerical = ring.NumericalRing(
        inner_radius=bar.radius,
        outer_radius=bar.outer_radius,
        ft=concrete.ft,
        modulus=concrete.effective_modulus,
        nu=0,
        softening=ring.Softening.bilinear(concrete),
        cracks=cracks,
    ).expand(2 * diameter * losses / 4)
    assert len(set(closed.stage.flat)) == 4
    for name in ["pressure", "expansion", "crack_front", "bar_width", "surface_width"]:
        np.testing.assert_allclose(getattr(closed, name), getattr(numerical, name), 1e-4, 1e-9)


@given(st.floats(8, 20), st.floats(10, 70), st.floats(-4, -1))
def test_it_agrees_with_the_papers_own_constants(concrete, law, diameter, cover, exponent):
    state = chen_nepal.cover_cracking(Bar(diameter, cover), concrete, 10**exponent, **law)
    expected = scalar_ring.cover_cracking(diameter, cover, 4.4, 36_400 / 3, 10**exponent, **law)
    assert (state.pressure, state.surface_width) == pytest.approx(expected, rel=1e-6, abs=1e-9)


@pytest.mark.slow
@given(bars, concretes, options)
def test_cracks_only_grow_and_the_pressure_stays_possible(bar, concrete, options):
    state = chen_nepal.cover_cracking(bar, concrete, LOSSES, **options)
    assert np.all((state.pressure >= 0) & (state.pressure <= concrete.ft * bar.cover / bar.radius))
    for values in [state.crack_front, state.bar_width, state.surface_width]:
        assert np.all(np.diff(values) >= -1e-9)

    limits = chen_nepal.thresholds(bar, concrete, **options)
    edges = [limits.first_crack, limits.through_crack, limits.open_crack]
    stages = np.array(["elastic", "partly cracked", "cracked through", "open"])
    np.testing.assert_array_equal(state.stage, stages[np.searchsorted(edges, LOSSES)])


@pytest.mark.slow
@given(bars, concretes, options)
def test_a_crack_width_gives_back_its_mass_loss(bar, concrete, options):
    widths = chen_nepal.cover_cracking(bar, concrete, LOSSES[:-1], **options).surface_width
    seen = widths > 0
    found = chen_nepal.mass_loss_from_crack_width(bar, concrete, widths[seen], **options)
    np.testing.assert_allclose(found, LOSSES[:-1][seen], rtol=1e-6)


@pytest.mark.slow
@given(bars, concretes, options, st.booleans(), st.booleans())
def test_the_printed_forms_never_give_nan(any_range, bar, concrete, options, poisson, single):
    state = chen_nepal.cover_cracking(
        bar, concrete, LOSSES, poisson=poisson, single_branch=single, **options
    )
    assert all(np.all(values >= 0) for name, values in vars(state).items() if name != "stage")


def test_a_thin_cover_passes_smoothly_through_every_threshold(bar, concrete, law):
    *edges, _ = vars(chen_nepal.thresholds(bar, concrete, **law)).values()
    around = np.outer(edges, [1 - 1e-9, 1, 1 + 1e-9])
    state = chen_nepal.cover_cracking(bar, concrete, around, **law)
    assert np.all(state.stage[:, 0] != state.stage[:, 2])
    assert np.ptp([state.pressure, state.bar_width, state.surface_width], axis=-1).max() < 1e-6


def test_a_thick_cover_snaps_to_a_finite_width(concrete, law):
    bar = Bar(16, 60)
    limits = chen_nepal.thresholds(bar, concrete, **law)
    around = limits.through_crack * np.array([1, 1 + 1e-9])
    state = chen_nepal.cover_cracking(bar, concrete, around, **law)
    assert state.crack_front[0] < 60
    assert state.pressure[1] < state.pressure[0] / 2
    assert state.surface_width == pytest.approx([0, limits.first_surface_width])
    with pytest.warns(RangeWarning, match="snaps through"):
        loss = chen_nepal.mass_loss_from_crack_width(bar, concrete, 0.05, **law)
    assert loss == limits.through_crack


@pytest.mark.parametrize("poisson", [False, True])
def test_the_elastic_stage_is_lame(bar, concrete, law, poisson):
    state = chen_nepal.cover_cracking(bar, concrete, 2e-4, poisson=poisson, **law)
    wall = {"inner_radius": 5, "outer_radius": 25, "modulus": 36_400 / 3, "nu": 0.2 * poisson}
    assert ring.lame(5, pressure=state.pressure, **wall).displacement == pytest.approx(0.001)


def test_a_cover_at_the_pole_is_refused_with_its_limit(concrete, law):
    message = r"less than 77.6 mm.*NumericalRing.*got 100 at index 1"
    with pytest.raises(ValueError, match=message):
        chen_nepal.cover_cracking(Bar(10, [20, 100]), concrete, 0.01, **law)


def test_every_input_broadcasts(law):
    bar, concrete = Bar([[10], [12]], [20, 50, 60]), Concrete([[[30]], [[40]]])
    together = chen_nepal.cover_cracking(bar, concrete, [0.002, 0.005, 0.02], cracks=[4, 5, 6])
    single = chen_nepal.cover_cracking(Bar(12, 50), Concrete(30), 0.005, cracks=5)
    for name, value in vars(single).items():
        assert type(value) in (float, str)
        assert getattr(together, name).shape == (2, 2, 3)
        assert getattr(together, name)[0, 1, 1] == pytest.approx(value)
    assert chen_nepal.cover_cracking(Bar(10, []), Concrete(30), 0.01).pressure.shape == (0,)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"mass_loss": 5}, "a fraction"),
        ({"rust_ratio": 1}, "rust_ratio must be greater than 1"),
        ({"poisson": 0.3}, "poisson must be True or False"),
        ({"cracks": 0}, "cracks must be at least 1"),
        ({"w_cr": 0.3, "w_u": 0.37}, "w_cr must be at most half of w_u"),
        ({"w_u": -1}, "w_u must be greater than 0"),
        ({"mass_loss": [0, 0.1], "cracks": [3, 4, 5]}, r"cracks \(3,\), mass_loss \(2,\)"),
    ],
)
def test_impossible_input_names_its_cause(bar, concrete, arguments, message):
    with pytest.raises(ValueError, match=message):
        chen_nepal.cover_cracking(bar, concrete, **{"mass_loss": 0.01} | arguments)


def test_the_threshold_itself_is_always_before_the_snap(concrete, law):
    bar, ratios = Bar(np.arange(8, 26)[:, None, None], np.arange(40, 66)[:, None]), [2, 3, 4]
    through = chen_nepal.thresholds(bar, concrete, ratios, **law).through_crack
    state = chen_nepal.cover_cracking(bar, concrete, through, ratios, **law)
    assert set(state.stage.flat) == {"partly cracked"}


@pytest.mark.parametrize(("bar", "w_u"), [(Bar(10, 20), 370), (Bar(0.01, 0.02), 0.37)])
def test_sizes_in_the_wrong_unit_warn(bar, concrete, w_u):
    with pytest.warns(RangeWarning, match="is it in mm"):
        chen_nepal.cover_cracking(bar, concrete, 0.01, w_u=w_u)


def test_a_misspelt_option_is_not_ignored(bar, concrete):
    with pytest.raises(TypeError, match="'wcr'"):
        chen_nepal.bond_strength(bar, concrete, 0.01, wcr=0.04)


@pytest.mark.parametrize(("width", "message"), [(0, "greater than 0"), (300, "must be in mm")])
def test_a_width_that_fixes_no_mass_loss_is_refused(bar, concrete, width, message):
    with pytest.raises(ValueError, match=message):
        chen_nepal.mass_loss_from_crack_width(bar, concrete, width)


def test_a_case_is_the_same_in_whichever_block_of_a_long_list_it_falls(concrete, law):
    covers, losses = np.random.default_rng(0).uniform([10, 0], [70, 0.012], (140_001, 2)).T
    whole = chen_nepal.cover_cracking(Bar(10, covers), concrete, losses, **law)
    few = chen_nepal.cover_cracking(Bar(10, covers[::500]), concrete, losses[::500], **law)
    np.testing.assert_array_equal(whole.stage[::500], few.stage)
    for name in ("pressure", "crack_front", "bar_width", "surface_width"):
        np.testing.assert_allclose(getattr(whole, name)[::500], getattr(few, name), rtol=1e-9)
