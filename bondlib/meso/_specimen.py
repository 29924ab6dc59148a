"""The mortar of one specimen: its random material, and the record of its cracks."""

from __future__ import annotations

from functools import partial

import numpy as np

from bondlib._checks import Array, flag, require_kind, single
from bondlib.materials import Concrete
from bondlib.meso._mesh import Indices, Mesh, edges
from bondlib.meso._mortar import FailureLaw, Mortar
from bondlib.meso._system import Part
from bondlib.meso.fields import weibull_field
from bondlib.meso.results import Cracks


class RandomMortar:
    """The mortar within ``radius`` of the axis. Other arguments are as for ``split_ring``."""

    def __init__(
        self,
        mesh: Mesh,
        cells: Indices,
        *,
        radius: float,
        concrete: Concrete,
        law: FailureLaw,
        weibull_shape: float | None,
        cell_size: float,
        random_stiffness: bool,
        seed: int,
    ) -> None:
        require_kind("concrete", concrete, Concrete)
        ft = single("concrete.ft", concrete.ft)
        fc = single("concrete.fc", concrete.fc)
        Ec = single("concrete.Ec", concrete.Ec)
        nu = single("concrete.nu", concrete.nu)
        stiffness_shape = weibull_shape if flag("random_stiffness", random_stiffness) else None

        points = mesh.points
        centres = points[cells].mean(axis=1)
        dimensions = points.shape[1]
        box = np.array([(-radius, -radius, 0), (radius, radius, points[:, -1].max())])
        field = partial(
            weibull_field, centres, box=box[:, :dimensions], cell_size=cell_size, seed=seed
        )
        strength_factor = field(weibull_shape, stream=0)
        stiffness_factor = field(stiffness_shape, stream=1)

        self._points = points
        self._cells = cells
        self._strength = ft * strength_factor
        self._modulus = Ec * stiffness_factor
        strengths = np.outer([ft, fc], strength_factor)
        self._mortar = Mortar(edges(points[cells]), self._modulus, nu, strengths, law)
        self.part = Part.solid(points, cells, self._mortar, mesh.layers)

        x, y = centres.T[:2]
        self._hoop_direction = np.c_[-y, x] / np.hypot(x, y)[:, None]
        self._widest = np.zeros((len(cells), dimensions))
        self._openings: list[Array] = []
        self._radial_openings: list[Array] = []

    @property
    def widest(self) -> float:
        """The width of the widest crack so far, mm."""
        return float(self._widest.max())

    def usage(self, moved: Array) -> float:
        """The highest elastic stress over strength."""
        return float(self._mortar.usage(self.part.mean_strain(moved)).max())

    def record(self) -> None:
        """Add the present cracks to the record, as one step."""
        opening = self._mortar.opening
        normals = self._mortar.axes[..., :2]
        radial_share = np.einsum("eai,ei->ea", normals, self._hoop_direction) ** 2
        self._widest = np.maximum(self._widest, opening)
        self._openings.append(opening.max(axis=1))
        self._radial_openings.append((opening * radial_share).sum(axis=1))

    def cracks(self) -> Cracks:
        """The record of all the steps so far."""
        return Cracks(
            points=self._points,
            cells=self._cells,
            strength=self._strength,
            modulus=self._modulus,
            opening=np.stack(self._openings),
            radial_opening=np.stack(self._radial_openings),
            normal=self._mortar.axes[np.arange(len(self._cells)), self._widest.argmax(axis=1)],
        )
