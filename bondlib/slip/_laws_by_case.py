"""A law with array parameters, read at the slips of any chosen cases."""

from __future__ import annotations

import numpy as np

from bondlib._checks import Array
from bondlib._path import Cases
from bondlib.slip._knots import turns
from bondlib.slip.laws import Envelope, Law, envelope_stress, law_shape, stress_at


class Laws:
    """The law of each case, where the cases have this ``shape`` and are counted flat."""

    def __init__(self, law: Law, shape: tuple[int, ...]) -> None:
        self._law = law
        self._shape = shape
        self.is_one = law_shape(law) == ()
        # A subclass may have a formula of its own.
        self._envelope = law if type(law) is Envelope else None
        if self._envelope is not None and not self.is_one:
            self._fields = (
                self.rows(self._envelope.slips),
                self.rows(self._envelope.stresses),
                np.broadcast_to(self._envelope.exponent, shape).ravel(),
                np.broadcast_to(self._envelope.slack, shape).ravel(),
            )

    def rows(self, table: Array) -> Array:
        """Return a table that runs along its last axis, with a row for each case."""
        count = table.shape[-1]
        return np.broadcast_to(table, (*self._shape, count)).reshape(-1, count)

    def stress(self, slip: Array, case: Cases) -> Array:
        """Return the bond stress at slips of 0 or more, which have one more axis than ``case``."""
        law = self._envelope
        if law is None:
            return stress_at(self._law, slip) if self.is_one else self._in_place(slip, case)
        # An envelope was checked when it was made, and its cases can be picked out.
        if self.is_one:
            return envelope_stress(slip, law.slips, law.stresses, law.exponent, law.slack)
        return envelope_stress(slip, *(field[case] for field in self._fields))

    def _in_place(self, slip: Array, case: Cases) -> Array:
        """Call any other law, which needs each slip in its own case's place."""
        case = np.broadcast_to(case, slip.shape[1:]).ravel()
        turn = turns(case)
        placed = np.zeros((len(slip), turn.max(initial=0) + 1, np.prod(self._shape, dtype=int)))
        placed[:, turn, case] = slip.reshape(len(slip), -1)
        stress = stress_at(self._law, placed.reshape(placed.shape[:2] + self._shape))
        return stress.reshape(placed.shape)[:, turn, case].reshape(slip.shape)
