"""The mortar of one specimen: its random material, and the record of its cracks."""

import numpy as np

from bondlib._checks import Array, require_kind, require_known, single
from bondlib.materials import Concrete
from bondlib.meso._mesh import Indices, edges
from bondlib.meso._mortar import Mortar
from bondlib.meso._system import Part
from bondlib.meso.damage import MortarOptions
from bondlib.meso.fields import weibull_field
from bondlib.meso.results import Cracks


class RandomMortar:
    def __init__(
        self,
        points: Array,
        cells: Indices,
        radius: float,
        concrete: Concrete,
        fracture_energy: float,
        shape: float | None,
        seed: int,
        options: MortarOptions,
    ) -> None:
        require_kind("concrete", concrete, Concrete)
        require_known(options, MortarOptions.__annotations__)
        ft, fc, Ec, nu = (
            single(f"concrete.{n}", getattr(concrete, n)) for n in ("ft", "fc", "Ec", "nu")
        )
        # The limit is far beyond any concrete, and catches N/m.
        energy = single("fracture_energy (N/mm)", fracture_energy, above=0, below=5)
        centres, size = points[cells].mean(axis=1), points.shape[1]
        box = np.array([(-radius, -radius, 0), (radius, radius, points[:, -1].max())])[:, :size]
        cell = options.get("cell_size", 1.5)
        strength, stiffness = (
            weibull_field(centres, one, box=box, cell_size=cell, seed=seed, stream=stream)
            for stream, one in enumerate(
                [shape, shape if options.get("random_stiffness", True) else None]
            )
        )
        self._fixed = points, cells, ft * strength, Ec * stiffness
        strengths = np.outer([ft, fc], strength)
        self._mortar = Mortar(edges(points[cells]), Ec * stiffness, nu, strengths, energy, options)
        self.part = Part.solid(points, cells, self._mortar)
        self._around = np.c_[-centres[:, 1], centres[:, 0]] / np.hypot(*centres.T[:2])[:, None]
        self._widest = np.zeros((len(cells), size))
        self._history: list[Array] = []

    @property
    def widest(self) -> float:
        return float(self._widest.max())

    def usage(self, moved: Array) -> float:
        """The highest elastic stress over strength."""
        return float(self._mortar.usage(self.part.mean(self.part.strain(moved))).max())

    def record(self) -> None:
        opening = self._mortar.opening
        is_radial = np.einsum("eai,ei->ea", self._mortar.axes[..., :2], self._around) ** 2
        self._widest = np.maximum(self._widest, opening)
        self._history.append(np.stack([opening.max(axis=1), (opening * is_radial).sum(axis=1)]))

    def cracks(self) -> Cracks:
        opening, radial = np.stack(self._history, axis=1)
        normal = self._mortar.axes[np.arange(len(self._widest)), self._widest.argmax(axis=1)]
        return Cracks(*self._fixed, opening, radial, normal)
