"""Published bond models, one module for each source."""

from bondlib.models import abbas, chen_nepal, fatigue, hussein

__all__ = ["abbas", "chen_nepal", "fatigue", "hussein"]
