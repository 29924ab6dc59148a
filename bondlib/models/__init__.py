"""Published bond models, one module for each source."""

from bondlib.models import chen_nepal, hussein

__all__ = ["chen_nepal", "hussein"]
