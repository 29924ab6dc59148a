"""Published bond models, one module for each source."""

from bondlib.models import hussein

__all__ = ["hussein"]
