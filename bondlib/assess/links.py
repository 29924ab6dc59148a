"""The laws and constants of a method, which are all that its chain needs."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cache

from bondlib._checks import require_kind, single
from bondlib.assess.case import Law
from bondlib.assess.crack_law import CrackBand
from bondlib.assess.laws import CoveredAnchorage, DelayedBond, PittedSteel
from bondlib.assess.shear import ArchAndTruss
from bondlib.datasets import recorded

LAWS = ("crack_law", "bond_law", "anchorage_rule", "steel_law", "shear_law")


@dataclass(frozen=True)
class Constants:
    """The three numbers that :func:`bondlib.validation.validate` fits to tested beams.

    Attributes:
        crack_loss: The share of the moment that a wide crack along the bars costs.
        margin: The share by which the lower ratio lies below the ratio, at 10 % mass loss.
        sound_fractile: The 5 % fractile of test over prediction for sound beams.

    >>> 0 < Constants.fitted().crack_loss < 1
    True
    """

    crack_loss: float
    margin: float
    sound_fractile: float

    def __post_init__(self) -> None:
        single("crack_loss", self.crack_loss, at_least=0, below=1)
        single("margin", self.margin, at_least=0, below=1)
        single("sound_fractile", self.sound_fractile, above=0, at_most=1)

    @classmethod
    @cache
    def fitted(cls) -> Constants:
        """Those that ship with the library, fitted for the default laws."""
        return cls(**recorded("corroded_beams")["constants"])


@dataclass(frozen=True)
class Links:
    """A method without its statistical model. :class:`~bondlib.assess.Method` has each meaning."""

    crack_law: Law = field(default_factory=CrackBand)
    bond_law: Law = field(default_factory=DelayedBond)
    anchorage_rule: Law = field(default_factory=CoveredAnchorage)
    steel_law: Law = field(default_factory=PittedSteel)
    shear_law: Law = field(default_factory=ArchAndTruss)
    constants: Constants = field(default_factory=Constants.fitted)
    half_open_width: float = 0.35
    crack_doubt: float = 3.0
    bond_doubt: float = 5.0
    anchorage_fractile: float = 0.7

    def __post_init__(self) -> None:
        for name in LAWS:
            law = getattr(self, name)
            if not callable(law) or isinstance(law, type):
                raise ValueError(f"{name} must be a function of a Case, or a law; got {law!r}")
        require_kind("constants", self.constants, Constants)
        single("half_open_width", self.half_open_width, above=0)
        single("crack_doubt", self.crack_doubt, at_least=1)
        single("anchorage_fractile", self.anchorage_fractile, above=0, at_most=1)
        single("bond_doubt", self.bond_doubt, at_least=1)
