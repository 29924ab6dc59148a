"""What a run leaves behind."""

import warnings
from dataclasses import dataclass
from os import PathLike

import numpy as np
from numpy.typing import NDArray

from bondlib._checks import Array
from bondlib.meso._mesh import edges
from bondlib.meso.stepping import ConvergenceWarning


@dataclass(frozen=True, eq=False)
class Cracks:
    """The mortar's mesh, its random material and its cracks."""

    points: Array  #: Coordinates of the nodes, mm. The pin lies along the third axis.
    cells: NDArray[np.intp]  #: The nodes of each element.
    strength: Array  #: Tensile strength of each element, MPa.
    modulus: Array  #: Of each element, MPa.
    opening: Array  #: Of the widest crack in each element, by step and element, mm.
    radial_opening: Array  #: The part of all its cracks' openings that goes around the pin, mm.
    normal: Array  #: Across the widest crack that each element has had.

    @property
    def centres(self) -> Array:
        """Of the elements, mm."""
        return self.points[self.cells].mean(axis=1)

    def lines(
        self, step: int, least: float, most: float = np.inf, height: float | None = None
    ) -> tuple[Array, Array]:
        """The x and y of one stroke for each crack of this width, with NaN between strokes.

        A cylinder is cut at ``height``, by default its middle, and shows its radial cracks.
        """
        centres, widths, normal = self.centres, self.opening[step], self.normal
        shown = np.ones(len(centres), dtype=bool)
        if centres.shape[1] == 3:
            away = np.abs(centres[:, 2] - (centres[:, 2].mean() if height is None else height))
            shown = np.isclose(centres[:, 2], centres[away.argmin(), 2])
            widths, normal = self.radial_opening[step], centres[:, [1, 0]] * [-1, 1]
        shown &= (widths >= least) & (widths < most)
        along = normal[shown][:, [1, 0]] * [1, -1]
        sizes = (
            np.linalg.norm(edges(self.points[self.cells[shown]])[:, 0], axis=1)
            if shown.any()
            else np.zeros(0)
        )
        along = along * (sizes / np.linalg.norm(along, axis=1))[:, None]
        ends = centres[shown, None, :2] + along[:, None] * np.array([-0.5, 0.5, np.nan])[:, None]
        return ends[..., 0].ravel(), ends[..., 1].ravel()

    def write(self, path: str | PathLike[str], step: int = -1) -> None:
        """Save one step for ParaView, as ``.vtu`` or ``.vtk``. It needs the ``vtk`` extra."""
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


@dataclass(frozen=True, eq=False)
class Run:
    converged: NDArray[np.bool_]  #: Whether each step reached the solver's tolerance.
    residual: Array  #: Its out-of-balance force, as the solver's tolerance measures it.
    cracks: Cracks  #: At each step.
    factorisations: int  #: Of the stiffness, in the whole run.


@dataclass(frozen=True, eq=False)
class RingResult(Run):
    """A ring, step by step, until it has lost a quarter of its peak pressure."""

    expansion: Array  #: Mean outward movement of the bore, mm.
    pressure: Array  #: In MPa.

    @property
    def peak_pressure(self) -> float:
        """The splitting strength, MPa."""
        return float(self.pressure.max())


@dataclass(frozen=True, eq=False)
class PinResult(Run):
    """A pull-out, step by step."""

    slip: Array  #: Of the pin's loaded end past the held face, mm.
    bond_stress: Array  #: The pull over the pin's bonded surface, MPa.
    #: How far radial cracks have reached, as a share of the cover. One counts once it has opened
    #: enough to lose a twentieth of its strength in a crack band.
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


def report(result: Run, label: str = "") -> None:
    """Warn of any step that did not converge."""
    if (missed := np.flatnonzero(~result.converged)).size:
        message = (
            f"{label}{missed.size} of {len(result.converged)} steps did not converge (at index "
            f"{', '.join(map(str, missed))}), by up to {result.residual.max():.1%} of the load."
        )
        warnings.warn(message, ConvergenceWarning, stacklevel=3)
