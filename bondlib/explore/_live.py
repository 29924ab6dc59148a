"""Sliders as ipywidgets, calling the model on every move."""

from collections.abc import Mapping
from html import escape
from typing import Any

from bondlib.explore import _still
from bondlib.explore._frame import Model, run
from bondlib.explore.view import Slider


def widget(model: Model, sliders: Mapping[str, Slider], caption: str) -> Any:
    import ipywidgets

    controls = [_control(slider) for slider in sliders.values()]
    picture = ipywidgets.Image(format="png", layout={"max_width": "min(100%, 50em)"})
    words = ipywidgets.HTML()

    def redraw(_change: object = None) -> None:
        try:
            view, cautions = run(model, sliders, [control.index for control in controls])
        except Exception as error:
            # Jupyter hides a callback's errors, which would leave the last picture looking valid.
            picture.layout.visibility = "hidden"
            words.value = f"<b>The model failed:</b> {escape(str(error))}"
            raise
        picture.value = _still.image(view)
        picture.layout.visibility = "visible"
        values = [f"{escape(name)}: <b>{escape(text)}</b>" for name, text in view.readout.items()]
        lines = ["; ".join(values), *(f"Warning: {escape(c)}" for c in cautions), escape(caption)]
        words.value = "<br>".join(filter(None, lines))

    redraw()
    for control in controls:
        control.observe(redraw, names="index")
    rows = [
        _with_play_button(control) if slider.kind == "play" else control
        for control, slider in zip(controls, sliders.values(), strict=True)
    ]
    return ipywidgets.VBox([*rows, picture, words])


def _control(slider: Slider) -> Any:
    import ipywidgets

    common = {"options": slider.texts, "index": slider.start, "description": slider.label}
    # The default width cuts a label off after a few letters.
    style = {"description_width": "initial"}
    if slider.kind == "buttons":
        return ipywidgets.ToggleButtons(**common, style={**style, "button_width": "auto"})
    layout = {"width": "min(100%, 36em)"}
    if slider.kind == "list":
        return ipywidgets.Dropdown(**common, style=style, layout=layout)
    return ipywidgets.SelectionSlider(**common, continuous_update=False, style=style, layout=layout)


def _with_play_button(control: Any) -> Any:
    import ipywidgets

    # Slow enough for the model and Matplotlib to keep up.
    play = ipywidgets.Play(value=control.index, max=len(control.options) - 1, interval=600)
    ipywidgets.link((play, "value"), (control, "index"))
    return ipywidgets.HBox([control, play])
