"""Figures, tables and equations for notebooks and for the book.

Needs the ``notebook`` extra. Each object shows itself when it is the last line of a cell.
"""

from bondlib.explore.explorer import Explorer, chart
from bondlib.explore.picture import Picture, Scale
from bondlib.explore.proof import check_working, displayed, evaluate, prove
from bondlib.explore.rings import ring_picture
from bondlib.explore.sketch import Drawing, Sketch
from bondlib.explore.text import equations, errata_table, show_errata, table
from bondlib.explore.view import Band, Choice, Curve, Panel, Points, Slider, View

__all__ = [
    "Band",
    "Choice",
    "Curve",
    "Drawing",
    "Explorer",
    "Panel",
    "Picture",
    "Points",
    "Scale",
    "Sketch",
    "Slider",
    "View",
    "chart",
    "check_working",
    "displayed",
    "equations",
    "errata_table",
    "evaluate",
    "prove",
    "ring_picture",
    "show_errata",
    "table",
]
