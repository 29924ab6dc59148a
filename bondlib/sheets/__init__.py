"""A user's table of beams in; the results and the calculation sheet out. It knows no mechanics.

A file passes through ``opening``, ``header``, ``cells`` and ``table``, and leaves through
``writing`` and ``report``.
"""

from bondlib.sheets.files import AssessedTable, assess_file, example_table
from bondlib.sheets.rows import TableError

__all__ = ["AssessedTable", "TableError", "assess_file", "example_table"]
