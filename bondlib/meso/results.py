"""What a run leaves behind."""

from __future__ import annotations

import warnings
from dataclasses import dataclass
from os import PathLike

import numpy as np
from numpy.typing import NDArray

from bondlib._checks import Array
from bondlib._results import Result
from bondlib.meso._mesh import edges
from bondlib.meso.stepping import ConvergenceWarning


@dataclass(frozen=True, eq=False)
class Cracks(Result):
    """The mortar's mesh, its random material and its cracks.

    Attributes:
        points: Coordinates of the nodes, mm. The pin lies along the third axis.
        cells: The nodes of each element.
        strength: Tensile strength of each element, MPa.
        modulus: Young's modulus of each element, MPa.
        opening: Width of the widest crack in each element, by step and element, mm.
        radial_opening: The part of all an element's openings that goes around the pin, by step
            and element, mm.
        normal: The unit vector across the widest crack that each element has had.
    """

    points: Array
    cells: NDArray[np.intp]
    strength: Array
    modulus: Array
    opening: Array
    radial_opening: Array
    normal: Array

    @property
    def centres(self) -> Array:
        """The coordinates of each element's centre, mm."""
        return self.points[self.cells].mean(axis=1)

    def lines(
        self, step: int, least: float, most: float = np.inf, height: float | None = None
    ) -> tuple[Array, Array]:
        """The x and y of one stroke for each crack, with NaN between strokes, ready to plot.

        Args:
            step: The index of the load step.
            least: The narrowest crack to show, mm.
            most: Cracks of this width or more are left out, mm.
            height: Where to cut a cylinder, mm; by default its middle. The cut shows the radial
                cracks.
        """
        centres = self.centres
        if centres.shape[1] == 3:
            in_plane = _nearest_layer(centres[:, 2], height)
            widths = self.radial_opening[step]
            normal = centres[:, [1, 0]] * [-1, 1]
        else:
            in_plane = np.ones(len(centres), dtype=bool)
            widths = self.opening[step]
            normal = self.normal
        shown = in_plane & (widths >= least) & (widths < most)
        if not shown.any():
            return np.zeros(0), np.zeros(0)

        # A stroke lies across the normal, and is as long as its element's radial edge.
        along = normal[shown][:, [1, 0]] * [1, -1]
        sizes = np.linalg.norm(edges(self.points[self.cells[shown]])[:, 0], axis=1)
        along = along * (sizes / np.linalg.norm(along, axis=1))[:, None]
        ends = centres[shown, None, :2] + along[:, None] * np.array([-0.5, 0.5, np.nan])[:, None]
        return ends[..., 0].ravel(), ends[..., 1].ravel()

    def write(self, path: str | PathLike[str], step: int = -1) -> None:
        """Save one step for ParaView. It needs the ``vtk`` extra.

        Args:
            path: A file name that ends in ``.vtu`` or ``.vtk``.
            step: The index of the load step; by default the last.
        """
        try:
            import meshio
        except ImportError:
            raise ImportError("writing fields needs meshio: install bondlib[vtk]") from None
        if not str(path).endswith((".vtu", ".vtk")):
            raise ValueError(f"path must end in .vtu or .vtk; got {str(path)!r}")
        missing = [(0, 0), (0, 3 - self.points.shape[1])]
        fields = {
            "strength": self.strength,
            "modulus": self.modulus,
            "opening": self.opening[step],
            "radial_opening": self.radial_opening[step],
            "normal": np.pad(self.normal, missing),
        }
        cells = [("quad" if self.cells.shape[1] == 4 else "hexahedron", self.cells)]
        data = {name: [values] for name, values in fields.items()}
        meshio.Mesh(np.pad(self.points, missing), cells, cell_data=data).write(path)


def _nearest_layer(heights: Array, height: float | None) -> NDArray[np.bool_]:
    """Which elements lie in the layer nearest to this height, or to the middle."""
    away = np.abs(heights - (heights.mean() if height is None else height))
    return np.isclose(heights, heights[away.argmin()])


@dataclass(frozen=True, eq=False)
class Run(Result):
    """The fields that :class:`RingResult` and :class:`PinResult` share."""

    converged: NDArray[np.bool_]
    residual: Array
    cracks: Cracks
    factorisations: int


@dataclass(frozen=True, eq=False)
class RingResult(Run):
    """A ring, step by step, until it has lost a quarter of its peak pressure.

    Attributes:
        converged: Whether each step reached the solver's tolerance.
        residual: Each step's out-of-balance force, as a share of the highest load so far.
        cracks: The :class:`Cracks` at each step.
        factorisations: How often the stiffness was factorised in the whole run.
        expansion: Mean outward movement of the bore at each step, mm.
        pressure: Pressure on the bore at each step, MPa.
    """

    expansion: Array
    pressure: Array

    @property
    def peak_pressure(self) -> float:
        """The splitting strength, MPa."""
        return float(self.pressure.max())


@dataclass(frozen=True, eq=False)
class PinResult(Run):
    """A pull-out, step by step.

    Attributes:
        converged: Whether each step reached the solver's tolerance.
        residual: Each step's out-of-balance force, as a share of the highest load so far.
        cracks: The :class:`Cracks` at each step.
        factorisations: How often the stiffness was factorised in the whole run.
        slip: Movement of the pin's loaded end past the held face at each step, mm.
        bond_stress: The pull over the pin's bonded surface at each step, MPa.
        crack_reach: How far radial cracks have reached, as a share of the cover. One counts once
            it has opened enough to lose a twentieth of its strength in a crack band.
    """

    slip: Array
    bond_stress: Array
    crack_reach: float

    @property
    def peak_bond_stress(self) -> float:
        """The bond strength, MPa."""
        return float(self.bond_stress.max())

    @property
    def mode(self) -> str:
        """``"pull-out"``, ``"partial splitting"`` or ``"full splitting"``, by ``crack_reach``."""
        if self.crack_reach == 0:
            return "pull-out"
        return "full splitting" if self.crack_reach == 1 else "partial splitting"


def warn_if_unconverged(result: Run, label: str = "") -> None:
    """Warn of any step that did not converge."""
    if (missed := np.flatnonzero(~result.converged)).size:
        message = (
            f"{label}{missed.size} of {len(result.converged)} steps did not converge (at index "
            f"{', '.join(map(str, missed))}), by up to {result.residual.max():.1%} of the load."
        )
        warnings.warn(message, ConvergenceWarning, stacklevel=3)
