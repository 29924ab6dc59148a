"""The default laws of cracks and bond, against every published finding that we have.

The laws' constants were set beside these findings, so passing is no validation. The tests keep a
later change from drifting away from the evidence, and they pin the known misses.
"""

import numpy as np
import pytest

from bondlib import Bar, Concrete, Stirrups, assess, corrosion, datasets
from bondlib.models import empirical

CONCRETE = Concrete(30)
LINKS = Stirrups(8, 200)
SIZES = [8, 12, 16, 20, 25, 32]
SPALLED = assess.CrackBand().spalled_width
STIRRUP = Bar(8, cover=20)  # El-Sayed's
RIBBED = datasets.load("fib2010_corroded_bond").where(surface="ribbed")
FINDINGS = datasets.load("published_bond_findings")
# We know neither the size of Malumbela's bars nor the range of the tests, so we try several.
MALUMBELA_SIZES = [10, 12, 16, 20]
MALUMBELA_LOSSES = np.array([0.02, 0.05, 0.1, 0.2])

loss_of = corrosion.mass_loss_from_penetration


def bar_of(size, cover_ratio=2):
    return Bar(size, cover_ratio * size)


def el_sayed(column):
    beams = datasets.load("published_elsayed2016_beams")
    corroded = beams["stirrup_mass_loss_pct"] > 0
    assert corroded.sum() == 9
    return beams["stirrup_mass_loss_pct"][corroded] / 100, beams[column][corroded]


def malumbela_widths():
    return 100 * MALUMBELA_LOSSES * datasets.load("published_crack_growth")["width_mm_per_pct"]


def law_widths(bar, losses):
    return [
        empirical.vidal_width(bar, losses),
        empirical.rodriguez_width(bar, losses),
        empirical.rodriguez_width(bar, losses, top_cast=True),
    ]


def assert_in_band(bar, losses, widths):
    band = assess.crack_band(bar, losses)
    capped = np.minimum(widths, SPALLED)
    assert np.all(band.narrow <= capped)
    assert np.all(capped <= band.wide)


def assert_may_be_the_onset(bar, depth):
    """The band must allow an uncracked cover just before this depth, and a crack just after."""
    assert np.all(assess.crack_band(bar, loss_of(0.999 * depth, bar.diameter)).narrow == 0)
    assert np.all(assess.crack_band(bar, loss_of(1.001 * depth, bar.diameter)).wide > 0)


def step(result, symbol):
    (value,) = [one.value for one in result.steps if one.symbol == symbol]
    return value


def assessed(bar, **inputs):
    return assess.assess_beam(bar, CONCRETE, 400, 600, 2, **inputs)


def greatest_losses(bar, widths):
    return np.array([step(assessed(bar, crack_width=width), "X_low") for width in widths])


def bond_bounds(bar, losses, stirrups=None):
    """The bond ratio that the lower bound uses, times its factor on the anchorage."""
    details = {"stirrups": stirrups, "anchorage_length": 20 * bar.diameter}
    results = [assessed(bar, mass_loss=loss, **details) for loss in losses]
    return np.array([step(one, "k_a") * step(one, "r_b_early") for one in results])


def test_the_band_holds_every_measured_onset():
    onsets = datasets.load("published_crack_onset")
    bars = Bar(onsets["bar_mm"], onsets["cover_mm"])
    losses = np.nan_to_num(onsets["mass_loss_pct"]) / 100
    weighed = corrosion.penetration_from_mass_loss(losses, bars.diameter)
    assert_may_be_the_onset(bars, np.where(losses > 0, weighed, onsets["penetration_um"] / 1000))

    ranges = datasets.load("published_onset_ranges")
    assert_may_be_the_onset(bar_of(16), np.r_[ranges["least_um"], ranges["greatest_um"]] / 1000)


@pytest.mark.parametrize("fc", [20, 30, 45])
def test_the_band_holds_every_law_of_onset(fc):
    bars = bar_of(16, cover_ratio=np.arange(1, 8))
    assert_may_be_the_onset(bars, empirical.alonso_onset(bars))
    assert_may_be_the_onset(bars, empirical.contecvet_onset(bars, Concrete(fc)))
    assert_may_be_the_onset(bars, empirical.gbt_onset(bars, cube_strength=1.25 * fc))


def test_a_known_miss_contecvet_cracks_a_strong_thin_cover_before_the_band_does():
    onset = empirical.contecvet_onset(bar_of(16, cover_ratio=1), Concrete(70))
    assert onset < assess.CrackBand().earliest_onset


@pytest.mark.parametrize("column", ["crack_max_mm", "crack_mean_mm"])
def test_the_band_holds_el_sayeds_cracks_and_the_bound_covers_his_losses(column):
    losses, widths = el_sayed(column)
    assert_in_band(STIRRUP, losses, widths)
    assert np.all(greatest_losses(STIRRUP, widths) >= losses)


@pytest.mark.parametrize("size", MALUMBELA_SIZES)
def test_the_band_holds_malumbelas_rate_and_the_bound_covers_it(size):
    assert_in_band(bar_of(size), MALUMBELA_LOSSES, malumbela_widths())
    assert np.all(greatest_losses(bar_of(size), malumbela_widths()) >= MALUMBELA_LOSSES)


@pytest.mark.parametrize("size", SIZES)
@pytest.mark.parametrize("column", ["crack_least_mm", "crack_greatest_mm"])
def test_the_band_holds_the_model_codes_cracks_and_the_bound_covers_them(size, column):
    rows = RIBBED.where(links="no")
    losses = loss_of(rows["penetration_mm"], size)
    assert_in_band(bar_of(size), losses, rows[column])
    assert np.all(greatest_losses(bar_of(size), rows[column]) >= losses)


@pytest.mark.parametrize("size", SIZES)
@pytest.mark.parametrize("cover_ratio", [1, 4])
def test_the_band_holds_the_laws_of_width_and_the_bound_covers_them(size, cover_ratio):
    bar = bar_of(size, cover_ratio)
    losses = np.geomspace(0.001, 0.3, 8)
    for widths in law_widths(bar, losses):
        assert_in_band(bar, losses, widths)
        unspalled = widths < SPALLED
        assert np.all(greatest_losses(bar, widths[unspalled]) >= losses[unspalled])


def test_the_estimate_from_a_crack_lies_between_the_measurements_and_the_recalled_laws():
    losses, widths = el_sayed("crack_max_mm")
    shortfall = losses / assessed(STIRRUP, crack_width=widths).mass_loss
    assert np.all((shortfall > 1) & (shortfall < 3))

    from_malumbela = assessed(bar_of(12), crack_width=malumbela_widths()).mass_loss
    assert from_malumbela == pytest.approx(MALUMBELA_LOSSES, rel=0.05)

    estimates = assessed(bar_of(16), crack_width=RIBBED["crack_least_mm"]).mass_loss
    assert np.all(estimates > loss_of(RIBBED["penetration_mm"], 16))
    for law_width in law_widths(bar_of(16), 0.05):
        assert assessed(bar_of(16), crack_width=law_width).mass_loss > 0.05


@pytest.mark.parametrize("size", SIZES)
def test_with_stirrups_bond_survives_as_far_as_it_did_in_the_tests(size):
    gillani = FINDINGS.where(study="Gillani et al.")
    fang = FINDINGS.where(finding="Little change")
    losses = np.r_[gillani["to_pct"], fang["to_pct"]] / 100
    ratios = assessed(bar_of(size), mass_loss=losses, stirrups=LINKS).bond_ratio
    assert np.all((ratios >= 0.95) & (ratios <= gillani["ratio_least"]))

    later = FINDINGS.where(finding="A marked fall")["to_pct"] / 100
    assert assessed(bar_of(size), mass_loss=later, stirrups=LINKS).bond_ratio < ratios.min()


@pytest.mark.parametrize("stirrups", [None, LINKS])
def test_the_bound_on_bond_lies_below_every_measured_ratio(stirrups):
    # A finding whose stirrups are not stated must be covered either way.
    applies = FINDINGS["stirrups"] != ("no" if stirrups else "yes")
    applies &= ~np.isnan(FINDINGS["ratio_least"])
    # The bridge's loss is not given, so we take the hardest case, which is none.
    reported = np.nan_to_num(FINDINGS["to_pct"]) / 100
    losses = np.where(FINDINGS["loss_of"] == "diameter", 1 - (1 - reported) ** 2, reported)
    assert applies.sum() == 4
    bounds = bond_bounds(bar_of(16), losses[applies], stirrups)
    assert np.all(bounds < FINDINGS["ratio_least"][applies])

    shetty = FINDINGS.where(study="Shetty et al.")
    losses = np.r_[shetty["from_pct"], shetty["to_pct"]] / 100
    assert np.all(bond_bounds(bar_of(16), losses, stirrups) < 1 - shetty["fall_greatest"] * losses)


def test_the_bound_on_bond_lies_below_bhargavas_fit_up_to_a_heavy_loss():
    losses = np.linspace(0, 0.17, 18)
    assert np.all(bond_bounds(bar_of(16), losses) < empirical.bhargava_bond(losses))


KNOWN_MISS = pytest.mark.xfail(
    strict=True,
    raises=AssertionError,
    reason="Our law follows the mass loss, and the Model Code's bands the penetration.",
)


@pytest.mark.parametrize(
    ("size", "links"),
    [
        *((size, "yes") for size in SIZES),
        *((size, "no") for size in SIZES if size < 25),
        *(pytest.param(size, "no", marks=KNOWN_MISS) for size in SIZES if size >= 25),
    ],
)
def test_the_bound_on_bond_lies_below_the_model_codes_bands(size, links):
    rows = RIBBED.where(links=links)
    stirrups = LINKS if links == "yes" else None
    bounds = bond_bounds(bar_of(size), loss_of(rows["penetration_mm"], size), stirrups)
    assert np.all(bounds <= rows["bond_least_pct"] / 100)
