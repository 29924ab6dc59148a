"""The handbook's own local bond model: struts that lean on a plastic ring."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from bondlib._checks import Values, broadcast, require_kind, single, warn_if
from bondlib._results import Result
from bondlib.materials import Bar, Coating, Concrete, Stirrups, require_bar_and_concrete
from bondlib.models._constants import RIB_FACE_SHEAR, STIRRUP_STRESS

__all__ = ["StrutBond", "StrutModel"]

# Concrete stronger than this, MPa, is more brittle, and a strut cannot use all its strength.
_BRITTLE_ABOVE = 30
# The thinnest cover tested was one diameter. This leaves room for sizes rounded from inches.
_LEAST_COVER_RATIO = 0.999


@dataclass(frozen=True, eq=False)
class StrutBond(Result):
    """Mean local bond strengths by the strut model.

    Attributes:
        total: The lesser of the two limits, MPa.
        splitting: At which the ring bursts, MPa.
        pull_out: At which the struts crush, MPa.
        mode: ``"splitting"`` or ``"pull-out"``.
    """

    total: Values
    splitting: Values
    pull_out: Values
    mode: str | NDArray[np.str_]


@dataclass(frozen=True)
class StrutModel:
    """Bond in proportion to the plastic ring's pressure, until the struts crush.

    :func:`bondlib.validation.strut_model` fits the two constants to tests. **It is a local
    strength,** for bonded lengths of about three diameters. Taken as uniform along a lap or an
    anchorage, it is unsafe. On other laboratories' pull-outs, most of which have thick covers, it
    scatters by about 0.3, and is no better than 2.5 sqrt(fc).

    Attributes:
        uncoated: Bond stress over the plastic ring's pressure, for an uncoated bar.
        enamel: The same for an enamel-coated one.

    >>> from bondlib import Bar, Concrete
    >>> model = StrutModel(uncoated=0.6, enamel=0.7)
    >>> model.bond_strength(Bar(16, cover=[32, 160]), Concrete(30, ft=3)).total
    array([ 7.2, 15. ])
    """

    uncoated: float
    enamel: float

    def __post_init__(self) -> None:
        single("uncoated", self.uncoated, above=0)
        single("enamel", self.enamel, above=0)

    def bond_strength(
        self, bar: Bar, concrete: Concrete, stirrups: Stirrups | None = None
    ) -> StrutBond:
        """Return the mean strength of a short bonded length.

        Args:
            bar: Tested at covers of 1 to 3.5 diameters. Epoxy was not tested, and is scaled from
                the uncoated bar by Wu's interface ratios.
            concrete: An ``ft`` that you give is taken as the split-cylinder strength, to which the
                constants were fitted. If it is left out, that strength is estimated from ``fc``;
                see :attr:`bondlib.Concrete.splitting_tensile_strength`.
            stirrups: Untested. They add their force at 62 MPa.

        Returns:
            A :class:`StrutBond`.
        """
        require_bar_and_concrete(bar, concrete)
        require_kind("stirrups", stirrups, Stirrups, optional=True)
        diameter, cover, fc, ft, stirrup_area = broadcast(
            diameter=bar.diameter,
            cover=bar.cover,
            fc=concrete.fc,
            ft=concrete.splitting_tensile_strength,
            stirrups=stirrups.area_per_length if stirrups else 0,
        )
        is_thin = cover < _LEAST_COVER_RATIO * diameter
        warn_if(
            is_thin | (stirrup_area > 0) | (bar.coating == "epoxy"),
            "The strut model was not tested with epoxy, stirrups or a cover below one diameter.",
        )

        hoop_force = 2 * cover * ft + STIRRUP_STRESS * stirrup_area  # N for each mm of bar
        splitting = self._bond_per_pressure(bar.coating) * hoop_force / diameter

        brittleness = np.minimum((_BRITTLE_ABOVE / fc) ** (1 / 3), 1)
        pull_out = fc / 2 * brittleness  # a strut gives most shear at 45 degrees

        return StrutBond(
            total=np.minimum(splitting, pull_out),
            splitting=splitting,
            pull_out=pull_out,
            mode=np.where(splitting < pull_out, "splitting", "pull-out"),
        )

    def _bond_per_pressure(self, coating: Coating) -> float:
        if coating == "enamel":
            return self.enamel
        return self.uncoated * (RIB_FACE_SHEAR[coating] / RIB_FACE_SHEAR["uncoated"])
