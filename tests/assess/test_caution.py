"""A more cautious input never raises a moment, and the details that once did are safe.

Ratios are not covered: weaker steel lowers the sound moment too, and so may raise them. Nor is
the size of the bars: larger ones are stronger but split their cover sooner, so neither is cautious.
"""

from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bondlib import Bar, Beam, Concrete, Stirrups, assess, sheets

COUNT = 300
RANGES = {
    "diameter": (6, 40),
    "cover": (3, 150),
    "fy": (200, 700),
    "Es": (180_000, 210_000),
    "fc": (10, 90),
    "width": (380, 1200),
    "depth": (120, 1200),
    "bar_count": (1, 12),
    "anchorage_length": (40, 4000),
    "stirrup_diameter": (4, 12),
    "stirrup_spacing": (50, 600),
    "legs": (0.05, 1),
    "mass_loss": (0.0005, 0.7),
    "crack_width": (0.005, 12),
    "overhangs": (1, 2000),
    "flange_depth": (20, 90),
    "side_cover": (5, 80),
    "top_count": (0.1, 6),
    "lap_length": (100, 3000),
    "pit_depth": (0.05, 4),
    "stirrup_loss": (0.01, 0.75),
}
# These are cautious when they rise, and the others when they fall.
RISING = {"stirrup_spacing", "mass_loss", "crack_width", "pit_depth", "stirrup_loss"}
FLAGS = ["hooked", "ribbed", "tied", "bottom", "covered"]
MEASURES = [["mass_loss"], ["crack_width"], ["mass_loss", "crack_width"]]


def drawn(seed):
    random = np.random.default_rng(seed)
    values = {name: np.exp(random.uniform(*np.log(ends), COUNT)) for name, ends in RANGES.items()}
    flags = {name: random.random(COUNT) < 0.5 for name in FLAGS}
    return values | flags | {"detailed": random.random((7, COUNT)) < 0.5}


def moments(values, measures, is_anchored):
    bar = Bar(values["diameter"], values["cover"], values["fy"], Es=values["Es"])
    legs = values["legs"] * values["tied"]
    # Half of the beams lack each of the optional details.
    optional = np.where(values["detailed"], 1, np.nan)
    beam = Beam(
        bar,
        Concrete(values["fc"]),
        values["width"],
        values["depth"] + bar.outer_radius,
        values["bar_count"],
        flange_width=optional[0] * (values["width"] + values["overhangs"]),
        flange_depth=optional[0] * values["flange_depth"],
        side_cover=optional[1] * values["side_cover"],
        top_bar=Bar(12, 15),
        top_count=values["detailed"][2] * values["top_count"],
        top_cast=~values["bottom"],
        anchorage_length=values["anchorage_length"] if is_anchored else None,
        lap_length=optional[3] * values["lap_length"],
        hooked=values["hooked"],
        plain=~values["ribbed"],
        stirrups=Stirrups(values["stirrup_diameter"], values["stirrup_spacing"], legs),
    )
    result = assess.assess_member(
        beam,
        pit_depth=optional[4] * values["pit_depth"],
        stirrup_loss=optional[5] * values["stirrup_loss"],
        spalled=~values["covered"] & values["detailed"][6],
        **{name: values[name] for name in measures},
    )
    return np.array([result.moment, result.moment_lower])


def assert_no_higher(cautious, bold, allowed=1e-9):
    assert (cautious <= bold * (1 + allowed) + 0.01).all()


@pytest.mark.parametrize("name", [*(one for one in RANGES if one != "diameter"), *FLAGS])
@settings(max_examples=6)
@given(st.integers(0, 2**32), st.floats(0.75, 0.999), st.sampled_from(MEASURES), st.booleans())
def test_a_more_cautious_input_never_raises_a_moment(name, seed, factor, measures, is_anchored):
    """The cover changes at the same effective depth, and the count at the same legs to a bar."""
    values = drawn(seed)
    if name in RANGES:
        changed = values[name] / factor if name in RISING else values[name] * factor
    else:
        changed = np.zeros(COUNT, bool)
    options = {"measures": measures, "is_anchored": is_anchored}
    # Top bars just above the neutral axis take force from concrete that has a longer lever arm.
    allowed = 1e-3 if name in ("top_count", "Es") else 1e-9
    cautious = moments(values | {name: changed}, **options)
    assert_no_higher(cautious, moments(values, **options), allowed)


@settings(max_examples=6)
@given(st.integers(0, 2**32), st.sampled_from(MEASURES))
def test_checking_the_anchorage_or_finding_a_crack_never_raises_a_moment(seed, measures):
    values = drawn(seed)
    checked = moments(values, measures, is_anchored=True)
    assert_no_higher(checked, moments(values, measures, is_anchored=False))
    assert_no_higher(moments(values, MEASURES[2], True), moments(values, ["mass_loss"], True))
    assert_no_higher(checked[1], checked[0])


def assessed(name):
    """Each row of a table in ``cases``, as the command writes it, by its id."""
    heads, *rows = sheets.assess_file(Path(__file__).parent / "cases" / f"{name}.csv").rows()
    return {row[0]: dict(zip(heads, row, strict=True)) for row in rows}


def test_a_narrow_crack_may_hide_a_tenth_of_the_bar():
    """Malumbela and others (2010) measured about 0.04 mm for each per cent."""
    beams = assessed("crack_only")
    for seen, known in [
        ("crack-0.4-only", "true-loss-10pct"),
        ("B1-crack-0.4-only", "B1-loss-10pct"),
    ]:
        assert beams[seen]["moment_lower_knm"] < beams[known]["moment_lower_knm"]
    assert beams["crack-0.4-only"]["mass_loss_pct"] == pytest.approx(10, rel=0.05)
    assert "no prediction" in beams["B1-loss-10pct"]["notes"]


def test_a_hook_needs_its_concrete_and_some_length():
    beams = assessed("hook")
    shattered = beams["no-links-fc10-cover5-crack10"]
    assert shattered["mode"] == beams["no4-hook-100mm"]["mode"] == "anchorage"
    assert shattered["moment_knm"] < 0.01 * beams["same-anchorage-not-checked"]["moment_knm"]
    assert "SPALLED" in shattered["notes"]


def test_friction_goes_with_the_cover():
    beams = assessed("friction_floor")
    whole = beams.pop("links-cover50")
    assert all(one["moment_knm"] < 0.01 * whole["moment_knm"] for one in beams.values())


def test_weaker_steel_and_less_cover_have_lower_bounds():
    bounds = {name: one["moment_lower_knm"] for name, one in assessed("weaker_gives_more").items()}
    assert bounds["fy250"] < bounds["fy300"] < bounds["fy500"]
    assert bounds["cover15"] < bounds["cover60"]
