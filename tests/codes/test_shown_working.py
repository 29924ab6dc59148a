"""The working that comes with a length, and the command that prints it."""

import copy
import dataclasses
import math
import pickle

import pytest

from bondlib import Bar, Stirrups
from bondlib.cli import main
from bondlib.codes import design

BAR = Bar(20, 50)
LINKS = {"stirrups": Stirrups(8, 150)}


@pytest.mark.parametrize(
    ("rule", "options"),
    [
        (design.en1992_2004, LINKS),
        (design.en1992_2004, {"end": "hook", "bundle": 2}),
        (design.en1992_2004, {"compression": True}),
        (design.en1992_2023, LINKS | {"end": "hook", "confined": True, "pressure": 1}),
        (design.aci318, LINKS | {"bundle": 3}),
        (design.aci318, {"end": "hook"}),
        (design.aci318, {"end": "head"}),
        (design.aci318, {"compression": True}),
        (design.aci408, LINKS),
        (design.as3600, {}),
        (design.csa_a23_3, {}),
        (design.is456, {}),
        (design.aashto, {}),
    ],
)
def test_a_calculator_reproduces_every_printed_line(rule, options):
    result = rule(BAR, 30, 420, **options)
    keys = {"sqrt": math.sqrt, "ln": math.log, "π": math.pi}
    for step in result.working.steps:
        if step.expression:
            typed = step.substituted.replace("×", "*").replace("−", "-").replace("^", "**")
            assert eval(typed, keys) == pytest.approx(step.value, rel=3e-4), step.symbol
    assert result.working["anchorage"] == result.anchorage


def test_the_working_shows_clause_formula_and_numbers_as_text_and_in_a_notebook():
    working = design.en1992_2004(Bar(20, 30), 30, 435).working
    text = str(working)
    assert text.startswith("EN 1992-1-1:2004: a straight bar in tension\n")
    assert "Design bond strength (eq. 8.2)" in text
    assert "f_bd = 2.25 × eta_1 × eta_2 × f_ctd = 2.25 × 1 × 1 × 1.3517 = 3.0413 MPa" in text
    assert max(map(len, text.splitlines())) <= 100
    markdown = working._repr_markdown_()
    assert r"| $f_\mathrm{bd}$ = 2.25 × $\eta_\mathrm{1}$ ×" in markdown
    assert "= 2.25 × 1 × 1 × 1.3517 = **3.0413 MPa** |" in markdown
    with pytest.raises(ValueError, match="symbol must be one of d_b"):
        working["f_b"]


def test_a_working_in_inches_shows_the_metric_input():
    assert "Bar diameter (Given: 25.4 mm)\n      d_b = 1 in" in str(
        design.aci318(Bar(25.4, 50), 30, 420).working
    )


@pytest.mark.parametrize(
    ("words", "stated"),
    [
        ("Good bond is the default", {"good_bond": False}),
        ("K = 0.1 is the default", {"K": 0.05}),
        ("side cover is assumed", {"side_cover": 50}),
        ("clear spacing is assumed", {"clear_spacing": 100}),
        ("a stirrup leg to itself", {"stirrups": Stirrups(8, 150, legs_per_bar=1)}),
    ],
)
def test_a_favourable_default_is_announced(words, stated):
    assert words in str(design.en1992_2004(BAR, 30, 435, **LINKS).working)
    assert words not in str(design.en1992_2004(BAR, 30, 435, **LINKS | stated).working)


@pytest.mark.parametrize("name", [name for name in design.__all__ if name.islower()])
def test_every_rule_says_that_it_takes_the_concrete_to_be_of_normal_weight(name):
    text = str(getattr(design, name)(BAR, 30, 420).working)
    assert "normal weight" in text or "normal-weight" in text or "Factor for density" in text


def test_an_input_that_was_left_out_is_not_shown_as_given():
    left_out = design.en1992_2004(BAR, 30, 435).working
    stated = design.en1992_2004(BAR, 30, 435, lapped_pct=50, pressure=2).working
    for symbol in ("rho_1", "p"):
        assert (left_out.find(symbol).source, stated.find(symbol).source) == ("Default", "Given")


@pytest.mark.parametrize(
    ("rule", "plain", "options", "words"),
    [
        (design.aci318, {}, {"confined": True}, "nothing for being confined"),
        (design.aci318, {}, {"in_column_core": True}, "nothing for ending in a column"),
        (design.aci318, {"end": "hook"}, LINKS, "stirrups does not count"),
        (design.aci318, {"compression": True}, LINKS, "stirrups does not count"),
        (design.en1992_2004, {}, {"end": "hook"}, "both end in a hook"),
        (design.as3600, {}, {"end": "hook"}, "standard radius and tail"),
        (design.en1992_2023, {}, {"side_cover": 19}, "under one diameter"),
    ],
)
def test_the_notes_tell_a_checker_what_the_steps_do_not(rule, plain, options, words):
    assert words in " ".join(rule(BAR, 30, 420, **plain, **options).working.notes)
    assert words not in " ".join(rule(BAR, 30, 420, **plain).working.notes)


def test_lengths_are_still_two_plain_fields_and_a_copy_keeps_its_working():
    lengths = design.en1992_2023(Bar(20, 30), 25, 100)
    assert repr(lengths) == "Lengths(anchorage=200.0, lap=300.0)"
    assert dataclasses.asdict(lengths) == vars(lengths) == {"anchorage": 200, "lap": 300}
    assert hash(lengths) == hash(design.Lengths(200, 300))
    for same in (pickle.loads(pickle.dumps(lengths)), copy.deepcopy(lengths)):
        assert same == lengths
        assert str(same.working) == str(lengths.working)
    changed = dataclasses.replace(lengths, lap=400)
    assert changed.working.steps == ()
    assert pickle.loads(pickle.dumps(changed)) == changed


@pytest.fixture
def length(capsys):
    def run(words):
        status = main(["length", *words.split()])
        return status, *capsys.readouterr()

    return run


CASE = "--cover 25 --fck 25 --stress 435"


def test_the_command_prints_one_calculation(length):
    status, out, _ = length(
        f"en1992_2004 --diameter 20 {CASE} --end hook --poor-bond --stirrups 8 100 "
        "--legs-per-bar 0.5 --K 0.05 --fy 520 --side-cover 70 --clear-spacing 150"
    )
    expected = design.en1992_2004(
        Bar(20, 25, fy=520),
        25,
        435,
        end="hook",
        good_bond=False,
        stirrups=Stirrups(8, 100, legs_per_bar=0.5),
        K=0.05,
        side_cover=70,
        clear_spacing=150,
    )
    assert (status, out) == (0, f"{expected.working}\n")


def test_the_commands_table_marks_the_rows_that_have_a_warning(length):
    # The ICE manual has 600 and 890 mm, and 1760 and 2640 mm, to 10 mm.
    status, out, _ = length(f"en1992_2004 --diameter 16 40 {CASE}")
    small, large = (line.split() for line in out.splitlines()[3:5])
    assert status == 0
    assert list(map(float, small)) == pytest.approx([16, 600, 890], abs=10)
    assert list(map(float, large[:3])) == pytest.approx([40, 1760, 2640], abs=10)
    assert large[3] == "[1]"
    assert "[1] EN 1992-1-1:2004 has further rules" in out
    assert "Good bond is the default" in out


def test_the_commands_table_repeats_its_inputs(length):
    options = f"{CASE} --end straight --poor-bond --stirrups 8 100 --K 0"
    _, out, _ = length(f"en1992_2004 --diameter 16 20 {options}")
    assert f"Inputs, in mm and MPa: {options} - " in " ".join(out.split())


def test_the_commands_table_gives_no_lap_that_is_left_out(length):
    _, out, _ = length("csa_a23_3 --diameter 6 16 --cover 40 --fck 25 --stress 400")
    assert [line.split() for line in out.splitlines()[3:5]] == [
        ["6", "300", "-"],
        ["16", "615", "-"],
    ]
    assert "No lap length is given" in out


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("en1992_2004 --lightweight", "--lightweight is only for aci318, csa_a23_3"),
        ("aci318 --pressure 0", "--pressure is only for"),
        ("aci318 --legs-per-bar 1", "needs --stirrups"),
        ("is456 --end hook", "could not confirm"),
        ("aci318 --side-cover nan", "side_cover must be finite"),
    ],
)
def test_the_command_refuses_bad_input(length, words, message):
    status, out, error = length(f"{words} --diameter 20 {CASE}")
    assert (status, out) == (2, "")
    assert message in error


def test_the_commands_help_names_the_codes_of_an_option(length, capsys):
    with pytest.raises(SystemExit):
        length("--help")
    assert "2024 (aashto)" in " ".join(capsys.readouterr().out.split())
