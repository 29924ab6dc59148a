import pytest


def assert_gives(result, mode, **expected):
    """Forces are in kN and moments in kN m."""
    scales = {"moment": 1e6, "steel": 1e3, "anchorage": 1e3}
    found = {name: getattr(result, name) / scales.get(name.split("_")[0], 1) for name in expected}
    assert found == pytest.approx(expected, rel=2e-4)
    assert result.mode == mode
