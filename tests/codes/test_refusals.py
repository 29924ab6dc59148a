"""Details that a code forbids, and rules that are left out because they are only recalled."""

from functools import partial

import pytest

from bondlib import Bar, RangeWarning
from bondlib.codes import design

en_2004, en_2023, aci_318, aci_408, australia, canada, aashto = (
    partial(getattr(design, name), bar=Bar(16, 50), fck=30, steel_stress=400)
    for name in ["en1992_2004", "en1992_2023", "aci318", "aci408", "as3600", "csa_a23_3", "aashto"]
)
india = partial(design.is456, bar=Bar(16, 50), fck_cube=30, steel_stress=400)
OTHERS = [australia, canada, india, aashto]
ALL = [en_2004, en_2023, aci_318, aci_408, *OTHERS]


@pytest.mark.parametrize(
    ("calls", "options", "message"),
    [
        (ALL, {"end": "loop"}, "end must be one of"),
        (ALL, {"compression": "no"}, "compression must be True or False"),
        ([en_2004], {"end": "head"}, "no rule for headed bars"),
        ([en_2023, *OTHERS], {"end": "head"}, "could not confirm"),
        ([canada, india, aashto], {"end": "hook"}, "end must be 'straight'.*could not confirm"),
        (OTHERS, {"compression": True}, "compression must be False.*could not confirm"),
        ([aci_408], {"end": "hook"}, "only straight bars in tension"),
        ([aci_408], {"compression": True}, "only straight bars in tension"),
        ([aci_318], {"end": "hook", "compression": True}, "no hook or head"),
        ([aci_318], {"end": "head", "compression": True}, "no hook or head"),
        ([aci_318], {"end": "head", "lightweight": True}, "lightweight must be False"),
        ([aci_318], {"end": "hook", "bundle": 2}, "bundle must be 1"),
        ([en_2004, en_2023], {"bar": Bar(32, 60), "bundle": 3}, "at most 55 mm"),
        ([en_2004, en_2023, aci_318], {"bundle": 5}, "bundle must be at least 1 and at most 4"),
        ([en_2004, en_2023, aci_318], {"bundle": 1.5}, "bundle must be a whole number"),
        ([en_2023], {"confined": True}, "stirrups must be given"),
        ([en_2023], {"transverse_bars": 8}, "transverse_bars must be a Stirrups"),
        ([en_2023, aci_318, canada], {"confined": "no"}, "confined must be True or False"),
        ([aci_318, canada], {"lightweight": "no"}, "lightweight must be True or False"),
        ([aci_318], {"required_over_provided": 1.1}, "required_over_provided must be"),
        ([en_2004], {"gamma_c": 0.9}, "gamma_c must be"),
        ([india], {"fck_cube": 15}, "fck_cube must be at least 20"),
        ([australia], {"bar": Bar(132, 200)}, "diameter must be less than 132"),
        ([aashto], {"edition": 2012}, "edition must be 2020 or 2024"),
    ],
)
def test_a_refusal_says_why(calls, options, message):
    for call in calls:
        with pytest.raises(ValueError, match=message):
            call(**options)


@pytest.mark.parametrize("call", OTHERS)
def test_a_lap_that_is_only_recalled_is_refused(call):
    with pytest.raises(ValueError, match="could not confirm its rule for laps"):
        _ = call().lap
    assert not hasattr(call(), "lap")


head = partial(aci_318, end="head")
hook = partial(aci_318, end="hook")


@pytest.mark.parametrize(
    ("call", "within", "outside", "text"),
    [
        (lambda c: head(side_cover=c), 32, 31, "allows a head only"),
        (lambda c: head(bar=Bar(16, c), side_cover=50), 32, 31, "allows a head only"),
        (lambda gap: head(clear_spacing=gap), 32, 31, "allows a head only"),
        (lambda fy: hook(bar=Bar(16, 50, fy)), 400, 420, "full yield strength"),
        (lambda fy: aci_318(bar=Bar(16, 50, fy)), 400, 420, "shorter than it allows"),
        (lambda share: hook(required_over_provided=share), 1, 0.9, "excess steel is ignored"),
        (lambda gap: aci_318(clear_spacing=gap), 16, 15, "at least one diameter"),
        (lambda gap: en_2004(clear_spacing=gap), 16, 15, "at least one diameter"),
        (lambda gap: en_2023(clear_spacing=gap), 16, 15, "at least one diameter"),
        (lambda pct: en_2004(lapped_pct=pct), 50, 0.5, "is a percentage"),
        (lambda pct: aci_318(lapped_pct=pct), 100, 1, "is a percentage"),
        (lambda fck: aci_408(fck=fck), 12, 4, "in mm and MPa"),
        (lambda fck: aashto(fck=fck), 12, 4, "in mm and MPa"),
        (lambda fck: australia(fck=fck), 12, 11, "too weak"),
        (lambda fck: canada(fck=fck), 12, 11, "too weak"),
        (lambda d: aci_318(bar=Bar(d, 75), compression=True), 36, 43, "no compression lap"),
        (lambda n: en_2004(bundle=n), 3, 4, "bundle of four"),
        (lambda pushed: en_2023(bundle=4, compression=pushed), True, False, "bundle of four"),
        (lambda d: en_2004(bar=Bar(d, 50), bundle=2), 22, 25, "over 32 mm"),
        (lambda c: canada(side_cover=c), 16, 15, "1 diameter of cover"),
        (lambda gap: canada(clear_spacing=gap), 22.4, 22, "1.4 of clear spacing"),
        (lambda fy: australia(bar=Bar(16, 50, fy)), 400, 500, "full yield strength"),
        (lambda fy: aashto(bar=Bar(16, 50, fy)), 400, 300, "above the bar's fy"),
        (lambda fy: india(bar=Bar(16, 50, fy)), 500, 300, "above the bar's fy"),
        (lambda good: india(good_bond=good), True, False, "top bar"),
        (lambda coat: india(bar=Bar(16, 50, coating=coat)), "enamel", "epoxy", "epoxy"),
        (lambda coat: australia(bar=Bar(16, 50, coating=coat)), "enamel", "epoxy", "epoxy"),
    ],
)
def test_a_forbidden_detail_warns_and_the_working_repeats_it(call, within, outside, text):
    assert call(within).working.warnings == ()
    with pytest.warns(RangeWarning, match=text) as caught:
        result = call(outside)
    assert result.working.warnings == (str(caught[0].message),)


@pytest.mark.parametrize(
    ("options", "text"), [({"end": "head"}, "a head"), ({"bundle": 2}, "bundle")]
)
def test_aci_318_warns_of_heads_and_bundles_of_large_bars(options, text):
    with pytest.warns(RangeWarning) as caught:
        aci_318(bar=Bar(43, 150), **options)
    assert any(text in str(one.message) for one in caught)
