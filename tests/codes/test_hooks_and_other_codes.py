"""Hooks, heads, compression, bundles and four more codes, by hand, one factor at a time."""

from math import sqrt

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from bondlib import Bar, RangeWarning, Stirrups
from bondlib.codes import design

INCH = 25.4
PSI = 0.006894757293168
EPOXY = {"coating": "epoxy"}
HOOK = {"end": "hook"}
HEAD = {"end": "head"}
PUSHED = {"compression": True}


def cases(table):
    return pytest.mark.parametrize(("changes", "expected"), table.values(), ids=table)


def close_to(expected):
    return pytest.approx(expected, rel=1e-4)


def bar_in_inches(diameter, cover, **others):
    return Bar(diameter * INCH, cover * INCH, **others)


# l_b,rqd = 20 / 4 × 400 / 3.0413 = 657.62 mm, and a lap is 1.5 times as long.
EN_2004 = {"bar": Bar(20, 20), "fck": 30, "steel_stress": 400}


@cases(
    {
        "a hook at 3 diameters": (HOOK | {"bar": Bar(20, 60)}, 1),
        "a hook at 4 diameters": (HOOK | {"bar": Bar(20, 80)}, 0.7 * 0.85),
        "only the cover beside a hook": (HOOK | {"side_cover": 80, "clear_spacing": 200}, 0.595),
        "hooks close together": (HOOK | {"bar": Bar(20, 80), "clear_spacing": 100}, 1),
        "compression": (PUSHED | {"bar": Bar(20, 80), "pressure": 5}, 1),
        "stirrups in compression": (PUSHED | {"stirrups": Stirrups(10, 50)}, 1),
        "a hook in compression": (PUSHED | HOOK | {"bar": Bar(20, 80)}, 1),
        "a bundle": ({"bundle": 2}, sqrt(2)),
        "the cover of a bundle": ({"bar": Bar(10, 40), "bundle": 2}, 0.72574 / sqrt(2)),
        "gamma_c": ({"gamma_c": 1.2}, 0.8),
        "alpha_ct": ({"alpha_ct": 0.8}, 1.25),
    }
)
def test_eurocode_2004(changes, expected):
    lengths = design.en1992_2004(**EN_2004 | changes)
    assert (lengths.anchorage, lengths.lap) == close_to((expected * 657.62, expected * 986.42))


def test_eurocode_2004_takes_f_yd_from_gamma_s():
    # As for f_yd = 400 in test_worked_values.py.
    tied = design.en1992_2004(**EN_2004, stirrups=Stirrups(10, 100), gamma_s=1.25)
    assert tied.lap == close_to(870.42)


# Every bracket of eq. 11.3 is 1, which leaves 1000 mm. A cover of c_d gives 1000 √(30 / c_d).
EN_2023 = {"bar": Bar(20, 30), "fck": 25, "steel_stress": 435}
APART = {"side_cover": 100, "clear_spacing": 200}


@cases(
    {
        "a hook": (HOOK, (700, 1200)),
        "a hook's least length": (HOOK | {"steel_stress": 435 / 4}, (200, 300)),
        "compression": (PUSHED | {"end_cover": 100}, (1000, 1200)),
        "a hook in compression": (PUSHED | HOOK | {"end_cover": 70}, (700, 1200)),
        "too near a free face": (PUSHED | HOOK | {"end_cover": 69}, (1000, 1200)),
        "or not known to be far from one": (PUSHED | HOOK, (1000, 1200)),
        "a bundle": ({"bar": Bar(20 / sqrt(2), 30), "bundle": 2}, (1000, 1200)),
        "pressure": ({"pressure": 0.625}, (1000 / sqrt(2), 1200 / sqrt(2))),
        "at most 6 diameters": ({"pressure": 10}, (500, 600)),
        "transverse bars": (APART | {"transverse_bars": Stirrups(12, 120)}, (707.11, 848.53)),
        "which leave the side cover": ({"transverse_bars": Stirrups(12, 120)}, (1000, 1200)),
        "k_lb": ({"k_lb": 35}, (700, 840)),
        "n_sigma": ({"n_sigma": 1, "steel_stress": 0.64 * 435}, (640, 768)),
        "k_ls": ({"k_ls": 1.4}, (1000, 1400)),
    }
)
def test_eurocode_2023(changes, expected):
    lengths = design.en1992_2023(**EN_2023 | changes)
    assert (lengths.anchorage, lengths.lap) == close_to(expected)


def test_eurocode_2023_credits_confining_stirrups():
    # c_d = 32 + 70 × 50.27 / 150 = 55.46 mm, and 587.1 √(32 / 55.46) = 446.0 mm.
    layout = {"clear_spacing": 80, "stirrups": Stirrups(8, 150)}
    lengths = design.en1992_2023(Bar(16, 32), 30, 435, confined=True, **layout)
    assert lengths.anchorage == pytest.approx(446.0, abs=0.05)


# A No. 8 bar with c_b = 1.5 in: l_d = 3/40 × 60,000 / (√3600 × 1.5) = 50 in.
ACI = {"bar": bar_in_inches(1, 1), "fck": 3600 * PSI, "steel_stress": 60_000 * PSI}
# In compression, l_dc = 60,000 / (50 × 60) = 20 in, and the lap is 30 in.


@cases(
    {
        "lightweight": ({"lightweight": True}, (50 / 0.75, 65 / 0.75)),
        "excess steel": ({"required_over_provided": 0.5}, (25, 65)),
        "keeps the minimum": ({"required_over_provided": 0.1}, (12, 65)),
        "Class A": ({"required_over_provided": 0.5, "lapped_pct": 50}, (25, 50)),
        "too little steel": ({"required_over_provided": 0.52, "lapped_pct": 50}, (26, 65)),
        "too many laps": ({"required_over_provided": 0.5, "lapped_pct": 51}, (25, 65)),
        # c_b / d = 1 / √n + 0.5, for n bars.
        "two bars": ({"bundle": 2}, (62.132, 1.3 * 62.132)),
        "three bars": ({"bundle": 3}, (1.2 * 69.615, 1.56 * 69.615)),
        "four bars": ({"bundle": 4}, (1.33 * 75, 1.3 * 1.33 * 75)),
        "epoxy on a bundle": (
            {"bar": bar_in_inches(1, 5, **EPOXY), "bundle": 4},
            (1.33 * 45, 1.3 * 1.33 * 45),
        ),
        "compression": (PUSHED, (20, 30)),
        "a top bar in compression": (PUSHED | {"good_bond": False}, (20, 30)),
        "strong concrete": (PUSHED | {"fck": 8000 * PSI}, (18, 30)),
        "3000 psi": (PUSHED | {"fck": 3000 * PSI}, (21.909, 30)),
        "weak concrete": (PUSHED | {"fck": 2500 * PSI}, (24, 40)),
        "light concrete": (PUSHED | {"lightweight": True}, (20 / 0.75, 30)),
        "ties": (PUSHED | {"confined": True}, (15, 30)),
        "excess steel in compression": (PUSHED | {"required_over_provided": 0.6}, (12, 30)),
        "a bundle in compression": (PUSHED | {"bundle": 3}, (24, 36)),
        "least in compression": (PUSHED | {"bar": bar_in_inches(0.375, 1)}, (8, 12)),
        "Grade 80": (PUSHED | {"steel_stress": 80_000 * PSI}, (80 / 3, 48)),
        "Grade 100 laps as in tension": (
            PUSHED | {"steel_stress": 100_000 * PSI, "clear_spacing": 6 * INCH},
            (100 / 3, 1.3 * 1.3 * 500 / 6),
        ),
    }
)
def test_aci_318_straight_bars(changes, expected):
    lengths = design.aci318(**ACI | changes)
    assert (lengths.anchorage / INCH, lengths.lap / INCH) == close_to(expected)


# psi_c = 0.84, so a hook needs 60,000 × 0.84 / (55 × 60) = 15.273 in, and a head 11.2 in.
ACI_END = ACI | {"bar": bar_in_inches(1, 6)}


@pytest.mark.parametrize(("end", "basic"), [("hook", 15.273), ("head", 11.2)])
@cases(
    {
        "no factor": ({}, 1),
        "a top bar": ({"good_bond": False}, 1),
        "epoxy": ({"bar": bar_in_inches(1, 6, **EPOXY)}, 1.2),
        "size": ({"bar": bar_in_inches(1.21, 8)}, 1.1**3),
        "psi_c at most 1": ({"fck": 6400 * PSI}, 60 / 80 / 0.84),
        "centres 6 diameters apart": ({"clear_spacing": 5 * INCH}, 1),
        "closer": ({"clear_spacing": 4.9 * INCH}, 1.6),
        "side cover": ({"side_cover": 5.9 * INCH}, 1.25),
        "in a core": ({"side_cover": 2.5 * INCH, "in_column_core": True}, 1),
        "too near its side": ({"side_cover": 2.4 * INCH, "in_column_core": True}, 1.25),
    }
)
def test_aci_318_hooks_and_heads(end, basic, changes, expected):
    lengths = design.aci318(**ACI_END | changes, end=end)
    assert lengths.anchorage / INCH == close_to(basic * expected)
    assert lengths.lap == design.aci318(**ACI_END | changes).lap


@cases(
    {
        "ties on a hook": (HOOK | {"clear_spacing": 2 * INCH, "confined": True}, 15.273),
        "but not on a head": (HEAD | {"clear_spacing": 2 * INCH, "confined": True}, 1.6 * 11.2),
        "lightweight": (HOOK | {"lightweight": True}, 15.273 / 0.75),
        "a hook's 8 diameters": (HOOK | {"steel_stress": 100}, 8),
        "a head's 8 diameters": (HEAD | {"steel_stress": 100}, 8),
        "a hook's 6 in": (HOOK | {"bar": bar_in_inches(0.375, 3)}, 6),
        "a head's 6 in": (HEAD | {"bar": bar_in_inches(0.375, 3)}, 6),
    }
)
def test_aci_318_where_a_hook_and_a_head_differ_or_are_short(changes, expected):
    assert design.aci318(**ACI_END | changes).anchorage / INCH == close_to(expected)


def test_aci_318_gives_a_hook_over_no_11_no_credit_for_cover_or_spacing():
    with pytest.warns(RangeWarning, match="no tension lap"):
        lengths = design.aci318(**ACI | {"bar": bar_in_inches(1.69, 12)}, end="hook")
    assert lengths.anchorage / INCH == close_to(15.273 * 1.3**3 * 1.6 * 1.25)


def test_aci_318_ignores_excess_steel_at_a_hook():
    with pytest.warns(RangeWarning, match="excess steel is ignored"):
        lengths = design.aci318(**ACI_END, end="hook", required_over_provided=0.5)
    assert lengths.anchorage / INCH == close_to(15.273)


# k_2 = 1, so the length is 0.5 × 500 × 32 / 5 = 1600 mm. The least is 29 diameters.
@cases(
    {
        "no factor": ({}, 1600),
        "k_1": ({"good_bond": False}, 2080),
        "k_2": ({"bar": Bar(12, 12)}, 500),
        "k_3": ({"bar": Bar(32, 64)}, 1360),
        "k_3 at least 0.7": ({"bar": Bar(32, 160)}, 1120),
        "spacing": ({"bar": Bar(32, 64), "clear_spacing": 64}, 1600),
        "at most 65 MPa": ({"fck": 100}, 8000 / sqrt(65)),
        "least": ({"bar": Bar(32, 160), "fck": 50, "good_bond": False}, 1.3 * 29 * 32),
        "a hook": (HOOK, 800),
    }
)
def test_as_3600(changes, expected):
    inputs = {"bar": Bar(32, 32), "fck": 25, "steel_stress": 500}
    assert design.as3600(**inputs | changes).anchorage == close_to(expected)


# 0.6 × 400 × 25 / 5 = 1200 mm.
@cases(
    {
        "no factor": ({}, 1200),
        "ties": ({"confined": True}, 900),
        "k_1": ({"good_bond": False}, 1560),
        "k_2": ({"bar": Bar(25, 40, **EPOXY)}, 1800),
        "k_2, thick cover": ({"bar": Bar(25, 80, **EPOXY)}, 1440),
        "k_1 k_2": ({"bar": Bar(25, 40, **EPOXY), "good_bond": False}, 1.7 * 1200),
        "k_3": ({"lightweight": True}, 1560),
        "k_4": ({"bar": Bar(20, 40)}, 768),
        "at most 64 MPa": ({"fck": 81}, 750),
        "least": ({"bar": Bar(6, 40)}, 300),
    }
)
def test_csa_a23_3(changes, expected):
    inputs = {"bar": Bar(25, 40), "fck": 25, "steel_stress": 400}
    assert design.csa_a23_3(**inputs | changes).anchorage == close_to(expected)


def test_is_456_takes_the_grade_at_or_below_the_strength():
    # 20 × 384 / (4 × 1.6) = 1200, over the bond stress of a plain bar.
    lengths = design.is456(Bar(20, 30), [24.9, 39, 80], 384).anchorage
    assert lengths == close_to([1200 / 1.2, 1200 / 1.7, 1200 / 1.9])


# 2020: 2.4 × 60 / 2 = 72 in, times d_b / c_b. 2024: 0.17 × 3600 / (1.97² × 2) = 78.848 in.
@cases(
    {
        "2024 by default": ({}, 78.848),
        "with no credit for cover": ({"bar": bar_in_inches(1, 4)}, 78.848),
        "2020": ({"edition": 2020}, 36),
        "its credit at least 0.4": ({"edition": 2020, "bar": bar_in_inches(1, 4)}, 28.8),
        "and at most 1": ({"edition": 2020, "side_cover": 5}, 72),
        "a top bar": ({"edition": 2020, "good_bond": False}, 46.8),
        "epoxy": ({"edition": 2020, "bar": bar_in_inches(1, 1.5, **EPOXY)}, 54),
        "both": ({"bar": bar_in_inches(1, 1.5, **EPOXY), "good_bond": False}, 1.7 * 78.848),
        "least": ({"steel_stress": 100}, 12),
    }
)
def test_aashto(changes, expected):
    inputs = {"bar": bar_in_inches(1, 1.5), "fck": 4000 * PSI, "steel_stress": 60_000 * PSI}
    assert design.aashto(**inputs | changes).anchorage / INCH == close_to(expected)


CALLS = [
    (design.en1992_2004, HOOK),
    (design.en1992_2004, PUSHED),
    (design.en1992_2023, HOOK),
    (design.en1992_2023, HOOK | PUSHED | {"end_cover": 70}),
    (design.aci318, HOOK),
    (design.aci318, HEAD),
    (design.aci318, PUSHED),
    (design.as3600, HOOK),
    (design.csa_a23_3, {}),
    (design.is456, {}),
    (design.aashto, {}),
    (design.aashto, {"edition": 2020}),
]


@pytest.mark.parametrize(("rule", "options"), CALLS)
def test_an_array_gives_what_each_case_gives_alone(rule, options):
    # The cases fall on both sides of the rules' steps in size, strength and grade.
    sizes = [12, 25, 32]
    strengths = [20, 55]
    stresses = [400, 690]

    def anchorage(size, fck, stress):
        return rule(Bar(size, 100), fck, stress, **options).anchorage

    together = anchorage(sizes, np.c_[strengths], np.c_[stresses])
    alone = [
        [anchorage(size, *case) for size in sizes] for case in zip(strengths, stresses, strict=True)
    ]
    np.testing.assert_allclose(together, alone, strict=True)


@given(st.sampled_from(CALLS), st.floats(10, 32), st.floats(20, 60), st.floats(200, 500))
def test_more_cover_and_less_stress_never_lengthen_a_bar(call, diameter, fck, stress):
    rule, options = call
    bars = Bar(diameter, diameter * np.linspace(2, 8, 13))
    lengths = rule(bars, fck, [[stress], [0.9 * stress]], **options).anchorage
    assert (np.diff(lengths, axis=0) <= 1e-9).all()
    assert (np.diff(lengths, axis=1) <= 1e-9).all()
