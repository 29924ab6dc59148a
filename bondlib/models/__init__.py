"""Published bond models, one module for each source, and the handbook's own."""

from bondlib.models import abbas, chen_nepal, empirical, fatigue, hussein, strut, wu

__all__ = ["abbas", "chen_nepal", "empirical", "fatigue", "hussein", "strut", "wu"]
