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
    assert round(inches(1, 1.5, 4000, stirrups=stirrups) / 0.75, 1) == 41.7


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
