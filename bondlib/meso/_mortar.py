"""The state of damage of each element, and the secant stiffness that follows from it.

An element's axes turn with its principal stresses until it first fails, and are then fixed. Each
axis can crack, close and crush by itself, so a radial crack does not weaken the radial struts.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import get_args

import numpy as np
from numpy.typing import NDArray

from bondlib._checks import Array, flag, one_of, require, single
from bondlib._solid import STRAINS, elasticity
from bondlib.meso import damage
from bondlib.meso._mesh import Indices
from bondlib.meso.damage import DamageKind, SofteningKind

_CRUSHING_OVER_FRACTURE_ENERGY = 250
# Far beyond any concrete, N/mm, so that it catches N/m.
_MOST_FRACTURE_ENERGY = 5
# Keeps the end of a law beyond its peak, where the damage would divide by zero.
_JUST_PAST_PEAK = 1 + 1e-9
# The damage and Poisson's part of the strain depend on each other, so they are found in turn.
_POISSON_PASSES = 2
# Places along the first axis of whatever differs between tension and compression.
_TENSION = 0
_COMPRESSION = 1


@dataclass(frozen=True, kw_only=True)
class FailureLaw:
    """How the mortar fails. The fields are the arguments of ``split_ring``."""

    fracture_energy: float
    softening: SofteningKind = "crack band"
    damage: DamageKind = "directional"
    crushing: bool = False
    crushing_energy: float | None = None

    def __post_init__(self) -> None:
        single("fracture_energy (N/mm)", self.fracture_energy, above=0, below=_MOST_FRACTURE_ENERGY)
        one_of("softening", self.softening, get_args(SofteningKind))
        one_of("damage", self.damage, get_args(DamageKind))
        flag("crushing", self.crushing)
        if self.crushing_energy is not None:
            single("crushing_energy", self.crushing_energy, above=0)

    @property
    def energies(self) -> Array:
        """The work to break a unit area in tension and in compression, as a column, N/mm."""
        cracking = float(self.fracture_energy)
        if self.crushing_energy is None:
            return np.array([[cracking], [_CRUSHING_OVER_FRACTURE_ENERGY * cracking]])
        return np.array([[cracking], [float(self.crushing_energy)]])


@dataclass(kw_only=True)
class _Failed:
    """The elements that have failed, packed together so that no work goes to the others.

    Elements run along the last axis of every array, where NumPy's loops are fastest.

    Attributes:
        elements: Their numbers in the mesh.
        turn: Turns a strain from the mesh's axes into the element's.
        band_width: The element's width along each of its axes, mm.
        peak_strain: The strain at the peak, for each way to fail.
        end: The strain at the end of a crack band over that at its peak, by way and axis.
        reached: The greatest strain over that of the peak at the last commit, by way and axis.
        lost: The share of stiffness lost along each axis in the last trial.
    """

    elements: Indices
    turn: Array
    band_width: Array
    peak_strain: Array
    end: Array
    reached: Array
    lost: Array

    def keep(self, is_kept: NDArray[np.bool_]) -> None:
        """Drop all but these elements."""
        for name, values in vars(self).items():
            setattr(self, name, values.compress(is_kept, axis=-1))

    def extend(self, more: _Failed) -> None:
        """Add these elements."""
        for name, values in vars(more).items():
            setattr(self, name, np.concatenate([getattr(self, name), values], axis=-1))


class Mortar:
    """The damage of every element, tried during a step and committed at its end.

    Args:
        edges: By element, edge and axis, mm.
        modulus: One for each element, MPa.
        nu: Poisson's ratio.
        strengths: A row in tension and a row in compression, with one for each element, MPa.
        law: How the mortar fails.
    """

    def __init__(
        self, edges: Array, modulus: Array, nu: float, strengths: Array, law: FailureLaw
    ) -> None:
        self._banded = law.softening == "crack band"
        self._directional = law.damage == "directional"
        self._crushes = bool(law.crushing)
        ways = [_TENSION, _COMPRESSION] if self._crushes else [_TENSION]
        self._signs = np.array([1.0, -1.0])[ways, None, None]

        count, self._dimensions, _ = edges.shape
        self._modulus = modulus
        self._nu = nu
        self._across = np.linalg.inv(edges)
        self._pairs = np.transpose(STRAINS[self._dimensions])
        self._elastic = elasticity(nu, self._dimensions)
        self._peak_strain = (strengths / modulus)[ways, None]  # way, axis, element
        # A wider band would store more energy at its peak than its crack can spend.
        self._widest_band = (2 * law.energies * modulus / strengths**2)[ways, None]
        if self._banded:
            self._require_small_elements(edges)

        self.axes = np.tile(np.eye(self._dimensions), (count, 1, 1))  # element, crack, coordinate
        self.tangent = modulus[:, None, None] * self._elastic
        self.bending = self.tangent.copy()
        self._is_sound = np.ones(count, dtype=bool)
        self._failed = self._newly_failed(np.arange(0))
        self._trial = self._failed.reached
        self._cracked_strain = self._failed.lost

    def _require_small_elements(self, edges: Array) -> None:
        longest = np.linalg.norm(edges, 2, axis=(1, 2))
        rule = "elements are too large to soften with this fracture energy (N/mm): use more"
        require(longest < self._widest_band.min(axis=(0, 1)), rule, longest)

    @property
    def opening(self) -> Array:
        """The width of each element's cracks in the last trial, by element and axis, mm."""
        opening = np.zeros((len(self._modulus), self._dimensions))
        opening[self._failed.elements] = (self._cracked_strain * self._failed.band_width).T
        return opening

    def usage(self, strain: Array) -> Array:
        """The principal stress over the strength, as if undamaged."""
        return (self._signs * self._principal(strain) / self._peak_strain).max(axis=(0, 1))

    def update(self, strain: Array) -> None:
        """Try these strains at the centres, starting from the last committed damage."""
        self._free_unharmed_axes()
        self._fix_new_axes(strain)
        failed = self._failed
        strain = strain.take(failed.elements, axis=0)
        if self._directional:
            self._update_each_axis(strain)
        else:
            cracked, crushed = self._try(self._principal(strain))
            kept = 1 - np.maximum(cracked, crushed).max(axis=0)
            secant = (kept * self._modulus[failed.elements])[:, None, None] * self._elastic
            self.tangent[failed.elements] = self.bending[failed.elements] = secant

    def commit(self) -> None:
        """Keep the damage of the last trial."""
        self._failed.reached = self._trial

    def _update_each_axis(self, strain: Array) -> None:
        """Set the stiffness of the failed elements, each of whose axes has its own damage."""
        failed = self._failed
        normal = np.einsum("aie,ei->ae", failed.turn[: self._dimensions], strain)
        for _ in range(_POISSON_PASSES):
            stretch = self._uniaxial(normal)
            cracked, crushed = self._try(stretch)
            # A crack closes under compression; crushing is for good.
            failed.lost = np.maximum(cracked * (stretch > 0), crushed)
        broken = np.maximum(cracked, crushed)
        secant = self._orthotropic(1 - broken, 1 - broken, slice(None))
        self.tangent[failed.elements] = self.bending[failed.elements] = secant
        # Closing restores only the stiffness against the mean strain. That stress is zero as the
        # crack closes, so the forces do not jump. If they did, a step might have no balance.
        (closed,) = np.nonzero((failed.lost < broken).any(axis=0))
        if closed.size:
            secant = self._orthotropic(1 - failed.lost[:, closed], 1 - broken[:, closed], closed)
            self.tangent[failed.elements[closed]] = secant

    def _try(self, stretch: Array) -> tuple[Array, Array | float]:
        """Make these strains the trial, and return the damage by cracking and by crushing."""
        failed = self._failed
        self._trial = np.maximum(failed.reached, self._signs * stretch / failed.peak_strain)
        cracked, crushed = self._damage(self._trial)
        self._cracked_strain = cracked * np.maximum(stretch, 0)
        return cracked, crushed

    def _principal(self, strain: Array) -> Array:
        """The principal stresses for a modulus of 1, by axis and element."""
        return np.asarray(np.linalg.eigvalsh(self._tensor(strain @ self._elastic)).T, dtype=float)

    def _tensor(self, voigt: Array) -> Array:
        tensor = np.empty((len(voigt), self._dimensions, self._dimensions))
        i, j = self._pairs
        tensor[:, i, j] = tensor[:, j, i] = voigt
        return tensor

    def _free_unharmed_axes(self) -> None:
        """Forget the axes of elements that only an earlier, rejected trial had made fail."""
        is_harmed = self._trial.max(axis=(0, 1)) > 1
        if not is_harmed.all():
            unharmed = self._failed.elements[~is_harmed]
            self._is_sound[unharmed] = True
            self.axes[unharmed] = np.eye(self._dimensions)
            self._failed.keep(is_harmed)

    def _fix_new_axes(self, strain: Array) -> None:
        """Fix the axes of each element that fails for the first time under these strains."""
        stress = self._elastic @ strain.T
        holds = _is_below(self._signs * stress, self._peak_strain).all(axis=0)
        (new,) = np.nonzero(self._is_sound & ~holds)
        if new.size:
            _, vectors = np.linalg.eigh(self._tensor(stress.T[new]))
            self.axes[new] = vectors.mT
            self._is_sound[new] = False
            self._failed.extend(self._newly_failed(new))

    def _newly_failed(self, new: Indices) -> _Failed:
        """The state of these elements, whose axes have just been fixed."""
        axes = self.axes[new]
        band_width = 1 / np.linalg.norm(axes @ self._across[new], axis=2).T
        end = np.maximum(self._widest_band[..., new] / band_width, _JUST_PAST_PEAK)
        # Strain (i, j) in the mesh's axes adds to strain (a, b) in the element's.
        a, b = self._pairs[..., None]
        i, j = self._pairs
        products = axes[:, a, i] * axes[:, b, j] + axes[:, a, j] * axes[:, b, i]
        return _Failed(
            elements=new,
            turn=np.moveaxis(products * np.where(a == b, 0.5, 1), 0, -1),
            band_width=band_width,
            peak_strain=self._peak_strain[..., new],
            end=end,
            reached=np.zeros_like(end),
            lost=np.zeros_like(band_width),
        )

    def _uniaxial(self, normal: Array) -> Array:
        """The strain along each axis less Poisson's part, which is what the laws are written in."""
        kept = 1 - self._failed.lost
        soft = 1 / (1 + self._nu * kept)
        direct = kept * soft
        total = (direct * normal).sum(axis=0) / (1 - self._nu * direct.sum(axis=0))
        return soft * (normal + self._nu * total)

    def _damage(self, reached: Array) -> tuple[Array, Array | float]:
        """The shares of stiffness lost by cracking and by crushing."""
        if self._banded:
            lost = damage.linear(reached, self._failed.end)
            return lost[_TENSION], lost[_COMPRESSION] if self._crushes else 0.0
        cracked = damage.wu_tension(reached[_TENSION])
        if not self._crushes:
            return cracked, 0.0
        end = damage.CRUSHING_STRAIN / self._failed.peak_strain[_COMPRESSION]
        return cracked, damage.wu_compression(reached[_COMPRESSION], end)

    def _orthotropic(self, kept: Array, kept_in_shear: Array, chosen: slice | Indices) -> Array:
        """The stiffness of the chosen failed elements, in the mesh's axes."""
        # In its own axes, the inverse of a compliance with 1 / kept on its diagonal and -nu
        # elsewhere is a diagonal plus one outer product.
        direct = kept / (1 + self._nu * kept)
        coupling = self._nu / (1 - self._nu * direct.sum(axis=0))
        i, j = self._pairs[:, self._dimensions :]
        shear = np.minimum(kept_in_shear[i], kept_in_shear[j]) / (2 * (1 + self._nu))
        turn = self._failed.turn[..., chosen]
        coupled = np.einsum("ae,aie->ie", direct, turn[: self._dimensions])
        modes = np.concatenate([turn, coupled[None]])
        stiffnesses = np.concatenate([direct, shear, coupling[None]])
        stiffnesses *= self._modulus[self._failed.elements[chosen]]
        return np.einsum("aie,aje->ije", modes * stiffnesses[:, None], modes).transpose(2, 0, 1)


def _is_below(stress: Array, limit: Array) -> NDArray[np.bool_]:
    """Whether every principal stress is below the limit, by way to fail and element.

    It is if the limit less the stress is positive definite. Sylvester's criterion tells that from
    the signs of the leading minors, at a small part of the cost of the eigenvalues.
    """
    dimensions = 2 if stress.shape[1] == len(STRAINS[2]) else 3
    xx, yy, *zz = np.moveaxis(limit - stress[:, :dimensions], 1, 0)
    xy, *others = np.moveaxis(stress[:, dimensions:], 1, 0)
    minor = xx * yy - xy**2
    is_below = (xx > 0) & (minor > 0)
    if dimensions == 2:
        return is_below
    yz, xz = others
    return is_below & (zz[0] * minor > xx * yz**2 + yy * xz**2 + 2 * xy * yz * xz)
