"""The reader and the scores of other laboratories' pull-outs. Every row here is invented."""

from dataclasses import fields

import numpy as np
import openpyxl
import pytest

from bondlib import Bar, Concrete, datasets, validation
from bondlib.datasets.outside_bond import selection_counts
from bondlib.models import hussein, wu

USUAL = {
    "Reference ": None,
    "Compressive Strength of Concrete (MPa)": 25,
    "Concrete Cover (mm)": 60,
    "Rebar Type": "Mild Steel",
    "Rebar Surface": "Deformed",
    "Yield Strength of Steel (MPa)": 500,
    "Bar Diameter (mm)": 10,
    "Confinement Effect": "No",
    "Emberdment Length (mm)": 50,
    "Failure Mode": "Pullout",
    "Bond Strength (MPa)": 10,
}
KEYS = ["by", "fc", "cover", "steel", "surface", "fy", "size", "tied", "length", "mode", "bond"]


def row(**changes):
    return list((dict(zip(KEYS, USUAL.values(), strict=True)) | changes).values())


@pytest.fixture
def write(tmp_path):
    def workbook(*rows, sheet="Bond ML", headings=tuple(USUAL)):
        book = openpyxl.Workbook()
        book.active.title = sheet
        # As published: column numbers, and then the headings, spread over two rows.
        header = [[None, 1, 2], headings[:3], [None] * 3 + list(headings[3:])]
        for one in [*header, *rows]:
            book.active.append(one)
        book.save(tmp_path / "Bond.xlsx")
        return tmp_path / "Bond.xlsx"

    return workbook


@pytest.fixture
def mixed(write):
    return write(
        row(by="A", surface="Plain"),
        row(),
        row(steel="GFRP"),
        row(tied="yes"),
        [None] * len(USUAL),
        row(by="B", mode="Bar Broken"),
        row(mode="Push-out"),
        row(bond=25),  # 4 * 25 * 50 / 10 = 500 MPa, which is the yield strength
        row(length=51),
        row(mode="splitting", steel="UHSS", size=20, cover=30, length=80, fc=49, bond=7),
    )


def test_each_step_of_the_selection_drops_its_own_rows(mixed):
    counts = [step["tests"] for step in selection_counts(mixed).values()]
    assert counts == [9, 7, 6, 4, 3, 2]


def test_the_kept_rows_become_bond_tests(mixed):
    tests = datasets.outside_pull_outs(mixed)
    assert tests.name.tolist() == ["row 5", "row 13"]
    assert tests.programme.tolist() == ["A", "B"]
    assert tests[1].programme.tolist() == ["B"]
    assert tests.bond_stress == pytest.approx([10, 7])
    assert tests.steel_stress == pytest.approx([200, 112])
    assert tests.cover_ratio == pytest.approx([6, 1.5])
    assert tests.ft == pytest.approx([2.8, 3.92])


def test_long_and_yielded_tests_are_kept_on_request(mixed):
    tests = datasets.outside_pull_outs(mixed, long_or_yielded=True)
    assert tests.yielded.tolist() == [False, True, False, False]


def test_a_users_model_is_scored_on_them(mixed):
    board = validation.scoreboard(datasets.outside_pull_outs(mixed), {"Five": lambda tests: 5})
    assert board["Five"].score.mean == pytest.approx(1.7)


def test_the_scores_match_a_hand_calculation(write):
    # Both rivals give 12.5 MPa: 2.5 sqrt(25), and 25 / 2 for crushing. The ratios are 0.5, 1, 2, 4.
    path = write(row(by="A", bond=6.25), row(bond=12.5), row(by="B", bond=25, fy=2000),
                 row(bond=50, fy=2000))  # fmt: skip
    record = validation.score_outside_pull_outs(path)
    # In units of ln 2 the errors are -1, 0, 1, 2: a variance of 1/2 within, and 2 - 1/4 between.
    expected = {
        "count": 4,
        "mean": 1.875,
        "cov": (7.1875 / 3) ** 0.5 / 1.875,
        "fractile": 0.575,  # 0.15 of the way from the least ratio to the next
        "between": np.log(2) * 1.75**0.5,
        "within": np.log(2) * 0.5**0.5,
    }
    for name in ("Strut model", "2.5 sqrt(fc)"):
        found = {key: record["models"][name][key] for key in expected}
        assert found == pytest.approx(expected, abs=1e-4)
        assert record["programmes"]["mean"][name] == [0.75, 3]
    assert list(record["covers"]) == ["over 5", "over 3"]
    assert record["crushing"] == 4
    assert record["scatter gain"] == [0, 0]
    # As a cube's strength, 25 MPa is a cylinder's 20, and the struts crush at 10 MPa.
    assert record["assumptions"]["cubes"]["Strut model"]["mean"] == pytest.approx(2.3438, abs=1e-4)


@pytest.mark.parametrize(
    ("rows", "options", "message"),
    [
        ([row(by="A")], {"sheet": "Other"}, "no sheet 'Bond ML'"),
        ([row(by="A")], {"headings": tuple(USUAL)[:-1]}, "no column 'Bond Strength"),
        ([row(by="A"), row(cover="thick")], {}, r"row 5: Concrete Cover \(mm\) is 'thick'"),
        ([row(by="A", size=0)], {}, "row 4: Bar Diameter .* not a positive number"),
        ([row(by="A", bond=None)], {}, "row 4: Bond Strength .* is None"),
        ([row(by="A", tied=None)], {}, "row 4: Confinement Effect is empty"),
        ([row()], {}, "row 4: the first test has no Reference"),
        ([row(by="A", surface="Plain")], {}, "no test of a ribbed steel bar"),
    ],
)
def test_a_bad_sheet_is_explained(write, rows, options, message):
    with pytest.raises(ValueError, match=message):
        datasets.outside_pull_outs(write(*rows, **options))


def test_a_missing_or_foreign_file_is_explained(no_databases, tmp_path):
    with pytest.raises(FileNotFoundError, match="bondlib download"):
        datasets.outside_pull_outs()
    (tmp_path / "Bond.xlsx").write_text("a,b\n1,2\n")
    with pytest.raises(ValueError, match="not an Excel workbook"):
        datasets.outside_pull_outs(tmp_path / "Bond.xlsx")


def test_bond_tests_can_be_built_without_a_programme():
    tests = datasets.pull_out_tests()
    released = [getattr(tests, one.name) for one in fields(tests) if one.name != "programme"]
    assert datasets.BondTests(*released)[:2].programme.tolist() == ["", ""]


@pytest.mark.database("bond_tests")
def test_the_record_is_current():
    assert validation.score_outside_pull_outs() == datasets.recorded("bond_tests")


@pytest.mark.database("bond_tests")
def test_a_plain_concrete_is_within_15_per_cent_on_average(any_range):
    tests = datasets.outside_pull_outs()
    bar = Bar(tests.diameter, tests.cover)
    bond = validation.strut_model().bond_strength(bar, Concrete(tests.fc))
    assert np.mean(tests.bond_stress / bond.total) == pytest.approx(1, abs=0.15)


# The expected values below come from a separate calculation, which did not use this reader. It
# gave two decimals, and two of our scatters lie just past the point of rounding.
TWO_DECIMALS = 0.006


def test_the_recorded_selection_matches_an_earlier_calculation():
    steps = datasets.recorded("bond_tests")["selection"]
    assert steps["listed"] == {"tests": 499, "programmes": 43}
    assert steps["ribbed steel"]["tests"] == 313
    assert steps["below yield"] == {"tests": 166, "programmes": 21}
    assert steps["short"]["tests"] == 141


@pytest.mark.parametrize(
    ("model", "mean", "cov"),
    [
        ("Strut model", 1.07, 0.29),
        ("2.5 sqrt(fc)", 1.02, 0.29),
        ("Orangun", 1.61, 0.26),
        ("Model Code, length", 1.44, 0.26),
        ("ACI 408", 1.22, 0.29),
    ],
)
def test_the_recorded_scores_match_an_earlier_calculation(model, mean, cov):
    score = datasets.recorded("bond_tests")["models"][model]
    assert (score["mean"], score["cov"]) == pytest.approx((mean, cov), abs=TWO_DECIMALS)


@pytest.mark.database("bond_tests")
def test_scores_with_the_direct_tensile_strength_match_an_earlier_calculation(any_range):
    tests = datasets.outside_pull_outs()
    bar = Bar(tests.diameter, tests.cover)
    concrete = Concrete(tests.fc, ft=Concrete(tests.fc).ft)
    for bond, expected in [
        (validation.strut_model().bond_strength(bar, concrete), (1.23, 0.37)),
        (hussein.bond_strength(bar, concrete, 0, rust_ratio=3), (1.47, 0.38)),
        (wu.bond_strength(bar, concrete), (1.89, 0.39)),
    ]:
        score = validation.Score(tests.bond_stress, bond.total)
        assert (score.mean, score.cov) == pytest.approx(expected, abs=TWO_DECIMALS)
