"""A user's table of beams in; the results and the calculation sheet out. It knows no mechanics.

A file is read into a checked ``table``. It leaves through ``results`` and ``writing``, and as a
calculation sheet through ``report``.
"""

from bondlib.sheets.examples import example_table
from bondlib.sheets.files import AssessedTable, assess_file
from bondlib.sheets.rows import TableError

__all__ = ["AssessedTable", "TableError", "assess_file", "example_table"]
