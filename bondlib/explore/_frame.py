"""One run of a model, with the warnings that it raised."""

import warnings
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from bondlib._checks import RangeWarning
from bondlib.explore.view import Slider, View

Model = Callable[..., View]


class Frame(NamedTuple):
    view: View
    cautions: list[str]


def run(model: Model, sliders: Mapping[str, Slider], positions: Sequence[int]) -> Frame:
    """Range warnings belong under the figure; any other warning passes on as usual."""
    settings = {name: s.values[i] for (name, s), i in zip(sliders.items(), positions, strict=True)}
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", RangeWarning)
        try:
            view = model(**settings)
        except Exception as error:
            error.add_note(f"The sliders were at {settings}.")
            raise
    if not isinstance(view, View):
        raise ValueError(f"model must return a View; got {type(view).__name__}")
    cautions = []
    for warning in caught:
        if issubclass(warning.category, RangeWarning):
            cautions.append(str(warning.message))
        else:
            warnings.warn_explicit(
                warning.message, warning.category, warning.filename, warning.lineno
            )
    return Frame(view, list(dict.fromkeys(cautions)))
