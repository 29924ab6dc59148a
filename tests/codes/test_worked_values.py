"""Each rule on a simple case worked by hand, and then with one factor changed at a time."""

from math import log, pi, sqrt

import pytest

from bondlib import Bar, Concrete, RangeWarning, Stirrups
from bondlib.codes import design, mean

INCH = 25.4
PSI = 0.006894757293168


def cases(table):
    return pytest.mark.parametrize(("changes", "expected"), table.values(), ids=table)


def close_to(expected):
    return pytest.approx(expected, rel=5e-5)


def bar_in_inches(diameter, cover, **others):
    return Bar(diameter * INCH, cover * INCH, **others)


def links(area_per_mm, **others):
    """Stirrups with this area for each bar, in mm² for each mm."""
    return Stirrups(10, 100, legs_per_bar=area_per_mm / (pi / 4), **others)


def links_in_inches(area_per_inch, **others):
    return links(area_per_inch * INCH, **others)


# f_ctm = 0.3 × 30^(2/3) = 2.8965, and f_bd = 2.25 × 0.7 × 2.8965 / 1.5 = 3.0413 MPa.
# l_b,rqd = 20 / 4 × 400 / 3.0413. With all bars lapped, alpha_6 = 1.5.
L_B = 657.62
EN_2004 = {"bar": Bar(20, 20), "fck": 30, "steel_stress": 400}


@cases(
    {
        "no factor": ({}, 1),
        "stress": ({"steel_stress": 300}, 0.75),
        "eta_1": ({"good_bond": False}, 1 / 0.7),
        "f_ctm at C50": ({"fck": 50}, 2.8965 / 4.0716),
        "f_ctm above C50": ({"fck": 51}, 2.8965 / (2.12 * log(6.9))),
        "f_ctm held at C60": ({"fck": 90}, 2.8965 / (2.12 * log(7.8))),
        "alpha_2": ({"bar": Bar(20, 40)}, 0.85),
        "alpha_2 at most 1": ({"bar": Bar(20, 10)}, 1),
        "alpha_2 at least 0.7": ({"bar": Bar(20, 80)}, 0.7),
        "c_d by the side": ({"bar": Bar(20, 40), "side_cover": 30}, 0.925),
        "c_d by the spacing": ({"bar": Bar(20, 40), "clear_spacing": 50}, 0.9625),
        "c_d by the cover": ({"side_cover": 60, "clear_spacing": 120}, 1),
        "alpha_3 at most 1": ({"stirrups": links(0.05)}, 1),
        "alpha_3 at least 0.7": ({"stirrups": links(5)}, 0.7),
        "K of 0": ({"stirrups": links(5), "K": 0}, 1),
        "alpha_5": ({"pressure": 5}, 0.8),
        "alpha_5 at least 0.7": ({"pressure": 10}, 0.7),
        "alpha_2 alpha_5": ({"bar": Bar(20, 40), "pressure": 2}, 0.85 * 0.92),
        "their product at least 0.7": ({"bar": Bar(20, 40), "pressure": 6}, 0.7),
    }
)
def test_eurocode_2004_factors(changes, expected):
    lengths = design.en1992_2004(**EN_2004 | changes)
    assert (lengths.anchorage, lengths.lap) == close_to((expected * L_B, expected * 1.5 * L_B))


# Stirrups of 10 mm at 100 give ΣA_st / A_s = 0.0025 l. The anchorage solves
# l = 657.62 (1 − K (0.0025 l − 0.25)), and the lap l = 986.42 (1 − K (0.0025 l − 400 / f_yd)).
TIED = {"stirrups": Stirrups(10, 100)}


@cases(
    {
        "alpha_3": (TIED, (578.89, 864.09)),
        "K": (TIED | {"K": 0.05}, (615.26, 918.54)),
        "f_yd of 400": (TIED | {"bar": Bar(20, 20, fy=460)}, (578.89, 870.42)),
        "times 0.925 × 0.92": (TIED | {"bar": Bar(20, 30), "pressure": 2}, (503.22, 757.67)),
        "alpha_6": ({"lapped_pct": 36}, (L_B, 1.2 * L_B)),
        "alpha_6 at least 1": ({"lapped_pct": 10}, (L_B, L_B)),
        "least diameters": ({"steel_stress": 50}, (10 * 20, 15 * 20)),
        "least mm": ({"bar": Bar(8, 20), "steel_stress": 50}, (100, 200)),
    }
)
def test_eurocode_2004_where_a_lap_differs(changes, expected):
    lengths = design.en1992_2004(**EN_2004 | changes)
    assert (lengths.anchorage, lengths.lap) == close_to(expected)


def test_eurocode_2004_eta_2():
    with pytest.warns(RangeWarning, match="over 32 mm"):
        assert design.en1992_2004(Bar(40, 40), 30, 400).anchorage == close_to(2 * L_B / 0.92)


# Every bracket of eq. 11.3 is 1, which leaves 50 × 20 mm.
EN_2023 = {"bar": Bar(20, 30), "fck": 25, "steel_stress": 435}


@cases(
    {
        "no factor": ({}, 1000),
        "k_cp": ({"good_bond": False}, 1200),
        "stress": ({"steel_stress": 0.64 * 435}, 1000 * 0.8**3),
        "concrete": ({"fck": 64}, 1000 * 5 / 8),
        "concrete at its limit": ({"fck": 100}, 1000 * sqrt(0.3)),
        "size": ({"bar": Bar(26.62, 39.93)}, 50 * 26.62 * 1.1),
        "size at its limit": ({"bar": Bar(8, 12)}, 50 * 8 * 0.84343),
        "cover": ({"bar": Bar(20, 60)}, 1000 / sqrt(2)),
        "cover at its limit": ({"bar": Bar(20, 100)}, 1000 * sqrt(1.5 / 3.75)),
        "side cover": ({"side_cover": 15}, 1000 * sqrt(2)),
        "spacing": ({"clear_spacing": 30}, 1000 * sqrt(2)),
        "no credit for stirrups": (TIED, 1000),
    }
)
def test_eurocode_2023_factors(changes, expected):
    lengths = design.en1992_2023(**EN_2023 | changes)
    assert (lengths.anchorage, lengths.lap) == close_to((expected, 1.2 * expected))


def test_eurocode_2023_least_lengths():
    assert design.en1992_2023(Bar(20, 30), 25, 100) == design.Lengths(anchorage=200, lap=300)


# A No. 8 bar with c_b = 1.5 in: l_d = 3/40 × 60,000 / (√3600 × 1.5) = 50 in.
ACI_318 = {"bar": bar_in_inches(1, 1), "fck": 3600 * PSI, "steel_stress": 60_000 * PSI}
EPOXY = {"coating": "epoxy"}
APART = {"clear_spacing": 6 * INCH}


@cases(
    {
        "no factor": ({}, 50),
        "concrete": ({"fck": 6400 * PSI}, 50 * 60 / 80),
        "its root at most 100": ({"fck": 14_400 * PSI}, 50 * 60 / 100),
        "c_b": ({"bar": bar_in_inches(1, 1.5)}, 75 / 2),
        "c_b by the side": ({"side_cover": 0.75 * INCH}, 75 / 1.25),
        "c_b by the spacing": ({"clear_spacing": INCH}, 75 / 1),
        "K_tr": ({"stirrups": links_in_inches(0.01)}, 75 / (1.5 + 0.4)),
        "confinement at most 2.5": ({"stirrups": links_in_inches(0.04)}, 75 / 2.5),
        "psi_t": ({"good_bond": False}, 50 * 1.3),
        "psi_e, thin cover": ({"bar": bar_in_inches(1, 2.9, **EPOXY)}, 30 * 1.5),
        "psi_e, thick cover": ({"bar": bar_in_inches(1, 3.1, **EPOXY)}, 30 * 1.2),
        "psi_e, close bars": (
            {"bar": bar_in_inches(1, 3.1, **EPOXY), "clear_spacing": 5.9 * INCH},
            30 * 1.5,
        ),
        "psi_e, enamel": ({"bar": bar_in_inches(1, 1, coating="enamel")}, 50),
        "psi_t psi_e": ({"bar": bar_in_inches(1, 4, **EPOXY), "good_bond": False}, 30 * 1.56),
        "at most 1.7": ({"bar": bar_in_inches(1, 1, **EPOXY), "good_bond": False}, 50 * 1.7),
        "psi_s, No. 6": ({"bar": bar_in_inches(0.75, 0.75)}, 50 * 0.75 * 0.8),
        "psi_s, 20 mm": ({"bar": Bar(20, 20)}, 50 * 20 / INCH),
        "psi_g, Grade 80": ({"steel_stress": 80_000 * PSI} | APART, 50 * 8 / 6 * 1.15),
        "psi_g, Grade 100": ({"steel_stress": 100_000 * PSI} | APART, 50 * 10 / 6 * 1.3),
        "a stated Grade 60": ({"bar": bar_in_inches(1, 1, fy=420)}, 50),
        "just over Grade 60": ({"bar": bar_in_inches(1, 1, fy=421)}, 50 * 1.15),
    }
)
def test_aci_318_factors(changes, expected):
    lengths = design.aci318(**ACI_318 | changes)
    assert (lengths.anchorage / INCH, lengths.lap / INCH) == close_to((expected, 1.3 * expected))


@pytest.mark.parametrize(("fy", "psi_g"), [(500, 1.15), (552, 1.15), (553, 1.3), (690, 1.3)])
def test_aci_318_keeps_the_factor_of_a_stated_grade_at_a_lower_stress(fy, psi_g):
    with pytest.warns(RangeWarning, match="below the bar's fy"):
        lengths = design.aci318(**ACI_318 | {"bar": bar_in_inches(1, 1, fy=fy)} | APART)
    assert (lengths.anchorage / INCH, lengths.lap / INCH) == close_to((50 * psi_g, 65 * psi_g))


@pytest.mark.parametrize(("psi", "lap"), [(6000, 12), (12_000, 13)])
def test_aci_318_applies_its_12_inches_after_the_factor_for_a_lap(psi, lap):
    lengths = design.aci318(**ACI_318 | {"steel_stress": psi * PSI})
    assert (lengths.anchorage / INCH, lengths.lap / INCH) == close_to((12, lap))


# The fourth root of 4096 psi is 8, c = 2 in and omega = 1: l_d = (60,000 / 8 − 1970) / (62 × 2).
# With 0.02 in² of stirrups an inch, t_r = 0.97792 and t_d = 1, K_tr = 0.52 t_r t_d × 0.02 × 64.
ACI_408 = {"bar": bar_in_inches(1, 1.5), "fck": 4096 * PSI, "steel_stress": 60_000 * PSI}
LINKED = {"stirrups": links_in_inches(0.02)}
K_TR = 0.65090


@cases(
    {
        "no factor": ({}, 5530 / 124),
        "concrete": ({"fck": 10_000 * PSI}, (6000 - 1970) / 124),
        "poor bond": ({"good_bond": False}, 1.3 * 5530 / 124),
        "omega": ({"side_cover": 3 * INCH} | APART, (7500 - 1970 * 1.1) / (124 * 1.1)),
        "omega at most 1.25": (
            {"side_cover": 9 * INCH, "clear_spacing": 18 * INCH},
            (7500 - 1970 * 1.25) / (124 * 1.25),
        ),
        "half the spacing and 0.25 in": (
            {"clear_spacing": 1.5 * INCH},
            (7500 - 1970 * 1.05) / (62 * 1.5 * 1.05),
        ),
        "K_tr": (LINKED, 5530 / (62 * (2 + K_TR))),
        "t_r": (LINKED | {"rib_area": 0.1}, 5530 / (62 * (2 + K_TR * 1.24 / 0.97792))),
        "t_r at most 1.72": (LINKED | {"rib_area": 0.2}, 5530 / (62 * (2 + K_TR * 1.72 / 0.97792))),
        "t_d": (
            LINKED | {"bar": bar_in_inches(0.5, 0.75)},
            5530 * 0.5 / (62 * (1 + 0.61 * K_TR) / 0.5),
        ),
        "confinement at most 4": ({"bar": bar_in_inches(1, 5)}, 5530 / (62 * 4)),
        "at least 16 diameters": ({"bar": bar_in_inches(1.25, 2), "steel_stress": 100}, 20),
        "at least 12 in": ({"bar": bar_in_inches(0.5, 2), "steel_stress": 100}, 12),
    }
)
def test_aci_408_design_factors(changes, expected):
    lengths = design.aci408(**ACI_408 | changes)
    assert (lengths.anchorage / INCH, lengths.lap / INCH) == close_to((expected, expected))


SPLICE = {"bar": bar_in_inches(1, 1.5), "concrete": Concrete(4096 * PSI), "length": 25 * INCH}


# u / √fc = 1.2 + 3 × 1.5 + 50 / 25 = 7.7, and the bar stress is 4 × 25 u = 6400 × 7.7 psi.
@cases(
    {
        "no factor": ({}, 6400 * 7.7),
        "concrete": ({"concrete": Concrete(6400 * PSI)}, 8000 * 7.7),
        "length": ({"length": 50 * INCH}, 12_800 * 6.7),
        "side cover": ({"side_cover": INCH}, 6400 * 6.2),
        "spacing": ({"clear_spacing": INCH}, 6400 * 4.7),
        "cover at most 2.5": ({"bar": bar_in_inches(1, 4)}, 6400 * 10.7),
        "stirrups": ({"stirrups": links_in_inches(0.02, fy=40_000 * PSI)}, 6400 * (7.7 + 1.6)),
        "stirrups at most 3": ({"stirrups": links_in_inches(0.1)}, 6400 * (7.7 + 3)),
        "size": (
            {"bar": bar_in_inches(0.5, 1), "stirrups": links_in_inches(0.01, fy=50_000 * PSI)},
            12_800 * (1.2 + 6 + 1 + 2),
        ),
    }
)
def test_orangun_factors(changes, expected):
    assert mean.orangun(**SPLICE | changes) / PSI == close_to(expected)


# The concrete holds (59.9 × 25 × 2 + 2400 × 0.7854) × 8 = 39,040 lb. The stirrups along the
# splice have 0.5 in², and add (30.88 × 0.97792 × 0.5 + 3) × 8³ = 9267 lb.
# Zuo and Darwin: (59.8 × 50 + 2350 × 0.7854) × 8 = 38,685, and (31.14 × 0.48896 + 4) × 8³ = 9844.
@cases(
    {
        "no factor": ({}, 39_040),
        "concrete": ({"concrete": Concrete(10_000 * PSI)}, 39_040 * 10 / 8),
        "length": ({"length": 50 * INCH}, 39_040 + 59.9 * 50 * 8),
        "cover": ({"side_cover": INCH}, (39_040 - 59.9 * 12.5 * 8) * 1.05),
        "omega": ({"side_cover": 3 * INCH} | APART, 39_040 * 1.1),
        "stirrups": (LINKED, 39_040 + 9267),
        "stirrups with no legs": ({"stirrups": links(0)}, 39_040),
        "t_r": (LINKED | {"rib_area": 0.1}, 39_040 + (30.88 * 1.24 * 0.5 + 3) * 512),
        "t_d and A_b": (
            LINKED | {"bar": bar_in_inches(0.5, 0.75)},
            (59.9 * 25 + 2400 * 0.19635) * 8 + (30.88 * 0.48896 * 0.61 + 3) * 512,
        ),
        "Zuo and Darwin": ({"zuo_darwin": True}, 38_685),
        "their stirrups": (LINKED | {"zuo_darwin": True}, 38_685 + 9844),
    }
)
def test_aci_408_mean_factors(changes, expected):
    inputs = SPLICE | changes
    pounds = mean.aci408(**inputs) / PSI * inputs["bar"].area / INCH**2
    assert pounds == close_to(expected)


# Every ratio is 1, which leaves 54 × 20^0.55 = 280.52 MPa in the bar, and 6.5 MPa of local bond.
MODEL_CODE = {"bar": Bar(25, 25), "concrete": Concrete(25)}


@cases(
    {
        "no factor": ({}, (1, 1)),
        "concrete": ({"concrete": Concrete(25 * 1.2**4)}, (1.2, 1.2)),
        "size": ({"bar": Bar(20, 20)}, (1.25**0.2, 1.25**0.2)),
        "size at most 2": ({"bar": Bar(8, 8)}, (2**0.2, 2**0.2)),
        "cover": ({"bar": Bar(25, 50)}, (2**0.25, 2**0.33)),
        "cover at most 3.5": ({"bar": Bar(25, 125)}, (3.5**0.25, 3.5**0.33)),
        "c_max by the side": ({"side_cover": 75}, (3**0.1, 3**0.1)),
        "c_max by the spacing": ({"clear_spacing": 100}, (2**0.1, 2**0.1)),
        "c_max at most 5 c_min": ({"side_cover": 250}, (5**0.1, 5**0.1)),
        "c_max is not the cover": (
            {"bar": Bar(25, 60), "side_cover": 25, "clear_spacing": 50},
            (1, 1),
        ),
        "K_tr": ({"stirrups": links(0.5)}, (1.24, 1.24)),
        "k_m": ({"stirrups": links(0.5), "k_m": 6}, (1.12, 1.12)),
        "k_m of 0": ({"stirrups": links(0.5), "k_m": 0}, (1, 1)),
        "K_tr at most 0.05": ({"stirrups": links(2)}, (1.6, 1.6)),
    }
)
def test_model_code_factors(changes, expected):
    inputs = MODEL_CODE | changes
    in_the_bar = mean.model_code(**inputs, length=20 * inputs["bar"].diameter)
    local = mean.model_code_splitting(**inputs)
    assert (in_the_bar / 280.52, local / 6.5) == close_to(expected)


def test_model_code_length_and_limits_for_pull_out():
    assert mean.model_code(**MODEL_CODE, length=1000) == close_to(280.52 * 2**0.55)
    # The splitting formulas give 54 × 10^0.55 × 2^0.2 × 2.207 = 486, and 6.5 × 2^0.2 × 2.376.
    confined = {"bar": Bar(10, 35), "side_cover": 175, "stirrups": links(1)}
    # At 16 MPa these fall to 434 and 15.9, against limits of 10 × 4 × 10 and 2.5 × 4.
    assert mean.model_code(**confined, concrete=Concrete(16), length=100) == close_to(400)
    assert mean.model_code_splitting(**confined, concrete=Concrete(16)) == close_to(10)
