"""Beams as equally shaped columns, in which a value that was not measured is NaN."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from bondlib._checks import Array, broadcast
from bondlib.materials import Bar, Concrete


class Members(NamedTuple):
    width: Array
    height: Array
    cover: Array
    diameter: Array
    bar_count: Array
    fc: Array
    fy: Array
    ft: Array
    Ec: Array
    creep: Array
    Es: Array
    mass_loss: Array
    crack_width: Array
    anchorage_length: Array
    stirrup_area: Array  # that confines one bar, per length; NaN if unknown
    hooked: NDArray[np.bool_]
    plain: NDArray[np.bool_]

    @classmethod
    def of(cls, bar: Bar, concrete: Concrete, **others: Any) -> "Members":
        columns = {"cover": bar.cover, "diameter": bar.diameter, "fy": bar.fy, "Es": bar.Es}
        columns |= {name: getattr(concrete, name) for name in ("fc", "ft", "Ec", "creep")} | others
        arrays: Any = broadcast(**columns)
        return cls(**dict(zip(columns, arrays, strict=True)))

    def take(self, rows: Any) -> "Members":
        columns: list[Any] = [np.asarray(column)[rows] for column in self]
        return Members(*columns)

    def repeated(self, count: int) -> "Members":
        """One beam, this many times over."""
        return self.take(np.newaxis).take(np.zeros(count, dtype=int))

    @property
    def bar(self) -> Bar:
        return Bar(self.diameter, self.cover, self.fy, self.Es)

    @property
    def concrete(self) -> Concrete:
        return Concrete(self.fc, self.ft, self.Ec, creep=self.creep)

    @property
    def depth(self) -> Array:
        return self.height - self.cover - self.diameter / 2

    @property
    def area(self) -> Array:
        return self.bar_count * np.pi * self.diameter**2 / 4

    @property
    def clear_spacing(self) -> Array:
        """In one layer, with the same cover at the sides; negative if the bars do not fit so."""
        room = self.width - self.bar_count * self.diameter
        between = (room - 2 * self.cover) / np.maximum(self.bar_count - 1, 1)
        return np.where(self.bar_count > 1, between, room)
