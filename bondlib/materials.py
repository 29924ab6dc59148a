"""Frozen, validated descriptions of a bar and the concrete around it."""

from __future__ import annotations

from dataclasses import dataclass, fields
from typing import Any, Literal, get_args

import numpy as np
from numpy.typing import ArrayLike, NDArray

from bondlib._checks import Array, Values, broadcast, number, one_of, plain, require, require_kind

__all__ = ["Bar", "Concrete", "Ribs", "Stirrups", "Wrap"]

Coating = Literal["uncoated", "epoxy", "enamel"]

# No steel or concrete has a modulus this close to its strength; one given in GPa does.
LEAST_MODULUS_OVER_STRENGTH = 20
# Far beyond any concrete, so that it catches psi and Pa.
MOST_FC = 1000
# ACI 318-14's mean for normal-weight concrete, 6.7 sqrt(fc) in psi. Recalled, and unconfirmed.
_SPLITTING_OVER_ROOT_FC = 0.56


class _Unstated(float):
    """A default that can be told from the same number given by the user."""


_ONE_LEG = _Unstated(1)
_USUAL_FY = _Unstated(500)


@dataclass(frozen=True, eq=False)
class Description:
    """A base for inputs that are compared by value, and whose arrays are read-only."""

    def _store(self, **values: NDArray[Any]) -> None:
        broadcast(**values)
        for name, array in values.items():
            array.flags.writeable = False
            object.__setattr__(self, name, plain(array))

    def _key(self) -> tuple[object, ...]:
        values = (getattr(self, field.name) for field in fields(self))
        # As bytes, so that NaN, a value not measured, equals itself.
        return tuple((v.shape, v.tobytes()) if isinstance(v, np.ndarray) else v for v in values)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, type(self)) and self._key() == other._key()

    def __hash__(self) -> int:
        return hash(self._key())


@dataclass(frozen=True, init=False, eq=False)
class Ribs(Description):
    """The transverse ribs of a deformed bar.

    Args:
        height: Rib height, mm.
        spacing: Distance between rib centres along the bar, mm.
        face_angle: Angle between the rib face and the bar axis, degrees.

    >>> from bondlib import Ribs
    >>> Ribs(height=1.0, spacing=10)
    Ribs(height=1.0, spacing=10.0, face_angle=45.0)
    """

    height: Values
    spacing: Values
    face_angle: Values

    def __init__(self, height: ArrayLike, spacing: ArrayLike, face_angle: ArrayLike = 45) -> None:
        self._store(
            height=number("height", height, above=0),
            spacing=number("spacing", spacing, above=0),
            face_angle=number("face_angle", face_angle, above=0, at_most=90),
        )


@dataclass(frozen=True, init=False, eq=False)
class Bar(Description):
    """A sound reinforcing bar and its cover.

    Args:
        diameter: Nominal diameter, mm.
        cover: Clear cover, from the bar's surface to the nearest concrete face, mm.
        fy: Yield strength, MPa. If it is left out it is 500, but the design rules then neither
            take a grade from it nor hold a stress against it.
        Es: Young's modulus, MPa.
        coating: ``"uncoated"``, ``"epoxy"`` or ``"enamel"``.
        ribs: Rib geometry, for the models that use it.

    >>> from bondlib import Bar
    >>> Bar(diameter=16, cover=[40, 60]).outer_radius
    array([48., 68.])
    """

    diameter: Values
    cover: Values
    fy: Values
    Es: Values
    coating: Coating
    ribs: Ribs | None

    def __init__(
        self,
        diameter: ArrayLike,
        cover: ArrayLike,
        fy: ArrayLike = _USUAL_FY,
        Es: ArrayLike = 200_000,
        coating: Coating = "uncoated",
        ribs: Ribs | None = None,
    ) -> None:
        self._store(
            diameter=number("diameter", diameter, above=0),
            cover=number("cover", cover, above=0),
            fy=number("fy", fy, above=0),
            Es=number("Es", Es, above=0),
        )
        _require_modulus_in_mpa("Es", self.Es, "fy", self.fy)
        one_of("coating", coating, get_args(Coating))
        if ribs is not None:
            require_kind("ribs", ribs, Ribs)
            broadcast(diameter=self.diameter, cover=self.cover, **vars(ribs))
            rule = "ribs.height must be less than the bar's radius"
            require(ribs.height < self.radius, rule, ribs.height)
        object.__setattr__(self, "coating", coating)
        object.__setattr__(self, "ribs", ribs)
        if isinstance(fy, _Unstated):
            object.__setattr__(self, "fy", fy)

    @property
    def states_its_fy(self) -> bool:
        """Whether ``fy`` was given."""
        return not isinstance(self.fy, _Unstated)

    @property
    def radius(self) -> Values:
        """Half the diameter, the inner radius of the concrete ring, mm."""
        return self.diameter / 2

    @property
    def area(self) -> Values:
        """Area of the cross-section, mm²."""
        return np.pi * self.radius**2

    @property
    def outer_radius(self) -> Values:
        """Radius plus cover, the largest ring that fits inside the concrete, mm."""
        return self.radius + self.cover


@dataclass(frozen=True, init=False, eq=False)
class Stirrups(Description):
    """Stirrups that cross the splitting cracks of the main bars.

    Args:
        diameter: Diameter of one leg, mm.
        spacing: Distance between stirrups along the bar, mm.
        legs_per_bar: The number of legs divided by the number of main bars: 1 for a closed
            stirrup around two bars. If it is left out, a ``Beam`` shares two legs among its bars,
            and a model of a single bar takes 1.
        fy: Yield strength, MPa.
        Es: Young's modulus, MPa.

    >>> from bondlib import Stirrups
    >>> round(Stirrups(diameter=6, spacing=100).area_per_length, 3)
    0.283
    """

    diameter: Values
    spacing: Values
    legs_per_bar: Values
    fy: Values
    Es: Values

    def __init__(
        self,
        diameter: ArrayLike,
        spacing: ArrayLike,
        legs_per_bar: ArrayLike = _ONE_LEG,
        fy: ArrayLike = _USUAL_FY,
        Es: ArrayLike = 200_000,
    ) -> None:
        self._store(
            diameter=number("diameter", diameter, above=0),
            spacing=number("spacing", spacing, above=0),
            legs_per_bar=number("legs_per_bar", legs_per_bar, at_least=0),
            fy=number("fy", fy, above=0),
            Es=number("Es", Es, above=0),
        )
        require(self.spacing >= self.diameter, "spacing must be at least diameter", self.spacing)
        _require_modulus_in_mpa("Es", self.Es, "fy", self.fy)
        if isinstance(legs_per_bar, _Unstated):
            object.__setattr__(self, "legs_per_bar", legs_per_bar)
        if isinstance(fy, _Unstated):
            object.__setattr__(self, "fy", fy)

    @property
    def states_its_fy(self) -> bool:
        """Whether ``fy`` was given. If not, a ``Beam`` takes mild steel for its shear."""
        return not isinstance(self.fy, _Unstated)

    @property
    def states_its_legs(self) -> bool:
        """Whether ``legs_per_bar`` was given."""
        return not isinstance(self.legs_per_bar, _Unstated)

    @property
    def area_per_length(self) -> Values:
        """Area of the legs that confine one bar, per length of that bar, mm²/mm."""
        return self.legs_per_bar * np.pi * self.diameter**2 / 4 / self.spacing


@dataclass(frozen=True, init=False, eq=False)
class Wrap(Description):
    """A sheet of fibre-reinforced polymer around the cover, with its fibres across the bars.

    Args:
        thickness: Thickness of all plies together, mm.
        modulus: Young's modulus along the fibres, MPa.
        legs_per_bar: The number of the wrap's sides divided by the number of main bars: 1 for a U
            around two bars.
        coverage: The share of the bar's length that is wrapped, from 0 to 1.

    >>> from bondlib import Wrap
    >>> Wrap(thickness=0.4, modulus=75_000, coverage=0.5).area_per_length
    0.2
    """

    thickness: Values
    modulus: Values
    legs_per_bar: Values
    coverage: Values

    def __init__(
        self,
        thickness: ArrayLike,
        modulus: ArrayLike,
        legs_per_bar: ArrayLike = 1,
        coverage: ArrayLike = 1,
    ) -> None:
        self._store(
            thickness=number("thickness", thickness, at_least=0),
            modulus=number("modulus (MPa)", modulus, at_least=1000),
            legs_per_bar=number("legs_per_bar", legs_per_bar, at_least=0),
            coverage=number("coverage", coverage, at_least=0, at_most=1),
        )

    @property
    def area_per_length(self) -> Values:
        """Area of the sheet that confines one bar, per length of that bar, mm²/mm."""
        return self.legs_per_bar * self.thickness * self.coverage


@dataclass(frozen=True, init=False, eq=False)
class Concrete(Description):
    """Concrete, described by mean values.

    ``ft`` and ``Ec`` default to the mean values of EN 1992-1-1:2004, Table 3.1. That table starts
    at ``fc`` = 20 MPa; below it we take the characteristic strength as 0.6 ``fc``, which meets
    the table there.

    The defaults are filled in once, so ``dataclasses.replace(concrete, fc=50)`` keeps the old
    ``ft`` and ``Ec`` unless you also pass ``None`` for them. An ``ft`` that is kept in this way
    counts as given.

    Args:
        fc: Mean cylinder strength, MPa.
        ft: Mean tensile strength, MPa. If it is left out it is the strength in direct tension,
            and the strut model takes :attr:`splitting_tensile_strength` in its place.
        Ec: Short-term Young's modulus, MPa.
        nu: Poisson's ratio.
        creep: Creep coefficient under slow loading such as rust growth.
        aggregate: Largest aggregate size, mm.

    >>> from bondlib import Concrete
    >>> concrete = Concrete(fc=38)
    >>> round(concrete.ft, 1), round(concrete.Ec, -3)
    (2.9, 33000.0)
    """

    fc: Values
    ft: Values
    Ec: Values
    nu: Values
    creep: Values
    aggregate: Values

    def __init__(
        self,
        fc: ArrayLike,
        ft: ArrayLike | None = None,
        Ec: ArrayLike | None = None,
        nu: ArrayLike = 0.2,
        creep: ArrayLike = 2,
        aggregate: ArrayLike = 16,
    ) -> None:
        fc = number("fc", fc, above=0, below=MOST_FC)
        self._store(
            fc=fc,
            ft=number("ft", _mean_tensile_strength(fc) if ft is None else ft, above=0),
            Ec=number("Ec", 22_000 * (fc / 10) ** 0.3 if Ec is None else Ec, above=0),
            nu=number("nu", nu, at_least=0, below=0.5),
            creep=number("creep", creep, at_least=0),
            aggregate=number("aggregate", aggregate, above=0),
        )
        require(self.ft < self.fc, "ft must be less than fc", self.ft)
        _require_modulus_in_mpa("Ec", self.Ec, "fc", self.fc)
        object.__setattr__(self, "_ft_is_default", ft is None)

    @property
    def states_its_ft(self) -> bool:
        """Whether ``ft`` was given."""
        return not vars(self).get("_ft_is_default", False)

    @property
    def splitting_tensile_strength(self) -> Values:
        """The tensile strength for a model that was fitted to split-cylinder strengths, MPa.

        It is ``ft`` if that was given. Otherwise it is 0.56 sqrt(fc), the relation of ACI 318-14
        for normal-weight concrete, which we recall and have not confirmed against the standard.

        >>> from bondlib import Concrete
        >>> round(Concrete(25).ft, 1), round(Concrete(25).splitting_tensile_strength, 1)
        (2.0, 2.8)
        """
        return self.ft if self.states_its_ft else _SPLITTING_OVER_ROOT_FC * self.fc**0.5

    @property
    def effective_modulus(self) -> Values:
        """The stiffness that a slowly growing load meets, ``Ec / (1 + creep)``, MPa."""
        return self.Ec / (1 + self.creep)

    @property
    def fracture_energy(self) -> Values:
        """Work to open a unit area of crack, by fib Model Code 2010, N/mm."""
        return 0.073 * self.fc**0.18


def require_bar_and_concrete(bar: object, concrete: object) -> None:
    """Raise ``ValueError`` unless these are a Bar and a Concrete, which are easily swapped."""
    require_kind("bar", bar, Bar)
    require_kind("concrete", concrete, Concrete)


def _mean_tensile_strength(fc: Array) -> Array:
    fck = np.maximum(fc - 8, 0.6 * fc)
    return np.where(fck <= 50, 0.3 * fck ** (2 / 3), 2.12 * np.log1p(fc / 10))


def _require_modulus_in_mpa(name: str, modulus: Values, of: str, strength: Values) -> None:
    rule = f"{name} must be in MPa, and more than {LEAST_MODULUS_OVER_STRENGTH} times {of}"
    require(modulus > LEAST_MODULUS_OVER_STRENGTH * strength, rule, modulus)
