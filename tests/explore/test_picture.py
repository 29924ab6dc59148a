import io

import numpy as np
import pytest
from PIL import Image

from bondlib.explore import (
    Choice,
    Drawing,
    Explorer,
    Picture,
    Scale,
    Sketch,
    Slider,
    View,
    _still,
    ring_picture,
)
from bondlib.explore._runs import runs
from bondlib.explore._style import PALETTES

SCALE = Scale("Stress (MPa)", 0, 4)


def two_cells(left=0, kind=Picture):
    picture = kind("Two cells.", x=(0, 2), y=(0, 1), wide=True)
    picture.field([0, 1, 2], [0, 1], [[left, 9]], SCALE)
    return picture


def colours_in(png):
    pixels = Image.open(io.BytesIO(png)).convert("RGB")
    row = pixels.height // 3
    return [bytes(pixels.getpixel((pixels.width * n // 4, row))).hex() for n in (1, 3)]


def test_print_colours_a_field_by_its_scale_and_leaves_nan_clear():
    lowest, *_, highest = (colour[1:] for colour in PALETTES["heat"])
    assert colours_in(_still.image(View(two_cells()))) == [lowest, highest]
    assert colours_in(_still.image(View(two_cells(np.nan)))) == ["ffffff", highest]
    assert colours_in(Sketch(two_cells(kind=Drawing))._images[0]) == [lowest, highest]


def test_a_rings_cracks_end_at_the_front_and_have_their_width():
    picture = ring_picture("Ring", [8, 20, 48], 1, SCALE, crack_front=20, crack_width=[2, 0, 0])
    cracks = [mark for mark in picture.marks if mark.kind == "shape"]
    assert len(cracks) == 4
    assert np.hypot(cracks[0].x, cracks[0].y).max() == pytest.approx(20, abs=0.01)
    mouth = np.hypot(cracks[0].x[0] - cracks[0].x[-1], cracks[0].y[0] - cracks[0].y[-1])
    assert 2 < mouth < 2.5
    assert all(mark.kind != "shape" for mark in ring_picture("Ring", [8, 48], 1, SCALE).marks)


def test_a_label_keeps_its_greek_letters_and_subscripts():
    assert runs(r"at $\sigma_\theta$") == [("at ", False, 0), ("σ", True, 0), ("θ", True, 1)]
    assert runs(r"$x_{\mathrm{cr}}^2$") == [("x", True, 0), ("cr", False, 1), ("2", False, -1)]


def test_in_jupyter_categories_get_buttons_or_a_list_and_time_a_play_button():
    figure = Explorer(
        lambda time, law, model: View(two_cells(time)),
        time=Slider("Time", [0, 1, 2], start=0, play=True),
        law=Choice("Law", ["linear", "power"]),
        model=Choice("Model", list("abcdef"), start="c"),
    )
    timeline, buttons, menu, picture, _ = figure.widget().children
    assert [type(one).__name__ for one in (buttons, menu)] == ["ToggleButtons", "Dropdown"]
    assert (buttons.value, menu.value) == ("linear", "c")
    slider, play = timeline.children
    before = bytes(picture.value)
    play.value = 2
    assert slider.index == 2
    assert bytes(picture.value) != before


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: Scale("s", 1, 1), "high must"),
        (lambda: Scale("s", 0, 1, "rainbow"), "palette must be one of"),
        (lambda: Picture("p", x=(1, 0), y=(0, 1)), "second edge of x"),
        (lambda: two_cells().field([0, 1], [0, 1], [[1, 2]], SCALE), "one more row and column"),
        (lambda: two_cells().ring_field([1, 2], [1, 2], SCALE), "one more than"),
        (lambda: two_cells().box((0, 1), (0, 1), "wood"), "fill must be one of"),
        (lambda: Sketch(two_cells(kind=Drawing), two_cells(kind=Drawing)), "stand alone"),
        (lambda: Slider("s", [1, 2], play="no"), "play must be True or False"),
        (lambda: runs(r"$\frac{1}{2}$"), "Greek letters and subscripts"),
    ],
)
def test_a_faulty_picture_names_its_cause(make, message):
    with pytest.raises(ValueError, match=message):
        make()
