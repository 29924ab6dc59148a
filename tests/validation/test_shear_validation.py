"""The fit of the shear law, on invented beams and on the database."""

from dataclasses import replace

import numpy as np
import pytest

from bondlib import Bar, Beam, Concrete, Stirrups, assess, datasets, validation
from bondlib.datasets.shear import el_sayed_beams
from bondlib.validation.shear import predicted


def invented(errors=(1, 1, 1, 1)):
    """Four series of three beams, which follow a known law times each series' error.

    With d = 254 the size effect is 1, and fc rho d/a = 25 x 0.02 / 4 has a cube root of 0.5.
    """
    width = np.repeat([100.0, 150, 200, 250], 3)
    loss = np.tile([0, 0.2, 0.5], 4)
    stress = 2.4 * 0.5 + 0.9 * 0.002 * 500 * (1 - loss) ** 3
    each = np.ones(12)
    return datasets.ShearTests(
        section=width.astype(str),
        series=width.astype(str),
        width=width,
        depth=254 * each,
        shear_span=4 * 254 * each,
        fc=25 * each,
        steel_ratio=0.02 * each,
        fy=700 * each,
        stirrup_ratio=0.002 * each,
        stirrup_fy=500 * each,
        mass_loss=0 * each,
        stirrup_loss=loss,
        shear=stress * width * 254 * np.repeat(errors, 3),
    )


def validated(tests):
    return validation.validate_shear(tests, with_el_sayed=False)


def test_the_fit_finds_a_known_law_and_the_fractile_of_its_errors():
    """The logarithms are 0.1 either way, so their deviation is 0.1 x sqrt(4/3) = 0.1155."""
    law = validated(invented(np.exp([0.1, -0.1, 0.1, -0.1]))).law
    assert (law.concrete_factor, law.stirrup_exponent) == pytest.approx((2.4, 3), rel=1e-3)
    assert law.fractile == pytest.approx(np.exp(-1.645 * 0.1155), rel=1e-3)


def test_a_section_has_no_say_in_its_own_prediction():
    record = validated(invented([1, 1, 1, 0.5])).record()
    assert record["series"]["250.0"]["test over model"] == 0.5
    assert record["series"]["250.0"]["above lower"] == 0


def test_a_series_stronger_than_its_bars_allow_is_scored_but_not_fitted():
    """The bars yield at 14 x (1 - 0.28) / 4 = 2.52 MPa of shear, and the weakest beam lists 3.9."""
    checked = validated(invented([1, 1, 1, 3]))
    assert checked.law.concrete_factor == pytest.approx(2.4, rel=1e-3)
    assert checked.record()["all"]["beams"] == 12
    assert checked.record()["credible"]["beams"] == 9


def test_too_few_sections_are_refused():
    with pytest.raises(ValueError, match="three or more"):
        validated(replace(invented(), section=np.repeat(["A", "B"], 6)))


def test_an_assessment_gives_the_strength_that_is_scored():
    tests = el_sayed_beams()
    beams = Beam(
        Bar(25, cover=28, fy=480),
        Concrete(tests.fc),
        width=200,
        height=350,
        bar_count=4,
        effective_depth=300,
        stirrups=Stirrups(8, datasets.load("published_elsayed2016_beams")["stirrup_spacing_mm"]),
        stirrup_fy=495,
        shear_span=tests.shear_span,
    )
    result = assess.assess_member(beams, mass_loss=0, stirrup_loss=tests.stirrup_loss)
    np.testing.assert_allclose(result.shear, predicted(tests, assess.ArchAndTruss()))
    assert (result.shear_lower < tests.shear).all()


@pytest.mark.database("corroded_shear")
def test_the_record_is_current():
    record = validation.validate_shear(datasets.corroded_shear()).record()
    assert record == datasets.recorded("corroded_shear"), "run: make scores"
