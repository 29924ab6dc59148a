"""If one of these fails, the solver or the list of runs has changed: run `make meso`."""

import runpy
from pathlib import Path

import numpy as np
import pytest

from bondlib import datasets, meso

TOOLS = Path(__file__).parents[2] / "tools"
SERIES = datasets.recorded("meso_runs")["series"]
tool = runpy.run_path(str(TOOLS / "store_meso_runs.py"))


def test_the_record_holds_the_runs_that_the_tool_lists():
    stored = {name: [run["inputs"] for run in runs] for name, runs in SERIES.items()}
    assert stored == tool["PARTS"]


def test_every_stored_step_is_in_balance_to_the_usual_tolerance():
    for runs in SERIES.values():
        assert [run["unconverged"] for run in runs] == [[]] * len(runs)
        assert max(run["largest_residual"] for run in runs) < meso.Solver().tolerance
    drawn = datasets.recorded("full_size_pin")
    assert drawn["converged"] == [True] * len(drawn["slip"])


def test_the_drawn_pin_is_the_first_of_the_full_size_ensemble():
    drawn = datasets.recorded("full_size_pin")["bond_stress"]
    np.testing.assert_allclose(drawn, SERIES["full-size pins"][0]["bond_stress"], atol=0.002)


def test_a_part_with_a_step_out_of_balance_is_refused(tmp_path):
    run = SERIES["uniform"][0] | {"unconverged": [3]}
    with pytest.raises(SystemExit, match=r"index \[3\] .* did not converge"):
        tool["store"]("uniform", [run], tmp_path)
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["--part", "pins"], "full-size-pins"),
        (["--processes", "0"], "at least 1"),
        (["--folder", "no such folder"], "folder that exists"),
    ],
)
def test_the_tool_refuses_bad_options_before_it_runs(arguments, cause, capsys):
    with pytest.raises(SystemExit):
        tool["main"](arguments)
    assert cause in capsys.readouterr().err


@pytest.mark.parametrize(
    ("series", "load"),
    [("uniform", "pressure"), ("meshes", "pressure"), ("smooth pins", "bond_stress")],
)
def test_the_cheapest_stored_runs_are_not_stale(series, load):
    stored = SERIES[series][0]
    fresh = tool["summary"](tool["solve"](stored["inputs"]))
    assert {"inputs", "seconds", *fresh} == set(stored)
    # After the peak, cracking magnifies the differences in rounding between machines.
    rising = slice(np.argmax(stored[load]) + 1)
    np.testing.assert_allclose(fresh[load][rising], stored[load][rising], rtol=0.005)
    assert max(fresh[load]) == pytest.approx(max(stored[load]), rel=0.005)


def test_the_coarsest_pin_of_the_mesh_study_is_not_stale():
    stored = SERIES["pin meshes"][0]
    fresh = tool["solve"](stored["inputs"])
    assert fresh.peak_bond_stress == pytest.approx(max(stored["bond_stress"]), rel=0.01)


def test_the_two_sections_of_the_full_size_pin_agree_where_they_meet():
    sections = datasets.recorded("full_size_pin")["sections"]
    for cuts in [sections["strength"], *(frame["width_um"] for frame in sections["frames"])]:
        along, across = np.array(cuts["along"]), np.array(cuts["across"])
        layer = int(sections["cut_height"] / 38.1 * along.shape[1])
        np.testing.assert_array_equal(along[:, layer].T, across[:, [0, across.shape[1] // 2]])
