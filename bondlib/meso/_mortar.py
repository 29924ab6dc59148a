"""The state of damage of each element, and the secant stiffness that follows from it.

An element's axes turn with its principal stresses until it first fails, and are then fixed. Each
axis can crack, close and crush by itself, so a radial crack does not weaken the radial struts.
"""

import numpy as np

from bondlib._checks import Array, one_of, require, single
from bondlib._solid import STRAINS, elasticity
from bondlib.meso import damage
from bondlib.meso.damage import MortarOptions

_CRUSHING_OVER_FRACTURE_ENERGY = 250


class Mortar:
    """Strengths and moduli are one for each element; ``edges`` is element by edge by axis."""

    def __init__(
        self,
        edges: Array,
        modulus: Array,
        nu: float,
        strengths: Array,
        fracture_energy: float,
        options: MortarOptions,
    ) -> None:
        softening, kind = (
            options.get("softening", "crack band"),
            options.get("damage", "directional"),
        )
        one_of("softening", softening, ["crack band", "strain"])
        one_of("damage", kind, ["directional", "scalar"])
        self._banded, self._directional = softening == "crack band", kind == "directional"
        crushing = options.get("crushing_energy", _CRUSHING_OVER_FRACTURE_ENERGY * fracture_energy)
        energies = np.array([[fracture_energy], [single("crushing_energy", crushing, above=0)]])

        count, self._size, _ = edges.shape
        self._modulus, self._nu, self._across = modulus, nu, np.linalg.inv(edges)
        self._pairs = np.transpose(STRAINS[self._size])
        self._elastic = elasticity(nu, self._size)
        # Tension and then compression, along the first axis.
        self._peak = (strengths / modulus)[..., None]
        self._widest = (2 * energies * modulus / strengths**2)[..., None]
        self._crushes = bool(options.get("crushing", False))
        if self._banded:
            longest = np.linalg.norm(edges, 2, axis=(1, 2))
            rule = "elements are too large to soften with this fracture energy (N/mm): use more"
            require(longest < self._widest[: 1 + self._crushes, :, 0].min(axis=0), rule, longest)

        self.axes = np.tile(np.eye(self._size), (count, 1, 1))  # element by crack by coordinate
        self.opening = np.zeros((count, self._size))
        self.tangent = modulus[:, None, None] * self._elastic
        self._turn = np.empty_like(self.tangent)
        self._width = np.ones((count, self._size))
        self._is_fixed = np.zeros(count, dtype=bool)
        self._reached = np.zeros((2, count, self._size))
        self._trial, self._lost = self._reached.copy(), np.zeros((count, self._size))

    def usage(self, strain: Array) -> Array:
        """The principal stress over the strength, as if undamaged."""
        return self._ratios(self._principal(strain), slice(None)).max(axis=(0, 2))

    def update(self, strain: Array) -> None:
        """Try these strains at the centres, starting from the last committed damage."""
        self._fix_new_axes(strain)
        (on,) = np.nonzero(self._is_fixed)
        if self._directional:
            stretch = self._uniaxial(np.einsum("eij,ej->ei", self._turn[on], strain[on]), on)
        else:
            stretch = self._principal(strain[on])
        self._trial[:, on] = np.maximum(self._reached[:, on], self._ratios(stretch, on))
        cracked, crushed = self._damage(self._trial[:, on], on)
        # A crack closes under compression; crushing is for good.
        lost = np.maximum(np.where(stretch > 0, cracked, 0), crushed)
        self.opening[on] = cracked * np.maximum(stretch, 0) * self._width[on]
        if self._directional:
            self._lost[on] = lost
            local = self._orthotropic(1 - lost, 1 - np.maximum(cracked, crushed))
            secant = self._turn[on].mT @ local @ self._turn[on]
        else:
            kept = 1 - np.maximum(cracked, crushed).max(axis=1)
            secant = kept[:, None, None] * self._elastic
        self.tangent[on] = self._modulus[on, None, None] * secant

    def commit(self) -> None:
        self._reached[:] = self._trial

    def _principal(self, strain: Array) -> Array:
        return np.asarray(np.linalg.eigvalsh(self._tensor(strain @ self._elastic)), dtype=float)

    def _tensor(self, voigt: Array) -> Array:
        tensor = np.empty((len(voigt), self._size, self._size))
        i, j = self._pairs
        tensor[:, i, j] = tensor[:, j, i] = voigt
        return tensor

    def _ratios(self, stretch: Array, on: slice | np.ndarray) -> Array:
        return np.stack([stretch, -stretch * self._crushes]) / self._peak[:, on]

    def _fix_new_axes(self, strain: Array) -> None:
        (free,) = np.nonzero(~self._is_fixed)
        stress = self._tensor(strain[free] @ self._elastic)
        # No principal stress exceeds the norm, which spares most elements the eigenvalues.
        near = np.linalg.norm(stress, axis=(1, 2)) > self._peak[:, free, 0].min(axis=0)
        principal, vectors = np.linalg.eigh(stress[near])
        fails = self._ratios(principal, free[near]).max(axis=(0, 2)) > 1
        new, axes = free[near][fails], vectors[fails].mT
        self._is_fixed[new], self.axes[new] = True, axes
        self._width[new] = 1 / np.linalg.norm(axes @ self._across[new], axis=2)
        (a, b), (i, j) = self._pairs[..., None], self._pairs
        products = axes[:, a, i] * axes[:, b, j] + axes[:, a, j] * axes[:, b, i]
        self._turn[new] = products * np.where(a == b, 0.5, 1)

    def _uniaxial(self, local_strain: Array, on: np.ndarray) -> Array:
        """The strain along each axis less Poisson's part, which is what the laws are written in."""
        kept, normal = 1 - self._lost[on], local_strain[:, : self._size]
        soft = 1 / (1 + self._nu * kept)
        total = (kept * soft * normal).sum(axis=1) / (1 - self._nu * (kept * soft).sum(axis=1))
        return soft * (normal + self._nu * total[:, None])

    def _damage(self, reached: Array, on: np.ndarray) -> tuple[Array, Array]:
        if self._banded:
            end = np.maximum(self._widest[:, on] / self._width[on], 1 + 1e-9)
            return damage.linear(reached[0], end[0]), damage.linear(reached[1], end[1])
        end = damage.CRUSHING_STRAIN / self._peak[1, on]
        return damage.wu_tension(reached[0]), damage.wu_compression(reached[1], end)

    def _orthotropic(self, kept: Array, kept_in_shear: Array) -> Array:
        # The inverse of a compliance with 1 / kept on its diagonal and -nu elsewhere.
        direct = kept / (1 + self._nu * kept)
        coupled = self._nu * direct / (1 - self._nu * direct.sum(axis=1, keepdims=True))
        i, j = self._pairs[:, self._size :]
        shear = np.minimum(kept_in_shear[:, i], kept_in_shear[:, j]) / (2 * (1 + self._nu))
        local = np.c_[direct, shear][:, :, None] * np.eye(len(self._elastic))
        local[:, : self._size, : self._size] += direct[:, :, None] * coupled[:, None, :]
        return local
