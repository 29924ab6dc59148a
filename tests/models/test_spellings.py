"""Each idea has one spelling in every model, and a yes/no argument takes no word."""

import inspect
from functools import partial

import numpy as np
import pytest

from bondlib import Bar, Concrete, Stirrups, validation
from bondlib.models import abbas, chen_nepal, hussein, wu
from bondlib.models.hussein import reviewed

pytestmark = pytest.mark.usefixtures("any_range")

BAR = Bar(10, 20, fy=520, Es=206_000)
CONCRETE = Concrete(37.5, ft=4.4, Ec=36_400, aggregate=10)
LAW = {"w_cr": 0.04, "w_u": 0.37}
SECTION = {"width": 100, "height": 150, "bar_count": 2, "top_bar": Bar(10, 20), "top_count": 2}
# At these mass losses errata C5, C4, C9 and C17 show, in that order.
LOSSES = [0.002, 0.0053, 0.0151, 0.03]

CALLS = {
    "hussein.rust_pressure": partial(hussein.rust_pressure, Bar(16, 60), CONCRETE, 0.4),
    "hussein.bond_strength": partial(hussein.bond_strength, Bar(16, 60), CONCRETE, 0.4),
    "hussein.thresholds": partial(hussein.thresholds, BAR, CONCRETE),
    "hussein.at_crack_front": partial(hussein.at_crack_front, BAR, CONCRETE, 10),
    "wang_liu_pressure": partial(reviewed.wang_liu_pressure, BAR, CONCRETE, 0.001),
    "lundgren_rust_strain": partial(reviewed.lundgren_rust_strain, BAR, 0.1, expansion=0),
    "coronelli_crack_width": partial(reviewed.coronelli_crack_width, BAR, 0.1),
    "cover_cracking": partial(chen_nepal.cover_cracking, BAR, CONCRETE, LOSSES, **LAW),
    "chen_nepal.thresholds": partial(chen_nepal.thresholds, BAR, CONCRETE, **LAW),
    "from_crack": partial(chen_nepal.mass_loss_from_crack_width, BAR, CONCRETE, 0.01, **LAW),
    "chen_nepal.bond_strength": partial(chen_nepal.bond_strength, BAR, CONCRETE, LOSSES, **LAW),
    "residual_moment": partial(chen_nepal.residual_moment, BAR, CONCRETE, LOSSES, **SECTION, **LAW),
    "static_envelope": partial(abbas.static_envelope),
    "cyclic_envelope": partial(abbas.cyclic_envelope, 45, mass_loss=0),
    "free_end_slip": partial(abbas.free_end_slip, 0.5, 45, mass_loss=0),
    "hyperbolic_slip": partial(abbas.hyperbolic_slip, 50, BAR, 100, 300),
    "hyperbolic_length": partial(abbas.hyperbolic_length, 50, BAR, 0.3, 300),
    "abbas.life": partial(abbas.life, 45, wrapped=False, mass_loss=0),
    "SNCurve.life": partial(validation.sn_curve().life, 45),
    "splitting_pressure": partial(wu.splitting_pressure, BAR, CONCRETE),
    "wu.bond_strength": partial(wu.bond_strength, BAR, CONCRETE),
    "splice_strength": partial(wu.splice_strength, BAR, CONCRETE, 300),
    "slip_function": partial(wu.slip_function, wu.SpliceLaw(5), BAR, CONCRETE, 300),
}
PARAMETERS = {name: inspect.signature(call).parameters for name, call in CALLS.items()}
YES_OR_NO = [
    (name, one.name)
    for name, parameters in PARAMETERS.items()
    for one in parameters.values()
    if "bool" in one.annotation or one.name == "wrapped"
]
ALL_CORRECTIONS = {
    "hussein.rust_pressure": "H1+H2",
    "hussein.bond_strength": "H1+H2",
    "abbas.life": "A12+A14",
}
COVER_SWITCHES = {"single_branch": True, "poisson": True}
PRINTED_SWITCHES = {
    "chen_nepal.thresholds": {"poisson": True},
    "from_crack": {"poisson": True},
    "cover_cracking": COVER_SWITCHES,
    "chen_nepal.bond_strength": COVER_SWITCHES,
    "residual_moment": COVER_SWITCHES | {"top_yields": True, "yield_strain": 0.002},
}


@pytest.mark.parametrize(("name", "argument"), YES_OR_NO)
def test_no_is_not_taken_for_yes(name, argument):
    with pytest.raises(ValueError, match=f"{argument} must be True or False"):
        CALLS[name](**{argument: "no"})


def test_a_column_of_zeros_and_ones_says_what_is_wrapped():
    np.testing.assert_array_equal(abbas.life(55, [0, 1], 0), abbas.life(55, [False, True], 0))
    with pytest.raises(ValueError, match="wrapped must be True or False"):
        abbas.life(55, 2, 0)


@pytest.mark.parametrize(("name", "every"), ALL_CORRECTIONS.items())
def test_as_printed_selects_none_or_all_of_the_corrections(name, every):
    call = CALLS[name]
    assert call() == call(as_printed=True) == call(as_printed=True, corrections="none")
    assert call(corrections=every) == call(as_printed=False) != call()
    assert call(corrections=every) == call(as_printed=False, corrections=every)


@pytest.mark.parametrize(("name", "switches"), PRINTED_SWITCHES.items())
def test_as_printed_turns_on_every_switch(name, switches):
    call = CALLS[name]
    printed = call(as_printed=True)
    assert call(as_printed=False) == call()
    assert printed == call(**switches) == call(as_printed=True, **switches)
    for left_out in switches:
        assert printed != call(**{key: on for key, on in switches.items() if key != left_out})


@pytest.mark.parametrize(
    ("name", "as_printed", "switch", "value"),
    [
        ("hussein.rust_pressure", True, "corrections", "H1"),
        ("hussein.bond_strength", False, "corrections", "none"),
        ("abbas.life", False, "corrections", "A12"),
        ("cover_cracking", True, "single_branch", False),
        ("chen_nepal.thresholds", False, "poisson", True),
        ("from_crack", True, "poisson", False),
        ("chen_nepal.bond_strength", False, "single_branch", True),
        ("residual_moment", True, "poisson", False),
        ("residual_moment", True, "top_yields", False),
        ("residual_moment", False, "yield_strain", 0.002),
        ("residual_moment", True, "yield_strain", 0.0025),
    ],
)
def test_a_switch_may_not_contradict_as_printed(name, as_printed, switch, value):
    with pytest.raises(ValueError, match=f"as_printed={as_printed} contradicts {switch}="):
        CALLS[name](as_printed=as_printed, **{switch: value})


@pytest.mark.parametrize("name", [name for name in CALLS if "rust_ratio" in PARAMETERS[name]])
def test_the_rust_ratio_is_3_unless_given(name):
    assert CALLS[name]() == CALLS[name](rust_ratio=3)


@pytest.mark.parametrize(
    "keyword",
    [
        {"stirrups": Stirrups(6, 100)},
        {"stirrups": Stirrups(6, 100), "stirrup_bond": 1},
        {"ribs_per_section": 2},
        {"cracks": 3},
        {"as_printed": True},
    ],
)
def test_the_moment_passes_its_keywords_to_the_bond(keyword):
    assert CALLS["residual_moment"](**keyword).bond == CALLS["chen_nepal.bond_strength"](**keyword)


def test_the_moment_shares_two_legs_among_four_bars():
    shared = CALLS["residual_moment"](bar_count=4, stirrups=Stirrups(6, 100))
    assert shared.bond == CALLS["chen_nepal.bond_strength"](stirrups=Stirrups(6, 100, 2 / 4))
