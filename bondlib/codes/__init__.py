"""Anchorage and lap rules, with mean strengths and design lengths kept apart.

**No formula here was checked against a printed standard.** Each docstring says what it was
checked against. Use them to compare and to learn; design from the standard itself.
"""

from bondlib.codes import design, mean
from bondlib.codes._layout import Layout

__all__ = ["Layout", "design", "mean"]
