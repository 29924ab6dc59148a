"""The units that a site record may use, and the names of bar sizes."""

import re
from typing import NamedTuple

from bondlib.sheets.cells import Kind
from bondlib.units import INCH, PSI

_FOOT = 12 * INCH  # mm
_KIP = PSI * INCH**2  # kN, since a kip is 1,000 lb and a kN is 1,000 N
_GRAVITY = 9.80665  # m/s²


class Unit(NamedTuple):
    """``factor`` turns a value into the table's own unit. A slab's load may be ``per_metre``."""

    name: str
    kind: Kind
    factor: float
    is_american: bool = False
    per_metre: bool = False


def _spelt(unit: Unit, spellings: str) -> dict[str, Unit]:
    return dict.fromkeys(spellings.split(), unit)


_LENGTHS = {
    **_spelt(Unit("mm", "length", 1), "mm millimetre millimetres millimeter millimeters"),
    **_spelt(Unit("cm", "length", 10), "cm centimetre centimetres centimeter centimeters"),
    **_spelt(Unit("m", "length", 1000), "m metre metres meter meters"),
    **_spelt(Unit("µm", "length", 0.001), "µm μm um micron microns"),
    **_spelt(Unit("in", "length", INCH, is_american=True), "in ins inch inches"),
    **_spelt(Unit("ft", "length", _FOOT, is_american=True), "ft foot feet"),
    **_spelt(Unit("mils", "length", INCH / 1000, is_american=True), "mils"),
}
_FORCES = {
    **_spelt(Unit("kN", "force", 1), "kn"),
    **_spelt(Unit("N", "force", 0.001), "n"),
    **_spelt(Unit("MN", "force", 1000), "mn"),
    **_spelt(Unit("tf", "force", _GRAVITY), "tf"),
    **_spelt(Unit("kip", "force", _KIP, is_american=True), "kip kips k"),
    **_spelt(Unit("lb", "force", _KIP / 1000, is_american=True), "lb lbs lbf"),
}
_OTHERS = {
    **_spelt(Unit("MPa", "stress", 1), "mpa n/mm2 nmm2 n/sqmm mn/m2"),
    **_spelt(Unit("kPa", "stress", 0.001), "kpa kn/m2"),
    **_spelt(Unit("GPa", "stress", 1000), "gpa kn/mm2"),
    **_spelt(Unit("kN/cm²", "stress", 10), "kn/cm2"),
    **_spelt(Unit("kgf/cm²", "stress", _GRAVITY / 100), "kgf/cm2 kg/cm2 kgfcm2 kgcm2"),
    **_spelt(Unit("psi", "stress", PSI, is_american=True), "psi lb/in2 lbf/in2"),
    **_spelt(Unit("ksi", "stress", 1000 * PSI, is_american=True), "ksi kip/in2 kips/in2"),
    **_spelt(Unit("%", "percent", 1), "pct percent percentage"),
    **_spelt(Unit("‰", "percent", 0.1), "‰ permille"),
    **_spelt(Unit("fractions", "percent", 100), "fraction"),
}


def _moments() -> dict[str, Unit]:
    """A force times a length of its own system, in either order."""
    found = {}
    for force_text, force in _FORCES.items():
        for arm_text in (
            ("ft", "foot", "feet", "in", "inch") if force.is_american else ("m", "cm", "mm")
        ):
            arm = _LENGTHS[arm_text]
            factor = force.factor * arm.factor / 1000
            unit = Unit(f"{force.name} {arm.name}", "moment", factor, force.is_american)
            found[force_text + arm_text] = unit
            if force.is_american:
                found[arm_text + force_text] = unit
    return found


def _per_width(loads: dict[str, Unit]) -> dict[str, Unit]:
    found = {}
    for text, load in loads.items():
        strip = _LENGTHS["ft" if load.is_american else "m"]
        found[f"{text}/{strip.name}"] = load._replace(
            name=f"{load.name}/{strip.name}",
            factor=load.factor * 1000 / strip.factor,
            per_metre=True,
        )
    return found


_LOADS = _FORCES | _moments()
_UNITS = _LENGTHS | _OTHERS | _LOADS | _per_width(_LOADS)
#: The unit of each kind of column in the table itself.
OWN_UNITS = {unit.kind: unit for unit in map(_UNITS.__getitem__, ["mm", "mpa", "pct", "knm", "kn"])}
#: Under a heading such as "Bar size (#)", 5 means a #5 bar.
BAR_NUMBER = Unit("US bar numbers", "length", 1, is_american=True)

_SIGNS = str.maketrans({"%": "pct", '"': "in", "'": "ft", "²": "2"})


def find_unit(text: str) -> Unit | None:
    """``kN·m``, ``kN m`` and ``[kNm]`` are all one unit. None if the text is no unit."""
    text = re.sub(r"\bper\b(?! ?cent)", "/", text.lower()).translate(_SIGNS)
    return _UNITS.get(re.sub(r"[\s_.·⋅*×^()\[\]–-]", "", text))


# Nominal diameters: ASTM A615 in inches, and CSA G30.18 in mm.
_AMERICAN_BARS = {number: number / 8 for number in range(2, 9)}
_AMERICAN_BARS |= {9: 1.128, 10: 1.27, 11: 1.41, 14: 1.693, 18: 2.257}
# ASTM A615M names the same bars by their rounded diameters in mm. Its No. 10 is left out, since
# that name usually means the bar of 1.27 in.
_SOFT_METRIC = {13: 4, 16: 5, 19: 6, 22: 7, 25: 8, 29: 9, 32: 10, 36: 11, 43: 14, 57: 18}
_CANADIAN_BARS = {10: 11.3, 15: 16.0, 20: 19.5, 25: 25.2, 30: 29.9, 35: 35.7, 45: 43.7, 55: 56.4}

_AMERICAN = re.compile(r"(?:#|no\.?|nr\.?|n[°º]) ?(\d{1,2})")
_CANADIAN = re.compile(r"(\d\d) ?m")
_DIAMETER_SIGN = r"(?:[øφϕ⌀∅]|dia\.?|phi)"
_METRIC = re.compile(
    rf"(?:{_DIAMETER_SIGN}|hd|db|[tyhrndb])[ -]?(\d\d?(?:[.,]\d)?)(?: ?mm)?"
    rf"|(\d\d?(?:[.,]\d)?)(?: ?mm)? ?{_DIAMETER_SIGN}"
)


def bar_size(text: str) -> float | None:
    """The diameter in mm of a bar named as ``#5``, ``15m`` or ``t20``; otherwise None."""
    if found := _AMERICAN.fullmatch(text):
        number = _SOFT_METRIC.get(int(found[1]), int(found[1]))
        if number not in _AMERICAN_BARS:
            raise ValueError("is not a US bar size")
        return _AMERICAN_BARS[number] * INCH
    if found := _CANADIAN.fullmatch(text):
        if int(found[1]) not in _CANADIAN_BARS:
            raise ValueError("is not a Canadian bar size")
        return _CANADIAN_BARS[int(found[1])]
    if found := _METRIC.fullmatch(text):
        return float((found[1] or found[2]).replace(",", "."))
    return None
