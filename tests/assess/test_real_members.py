"""Flanges, layers, laps, site measurements and demands. Hand working stands above each test."""

from dataclasses import replace

import numpy as np
import pytest

from bondlib import Bar, Beam, Concrete, Stirrups, assess, corrosion
from bondlib.assess import notes

METHOD = assess.Method(
    steel_law=assess.PittedSteel(exponent=1.5),
    constants=assess.Constants(crack_loss=0.08, margin=0.32, sound_fractile=0.9),
)
BEAM = Beam(Bar(20, 35), Concrete(33), 300, 500, 4, stirrups=Stirrups(8, 200))
TOP = {"top_bar": Bar(16, 35), "top_count": 3}
FLANGE = {"flange_width": 1200, "flange_depth": 120}
THIN = {"flange_width": 600, "flange_depth": 60}
HEAVY = {"bar": Bar(32, 35), "bar_count": 8, "bar_layers": 2}


def run(changes=None, **found):
    found = found or {"mass_loss": 0.08}
    return assess.assess_member(replace(BEAM, **changes or {}), method=METHOD, **found)


def working(changes=None, **found):
    return {step.symbol: step.value for step in run(changes, **found).steps}


@pytest.mark.parametrize(
    ("changes", "mode"),
    [
        (FLANGE, "yield"),
        (FLANGE | TOP, "yield"),
        (TOP, "yield"),
        (THIN | {"bar": Bar(25, 35), "bar_count": 6, "bar_layers": 2}, "yield"),
        (THIN | HEAVY | {"bar_layers": 1, "width": 330}, "crushing"),
        (THIN | HEAVY | TOP, "crushing"),
        (HEAVY | TOP | {"bar_layers": 1, "width": 330}, "crushing"),
    ],
)
def test_a_sound_section_agrees_with_structuralcodes(peer, changes, mode):
    beam = replace(BEAM, **changes)
    strength = peer.peer_member(beam).section_calculator.calculate_bending_strength()
    result = assess.assess_member(beam, mass_loss=0)
    assert (result.moment, result.mode) == (pytest.approx(abs(strength.m_y), rel=0.005), mode)


def test_elastic_layers_taken_at_their_centroid_are_a_little_cautious(peer):
    beam = replace(BEAM, **THIN | HEAVY)
    strength = peer.peer_member(beam).section_calculator.calculate_bending_strength()
    assert 0.975 < assess.assess_member(beam, mass_loss=0).moment / abs(strength.m_y) < 1


@pytest.mark.parametrize("found", [{"mass_loss": 0.05}, {"mass_loss": 0, "pit_depth": 1}])
def test_top_bars_add_no_tension_once_the_main_bars_may_be_brittle(found):
    assert working(FLANGE | TOP, mass_loss=0)["F_t"] < -1e5
    assert run(FLANGE | TOP, **found).moment == pytest.approx(run(FLANGE, **found).moment)


def test_the_effective_depth_is_given_or_follows_from_the_layers():
    # 500 − 35 − 10, less half of 20 + 25.
    assert working({"bar_layers": 2})["d"] == replace(BEAM, bar_layers=2).depth == 432.5
    assert working({"bar_layers": 2, "effective_depth": 440})["d"] == 440


def test_bond_uses_the_web_and_the_true_cover():
    anchored = {"anchorage_length": 500}
    real = anchored | FLANGE | {"effective_depth": 400}
    assert run(real).anchorage_force == run(anchored).anchorage_force


def test_a_slab_may_be_given_by_its_spacing():
    slab = Beam(Bar(12, 20), Concrete(25), 1000, 180, [np.nan, 5], bar_spacing=125)
    assert slab.bar_count.tolist() == [8, 5]


# Two bars to a layer have (150 − 20) / 2 = 65 mm at each side.
@pytest.mark.parametrize(
    ("changes", "covers"), [({"bar_layers": 2}, (35, 65)), ({"side_cover": 15}, (15, 27.5))]
)
def test_layers_and_side_cover_set_the_covers_of_the_anchorage(changes, covers):
    values = working({"anchorage_length": 500, **changes})
    assert (values["c_min"], values["c_max"]) == covers


@pytest.mark.parametrize(("plain", "factor"), [(False, 0.7), (True, 0.5)])
def test_top_cast_bars_hold_less(plain, factor):
    low = {"anchorage_length": 500, "plain": plain}
    high = run(low | {"top_cast": True})
    assert high.anchorage_force == pytest.approx(factor * run(low).anchorage_force)


def test_a_flange_beside_the_tension_bars_is_left_out():
    hogging = run(FLANGE | {"top_cast": True})
    assert hogging.moment == pytest.approx(run().moment)
    assert "flange IGNORED" in hogging.notes


# A lapped pair has (75 − 40) / 2 = 17.5 mm at each side, so k_c = 0.875^0.25 + 0.0754 = 1.04257.
# f_stm = 54 × 1.12079 × 30^0.55 × k_c = 409.67 MPa. With r_b = 0.80537 and k_h = 0.99802,
# F = 413.79 kN, and M = 413.79 (0.455 − 0.020898) × 0.95179 = 170.97. A hook does not help a lap.
def test_a_lap():
    result = run({"lap_length": 600, "anchorage_length": 2000, "hooked": True})
    assert (result.moment / 1e6, result.mode) == (pytest.approx(170.97, rel=2e-4), "lap")
    assert "anchorage" in run({"lap_length": 600}).not_checked


@pytest.mark.parametrize("version", ["0.2", "0.1"])
def test_a_long_list_gives_in_batches_what_it_gives_whole(monkeypatch, version):
    no = np.nan
    # Each batch of two lacks something that another has.
    beam = Beam(
        Bar(20, 35),
        Concrete(33),
        300,
        500,
        4,
        flange_width=[no, no, 900, no, no],
        flange_depth=[no, no, 100, no, no],
        top_bar=Bar(12, 35),
        top_count=[2, 0, 0, 0, 2],
        anchorage_length=[900, no, no, no, 1500],
        lap_length=[no, no, 600, no, no],
        shear_span=[no, no, no, 1200, 1000],
        stirrups=Stirrups(8, 200),
    )
    found = {
        "mass_loss": [0.1, 0.02, no, no, 0.2],
        "crack_width": [no, no, 0.4, no, 2],
        "pit_depth": [no, no, no, 3, no],
        "stirrup_loss": [no, no, no, no, 0.3],
        "moment_demand": 1e8,
        "method": assess.Method.named(version),
    }
    whole = assess.assess_member(beam, **found)
    monkeypatch.setattr(assess.assessment, "_BATCH", 2)
    for name, column in vars(assess.assess_member(beam, **found)).items():
        if column.dtype == float:
            np.testing.assert_allclose(column, getattr(whole, name), rtol=1e-9, err_msg=name)
        else:
            assert column.tolist() == getattr(whole, name).tolist()


def test_a_law_with_a_value_for_each_beam_sees_a_long_list_whole(monkeypatch):
    monkeypatch.setattr(assess.assessment, "_BATCH", 2)
    beam = Beam(Bar(20, 35), Concrete(33), 300, 500, [3, 4, 5])
    method = assess.Method(bond_law=lambda _case: [0.9, 0.8, 0.7])
    result = assess.assess_member(beam, mass_loss=0.1, method=method)
    assert result.bond_ratio.tolist() == [0.9, 0.8, 0.7]


def test_a_bar_a_little_over_its_nominal_size_is_sound_with_a_caution():
    result = run(residual_diameter=[20, 20.4, 21])
    assert result.mass_loss.tolist() == [0, 0, 0]
    assert ["it hides a loss" in notes for notes in result.notes] == [False, True, True]


def test_a_residual_diameter_is_a_mass_loss_and_the_worse_of_two_counts():
    assert run(residual_diameter=18).moment_lower == pytest.approx(run(mass_loss=0.19).moment_lower)
    both = run(residual_diameter=18, mass_loss=[0.1, 0.3, np.nan])
    np.testing.assert_allclose(both.mass_loss, [0.19, 0.3, 0.19])


def test_a_pit_replaces_the_laws_own_allowance_when_it_takes_more():
    # A pit of 8 mm takes 78.6157 mm² from a 16 mm circle, by Val and Melchers.
    deep = run(residual_diameter=16, pit_depth=8)
    assert deep.steel_force == pytest.approx(4 * (np.pi * 64 - 78.6157) * 500, rel=1e-5)
    shallow = run(residual_diameter=16, pit_depth=1)
    assert shallow.steel_force == pytest.approx(run(mass_loss=0.36).steel_force)
    assert run(residual_diameter=[16, 0], pit_depth=17).moment.tolist() == [0, 0]


@pytest.mark.parametrize("depth", [1, 9, 15, 19.9])
def test_the_sheets_pit_is_that_of_the_corrosion_module(depth):
    share = working(mass_loss=0, pit_depth=depth)["X_q"]
    assert share == pytest.approx(corrosion.area_loss_from_pit(depth, 20))


def test_a_pit_alone_implies_a_mean_loss():
    result = run(pit_depth=4)
    assert result.mass_loss == pytest.approx(0.19)
    assert "inferred from the pit" in result.notes


def test_rusted_stirrups_confine_like_thinner_ones_but_leave_the_sound_beam_alone():
    anchored = {"anchorage_length": 500, "lap_length": 700}
    rusted = run(anchored, mass_loss=0.08, stirrup_loss=0.75)
    thin = run(anchored | {"stirrups": Stirrups(4, 200)})
    assert (rusted.moment, rusted.moment_lower) == pytest.approx((thin.moment, thin.moment_lower))
    assert rusted.moment_sound == run(anchored).moment_sound
    assert "stirrups assumed sound" not in rusted.notes


def test_a_spalled_cover_leaves_only_what_the_stirrups_hold():
    # 0.6 of the bond, held with 0.6 + 0.4 / (1 + 5⁴), of 1256.6 × 411.71.
    tied = run({"anchorage_length": 500}, mass_loss=0.01, spalled=True)
    assert tied.anchorage_force == pytest.approx(0.6 * 0.60064 * 1256.64 * 411.71, rel=1e-4)
    bare = run({"anchorage_length": 500, "stirrups": None}, mass_loss=0.01, spalled=True)
    assert bare.ratio < 0.001
    assert bare.notes.startswith("cover has SPALLED")


def test_the_utilisation_is_the_greater_and_names_what_governs():
    spanned = {"shear_span": 1500, "anchorage_length": 3000}
    bare = run(spanned)
    loaded = run(
        spanned,
        mass_loss=0.08,
        moment_demand=np.array([0.5, 0.5, np.nan, np.nan, 1.5]) * bare.moment_lower,
        shear_demand=np.array([0.4, 0.8, 0.3, np.nan, np.nan]) * bare.shear_lower,
    )
    np.testing.assert_allclose(loaded.utilisation, [0.5, 0.8, 0.3, np.nan, 1.5])
    assert loaded.governs.tolist() == ["bending", "shear", "shear", "", "bending"]
    assert ["EXCEEDS" in text for text in loaded.notes] == [False] * 4 + [True]


@pytest.mark.parametrize(
    ("changes", "governs"),
    [({"anchorage_length": 900}, "anchorage"), ({"lap_length": 500}, "lap"), ({}, "bending")],
)
def test_bond_governs_a_demand_when_it_sets_the_bound(changes, governs):
    assert run(changes, mass_loss=0.08, moment_demand=1e8).governs == governs


def test_a_beam_with_nothing_left_is_infinitely_used():
    assert run(mass_loss=1, moment_demand=1e8).utilisation == np.inf


def test_what_was_not_checked_is_said_and_never_hidden_behind_yield():
    assert run(mass_loss=0).not_checked == "shear; anchorage"
    assert run({"shear_span": 1500, "anchorage_length": 900}).not_checked == "ductility"
    ignored = run(mass_loss=0, moment_demand=1e8, shear_demand=1e6)
    assert np.isnan(ignored.shear)
    assert "shear demand given but NOT checked" in notes.split(ignored.notes)[0][0]
    assert run(HEAVY | {"shear_span": 1200, "stirrups": None}).mode == "shear"
    assert "check its unit" in run(mass_loss=0, moment_demand=150).notes


def test_a_doubtful_record_leads_the_notes():
    short = run({"shear_span": 1500, "anchorage_length": 400}, mass_loss=0)
    assert short.notes.startswith("the bars STOP short")
    assert "STOP" not in run({"shear_span": 1500, "anchorage_length": 1600}).notes
    assert "spalled bars NOT measured" in run(crack_width=0, spalled=True).notes
    assert "spalled bars NOT measured" not in run(mass_loss=0, spalled=True).notes


def test_an_array_of_unlike_members_agrees_with_its_single_beams():
    no = np.nan
    beams = replace(
        BEAM,
        flange_width=[900, no, 600, no],
        flange_depth=[100, no, 50, no],
        bar_layers=[2, no, 1, no],
        effective_depth=[no, no, 440, no],
        side_cover=[no, 20, no, no],
        top_cast=[False, True, False, False],
        anchorage_length=[700, no, 900, no],
        lap_length=[no, 500, 800, no],
        shear_span=[1000, no, no, 2000],
        stirrup_legs=[4, no, no, no],
        stirrup_fy=[no, no, no, 400],
        top_bar=Bar(12, 35),
        top_count=[2, 0, 0, 3],
    )
    found = {
        "mass_loss": [0.05, no, no, no],
        "crack_width": [no, 0.4, no, no],
        "residual_diameter": [no, no, 18, no],
        "pit_depth": [no, no, 9, 3],
        "stirrup_loss": [0.3, no, 0.5, no],
        "moment_demand": [1e8, no, 9e7, no],
        "shear_demand": [2e5, 1e5, no, no],
    }
    spalled = [False, False, True, False]
    together = assess.assess_member(beams, spalled=spalled, **found)
    for row in range(4):
        own = {name: one[row] for name, one in found.items() if not np.isnan(one[row])}
        alone = assess.assess_member(beams.take(row), spalled=spalled[row], **own)
        expected = {name: column[row] for name, column in vars(together).items()}
        assert vars(alone) == pytest.approx(expected, nan_ok=True)


@pytest.mark.parametrize(
    ("changes", "found", "message"),
    [
        ({"flange_width": 900}, {}, "flange_depth is needed"),
        ({"flange_depth": 100}, {}, "flange_width is needed"),
        ({"flange_width": 200, "flange_depth": 100}, {}, "flange_width is less"),
        ({"flange_width": 900, "flange_depth": 600}, {}, "flange_depth is more"),
        ({"effective_depth": 470}, {}, "effective_depth is more"),
        ({"effective_depth": 45}, {}, "effective_depth must be in mm"),
        ({"bar_layers": 1.5}, {}, "bar_layers must be a whole"),
        ({"bar_layers": 1, "bar_count": 16}, {}, "that many layers"),
        ({"side_cover": 145}, {}, "side_cover leaves no room"),
        ({"bar": Bar(25, 40), "height": 600, "bar_count": 36}, {}, "bar_count is more"),
        ({"bar_count": None}, {}, "bar_count or bar_spacing"),
        ({}, {"residual_diameter": 21.1}, "residual_diameter must be in mm"),
        ({}, {"pit_depth": 0}, "pit_depth of 0 is none"),
        ({}, {"pit_depth": 21}, "pit_depth must be in mm"),
        ({}, {"mass_loss": 0, "stirrup_loss": 30}, "stirrup_loss .a fraction"),
        ({}, {"mass_loss": 0, "spalled": "no"}, "spalled must be True or False"),
    ],
)
def test_what_cannot_be_is_refused_by_name(changes, found, message):
    with pytest.raises(ValueError, match=message):
        run(changes, **found)
