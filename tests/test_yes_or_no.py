"""The word "no" is true to Python, so a yes-or-no argument must refuse it."""

import pytest

from bondlib import Concrete, datasets, explore, meso

MORTAR = Concrete(25, ft=3.5, Ec=25_000)
LINE = explore.Curve("line", [1, 2], [1, 2])


def picture(kind=explore.Picture, **options):
    return kind("Nothing.", (0, 1), (0, 1), **options)


@pytest.mark.parametrize(
    ("call", "names"),
    [
        (lambda **no: meso.split_ring(MORTAR, **no), ["crushing", "random_stiffness"]),
        (
            lambda **no: meso.pull_pin(MORTAR, meso.Interface(), **no),
            ["crushing", "random_stiffness"],
        ),
        (meso.Solver, ["reuse_factor"]),
        (datasets.pull_out_tests, ["jacketed"]),
        (datasets.fatigue_tests, ["first_load_failures"]),
        (lambda **no: explore.Panel("x", "y", LINE, **no), ["log_x", "log_y", "square"]),
        (lambda **no: explore.Slider("x", [1, 2], **no), ["play"]),
        (lambda **no: explore.chart(explore.Panel("x", "y", LINE)).still(**no), ["caption"]),
        (picture, ["wide"]),
        (lambda **no: picture(explore.Drawing, **no), ["wide"]),
        (lambda **no: picture().line((0, 0), (1, 1), **no), ["dashed"]),
        (lambda **no: picture().arrow((0, 0), (1, 1), **no), ["both"]),
    ],
)
def test_the_word_no_is_refused(call, names):
    for name in names:
        with pytest.raises(ValueError, match=f"{name} must be True or False; got 'no'"):
            call(**{name: "no"})
