"""The state of damage of each element, and the secant stiffness that follows from it.

An element's axes turn with its principal stresses until it first fails, and are then fixed. Each
axis can crack, close and crush by itself, so a radial crack does not weaken the radial struts.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import get_args

import numpy as np

from bondlib._checks import Array, flag, one_of, require, single
from bondlib._solid import STRAINS, elasticity
from bondlib.meso import damage
from bondlib.meso.damage import DamageKind, SofteningKind

_CRUSHING_OVER_FRACTURE_ENERGY = 250
# Far beyond any concrete, N/mm, so that it catches N/m.
_MOST_FRACTURE_ENERGY = 5
# Keeps the end of a law beyond its peak, where the damage would divide by zero.
_JUST_PAST_PEAK = 1 + 1e-9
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

        count, self._dimensions, _ = edges.shape
        self._modulus = modulus
        self._nu = nu
        self._across = np.linalg.inv(edges)
        self._pairs = np.transpose(STRAINS[self._dimensions])
        self._elastic = elasticity(nu, self._dimensions)
        self._peak_strain = (strengths / modulus)[..., None]
        # A wider band would store more energy at its peak than its crack can spend.
        self._widest_band = (2 * law.energies * modulus / strengths**2)[..., None]
        if self._banded:
            self._require_small_elements(edges)

        self.axes = np.tile(np.eye(self._dimensions), (count, 1, 1))  # element, crack, coordinate
        self.opening = np.zeros((count, self._dimensions))
        self.tangent = modulus[:, None, None] * self._elastic
        self._turn = np.empty_like(self.tangent)  # turns a strain into the element's axes
        self._band_width = np.ones((count, self._dimensions))
        self._is_fixed = np.zeros(count, dtype=bool)
        # The greatest strain over that of the peak: at the last commit, and with the trial strain.
        self._reached = np.zeros((2, count, self._dimensions))
        self._trial = self._reached.copy()
        self._lost = np.zeros((count, self._dimensions))

    def _require_small_elements(self, edges: Array) -> None:
        longest = np.linalg.norm(edges, 2, axis=(1, 2))
        ways_to_fail = [_TENSION, _COMPRESSION] if self._crushes else [_TENSION]
        allowed = self._widest_band[ways_to_fail, :, 0].min(axis=0)
        rule = "elements are too large to soften with this fracture energy (N/mm): use more"
        require(longest < allowed, rule, longest)

    def usage(self, strain: Array) -> Array:
        """The principal stress over the strength, as if undamaged."""
        return self._ratios(self._principal(strain), slice(None)).max(axis=(0, 2))

    def update(self, strain: Array) -> None:
        """Try these strains at the centres, starting from the last committed damage."""
        self._fix_new_axes(strain)
        (failed,) = np.nonzero(self._is_fixed)
        if self._directional:
            local_strain = np.einsum("eij,ej->ei", self._turn[failed], strain[failed])
            stretch = self._uniaxial(local_strain, failed)
        else:
            stretch = self._principal(strain[failed])
        self._trial[:, failed] = np.maximum(self._reached[:, failed], self._ratios(stretch, failed))
        cracked, crushed = self._damage(self._trial[:, failed], failed)
        # A crack closes under compression; crushing is for good.
        lost = np.maximum(np.where(stretch > 0, cracked, 0), crushed)
        self.opening[failed] = cracked * np.maximum(stretch, 0) * self._band_width[failed]
        if self._directional:
            self._lost[failed] = lost
            local = self._orthotropic(1 - lost, 1 - np.maximum(cracked, crushed))
            secant = self._turn[failed].mT @ local @ self._turn[failed]
        else:
            kept = 1 - np.maximum(cracked, crushed).max(axis=1)
            secant = kept[:, None, None] * self._elastic
        self.tangent[failed] = self._modulus[failed, None, None] * secant

    def commit(self) -> None:
        """Keep the damage of the last trial."""
        self._reached[:] = self._trial

    def _principal(self, strain: Array) -> Array:
        return np.asarray(np.linalg.eigvalsh(self._tensor(strain @ self._elastic)), dtype=float)

    def _tensor(self, voigt: Array) -> Array:
        tensor = np.empty((len(voigt), self._dimensions, self._dimensions))
        i, j = self._pairs
        tensor[:, i, j] = tensor[:, j, i] = voigt
        return tensor

    def _ratios(self, stretch: Array, elements: slice | np.ndarray) -> Array:
        """The strain over that of the peak, in tension and in compression."""
        return np.stack([stretch, -stretch * self._crushes]) / self._peak_strain[:, elements]

    def _fix_new_axes(self, strain: Array) -> None:
        """Fix the axes of each element that fails for the first time under these strains."""
        (free,) = np.nonzero(~self._is_fixed)
        stress = self._tensor(strain[free] @ self._elastic)
        # No principal stress exceeds the norm, which spares most elements the eigenvalues.
        near = np.linalg.norm(stress, axis=(1, 2)) > self._peak_strain[:, free, 0].min(axis=0)
        principal, vectors = np.linalg.eigh(stress[near])
        fails = self._ratios(principal, free[near]).max(axis=(0, 2)) > 1
        new = free[near][fails]
        axes = vectors[fails].mT
        self._is_fixed[new] = True
        self.axes[new] = axes
        self._band_width[new] = 1 / np.linalg.norm(axes @ self._across[new], axis=2)
        # Strain (i, j) in the mesh's axes adds to strain (a, b) in the element's.
        a, b = self._pairs[..., None]
        i, j = self._pairs
        products = axes[:, a, i] * axes[:, b, j] + axes[:, a, j] * axes[:, b, i]
        self._turn[new] = products * np.where(a == b, 0.5, 1)

    def _uniaxial(self, local_strain: Array, failed: np.ndarray) -> Array:
        """The strain along each axis less Poisson's part, which is what the laws are written in."""
        kept = 1 - self._lost[failed]
        normal = local_strain[:, : self._dimensions]
        soft = 1 / (1 + self._nu * kept)
        total = (kept * soft * normal).sum(axis=1) / (1 - self._nu * (kept * soft).sum(axis=1))
        return soft * (normal + self._nu * total[:, None])

    def _damage(self, reached: Array, failed: np.ndarray) -> tuple[Array, Array]:
        """The shares of stiffness lost by cracking and by crushing."""
        if self._banded:
            end = self._widest_band[:, failed] / self._band_width[failed]
            end = np.maximum(end, _JUST_PAST_PEAK)
            cracked = damage.linear(reached[_TENSION], end[_TENSION])
            crushed = damage.linear(reached[_COMPRESSION], end[_COMPRESSION])
        else:
            end = damage.CRUSHING_STRAIN / self._peak_strain[_COMPRESSION, failed]
            cracked = damage.wu_tension(reached[_TENSION])
            crushed = damage.wu_compression(reached[_COMPRESSION], end)
        return cracked, crushed

    def _orthotropic(self, kept: Array, kept_in_shear: Array) -> Array:
        """The stiffness in the element's own axes, for a modulus of 1."""
        # The inverse of a compliance with 1 / kept on its diagonal and -nu elsewhere.
        direct = kept / (1 + self._nu * kept)
        coupled = self._nu * direct / (1 - self._nu * direct.sum(axis=1, keepdims=True))
        i, j = self._pairs[:, self._dimensions :]
        shear = np.minimum(kept_in_shear[:, i], kept_in_shear[:, j]) / (2 * (1 + self._nu))
        local = np.c_[direct, shear][:, :, None] * np.eye(len(self._elastic))
        local[:, : self._dimensions, : self._dimensions] += direct[:, :, None] * coupled[:, None, :]
        return local
