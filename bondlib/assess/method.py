"""A method of assessment, as a value: its laws, its constants and its statistical model."""

from __future__ import annotations

from dataclasses import dataclass, field, fields, replace
from functools import cache

from bondlib._checks import one_of, require_kind
from bondlib.assess.bounds import Bounds, NormalBounds
from bondlib.assess.case import law_name
from bondlib.assess.first_bounds import CappedBounds
from bondlib.assess.first_laws import FadingBond, ModelCodeAnchorage, OpenRing, lost_area
from bondlib.assess.links import LAWS, Constants, Links

#: Each method is named after the version that introduced it. The first is the default.
NAMES = ("0.2", "0.1")
_NAMED_PARTS = (*LAWS, "bounds")


@dataclass(frozen=True)
class Method(Links):
    """How to get from corrosion to a moment. ``Method()`` is the default; replace any part.

    Each law is called with a :class:`Case`, and returns a value for each beam. The shipped
    constants were fitted for the default laws, so after changing one, refit them with
    :func:`bondlib.validation.validate`.

    Attributes:
        crack_law: Gives the width of the crack from the mass loss, mm. It must never fall as the
            loss grows. A measured crack is read backwards by trial, unless the law has an
            ``inverse`` method. With a ``loss_range`` method, as :class:`CrackBand` has, it sets
            its own bounds on the loss.
        bond_law: Gives the bond strength over that of the sound bar.
        anchorage_rule: Gives the force that the ends of all the bars can hold, N.
        steel_law: Gives the force that yields all the bars, N.
        shear_law: Gives the shear strength, N. It is asked only where there is a shear span.
        constants: The fitted numbers.
        half_open_width: Assumed: the crack width that costs half of ``crack_loss``, mm.
        crack_doubt: Assumed: for a crack law with no ``loss_range``, the lower bound takes this
            multiple of the loss that the crack implies.
        bond_doubt: Assumed: the lower bound takes the bond at this multiple of the mass loss.
        anchorage_fractile: Assumed: the 5 % fractile of an anchorage over its mean.
        bounds: The statistical model. The other one is ``Method.named("0.1").bounds``, which has
            no ``bond_doubt``, and can give weaker steel a higher bound.

    >>> def halved(case):
    ...     return 1 - case.mass_loss / 2
    >>> Method(bond_law=halved).changes
    ['bond_law = halved']
    """

    bounds: Bounds = field(default_factory=NormalBounds)

    def __post_init__(self) -> None:
        super().__post_init__()
        if not isinstance(self.bounds, Bounds) or isinstance(self.bounds, type):
            raise ValueError(f"bounds must be those of a named method; got {self.bounds!r}")

    @classmethod
    def named(cls, name: str) -> Method:
        """The default method of a version: ``"0.2"``, or ``"0.1"`` to redo an old result.

        >>> Method.named("0.1").changes
        ['the method of version 0.1']
        """
        one_of("method", name, NAMES)
        if name == NAMES[0]:
            return cls()
        return cls(
            crack_law=OpenRing(),
            bond_law=FadingBond(),
            anchorage_rule=ModelCodeAnchorage(),
            steel_law=lost_area,
            constants=Constants(crack_loss=0.165, margin=0.468, sound_fractile=0.908),
            bounds=CappedBounds(),
        )

    @property
    def changes(self) -> list[str]:
        """How it differs from the default method, in words."""
        if self == _named("0.1"):
            return ["the method of version 0.1"]
        default = _named(NAMES[0])
        values = {one.name: getattr(self, one.name) for one in fields(self)}
        return [
            f"{name} = {law_name(value) if name in _NAMED_PARTS else value}"
            for name, value in values.items()
            if value != getattr(default, name)
        ]


@cache
def _named(name: str) -> Method:
    """A method is frozen, so one copy serves every call, and is checked only once."""
    return Method.named(name)


def is_named(method: Method) -> bool:
    """Whether this is the method of some version, with nothing changed."""
    return any(method == _named(name) for name in NAMES)


def chosen(method: Method | None, constants: Constants | None = None) -> Method:
    """The method that a caller's two optional arguments mean."""
    require_kind("method", method, Method, optional=True)
    require_kind("constants", constants, Constants, optional=True)
    method = method or _named(NAMES[0])
    return replace(method, constants=constants) if constants else method
