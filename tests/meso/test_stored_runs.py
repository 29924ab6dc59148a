"""If one of these fails, the solver or the list of runs has changed: run `make meso`."""

import runpy
from pathlib import Path

import numpy as np
import pytest

from bondlib import datasets

TOOLS = Path(__file__).parents[2] / "tools"
SERIES = datasets.recorded("meso_runs")["series"]
tool = runpy.run_path(str(TOOLS / "store_meso_runs.py"))


def test_the_record_holds_the_runs_that_the_tool_lists():
    stored = [(name, run["inputs"]) for name, runs in SERIES.items() for run in runs]
    assert stored == list(tool["cases"]())


@pytest.mark.parametrize(
    ("series", "load"),
    [("uniform", "pressure"), ("meshes", "pressure"), ("smooth pins", "bond_stress")],
)
def test_the_cheapest_stored_runs_are_not_stale(series, load):
    stored = SERIES[series][0]
    fresh = tool["summary"](tool["solve"](stored["inputs"]))
    assert {"inputs", *fresh} == set(stored)
    # After the peak, cracking magnifies the differences in rounding between machines.
    rising = slice(np.argmax(stored[load]) + 1)
    np.testing.assert_allclose(fresh[load][rising], stored[load][rising], rtol=0.005)
    assert max(fresh[load]) == pytest.approx(max(stored[load]), rel=0.005)


def test_the_two_sections_of_the_full_size_pin_agree_where_they_meet():
    sections = datasets.recorded("full_size_pin")["sections"]
    for cuts in [sections["strength"], *(frame["width_um"] for frame in sections["frames"])]:
        along, across = np.array(cuts["along"]), np.array(cuts["across"])
        layer = int(sections["cut_height"] / 38.1 * along.shape[1])
        np.testing.assert_array_equal(along[:, layer].T, across[:, [0, across.shape[1] // 2]])
