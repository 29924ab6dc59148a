"""The reader of the shear tests, on invented files."""

import openpyxl
import pytest

from bondlib import datasets
from bondlib.datasets.shear import el_sayed_beams

BEAM = {
    "fc": 30,
    "b": 150,
    "h": 200,
    "rho_l": 2,
    "rho_v": 0.3,
    "fy": 500,
    "fyv": 400,
    "s": 100,
    "lambda_s": 2.5,
    "eta_l": 5,
    "eta_w": 20,
    "h0": 160,
    "y": 70,
}


def written(folder, *rows, headings=tuple(BEAM)):
    book = openpyxl.Workbook()
    book.active.append(headings)
    for row in rows:
        book.active.append([row.get(name) for name in headings])
    book.save(folder / "shear.xlsx")
    return folder / "shear.xlsx"


def test_a_row_is_read_into_newtons_millimetres_and_fractions(tmp_path):
    tests = datasets.corroded_shear(written(tmp_path, {}, BEAM))
    assert {name: column.item() for name, column in vars(tests).items()} == {
        "section": "150 x 200",
        "series": "150 x 200, 2.00 %",
        "width": 150,
        "depth": 160,
        "shear_span": 400,
        "fc": 30,
        "steel_ratio": 0.02,
        "fy": 500,
        "stirrup_ratio": 0.003,
        "stirrup_fy": 400,
        "mass_loss": 0.05,
        "stirrup_loss": 0.2,
        "shear": 70_000,
    }


def test_other_sections_are_read_only_on_request(tmp_path):
    path = written(tmp_path, BEAM, BEAM | {"b": 333})
    assert datasets.corroded_shear(path).width.tolist() == [150]
    assert datasets.corroded_shear(path, every_section=True).width.tolist() == [150, 333]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"fc": "high"}, "row 2: fc is 'high', not a number"),
        ({"y": None}, "row 2: y is None"),
        ({"eta_w": 120}, "row 2: eta_w must"),
        ({"b": 333}, "holds no tests"),
    ],
)
def test_a_bad_row_is_explained(tmp_path, change, message):
    with pytest.raises(ValueError, match=message):
        datasets.corroded_shear(written(tmp_path, BEAM | change))


def test_another_kind_of_file_is_explained(tmp_path):
    with pytest.raises(ValueError, match="no column 'y'"):
        datasets.corroded_shear(written(tmp_path, BEAM, headings=list(BEAM)[:-1]))
    (tmp_path / "text.xlsx").write_text("fc,b")
    with pytest.raises(ValueError, match="not an Excel workbook"):
        datasets.corroded_shear(tmp_path / "text.xlsx")


def test_el_sayeds_shear_is_half_the_load_and_his_controls_have_no_loss():
    beams = el_sayed_beams()
    assert beams.shear[:2].tolist() == [286_000, 264_500]
    assert beams.stirrup_loss[:2].tolist() == [0, 0.165]
    assert beams.stirrup_ratio[0] == pytest.approx(100.53 / (200 * 200), rel=1e-4)
