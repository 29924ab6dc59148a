"""The layer between pin and mortar: Wu's adhesion and friction, and our roughness."""

from __future__ import annotations

from dataclasses import dataclass, fields

import numpy as np
from numpy.typing import ArrayLike

from bondlib._checks import Array, Values, broadcast, number, plain, require, single

_MAY_BE_ZERO = ("friction", "interlock", "worn_share")
# Stands in for zero in a divisor.
_TINY = 1e-100
# Keeps the end of the law beyond its peak, where the damage would divide by zero.
_JUST_PAST_PEAK = 1 + 1e-9


@dataclass(frozen=True)
class Interface:
    """A mixed-mode cohesive layer with friction (eqs 6.8-6.18, with errata M5-M11 repaired).

    Only ``friction`` and ``mix_exponent`` are the dissertation's; the rest is **assumed**.

    A smooth pin cannot split mortar (erratum M17), so we add roughness beside the adhesion: minute
    teeth whose faces rise at the angle ``dilatancy``. To slide, the mortar must ride up them, or
    shear them off. Friction has no memory of direction, so the slip must not reverse.

    Attributes:
        interlock: Bond stress that shears the teeth off, MPa. Zero is Wu's smooth pin.
        dilatancy: Slope of the teeth, degrees. They press outwards with bond / tan(dilatancy).
        tooth_stiffness: Stiffness of the teeth, MPa/mm.
        wear_slip: Further slip over which the teeth wear down, mm.
        worn_share: The share of ``interlock`` that is left after that.
        normal_strength: Strength of the adhesion in tension, MPa.
        shear_strength: Strength of the adhesion in shear, MPa.
        normal_stiffness: Stiffness of the layer in opening and closing, MPa/mm.
        shear_stiffness: Stiffness of the layer in slip, MPa/mm.
        opening_energy: Work to break the adhesion by opening, N/mm.
        sliding_energy: Work to break it by sliding, N/mm.
        mix_exponent: The exponent that blends the two energies.
        friction: Coefficient of the friction that takes over from the adhesion under pressure.

    >>> from bondlib.meso import Interface
    >>> round(Interface().damage(opening=0, slip=0.03), 3)
    0.556
    """

    interlock: float = 0
    dilatancy: float = 45
    tooth_stiffness: float = 500
    wear_slip: float = 0.2
    worn_share: float = 0.3
    normal_strength: float = 1
    shear_strength: float = 2
    normal_stiffness: float = 10_000
    shear_stiffness: float = 100
    opening_energy: float = 0.005
    sliding_energy: float = 0.05
    mix_exponent: float = 2.28
    friction: float = 0.53

    def __post_init__(self) -> None:
        for field in fields(self):
            if field.name in _MAY_BE_ZERO:
                single(field.name, getattr(self, field.name), at_least=0)
            else:
                single(field.name, getattr(self, field.name), above=0)
        single("dilatancy", self.dilatancy, at_most=90)
        single("worn_share", self.worn_share, at_most=1)
        for name, strength, stiffness in [
            ("opening_energy", self.normal_strength, self.normal_stiffness),
            ("sliding_energy", self.shear_strength, self.shear_stiffness),
        ]:
            stored = strength**2 / (2 * stiffness)
            energy = getattr(self, name)
            require(
                energy > stored, f"{name} must exceed the {stored:g} stored at the peak", energy
            )

    def damage(self, opening: ArrayLike, slip: ArrayLike) -> Values:
        """The share of adhesion lost on a straight path to this opening and slip.

        Args:
            opening: Movement across the layer, negative if it is pressed shut, mm.
            slip: Movement along the layer, mm.
        """
        gap, slide = broadcast(opening=number("opening", opening), slip=number("slip", slip))
        return plain(self._damage(gap, slide))

    def _damage(self, gap: Array, slide: Array) -> Array:
        """The same, on checked arrays."""
        # The tractions, the use of the strength and the stored energy, all as if undamaged.
        normal = self.normal_stiffness * np.maximum(gap, 0)
        shear = self.shear_stiffness * slide
        used = np.maximum(np.hypot(normal / self.normal_strength, shear / self.shear_strength), 1)
        stored = np.maximum(normal * gap + shear * slide, _TINY) / 2
        # The energy to break the layer grows with the share that is stored in shear.
        mix = (shear * slide / 2 / stored) ** self.mix_exponent
        toughness = self.opening_energy + (self.sliding_energy - self.opening_energy) * mix
        end = np.maximum(toughness * used**2 / stored, _JUST_PAST_PEAK)
        return np.minimum(end / (end - 1) * (1 - 1 / used), 1)


class Contact:
    """The state of the layer at each pair of nodes. Its axes are opening, hoop and axial slip."""

    def __init__(self, interface: Interface, count: int) -> None:
        self._law = interface
        self._tooth = np.array([-1 / np.tan(np.radians(interface.dilatancy)), 0, 1])
        self._reached = np.zeros((2, count))
        self.update(np.zeros((count, 3)))

    def update(self, jump: Array) -> None:
        """Set ``tangent``, the secant stiffness, for a trial movement of each pair, mm."""
        gap = jump[:, 0]
        slip = np.hypot(jump[:, 1], jump[:, 2])
        bite = np.einsum("ni,i->n", jump, self._tooth)  # how far the teeth press into the mortar
        self._trial = np.maximum(self._reached, np.stack([self._law._damage(gap, slip), bite]))
        lost, deepest_bite = self._trial
        self.tangent = self._adhesion_and_friction(gap, slip, lost) + self._teeth(
            bite, deepest_bite
        )
        self.bending = self.tangent  # a spring has one point, so this does no work

    def commit(self) -> None:
        """Keep the damage and the wear of the last trial."""
        self._reached = self._trial

    def _adhesion_and_friction(self, gap: Array, slip: Array, lost: Array) -> Array:
        law = self._law
        grip = law.friction * law.normal_stiffness * np.maximum(-gap, 0)
        rubbing = np.minimum(law.shear_stiffness, grip / np.maximum(slip, _TINY))
        shear = (1 - lost) * law.shear_stiffness + lost * rubbing
        normal = law.normal_stiffness * np.where(gap > 0, 1 - lost, 1)
        return np.stack([normal, shear, shear], axis=1)[:, :, None] * np.eye(3)

    def _teeth(self, bite: Array, deepest_bite: Array) -> Array:
        law = self._law
        peak = law.interlock / law.tooth_stiffness
        share_left = np.interp(deepest_bite, [peak, peak + law.wear_slip], [1, law.worn_share])
        worn_stiffness = law.interlock * share_left / np.maximum(deepest_bite, _TINY)
        stiffness = np.minimum(law.tooth_stiffness, worn_stiffness) * (bite >= 0)
        return stiffness[:, None, None] * np.outer(self._tooth, self._tooth)
