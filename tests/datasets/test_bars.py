"""The reader of tension tests. Every row here is invented."""

import numpy as np
import pytest

from bondlib import datasets

HEADER = (
    '\ufeffNo. ,"Author, Specimen Name ",Specimen_Type,Bar_Type,Bar_Grade,Nominal Diameter,'
    "Corrosion_Method,Mass Loss,Fy"
)
ROWS = [
    '1,"Ash et al. (2001), C1",Bare,D,B500,16,Control,0,98',
    '2,"Ash et al. (2001), C2",Embedded,D,B500,16,N,0,102',
    '3,"Ash et al. (2001), A (top)",Embedded,D,B500,16,IC,10,85',
    '4,"Ash et al. (2001), B",Embedded,D,B500,16,IC,10,85',
    '5,"Ash et al. (2001), thinner",Bare,D,B500,12,EI,5,50',
    '6,"Ash et al. (2001), milder",Bare,D,B400,16,N,5,70',
    '7,"Ash et al. (2001), plain",Bare,P,B500,16,N,5,90',
    '8,"Ash et al. (2001b), A",Bare,D,B500,16,N,5,90',
]


@pytest.fixture
def write(tmp_path):
    def written(*lines):
        path = tmp_path / "Data.csv"
        path.write_text("\n".join(lines), "utf-8")
        return path

    return written


def test_columns_are_read_in_the_units_of_the_library(write):
    tests = datasets.corroded_bars(write(HEADER, *ROWS))
    assert tests.programme[[2, 7]].tolist() == ["Ash et al. (2001)", "Ash et al. (2001b)"]
    assert tests.diameter[[2, 4]].tolist() == [16, 12]
    assert tests.mass_loss[2] == 0.1
    assert tests.yield_force[2] == 85_000
    assert tests.embedded[:2].tolist() == [False, True]
    exposures = ["none", "natural", "impressed current", "artificial climate"]
    assert tests.exposure[[0, 1, 2, 4]].tolist() == exposures


def test_any_bar_without_loss_is_a_control_and_bars_with_equal_results_are_both_kept(write):
    tests = datasets.corroded_bars(write(HEADER, *ROWS))
    assert tests.ratio[:4] == pytest.approx([0.98, 1.02, 0.85, 0.85])


def test_a_control_serves_only_its_own_diameter_grade_surface_and_programme(write):
    assert np.isnan(datasets.corroded_bars(write(HEADER, *ROWS)).ratio[4:]).all()


@pytest.mark.parametrize(
    ("good", "bad", "message"),
    [
        (",85", ",", "Fy is '', not a number"),
        (",85", "", "Fy is '', not a number"),
        (",85", ",nan", "Fy must be finite"),
        (",85", ",0", "Fy must be"),
        (",10,", ",100,", "Mass Loss must be"),
        (",10,", ",-1,", "Mass Loss must be"),
        (",IC,", ",acid,", "Corrosion_Method must be one of"),
        ("Embedded", "Cast", "Specimen_Type must be one of"),
        (" (2001)", "", "the name must start with an author"),
    ],
)
def test_a_bad_cell_is_named_with_its_row(write, good, bad, message):
    with pytest.raises(ValueError, match=f"row 3: {message}"):
        datasets.corroded_bars(write(HEADER, ROWS[0], ROWS[3].replace(good, bad)))


@pytest.mark.parametrize(
    ("text", "message"),
    [("", "has no column"), (HEADER.removesuffix(",Fy"), "no column 'Fy'"), (HEADER, "no tests")],
)
def test_a_wrong_or_empty_file_is_refused(write, text, message):
    with pytest.raises(ValueError, match=message):
        datasets.corroded_bars(write(text))


def test_without_the_database_the_error_says_how_to_get_it(no_databases):
    with pytest.raises(FileNotFoundError, match="bondlib download"):
        datasets.corroded_bars()


@pytest.mark.database("corroded_bars")
def test_the_published_file_gives_the_figures_of_an_independent_reading():
    tests = datasets.corroded_bars()
    assert (len(tests.ratio), len(set(tests.programme))) == (1349, 26)
    has_ratio = (tests.mass_loss > 0) & ~np.isnan(tests.ratio)
    loss = tests.mass_loss[has_ratio]
    lost_force = 1 - tests.ratio[has_ratio]
    slope = loss @ lost_force / (loss @ loss)
    assert len(loss) == 1097
    assert slope == pytest.approx(1.35, abs=0.005)
    assert np.sqrt(np.mean((lost_force - slope * loss) ** 2)) == pytest.approx(0.087, abs=5e-4)
    assert np.sqrt(np.mean((lost_force - loss) ** 2)) == pytest.approx(0.104, abs=5e-4)
