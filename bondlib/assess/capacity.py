"""The chain from corrosion to bond, anchorage and moment."""

from dataclasses import dataclass
from functools import cache
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from bondlib._checks import Array, Values, any_range, plain, single
from bondlib.assess import cracks, notes
from bondlib.assess.members import Members
from bondlib.codes import mean
from bondlib.datasets.stored import recorded
from bondlib.materials import Stirrups
from bondlib.section import Section

# Assumed, after the residual bond table of Model Code 2010 as we recall it: the crack width that
# takes half of the bond that can be lost, the shares kept without and with stirrups, and the
# stirrups' K_tr from which they keep all of theirs.
HALF_LOSS_WIDTH, KEPT_BARE, KEPT_TIED, FULL_STIRRUPS = 0.35, 0.2, 0.65, 0.02
#: Assumed: the stress that a hook anchors (MPa), and plain bond over the root of fc.
HOOK_STRESS, PLAIN_BOND = 250.0, 0.3
#: Assumed: a hook nearer than this many diameters holds less, in proportion.
HOOK_LENGTH = 10
#: Assumed: the lower bound takes this multiple of a mass loss that comes from a crack width.
CRACK_DOUBT = 3.0
#: Assumed: the 5 % fractile of an anchorage over its mean.
ANCHORAGE_FRACTILE = 0.7
#: The scatter of the tests grows up to about this mass loss.
FULL_DOUBT_LOSS = 0.1


@dataclass(frozen=True)
class Constants:
    """The three fitted numbers. :func:`validate` fits them.

    >>> 0 < Constants.fitted().crack_loss < 1
    True
    """

    crack_loss: float  #: The share of the moment that a wide crack along the bars costs.
    margin: float  #: The share by which the lower ratio lies below the ratio, at 10 % mass loss.
    sound_fractile: float  #: The 5 % fractile of test over prediction for sound beams.

    def __post_init__(self) -> None:
        single("crack_loss", self.crack_loss, at_least=0, below=1)
        single("margin", self.margin, at_least=0, below=1)
        single("sound_fractile", self.sound_fractile, above=0, at_most=1)

    @classmethod
    @cache
    def fitted(cls) -> "Constants":
        """Those that ship with the library."""
        return cls(**recorded("corroded_beams")["constants"])


@dataclass(frozen=True)
class Assessment:
    """Moments are in N mm and forces in N. "Lower" is the 5 % fractile."""

    mass_loss: Values  #: As given, or from the crack width; a fraction.
    crack_width: Values  #: As given, or from the mass loss, mm.
    bond_ratio: Values  #: Bond strength over that of the sound bar.
    steel_force: Values  #: That yields the corroded bars.
    anchorage_force: Values  #: That their ends can hold; infinite if no length was given.
    moment_sound: Values  #: Of the same beam and anchorage without corrosion.
    moment: Values  #: The best estimate.
    moment_lower: Values  #: It includes the doubt about the sound beam.
    ratio: Values  #: ``moment`` over ``moment_sound``.
    ratio_lower: Values  #: Its lower bound.
    mode: str | NDArray[np.str_]  #: ``"yield"``, ``"crushing"`` or ``"anchorage"``.
    notes: str | NDArray[np.object_]  #: Each assumption, and each input outside the tested range.


class State(NamedTuple):
    bond_ratio: Array
    steel_force: Array
    anchorage_force: Array
    force: Array
    moment: Array


class Chain:
    """Holds what does not depend on the corrosion."""

    def __init__(self, members: Members) -> None:
        self.members = m = members
        self.bar, self.concrete = m.bar, m.concrete
        confinement = np.nan_to_num(m.stirrup_area) / m.diameter
        self._kept = np.interp(confinement, [0, FULL_STIRRUPS], [KEPT_BARE, KEPT_TIED])
        length = np.where(np.isnan(m.anchorage_length), 1, m.anchorage_length)
        with any_range():
            ribbed = mean.model_code(
                self.bar,
                self.concrete,
                length,
                clear_spacing=np.maximum(m.clear_spacing, m.diameter),
                stirrups=_as_stirrups(m.stirrup_area),
            )
        smooth = 4 * PLAIN_BOND * np.sqrt(m.fc) * length / m.diameter
        self._anchored = np.where(
            np.isnan(m.anchorage_length), np.inf, np.where(m.plain, smooth, ribbed)
        )
        self._hook = HOOK_STRESS * m.hooked * np.minimum(length / (HOOK_LENGTH * m.diameter), 1)
        # However split its cover, a bar still rubs as a plain one does.
        self._rubbed = np.minimum(smooth, self._anchored)

    def state(
        self, loss: Array, width: Values, constants: Constants, anchorage: Values = 1
    ) -> State:
        m = self.members
        opened = width / (width + HALF_LOSS_WIDTH)
        bond = 1 - (1 - self._kept) * opened
        area = m.area * (1 - loss)
        steel = area * m.fy
        rubbed = self._rubbed * np.sqrt(1 - loss)
        held = anchorage * (m.area * np.maximum(self._anchored * bond, rubbed) + area * self._hook)
        none = np.zeros_like(steel)
        section = Section(
            m.depth,
            0.8 * m.width * m.fc,
            area * m.Es,
            np.minimum(steel, held),
            none,
            none,
            none,
            none,
            none + 1,
            m.depth,
        )
        axis = section.neutral_axis()
        moment = section.moment(axis) * (1 - constants.crack_loss * opened)
        return State(bond, steel, held, section.tension(axis), moment)

    def width_at(self, loss: Array) -> Array:
        return np.asarray(cracks.crack_width(self.bar, self.concrete, loss))

    def sound(self, constants: Constants, anchorage: Values = 1) -> Array:
        return self.state(np.zeros_like(self.members.fc), 0, constants, anchorage).moment


def _as_stirrups(area_per_length: Array) -> Stirrups:
    """Only the product of a stirrup's area, legs and frequency matters."""
    return Stirrups(1, 1, legs_per_bar=np.nan_to_num(area_per_length) / (np.pi / 4))


def doubt(loss: Array) -> Array:
    """The share of the full margin that applies at this mass loss."""
    return np.sqrt(np.minimum(loss / FULL_DOUBT_LOSS, 1))


def assess(members: Members, constants: Constants) -> Assessment:
    chain, is_inferred = Chain(members), np.isnan(members.mass_loss)
    seen = np.nan_to_num(members.crack_width)
    inferred = np.asarray(cracks.mass_loss_from_crack_width(chain.bar, chain.concrete, seen))
    loss = np.where(is_inferred, inferred * (seen > 0), members.mass_loss)
    worst = np.where(
        is_inferred, np.minimum(CRACK_DOUBT * inferred, 1), np.maximum(loss, inferred * (seen > 0))
    )
    computed, widest = chain.width_at(loss), np.maximum(seen, chain.width_at(worst))

    sound, now = chain.sound(constants), chain.state(loss, np.maximum(seen, computed), constants)
    low = chain.state(worst, widest, constants)
    ratio, least = (np.clip(state.moment / sound, 0, 1) for state in (now, low))
    ratio_lower = least * (1 - constants.margin * doubt(worst))
    sound_lower = constants.sound_fractile * chain.sound(constants, ANCHORAGE_FRACTILE)
    poorly_anchored = chain.state(worst, widest, constants, ANCHORAGE_FRACTILE)
    limit = np.minimum(now.steel_force, now.anchorage_force)
    mode = np.select(
        [now.force < limit * (1 - 1e-9), now.anchorage_force < now.steel_force],
        ["crushing", "anchorage"],
        "yield",
    )
    values: list[Any] = [
        loss,
        np.where(np.isnan(members.crack_width), computed, seen),
        *now[:3],
        sound,
        ratio * sound,
        np.minimum(ratio_lower * sound_lower, constants.sound_fractile * poorly_anchored.moment),
        ratio,
        ratio_lower,
        mode,
        notes.describe(members, loss, computed),
    ]
    return Assessment(*map(plain, values))
