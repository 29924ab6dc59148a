import pickle
from dataclasses import replace

import numpy as np
import pytest

from bondlib import Bar, Beam, Concrete, Stirrups, assess, sheets
from bondlib.models import chen_nepal
from bondlib.section import ultimate_moment

BAR, CONCRETE = Bar(20, 35), Concrete(33)
HEADER = "id,width_mm,height_mm,cover_mm,bar_diameter_mm,bar_count,fc_mpa,fy_mpa,mass_loss_pct"


@pytest.mark.parametrize(("count", "legs"), [(1, 1), (2, 1), (4, 0.5), (5, 0.4)])
def test_the_bars_share_two_legs_unless_the_stirrups_state_their_own(count, legs):
    unstated = Stirrups(8, 200)
    for stirrups in (unstated, replace(unstated, fy=400), pickle.loads(pickle.dumps(unstated))):
        beam = Beam(BAR, CONCRETE, 300, 500, count, stirrups=stirrups)
        assert beam.stirrup_area == pytest.approx(legs * 50.265 / 200, rel=1e-4)
    assert unstated.legs_per_bar == 1
    stated = replace(beam, stirrups=Stirrups(8, 200, legs_per_bar=1))
    assert stated.stirrup_area == pytest.approx(50.265 / 200, rel=1e-4)


def test_chen_and_nepals_beam_shares_its_legs_too():
    section = {"width": 300, "height": 500, "bar_count": 4}
    unstated, shared = (
        chen_nepal.residual_moment(BAR, CONCRETE, 0.01, **section, stirrups=stirrups).moment
        for stirrups in (Stirrups(8, 200), Stirrups(8, 200, 0.5))
    )
    assert unstated == shared


@pytest.mark.parametrize(
    ("width", "height", "diameter", "count", "blamed"),
    [(300, 500, 20, 46, "bar_count"), (300, 55, 20, 4, "height"), (40, 500, 40, 1, "width")],
)
def test_bars_that_cannot_fit_are_refused_everywhere(
    tmp_path, width, height, diameter, count, blamed
):
    bar = Bar(diameter, 35)
    section = {"width": width, "height": height, "bar_count": count}
    path = tmp_path / "beams.csv"
    path.write_text(f"{HEADER}\nB,{width},{height},35,{diameter},{count},33,500,5\n")
    for door in [
        lambda: Beam(bar, CONCRETE, **section),
        lambda: ultimate_moment(bar, CONCRETE, **section),
        lambda: assess.assess_beam(bar, CONCRETE, **section, mass_loss=0.05),
        lambda: assess.service_life(bar, CONCRETE, **section, current_ua_cm2=1, demand=1, years=1),
        lambda: chen_nepal.residual_moment(bar, CONCRETE, 0.01, **section),
        lambda: sheets.assess_file(path),
    ]:
        with pytest.raises(ValueError, match=f"{blamed}(_mm)?:? (must be in mm|is more than)"):
            door()


def test_a_table_too_refuses_no_pit_as_its_only_measure(tmp_path):
    heading = HEADER.replace("mass_loss_pct", "pit_depth_mm")
    (tmp_path / "beams.csv").write_text(f"{heading}\nB,300,500,35,20,4,33,500,0\n")
    with pytest.raises(ValueError, match="row 2, pit_depth_mm: is 0"):
        sheets.assess_file(tmp_path / "beams.csv")


def test_three_layers_still_fit_and_are_noted():
    result = assess.assess_beam(BAR, CONCRETE, 300, 900, 24, mass_loss=0.05)
    assert "may not fit in one layer" in result.notes


def test_an_array_of_beams_gives_up_each_one():
    lengths = [[500], [np.nan]]
    beams = Beam(Bar([16, 20], 35), CONCRETE, 300, 500, 4, anchorage_length=lengths)
    assert beams.shape == (2, 2)
    assert beams.take((0, 1)) == Beam(BAR, CONCRETE, 300, 500, 4, anchorage_length=500)
    assert beams.take((1, 1)) == Beam(BAR, CONCRETE, 300, 500, 4)
    assert beams == replace(beams)
    assert not beams.take((0, 1)).bar.states_its_fy


@pytest.mark.parametrize(
    ("details", "message"),
    [
        ({"hooked": "no"}, "hooked must be True or False"),
        ({"anchorage_length": np.nan}, "anchorage_length must be finite"),
        ({"anchorage_length": [np.nan, -1]}, "greater than 0; got -1 at index 1"),
        ({"stirrups": 8}, "stirrups must be a Stirrups"),
        ({"stirrups": Stirrups([6, 8], 200), "plain": [True] * 3}, r"stirrups.diameter \(2,\)"),
    ],
)
def test_an_impossible_detail_names_its_cause(details, message):
    with pytest.raises(ValueError, match=message):
        Beam(BAR, CONCRETE, 300, 500, 4, **details)
