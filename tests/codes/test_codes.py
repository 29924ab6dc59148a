"""The rules against peer libraries, and against each other."""

import importlib
from importlib.metadata import version

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from bondlib import Bar, Concrete, Stirrups
from bondlib.codes import design, mean

PSI = 0.006894757293168
DESIGN = [design.en1992_2004, design.en1992_2023, design.aci318, design.aci408]
diameters, ratios = st.floats(13, 32), st.floats(0.6, 3.4)


def blueprints(number, name):
    code = "nen_en_1992_1_1_c2_2011" if version("blue-prints") < "0.1" else "en_1992_1_1_2004"
    chapter = "chapter_8_detailing_of_reinforcement_and_prestressing_tendons"
    module = f"blueprints.codes.eurocode.{code}.{chapter}.formula_8_{number}"
    return getattr(importlib.import_module(module), name)


@given(diameters, ratios, st.floats(12, 60), st.floats(50, 435), st.booleans(), st.floats(10, 100))
def test_eurocode_2004_agrees_with_blueprints(ec2_2004, diameter, ratio, fck, stress, good, lapped):
    fctd = ec2_2004.fctk_5(ec2_2004.fctm(fck)) / 1.5
    bond = blueprints(2, "Form8Dot2UltimateBondStress")(1 if good else 0.7, 1, fctd)
    basic = blueprints(3, "Form8Dot3RequiredAnchorageLength")(diameter, stress, bond)
    cover = np.clip(1 - 0.15 * (ratio - 1), 0.7, 1)
    least = blueprints(6, "Form8Dot6MinimumTensionAnchorage")(basic, diameter)
    anchorage = blueprints(4, "Form8Dot4DesignAnchorageLength")(1, cover, 1, 1, 1, basic, least)
    share = blueprints(10, "SubForm8Dot10Alpha6")(lapped)
    least = blueprints(11, "Form8Dot11MinimumDesignLapLength")(share, basic, diameter)
    lap = blueprints(10, "Form8Dot10DesignLapLength")(1, cover, 1, 1, share, basic, least)
    bar = Bar(diameter, ratio * diameter)
    ours = design.en1992_2004(bar, fck, stress, good_bond=good, lapped_pct=lapped)
    assert (ours.anchorage, ours.lap) == pytest.approx((anchorage, lap))


@pytest.mark.filterwarnings("ignore:.*over 32 mm:bondlib.RangeWarning")
@given(
    st.floats(8, 18),
    st.floats(1, 7),
    st.floats(100, 435),
    st.integers(1, 3),
    st.sampled_from(["straight", "hook", "compression"]),
    st.floats(1.2, 1.6),
)
def test_eurocode_2004_agrees_with_blueprints_on_hooks_bundles_and_compression(
    ec2_2004, diameter, ratio, stress, count, case, gamma_c
):
    """Blueprints takes the factors as inputs, so those follow its documentation."""
    phi = float(blueprints(14, "Form8Dot14EquivalentDiameterBundledBars")(diameter, count))
    fctd = ec2_2004.fctd(ec2_2004.fctk_5(ec2_2004.fctm(30)), 0.85, gamma_c)
    bond = blueprints(2, "Form8Dot2UltimateBondStress")(1, 1, fctd)
    basic = blueprints(3, "Form8Dot3RequiredAnchorageLength")(phi, stress, bond)
    cover = ratio * phi
    shape = 0.7 if case == "hook" and cover > 3 * phi else 1
    free = {"straight": 1, "hook": 3, "compression": ratio}[case]
    alpha_2 = np.clip(1 - 0.15 * (ratio - free), 0.7, 1)
    least = blueprints(6, "Form8Dot6MinimumTensionAnchorage")(basic, phi)
    options = {"end": case}
    if case == "compression":
        least = blueprints(7, "Form8Dot7MinimumCompressionAnchorage")(basic, phi)
        options = {"compression": True}
    factors = shape, alpha_2, 1, 1
    anchorage = blueprints(4, "Form8Dot4DesignAnchorageLength")(*factors, 1, basic, least)
    least_lap = blueprints(11, "Form8Dot11MinimumDesignLapLength")(1.5, basic, phi)
    lap = blueprints(10, "Form8Dot10DesignLapLength")(*factors, 1.5, basic, least_lap)
    national = {"gamma_c": gamma_c, "alpha_ct": 0.85}
    ours = design.en1992_2004(Bar(diameter, cover), 30, stress, bundle=count, **options, **national)
    assert (ours.anchorage, ours.lap) == pytest.approx((anchorage, lap))
    assert ours.working["l_b_min"] == pytest.approx(least)


@pytest.mark.parametrize("end", ["straight", "hook"])
@pytest.mark.parametrize("spacing", [40, 120, 200, 2000])
def test_eurocode_2004_counts_the_stirrups_along_its_own_length(spacing, end):
    bar = Bar(20, 61 if end == "hook" else 20)
    links = Stirrups(10, spacing)
    length = design.en1992_2004(bar, 30, 435, end=end, stirrups=links).anchorage
    alpha_3 = np.clip(1 - 0.1 * (links.area_per_length * length / bar.area - 0.25), 0.7, 1)
    bare = design.en1992_2004(bar, 30, 435, end=end)
    assert length == pytest.approx(max(alpha_3, 0.7 / bare.working["alpha_2"]) * bare.anchorage)


@given(diameters, ratios, st.floats(16, 100), st.floats(1.01, 4.9), st.floats(10, 60))
def test_model_code_agrees_with_structuralcodes(mc2010, diameter, ratio, fc, spread, slenderness):
    bar, concrete = Bar(diameter, ratio * diameter), Concrete(fc)
    layout = {"clear_spacing": 2 * spread * bar.cover, "stirrups": Stirrups(8, 150)}
    covers = bar.cover, spread * bar.cover, 12, mc2010.K_tr(1, 16 * np.pi, 1, diameter, 150)
    length = slenderness * diameter
    theirs = min(mc2010.f_stm(fc, diameter, length, *covers), 10 * fc**0.5 * slenderness)
    assert mean.model_code(bar, concrete, length, **layout) == pytest.approx(theirs)
    local = min(mc2010.tau_bu_split(1, fc, diameter, *covers), mc2010.tau_bmax("good", fc))
    assert mean.model_code_splitting(bar, concrete, **layout) == pytest.approx(local)


def test_one_splice_worked_in_inches():
    case = Bar(25.4, 38.1), Concrete(4000 * PSI), 762
    layout = {"side_cover": 50.8, "clear_spacing": 101.6}
    # The worked values round the bar's area to 0.79 in².
    force = [mean.aci408(*case, zuo_darwin=z, **layout) / PSI / 1000 for z in (False, True)]
    np.testing.assert_allclose(force, [57.11, 56.64], rtol=0.005)
    assert mean.orangun(*case, **layout) / PSI / 1000 == pytest.approx(55.91, abs=0.01)
    lap = design.aci408(case[0], 4000 * PSI, 46_760 * PSI, **layout).lap
    assert lap == pytest.approx(762, rel=1e-3)


@pytest.mark.parametrize("rule", DESIGN)
@given(diameters, st.floats(20, 60), st.floats(100, 500))
def test_cover_and_stirrups_never_lengthen_a_bar(rule, diameter, fck, stress):
    bar = Bar(diameter, diameter * np.linspace(0.5, 6, 30))
    bare, tied = rule(bar, fck, stress), rule(bar, fck, stress, stirrups=Stirrups(10, 100))
    assert (np.diff(bare.anchorage) <= 1e-9).all()
    assert (tied.lap <= bare.lap + 1e-9).all()
    assert (bare.lap >= bare.anchorage).all()


@pytest.mark.parametrize("rule", [mean.orangun, mean.aci408, mean.model_code])
def test_required_length_inverts_each_rule(rule):
    bar, concrete = Bar([16, 25], 35), Concrete(35)
    lengths = mean.required_length(rule, bar, concrete, [[420], [500]])
    np.testing.assert_allclose(rule(bar, concrete, lengths), [[420] * 2, [500] * 2])


def test_aci_318_is_within_the_rounding_of_its_metric_edition():
    # 420 × 0.8 × 16 / (1.1 √30 × 2.5), where 1.1 stands for 1.107.
    assert design.aci318(Bar(16, 32), 30, 420).anchorage == pytest.approx(356.9, rel=0.007)
