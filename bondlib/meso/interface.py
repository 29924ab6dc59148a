"""The layer between pin and mortar: Wu's adhesion and friction, and our roughness."""

from dataclasses import dataclass, fields

import numpy as np
from numpy.typing import ArrayLike

from bondlib._checks import Array, Values, broadcast, number, plain, require, single

_MAY_BE_ZERO = ("friction", "interlock", "worn_share")


@dataclass(frozen=True)
class Interface:
    """A mixed-mode cohesive layer with friction (eqs 6.8-6.18, with errata M5-M11 repaired).

    Only ``friction`` and ``mix_exponent`` are the dissertation's; the rest is **assumed**.

    A smooth pin cannot split mortar (erratum M17), so we add roughness beside the adhesion: minute
    teeth whose faces rise at the angle ``dilatancy``. To slide, the mortar must ride up them, or
    shear them off. Friction has no memory of direction, so the slip must not reverse.

    >>> round(Interface().damage(opening=0, slip=0.03), 3)
    0.556
    """

    interlock: float = 0  #: Bond stress that shears the teeth off, MPa. Zero is Wu's smooth pin.
    dilatancy: float = 45  #: In degrees. The teeth press outwards with bond / tan(dilatancy).
    tooth_stiffness: float = 500  #: In MPa/mm.
    wear_slip: float = 0.2  #: Further slip over which the teeth wear down, mm.
    worn_share: float = 0.3  #: Of ``interlock``, left after that.
    normal_strength: float = 1  #: Of the adhesion, MPa.
    shear_strength: float = 2  #: Of the adhesion, MPa.
    normal_stiffness: float = 10_000  #: In MPa/mm.
    shear_stiffness: float = 100  #: In MPa/mm.
    opening_energy: float = 0.005  #: To break the adhesion by opening, N/mm.
    sliding_energy: float = 0.05  #: To break it by sliding, N/mm.
    mix_exponent: float = 2.28  #: Blends the two energies.
    friction: float = 0.53  #: Takes over from the adhesion under pressure.

    def __post_init__(self) -> None:
        for name in (field.name for field in fields(self)):
            limit = "at_least" if name in _MAY_BE_ZERO else "above"
            single(name, getattr(self, name), **{limit: 0})
        single("dilatancy", self.dilatancy, at_most=90)
        single("worn_share", self.worn_share, at_most=1)
        for name, strength, stiffness in [
            ("opening_energy", self.normal_strength, self.normal_stiffness),
            ("sliding_energy", self.shear_strength, self.shear_stiffness),
        ]:
            stored, energy = strength**2 / (2 * stiffness), getattr(self, name)
            require(
                energy > stored, f"{name} must exceed the {stored:g} stored at the peak", energy
            )

    def damage(self, opening: ArrayLike, slip: ArrayLike) -> Values:
        """The share of adhesion lost on a straight path to this opening and slip, mm."""
        gap, slide = broadcast(opening=number("opening", opening), slip=number("slip", slip))
        normal, shear = self.normal_stiffness * np.maximum(gap, 0), self.shear_stiffness * slide
        used = np.maximum(np.hypot(normal / self.normal_strength, shear / self.shear_strength), 1)
        stored = np.maximum(normal * gap + shear * slide, 1e-100) / 2
        mix = (shear * slide / 2 / stored) ** self.mix_exponent
        toughness = self.opening_energy + (self.sliding_energy - self.opening_energy) * mix
        end = np.maximum(toughness * used**2 / stored, 1 + 1e-9)
        return plain(np.minimum(end / (end - 1) * (1 - 1 / used), 1))


class Contact:
    """The state of the layer at each pair of nodes. Its axes are opening, hoop and axial slip."""

    def __init__(self, interface: Interface, count: int) -> None:
        self._law = interface
        self._tooth = np.array([-1 / np.tan(np.radians(interface.dilatancy)), 0, 1])
        self._reached = np.zeros((2, count))
        self.update(np.zeros((count, 3)))

    def update(self, jump: Array) -> None:
        law, gap, slip = self._law, jump[:, 0], np.hypot(jump[:, 1], jump[:, 2])
        bite = np.einsum("ni,i->n", jump, self._tooth)
        self._trial = lost, worn = np.maximum(
            self._reached, np.stack([law.damage(gap, slip), bite])
        )

        grip = law.friction * law.normal_stiffness * np.maximum(-gap, 0)
        rubbing = np.minimum(law.shear_stiffness, grip / np.maximum(slip, 1e-100))
        shear = (1 - lost) * law.shear_stiffness + lost * rubbing
        normal = law.normal_stiffness * np.where(gap > 0, 1 - lost, 1)
        self.tangent = np.c_[normal, shear, shear][:, :, None] * np.eye(3)

        peak = law.interlock / law.tooth_stiffness
        left = law.interlock * np.interp(worn, [peak, peak + law.wear_slip], [1, law.worn_share])
        teeth = np.minimum(law.tooth_stiffness, left / np.maximum(worn, 1e-100)) * (bite >= 0)
        self.tangent += teeth[:, None, None] * np.outer(self._tooth, self._tooth)

    def commit(self) -> None:
        self._reached = self._trial
