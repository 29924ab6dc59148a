"""The handbook's own local bond model: struts that lean on a plastic ring."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from bondlib._checks import Values, broadcast, plain, require_kind, single, warn_if
from bondlib.materials import Bar, Concrete, Stirrups, require_bar_and_concrete
from bondlib.models.wu.bond import INTERFACE
from bondlib.models.wu.splice import STIRRUP_STRESS

__all__ = ["StrutBond", "StrutModel"]


@dataclass(frozen=True)
class StrutBond:
    """Mean local bond strengths."""

    total: Values  #: The lesser of the two limits, MPa.
    splitting: Values  #: At which the ring bursts, MPa.
    pull_out: Values  #: At which the struts crush, MPa.
    mode: str | NDArray[np.str_]  #: ``"splitting"`` or ``"pull-out"``.


@dataclass(frozen=True)
class StrutModel:
    """Bond in proportion to the plastic ring's pressure, until the struts crush.

    :func:`bondlib.datasets.strut_model` fits the two constants to tests. **It is a local
    strength,** for bonded lengths of about three diameters. Taken as uniform along a lap or an
    anchorage, it is unsafe.

    >>> model = StrutModel(uncoated=0.6, enamel=0.7)
    >>> model.bond_strength(Bar(16, cover=[32, 160]), Concrete(30, ft=3)).total
    array([ 7.2, 15. ])
    """

    uncoated: float  #: Bond stress over the plastic ring's pressure, for an uncoated bar.
    enamel: float  #: The same for an enamel-coated one.

    def __post_init__(self) -> None:
        single("uncoated", self.uncoated, above=0)
        single("enamel", self.enamel, above=0)

    def bond_strength(
        self, bar: Bar, concrete: Concrete, stirrups: Stirrups | None = None
    ) -> StrutBond:
        """Mean strength of a short bonded length.

        Args:
            bar: Tested at covers of 1 to 3.5 diameters. Epoxy was not tested, and is scaled from
                the uncoated bar by Wu's interface ratios.
            concrete: Give the splitting strength as ``ft``, as the tests do. The default, direct
                tensile strength is about a fifth lower.
            stirrups: Untested. They add their force at 62 MPa.
        """
        require_bar_and_concrete(bar, concrete)
        require_kind("stirrups", stirrups, Stirrups, optional=True)
        diameter, cover, fc, ft, steel = broadcast(
            diameter=bar.diameter,
            cover=bar.cover,
            fc=concrete.fc,
            ft=concrete.ft,
            stirrups=stirrups.area_per_length if stirrups else 0,
        )
        factor = self.enamel if bar.coating == "enamel" else self.uncoated
        if bar.coating == "epoxy":
            factor *= INTERFACE["epoxy"] / INTERFACE["uncoated"]
        splitting = factor * (2 * cover * ft + STIRRUP_STRESS * steel) / diameter
        # A strut at its strength gives most shear at 45 degrees; strong concrete is more brittle.
        pull_out = fc / 2 * np.minimum((30 / fc) ** (1 / 3), 1)
        warn_if(
            (cover < 0.999 * diameter) | (steel > 0) | (bar.coating == "epoxy"),
            "The strut model was not tested with epoxy, stirrups or a cover below one diameter.",
        )
        mode = np.where(splitting < pull_out, "splitting", "pull-out")
        return StrutBond(*map(plain, [np.minimum(splitting, pull_out), splitting, pull_out, mode]))
