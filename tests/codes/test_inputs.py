"""What the rules refuse, what they warn of, and the shape of their answers."""

import pickle
from contextlib import nullcontext
from dataclasses import replace
from functools import partial

import numpy as np
import pytest

from bondlib import Bar, Concrete, RangeWarning, Ribs, Stirrups
from bondlib.codes import design, mean

BAR = Bar(16, 32)
DESIGN = [design.en1992_2004, design.en1992_2023, design.aci318, design.aci408]
# Every rule, on a case within its range.
en_2004, en_2023, aci_318, aci_408 = (
    partial(rule, bar=BAR, fck=30, steel_stress=400) for rule in DESIGN
)
orangun, mean_408, model_code = (
    partial(rule, bar=BAR, concrete=Concrete(30), length=400)
    for rule in (mean.orangun, mean.aci408, mean.model_code)
)
splitting = partial(mean.model_code_splitting, bar=BAR, concrete=Concrete(30))
required = partial(
    mean.required_length, mean.model_code, bar=BAR, concrete=Concrete(30), steel_stress=400
)
DESIGN_CALLS = [en_2004, en_2023, aci_318, aci_408]
MEAN_CALLS = [orangun, mean_408, model_code, splitting, required]


def warns(text):
    """Any warning that is not expected fails a test."""
    return pytest.warns(RangeWarning, match=text) if text else nullcontext()


@pytest.mark.parametrize("call", [*DESIGN_CALLS, orangun, mean_408, model_code, splitting])
def test_every_field_shapes_every_result_even_if_the_rule_ignores_it(call):
    def results(**inputs):
        answer = call(**inputs)
        return list(vars(answer).values()) if call in DESIGN_CALLS else [answer]

    bar = Bar(16, 32, 400, ribs=Ribs(1, 10))
    single = {"bar": bar, "stirrups": Stirrups(8, 200)}
    if call in MEAN_CALLS:
        single["concrete"] = Concrete(30)
    expected = results(**single)
    assert {type(value) for value in expected} == {float}

    def doubled(part):
        for name, value in vars(part).items():
            if isinstance(value, float):
                yield replace(part, **{name: [value, value]})
            elif isinstance(value, Ribs):
                yield from (replace(part, ribs=ribs) for ribs in doubled(value))

    for name, part in single.items():
        for pair in doubled(part):
            found = results(**single | {name: pair})
            np.testing.assert_allclose(found, np.transpose([expected, expected]), strict=True)


def test_a_required_length_takes_its_shape_from_the_rule():
    assert required(bar=Bar(16, 32, Es=[2e5, 2.1e5])).tolist() == [required()] * 2


@pytest.mark.parametrize("call", DESIGN_CALLS)
def test_a_stress_above_a_stated_fy_warns(call):
    with warns("above the bar's fy"):
        call(bar=Bar(16, 32, fy=[405, 400]), steel_stress=405)
    with warns("above the bar's fy"):
        call(bar=Bar(16, 32, fy=500), steel_stress=520)
    call(bar=Bar(16, 32, fy=413.7), steel_stress=414)
    call(bar=Bar(16, 32), steel_stress=520)


def test_aci_318_takes_the_grade_from_a_stated_fy_and_otherwise_from_the_stress():
    # 3/40 × 43,511 psi / (65.963 × 2.5) × 25 mm = 494.7 mm, and Grade 80 has 1.15 times that.
    def anchorage(bar):
        return design.aci318(bar, 30, 300, clear_spacing=150).anchorage

    with warns("below the bar's fy"):
        assert anchorage(Bar(25, 50, fy=550)) == pytest.approx(568.9, abs=0.05)
    unstated = Bar(25, 50)
    for bar in (unstated, replace(unstated, cover=60), pickle.loads(pickle.dumps(unstated))):
        assert anchorage(bar) == pytest.approx(494.7, abs=0.05)
    assert unstated.fy == 500
    with warns("below the bar's fy"):
        assert anchorage(replace(unstated, fy=500)) == pytest.approx(568.9, abs=0.05)


def grade_80(diameter=25.4, **layout):
    return aci_318(bar=Bar(diameter, 40, fy=550), steel_stress=550, **layout)


@pytest.mark.parametrize(
    ("call", "within", "outside", "text"),
    [
        (lambda d: aci_318(bar=Bar(d, 75)), [36], [36.5, 43], "no tension lap"),
        (lambda d: en_2004(bar=Bar(d, 75)), [32], [33], "no lap"),
        (lambda fck: en_2004(fck=fck), [12, 90], [11.5, 90.5], "12 to 90"),
        (lambda fck: en_2023(fck=fck), [12, 100], [11.5, 100.5], "12 to 100"),
        (lambda fck: aci_318(fck=fck), [17], [16.5], "from 17"),
        (lambda f: aci_318(steel_stress=f, clear_spacing=150), [690], [691], "Grade 100"),
        (lambda f: aci_318(bar=Bar(16, 75, fy=f), steel_stress=690), [690], [691], "Grade 100"),
        (lambda f: aci_318(steel_stress=f), [549], [550], "needs stirrups"),
        # Centres 6 in apart; or K_tr = 40 × 50.27 / s of half a diameter, at s = 158.3 mm.
        (lambda gap: grade_80(clear_spacing=gap), [128], [126], "needs stirrups"),
        (lambda s: grade_80(stirrups=Stirrups(8, s)), [158], [159], "needs stirrups"),
        (lambda s: grade_80(12.7, stirrups=Stirrups(8, s)), [316], [317], "needs stirrups"),
        (lambda mm: orangun(length=mm), [160], [159], "so short"),
        (lambda mm: mean_408(length=mm), [256], [255], "16 diameters"),
        (lambda c: mean_408(bar=Bar(16, c)), [56], [57], "up to 4"),
        (lambda mm: model_code(length=mm), [160], [159], "10 diameters"),
        (lambda fc: model_code(concrete=Concrete(fc)), [15, 110], [14.5, 110.5], "15 to 110"),
        (lambda c: splitting(side_cover=c), [8], [7.9], "0.5 diameters"),
        (lambda f: required(steel_stress=f), [300], [200], "10 diameters"),
    ],
)
def test_a_rule_warns_just_outside_its_range_and_not_on_its_edge(call, within, outside, text):
    for value in within:
        call(value)
    for value in outside:
        with warns(text):
            call(value)


@pytest.mark.parametrize("call", DESIGN_CALLS + MEAN_CALLS)
def test_a_rule_without_a_factor_for_epoxy_says_so(call):
    with warns(call is not aci_318 and "epoxy"):
        call(bar=Bar(16, 32, coating="epoxy"))


@pytest.mark.parametrize(
    ("call", "name"), [*((call, "good_bond") for call in DESIGN_CALLS), (mean_408, "zuo_darwin")]
)
def test_the_word_no_is_not_taken_as_yes(call, name):
    with pytest.raises(ValueError, match=f"{name} must be True or False"):
        call(**{name: "no"})


@pytest.mark.parametrize(
    ("calls", "name", "values"),
    [
        (DESIGN_CALLS + MEAN_CALLS, "bar", [16]),
        (DESIGN_CALLS + MEAN_CALLS, "stirrups", [8]),
        (DESIGN_CALLS + MEAN_CALLS, "side_cover", [0]),
        (DESIGN_CALLS + MEAN_CALLS, "clear_spacing", [0]),
        (DESIGN_CALLS, "fck", [0, 4000, Concrete(30)]),
        ([*DESIGN_CALLS, required], "steel_stress", [0, 60_000]),
        (MEAN_CALLS, "concrete", [30]),
        ([orangun, mean_408, model_code], "length", [0]),
        ([model_code, splitting], "k_m", [-0.5, 12.5]),
        ([aci_408, mean_408], "rib_area", [0, 1]),
        ([en_2004], "lapped_pct", [0, 100.5]),
        ([en_2004], "K", [-0.1, 0.11]),
        ([en_2004], "pressure", [-0.5]),
    ],
)
def test_impossible_input_is_named(calls, name, values):
    for call in calls:
        for value in values:
            with pytest.raises(ValueError, match=f"^{name} must be"):
                call(**{name: value})


def test_other_mistakes_name_their_cause():
    with pytest.raises(ValueError, match="diameter must be less than 132"):
        en_2004(bar=Bar(132, 200))
    with pytest.raises(ValueError, match=r"bar.fy \(2,\), fck \(3,\)"):
        aci_318(bar=Bar(16, 32, fy=[420, 500]), fck=[20, 30, 40])
    with pytest.raises(ValueError, match="at some length"):
        mean.required_length(mean.orangun, BAR, Concrete(30), 10)
    with pytest.raises(TypeError, match="spacing"):
        orangun(spacing=50)


def test_lengths_compare_by_value():
    assert en_2004(fck=[30, 40]) == en_2004(fck=[30, 40]) != en_2004(fck=[30, 50])


@pytest.mark.parametrize(("module", "word"), [(design, "design"), (mean, "mean")])
def test_each_summary_says_whether_it_is_a_mean_or_a_design_value(module, word):
    for name in module.__all__:
        assert word in getattr(module, name).__doc__.splitlines()[0].lower()
