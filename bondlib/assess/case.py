"""What a law is told, and how its answer joins the working."""

from __future__ import annotations

import warnings
from collections.abc import Callable
from typing import Self, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from bondlib._checks import RangeWarning, Values, number
from bondlib.assess.inputs import add_beam
from bondlib.member import Beam, Flags
from bondlib.working import Step, Working

#: One link of the assessment. It returns a value for each beam, or the step that holds them.
Law: TypeAlias = "Callable[[Case], Step | ArrayLike]"


class Case(Working):
    """A beam at one state of corrosion, with the working so far. Every law is called with one.

    A law may return plain values. If it returns :meth:`~bondlib.working.Working.step` instead, the
    calculation sheet shows its formula. Formulas may use ``b``, ``h``, ``c``, ``d_b``, ``n_b``,
    ``d``, ``A_s``, ``A_tr``, ``f_cm``, ``f_t``, ``E_c``, ``phi``, ``f_y``, ``E_s`` and the mass
    loss ``X``. After the crack law come ``w`` and ``g``, and after the bond law ``r_b``. An
    anchorage rule also has ``l_b``, which is the length to use. A flange, layers and so on add
    symbols only to the beams that have them.

    Args:
        beam: The sound beam, or an array of them.

    Attributes:
        shared: The working of the sound beam's own values, for steps that no corrosion changes.
        lap: The same beam with its lap in place of its anchorage, if it has one.
        spalled: Whether the cover was found to have spalled.
    """

    def __init__(self, beam: Beam) -> None:
        super().__init__("The beam")
        self.beam = beam
        self._beam_shape = beam.shape
        self.shared: Working = self
        self.lap: Case | None = None
        self.spalled: Flags = False
        self.notes: dict[str, ArrayLike] = {}
        add_beam(self, beam)

    @property
    def mass_loss(self) -> Values:
        """The share of the bars' steel that has corroded, from 0 to 1."""
        return self["X"]

    @property
    def crack_width(self) -> Values:
        """The width of the crack along the bars, mm. The crack law itself cannot use it."""
        return self["w"]

    @property
    def bond_ratio(self) -> Values:
        """The bond law's answer, for the anchorage rule."""
        return self["r_b"]

    @property
    def shape(self) -> tuple[int, ...]:
        """That of the array of cases; empty for a single one."""
        measures = (np.shape(self[one]) for one in ("X", "w_m", "X_st", "p") if one in self)
        return np.broadcast_shapes(self._beam_shape, np.shape(self.spalled), *measures)

    def setting(self, stage: str, suffix: str) -> Self:
        """A branch with a ``shared`` working of its own. Only that working prints the suffix."""
        unmarked = self.branch(stage)
        unmarked._suffix = ""
        shared = unmarked.branch(stage, suffix)
        case = shared.branch(stage)
        case._suffix = ""
        case.shared = shared
        return case

    def at_the_lap(self) -> Case:
        """This state of corrosion, as the anchorage rule must see it to work out the lap."""
        assert self.lap is not None
        case = self.lap.branch(self.stage, suffix=f"{self._suffix}_lap")
        case.steps = self.steps
        case.notes = self.notes
        case.spalled = self.spalled
        for symbol in ("X", "X_w", "w", "g", "r_b"):
            if symbol in self:
                case.use(symbol, self.find(symbol))
        return case

    def what_if(self, stage: str, suffix: str = "") -> Self:
        """A branch for a state that the beam is not known to be in, whose notes are dropped."""
        branch = self.branch(stage, suffix)
        branch.notes = {}
        return branch

    def note(self, text: str, when: ArrayLike = True) -> None:
        """Add an assumption to the notes of the beams for which ``when`` holds."""
        self.notes[text] = np.logical_or(self.notes.get(text, False), when)

    def _call(self, law: Law) -> Step | ArrayLike:
        """A law's range warnings become notes, as the assessment's own cautions are."""
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", RangeWarning)
            answer = law(self)
        for one in caught:
            if issubclass(one.category, RangeWarning):
                text = str(one.message).replace(";", ",").rstrip(".")
                self.note(f"{law_name(law)} warns, for one or more beams: {text}")
            else:
                warnings.warn_explicit(one.message, one.category, one.filename, one.lineno)
        return answer

    def ask(
        self,
        law: Law,
        symbol: str,
        name: str,
        unit: str = "",
        when: ArrayLike = True,
        at_least: float | None = 0,
    ) -> Step:
        """Call a law, check its answer for the beams ``when`` it counts, and record it."""
        answer = self._call(law)
        values = answer.value if isinstance(answer, Step) else answer
        label = f"{name.lower()} from {law_name(law)}"
        if values is not None and not _fits(np.shape(values), self.shape):
            raise ValueError(f"{label} must be a value for each beam; got shape {np.shape(values)}")
        number(label, values if np.all(when) else np.where(when, values, 0), at_least=at_least)
        if isinstance(answer, Step) and symbol in self and self.find(symbol) is answer:
            return answer
        # A law that builds on another may already have recorded this symbol.
        is_taken = symbol in self and any(step is self.find(symbol) for step in self.steps)
        own_symbol = f"{symbol}_used" if is_taken else symbol
        source = f"From the law {law_name(law)}"
        if isinstance(answer, Step):
            self.use("answer", answer)
            step = self.step(own_symbol, name, "answer", unit, source)
        else:
            step = self.given(own_symbol, name, answer, unit, source)
        self.use(symbol, step)
        return step


def _fits(shape: tuple[int, ...], within: tuple[int, ...]) -> bool:
    pairs = zip(shape[::-1], within[::-1], strict=False)
    return len(shape) <= len(within) and all(size in (1, room) for size, room in pairs)


def law_name(law: object) -> str:
    """What to call a law in a message or on a sheet."""
    return getattr(law, "__name__", type(law).__name__)
