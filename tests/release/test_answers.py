"""The release's answers have not moved. That shows that nothing changed, not that it is right."""

import json

import pinned
import pytest

RECORDED = json.loads(pinned.ANSWERS.read_text("utf-8"))
# These follow a solver's grid, which may be refined.
ON_A_GRID = {"anchorage", "capacity", "pull-out", "tie"}


@pytest.mark.parametrize("name", pinned.CALLS)
def test_a_call_gives_what_the_release_gave(name):
    now = pinned.answer(name)
    tolerance = 1e-3 if name in ON_A_GRID else 1e-7
    for path, values in RECORDED[name].items():
        if not isinstance(values[0], str):
            values = pytest.approx(values, rel=tolerance, abs=1e-9, nan_ok=True)
        assert now[path] == values, path
