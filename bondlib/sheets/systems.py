"""The units in which results are written: SI, or US customary."""

from __future__ import annotations

from typing import NamedTuple

from bondlib._checks import one_of
from bondlib.units import INCH, PSI

_KIP = 1000 * PSI * INCH**2  # N


class Unit(NamedTuple):
    """Its printed name, the ending of a heading that carries it, and its size in N and mm."""

    name: str
    ending: str
    size: float

    def text(self, value: float, decimals: int = 1) -> str:
        """A value of the library's, in this unit and with its name."""
        return f"{value / self.size:.{decimals}f} {self.name}"


class System(NamedTuple):
    """A unit for each kind of quantity that is written."""

    length: Unit
    stress: Unit
    force: Unit
    moment: Unit


SYSTEMS = {
    "si": System(
        length=Unit("mm", "mm", 1),
        stress=Unit("MPa", "mpa", 1),
        force=Unit("kN", "kn", 1e3),
        moment=Unit("kN m", "knm", 1e6),
    ),
    "us": System(
        length=Unit("in", "in", INCH),
        stress=Unit("ksi", "ksi", 1000 * PSI),
        force=Unit("kip", "kip", _KIP),
        moment=Unit("kip ft", "kip_ft", _KIP * 12 * INCH),
    ),
}


def system_named(units: str) -> System:
    """The system that ``"si"`` or ``"us"`` stands for."""
    one_of("units", units, list(SYSTEMS))
    return SYSTEMS[units]
