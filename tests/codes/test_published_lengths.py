"""Lengths that others have published, each as reported by the secondary source that is named."""

import numpy as np
import pytest

from bondlib import Bar, Stirrups
from bondlib.codes import design

INCH = 25.4
PSI = 0.006894757293168

# ICE Manual of Structural Design: Buildings, Table 17.12, as reported by what-when-how.com.
# C25/30, 25 mm of cover, in mm. The key is the share of bars lapped, and whether bond is good.
ICE_BARS = Bar([8, 10, 12, 16, 20, 25, 32, 40], 25)
ICE_ANCHORAGES = {
    True: [230, 320, 410, 600, 780, 1010, 1300, 1760],
    False: [320, 450, 580, 850, 1120, 1450, 1850, 2510],
}
ICE_LAPS = {
    (33, True): [260, 360, 470, 690, 900, 1170, 1490, 2020],
    (33, False): [370, 520, 670, 980, 1280, 1660, 2130, 2890],
    (50, True): [310, 440, 570, 830, 1090, 1420, 1810, 2460],
    (50, False): [450, 630, 820, 1190, 1560, 2020, 2590, 3520],
    (100, True): [340, 470, 610, 890, 1170, 1520, 1940, 2640],
    (100, False): [480, 680, 870, 1270, 1670, 2170, 2770, 3770],
}
# The table has bars of 40 mm.
large_bars = pytest.mark.filterwarnings("ignore:.*over 32 mm:bondlib.RangeWarning")


def as_ice(fck=25, **options):
    return design.en1992_2004(ICE_BARS, fck, 435, clear_spacing=50, **options)


@large_bars
@pytest.mark.parametrize("good", ICE_ANCHORAGES)
def test_eurocode_2004_gives_the_ice_manuals_anchorages(good):
    # The table is rounded to 10 mm.
    assert as_ice(good_bond=good).anchorage == pytest.approx(ICE_ANCHORAGES[good], abs=10)


@large_bars
@pytest.mark.parametrize(("share", "good"), ICE_LAPS)
def test_eurocode_2004_gives_the_ice_manuals_laps(share, good):
    # The table fits alpha_6 rounded to 1.15 and 1.4, where the formula gives 1.149 and 1.414.
    rounding = {33: 1.15 / 1.32**0.5, 50: 1.4 / 2**0.5, 100: 1}[share]
    laps = as_ice(good_bond=good, lapped_pct=share).lap
    assert laps * rounding == pytest.approx(ICE_LAPS[share, good], abs=10)


@large_bars
def test_eurocode_2004_gives_the_ice_manuals_factors_for_other_classes():
    factors = as_ice(fck=[[30], [35], [40], [50]]).anchorage / as_ice().anchorage
    assert factors[:, -1].round(2).tolist() == [0.89, 0.80, 0.73, 0.63]


@large_bars
def test_eurocode_2004_gives_the_laps_of_xc():
    """From xcfem/xc, verif/tests/materials/ec2/test_lap_length_01.py."""
    published = [320, 440, 570, 840, 1100, 1430, 1830, 2480]
    assert as_ice(lapped_pct=50).lap == pytest.approx(published, abs=10)


@pytest.mark.parametrize(
    ("good", "diameters"),
    [(True, [46, 40, 34, 31, 28, 25, 23]), (False, [66, 57, 49, 43, 39, 36, 33])],
)
def test_eurocode_2004_gives_a_table_for_420_mpa_steel(good, diameters):
    """From studylib.net/doc/25189385, for C16 to C45."""
    classes = [16, 20, 25, 30, 35, 40, 45]
    lengths = design.en1992_2004(Bar(20, 20), classes, 420 / 1.15, good_bond=good)
    assert np.ceil(lengths.anchorage / 20).tolist() == diameters


# EN 1992-1-1:2023, Table 11.1, as typed in pull request 134 of structuralcodes. In diameters.
TABLE_11_1_CLASSES = [20, 25, 30, 35, 40, 45, 50, 60]
TABLE_11_1 = {
    12: [47, 42, 38, 36, 33, 31, 30, 27],
    14: [50, 44, 41, 38, 35, 33, 31, 29],
    16: [52, 46, 42, 39, 37, 35, 33, 30],
    20: [56, 50, 46, 42, 40, 37, 35, 32],
    25: [60, 54, 49, 46, 43, 40, 38, 35],
    28: [63, 56, 51, 47, 44, 42, 40, 36],
    32: [65, 58, 53, 49, 46, 44, 41, 38],
}


@pytest.mark.parametrize("size", TABLE_11_1)
def test_eurocode_2023_gives_its_table_11_1(size):
    lengths = design.en1992_2023(Bar(size, 1.5 * size), TABLE_11_1_CLASSES, 435)
    assert np.round(lengths.anchorage / size).tolist() == TABLE_11_1[size]


def inches(diameter, cover, fc, grade=60, coating="uncoated", **options):
    bar = Bar(diameter * INCH, cover * INCH, fy=1000 * grade * PSI, coating=coating)
    return design.aci318(bar, fc * PSI, bar.fy, **options).anchorage / INCH


def test_aci_318_gives_mccormac_and_browns_example_7_3c():
    """Design of Reinforced Concrete, as reported by what-when-how.com: c_b is 1.5 in."""
    assert round(inches(0.875, 1.5 - 0.875 / 2, 3500, coating="epoxy") / 0.875) == 67


def test_aci_318_gives_mccormac_and_browns_example_7_11():
    """As reported by scribd.com/document/841037993. Its concrete is light, with lambda = 0.75."""
    # Two No. 3 legs, 0.22 in², at 8 in around four bars.
    stirrups = Stirrups(0.375 * INCH, 8 * INCH, legs_per_bar=2 / 4)
    assert round(inches(1, 1.5, 4000, stirrups=stirrups, lightweight=True), 1) == 41.7


@pytest.mark.parametrize(("good", "published"), [(True, 48), (False, 62)])
def test_aci_318_gives_table_a_10_of_darwin_and_others(good, published):
    """As typed in the test files of zidlier/qd-calc-pack-template."""
    assert np.ceil(inches(1, 1, 4000, good_bond=good)) == published


def test_aci_318_gives_the_commentarys_example():
    """From xcfem/xc, test_aci_development_01.py, which is 0.3 % longer."""
    assert inches(0.875, 2 * 0.875, 4000) / 0.875 == pytest.approx(28.55, rel=0.004)


def test_aci_318_gives_a_metric_table():
    """From scribd.com/document/632901237."""
    assert round(design.aci318(Bar(12, 12), 40, 420).anchorage / 12) == 32


def test_aci_318_gives_the_least_length_of_the_structural_toolbox():
    """From thestructuraltoolbox.com: a No. 3 top bar with epoxy. The cover is assumed."""
    length = inches(0.375, 1.5, 3000, grade=40, coating="epoxy", good_bond=False)
    assert length == pytest.approx(12)


@large_bars
@pytest.mark.parametrize(
    ("good", "published"),
    [
        (True, [410, 490, 650, 810, 1010, 1300, 1760]),
        (False, [580, 700, 930, 1160, 1450, 1850, 2510]),
    ],
)
def test_eurocode_2004_gives_the_concrete_centres_bent_bars(good, published):
    """As typed in xcfem/xc, test_anchorage_length_01.py. None of them has alpha_1 = 0.7."""
    bars = Bar([10, 12, 16, 20, 25, 32, 40], 25)
    lengths = design.en1992_2004(bars, 25, 500 / 1.15, end="hook", good_bond=good)
    assert (10 * np.ceil(lengths.anchorage / 10)).tolist() == published


def test_eurocode_2004_gives_a_calculators_bar_in_compression():
    """From calculocivil.com/eu/ec2/anchorage/calc."""
    good, poor = (
        design.en1992_2004(Bar(12, 25), 25, 500 / 1.15, compression=True, good_bond=is_good)
        for is_good in (True, False)
    )
    assert np.round([good.anchorage, poor.anchorage]).tolist() == [484, 692]
    assert round(good.working["l_b_min"]) == 291


def test_aci_318_gives_example_4_7_15_of_aiscs_design_guide_1():
    assert round(inches(0.75, 6, 4000, end="hook"), 2) == 9.71
    assert round(inches(0.75, 6, 4000), 1) == 17.1
    # The guide reduces its rounded 17.1 in.
    reduced = inches(0.75, 6, 4000, required_over_provided=1.56 / 1.76)
    assert round(17.1 * reduced / inches(0.75, 6, 4000), 1) == 15.2


@pytest.mark.parametrize(
    ("fc", "grade", "published"),
    [(4000, 60, 14.9), (5000, 60, 14.4), (6000, 60, 14.1), (4000, 80, 19.9), (4000, 100, 24.9)],
)
def test_aci_318_gives_the_hooks_of_mnl_66(fc, grade, published):
    """As typed in the test files of zidlier/qd-calc-pack-template."""
    assert inches(1, 6, fc, grade, end="hook") == pytest.approx(published, abs=0.051)


@pytest.mark.parametrize(("fc", "published"), [(4000, 19), (5000, 18)])
def test_aci_318_gives_darwin_dolan_and_nilsons_bars_in_compression(fc, published):
    """As typed in the same files."""
    assert inches(1, 2, fc, compression=True) == pytest.approx(published, abs=0.05)


@pytest.mark.parametrize(("diameter", "published"), [(0.75, 23), (1, 30)])
def test_aci_318_gives_wight_and_macgregors_laps_in_compression(diameter, published):
    """As typed in the same files, rounded up to an inch."""
    lengths = design.aci318(Bar(diameter * INCH, 50), 4000 * PSI, 60_000 * PSI, compression=True)
    assert np.ceil(round(lengths.lap / INCH, 6)) == published


def test_as_3600_gives_a_published_table():
    """From scribd.com/document/709983184, with k_3 = 1, rounded up to 10 mm."""
    lengths = design.as3600(Bar([20, 24, 32], 20), 32, 500).anchorage
    assert (10 * np.ceil(lengths / 10)).tolist() == [790, 990, 1420]


def test_csa_a23_3_gives_two_published_lengths():
    """A 15M bar from jabacus.com, and a 25M from benklassen77.github.io, rounded to 10 mm."""
    assert design.csa_a23_3(Bar(16, 40), 25, 400).anchorage == pytest.approx(614.4)
    assert round(design.csa_a23_3(Bar(25.2, 40), 25, 400, confined=True).anchorage, -1) == 910


def test_is_456_gives_its_published_bond_stresses():
    """From infralens.in/code/IS-456-2000/clause/26-2-1. We have no sound published length."""
    lengths = design.is456(Bar(20, 30), [20, 25, 30, 35, 40], 400).anchorage
    plain_bond = 20 * 400 / (4 * lengths) / 1.6
    assert plain_bond == pytest.approx([1.2, 1.4, 1.5, 1.7, 1.9])


@pytest.mark.parametrize(("edition", "published"), [(2020, 19.718), (2024, 21.593)])
def test_aashto_gives_the_basic_lengths_of_wsdots_tests(edition, published):
    """From WSDOT/WBFL, for a No. 3 bar. Half a diameter of cover earns no credit."""
    bar = Bar(0.375 * INCH, 0.375 * INCH / 2)
    length = design.aashto(bar, 7500 * PSI, 60_000 * PSI, edition=edition).anchorage
    assert round(length / INCH, 3) == published
