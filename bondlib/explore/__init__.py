"""Figures, tables and equations for notebooks and for the book.

Needs the ``notebook`` extra. Each object shows itself when it is the last line of a cell.
"""

from bondlib.explore.explorer import Explorer, chart
from bondlib.explore.sketch import Drawing, Sketch
from bondlib.explore.text import equations, errata_table, show_errata, table
from bondlib.explore.view import Band, Curve, Panel, Points, Slider, View

__all__ = [
    "Band",
    "Curve",
    "Drawing",
    "Explorer",
    "Panel",
    "Points",
    "Sketch",
    "Slider",
    "View",
    "chart",
    "equations",
    "errata_table",
    "show_errata",
    "table",
]
