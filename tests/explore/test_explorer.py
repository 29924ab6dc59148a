import base64
import json
import re
import warnings

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from bondlib import RangeWarning
from bondlib.explore import Curve, Explorer, Panel, Points, Slider, View, _still, chart

X = np.linspace(1, 10, 19)
WIDGET = "application/vnd.jupyter.widget-view+json"


def power_law(scale, power):
    if scale > 50:
        warnings.warn("Too large.", RangeWarning, stacklevel=1)
    return View(
        Panel("x", "y", Curve("law", X, scale * X**power), Points("tests", [2, 3], [4, 9])),
        Panel("x", "y", Curve("law", X, scale * X**power), log_x=True, log_y=True),
        readout={"End": scale * 10**power},
    )


def explorer():
    scale, power = Slider("Scale", [1, 100], start=1), Slider("Power", [1, 2, 6])
    return Explorer(power_law, "A <b>law</b>.", scale=scale, power=power)


def stored(html):
    return json.loads(re.search(r'<script type="application/json">(.*?)</script>', html)[1])


def unpack(data, place):
    low, high, text = data["arrays"][place]
    return low + (high - low) * np.frombuffer(base64.b64decode(text), "<u2") / 65534


def test_in_jupyter_the_widgets_call_the_live_model():
    figure = explorer()
    assert {WIDGET, "image/png"} <= set(figure._repr_mimebundle_())
    scale, _, picture, words = figure.widget().children
    before = bytes(picture.value)
    assert "End: <b>100</b>" in words.value
    scale.index = 1
    assert bytes(picture.value) != before
    assert "End: <b>10000</b><br>Warning: Too large.<br>A &lt;b&gt;law" in words.value


def test_a_model_that_fails_live_does_not_leave_its_last_picture():
    figure = Explorer(lambda n: power_law(1 / n, 1), "", n=Slider("n", [0, 1]))
    slider, picture, words = figure.widget().children
    with pytest.raises(ZeroDivisionError, match=r"sliders were at \{'n': 0\}"):
        slider.index = 0
    assert (picture.layout.visibility, "failed" in words.value) == ("hidden", True)


def test_the_build_gets_html_and_a_still_but_no_widget(monkeypatch):
    monkeypatch.setenv("BONDLIB_STATIC", "1")
    bundle = explorer()._repr_mimebundle_()
    assert set(bundle) == {"text/plain", "text/html", "image/png"}
    assert base64.b64decode(bundle["image/png"]).startswith(b"\x89PNG")


def test_the_page_holds_the_models_answer_at_every_setting():
    data = stored(explorer().html())
    settings = [(scale, power) for scale in (1, 100) for power in (1, 2, 6)]
    for (scale, power), (panels, readout, cautions) in zip(settings, data["frames"], strict=True):
        exact = scale * X**power
        linear, log = (unpack(data, series[0][1]) for _, series in panels)
        np.testing.assert_allclose(linear, exact, atol=1e-5 * exact.max())
        np.testing.assert_allclose(10**log, exact, rtol=2e-4)
        assert float(readout[0]) == exact[-1]
        assert exact[-1] <= panels[0][0][3] <= 1.25 * exact[-1]
        assert [data["texts"][i] for i in cautions] == ["Too large."] * (scale > 50)


def test_text_cannot_break_out_of_the_page():
    hostile = '</script><img src="x">'
    html = chart(hostile, Panel(hostile, "y", Curve(hostile, X, X))).html()
    assert hostile not in html
    assert stored(html)["layout"]["panels"][0]["x"]["label"] == hostile


def test_other_warnings_are_not_swallowed():
    with pytest.warns(RuntimeWarning, match="invalid value"):
        Explorer(lambda: View(Panel("x", "y", Curve("root", X, np.sqrt(X - 2)))), "")


def test_the_still_has_every_series_and_the_same_axes():
    view = power_law(1, 2)
    first, second = _still.draw(view).axes
    assert [text.get_text() for text in first.get_legend().get_texts()] == ["law", "tests"]
    np.testing.assert_array_equal(first.lines[0].get_ydata(), X**2)
    assert (second.get_yscale(), second.get_ylim()) == ("log", (1, 100))


@given(st.lists(st.floats(-1e6, 1e6, allow_subnormal=False), min_size=1, max_size=9), st.booleans())
def test_an_axis_always_holds_its_values(values, log):
    values = np.round(values, 9)
    low, high = Panel("x", "y", Curve("c", np.arange(len(values)), values), log_y=log).y_range
    shown = values[values > 0] if log else values
    assert low < high
    assert np.all((low <= shown) & (shown <= high))


def test_an_axis_ignores_what_a_fixed_limit_cuts_off():
    assert Panel("x", "y", Curve("c", X, X**4), x_limits=(1, 2)).y_range[1] < 20


def changing(n):
    return View(Panel("x", "y", *(Curve(str(i), X, X) for i in range(n))))


def huge(n):
    return View(Panel("x", "y", Curve("c", np.arange(9999), np.sin(np.arange(9999) * n))))


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: Slider("s", [1]), "two or more"),
        (lambda: Slider("s", [1, 1.0]), "all different"),
        (lambda: Slider("s", [1, 2], start=3), "start must be one of"),
        (lambda: Curve("c", [1, 2], [1, 2, 3]), "shapes must broadcast"),
        (lambda: Curve("c", [1, 2], [1, np.inf]), "not infinite"),
        (lambda: Curve("c", X, X, colour="teal"), "colour must be one of"),
        (lambda: Panel("x", "y"), "one or more series"),
        (lambda: Panel("x", "y", Curve("c", X, X), y_limits=(0, 9), log_y=True), "y_limits must"),
        (lambda: Panel("x", "y", Curve("c", X, X), x_limits=(2, 1)), "rising order"),
        (lambda: Explorer(lambda: 1, ""), "must return a View"),
        (lambda: Explorer(changing, "", n=[1, 2]), "n must be a Slider"),
        (lambda: Explorer(changing, "", n=Slider("n", [1, 2])).html(), "the same panels"),
        (lambda: Explorer(huge, "", n=Slider("n", range(40))).html(), "fewer slider values"),
    ],
)
def test_a_faulty_declaration_names_its_cause(make, message):
    with pytest.raises(ValueError, match=message):
        make()
