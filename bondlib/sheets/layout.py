"""Which of a file's columns gives each of the table's, so that none is lost unseen."""

import re
from typing import NamedTuple

from bondlib.sheets.cells import COLUMNS, CORROSION, FIRST_OPTIONS, GRAVE, REQUIRED
from bondlib.sheets.headings import Heading, column_name
from bondlib.sheets.rows import TableError
from bondlib.sheets.vocabulary import OTHER_STRENGTHS

# Names whose meaning is near that of their column, but not the same.
_NEAR_NAMES = [
    ("mass_loss_pct", r"section|area", "taken as the mean mass loss"),
    ("fc_mpa", r"'|concrete(?!.*(cyl|fcm))|^compressive", "taken as the mean cylinder strength"),
    ("spalled", r"delam", "taken as spalled cover"),
]


class Layout(NamedTuple):
    """Places in the row, counted from 0.

    Attributes:
        headings: One for each place.
        sources: For each column that the file has, the places that give it, the chief one first.
        suspects: The places that look like a grave column, each with that column.
        notes: On how the headings were understood, where that took judgement.
        is_complete: Whether every required column has its own name. Any other column may then be
            the user's own business.
        is_first_version: Whether it is complete, and no later column has its own name.
    """

    headings: list[Heading]
    sources: dict[str, list[int]]
    suspects: dict[int, str]
    notes: list[str]
    is_complete: bool
    is_first_version: bool

    @property
    def used(self) -> list[int]:
        return [place for places in self.sources.values() for place in places]


def find_layout(headings: list[Heading]) -> Layout:
    """Raises :class:`TableError` if a column is missing, doubled or in doubt."""
    exact = {heading.column for heading in headings if heading.is_exact}
    is_complete = exact >= set(REQUIRED) and bool(exact & set(CORROSION))
    notes: list[str] = []
    if not is_complete:
        headings, notes = _settled(headings)
    sources, faults = _sources(headings)
    missing = _missing(set(sources))
    asked = set()
    for heading in headings:
        if question := _question(heading, set(sources), missing, is_complete):
            faults.append(question)
            asked |= set(heading.may_be)
    if "bar_spacing_mm" in asked:
        asked |= {"bar_count", "width_mm"}
    faults += [reason for column, reason in missing.items() if column not in asked]
    if faults:
        raise TableError(*faults)

    suspects = {
        place: heading.may_be[0]
        for place, heading in enumerate(headings)
        if heading.may_be and heading.may_be[0] in GRAVE and not heading.column
    }
    layout = Layout(
        headings=headings,
        sources=sources,
        suspects=suspects,
        notes=notes,
        is_complete=is_complete,
        is_first_version=is_complete and exact <= {*REQUIRED, *FIRST_OPTIONS},
    )
    for place in layout.used:
        notes.extend(_notes_on(headings[place]))
    return layout


def _settled(headings: list[Heading]) -> tuple[list[Heading], list[str]]:
    """Settle each vague heading that the other columns leave with only one meaning."""
    settled = []
    notes = []
    for heading in headings:
        if heading.is_ambiguous and (column := _only_meaning(heading, headings)):
            notes.append(f"column {heading.text!r} taken as {column}")
            heading = Heading(heading.text, column=column, unit=heading.unit, rank=2)
        settled.append(heading)
    return settled, notes


def _only_meaning(vague: Heading, headings: list[Heading]) -> str | None:
    present = {heading.column for heading in headings}
    left = [column for column in vague.may_be if column not in present]
    if sum(heading.may_be == vague.may_be for heading in headings) > 1:
        return None
    if "bar_spacing_mm" in vague.may_be:
        has_bars = bool(present & {"bar_count", "bar_spacing_mm"})
        has_stirrups = any(re.search("stirrup|link", one.text, re.I) for one in headings)
        if not has_bars and "stirrup_spacing_mm" in present:
            return "bar_spacing_mm"
        return None if has_bars or has_stirrups else "bar_spacing_mm"
    if left == ["residual_diameter_mm"] and "stirrup_diameter_mm" not in vague.may_be:
        return "residual_diameter_mm"
    if left == ["height_mm"]:
        return "height_mm"
    # Beside a height and a bar size, the symbol d has its usual meaning.
    if left == ["effective_depth_mm"] and re.match(r"d(?![a-z])", vague.text):
        return "effective_depth_mm"
    return None


def _sources(headings: list[Heading]) -> tuple[dict[str, list[int]], list[str]]:
    sources = {}
    faults = []
    for column in COLUMNS:
        places = [place for place, heading in enumerate(headings) if heading.column == column]
        places.sort(key=lambda place: headings[place].rank)
        if not places:
            continue
        # Every column that tells of damage is read. Of the others, the column's own name wins.
        sources[column] = places if column in GRAVE else places[:1]
        if len(places) == 1:
            continue
        first, second = (headings[place] for place in places[:2])
        if second.is_exact or (first.text == second.text and not first.is_exact):
            faults.append(f"column {column} appears twice")
        elif not first.is_exact and column not in ["id", *GRAVE]:
            faults.append(
                f"columns {first.text!r} and {second.text!r} may both be {column}; "
                "give that name to the one that is"
            )
    return sources, faults


def _missing(present: set[str]) -> dict[str, str]:
    """The reason why each missing column is needed."""
    spared = {"bar_count", "width_mm"} if "bar_spacing_mm" in present else set()
    missing = {
        column: f"column {column} is missing"
        for column in REQUIRED
        if column not in present | spared
    }
    if "bar_count" in missing:
        missing["bar_count"] += "; a slab may have bar_spacing_mm in its place"
    if not present & set(CORROSION):
        missing[CORROSION[0]] = f"one of the columns {', '.join(CORROSION)} is needed"
    return missing


def _question(
    heading: Heading, present: set[str], missing: dict[str, str], is_complete: bool
) -> str | None:
    """What must be asked about a heading that names no column."""
    if heading.column:
        return None
    # Beside a slab's bar spacing, "No." only numbers the rows.
    answered = present | ({"bar_count"} - set(missing))
    if heading.is_ambiguous and not is_complete and not answered >= set(heading.may_be):
        options = " or ".join(heading.may_be)
        return f"column {heading.text!r} may be {options}; rename it to say which, or remove it"
    wanted = [column for column in heading.may_be if column in missing]
    if not wanted:
        return None
    if wanted[0] == "fc_mpa" and re.search(OTHER_STRENGTHS, _spaced(heading.text)):
        return (
            f"column {heading.text!r} is not the mean cylinder strength, which is about fck + 8 "
            "MPa, or 0.8 times the mean of cubes; convert it, and name it fc_mpa"
        )
    if wanted[0] == "cover_mm":
        return f"column {heading.text!r} may not be cover_mm, the clear cover to the main bars"
    return looks_like(heading, wanted[0])


def looks_like(heading: Heading, column: str) -> str:
    """The fault of a heading that is neither that column nor plainly another thing."""
    return (
        f"column {heading.text!r} looks like {column}; if it is, use that name and unit, and if "
        "not, remove it or give it a quite different name"
    )


def _spaced(text: str) -> str:
    return column_name(text).replace("f_c", "fc").replace("_", " ")


def _notes_on(heading: Heading) -> list[str]:
    notes = [
        f"column {heading.text!r} {note}"
        for column, pattern, note in _NEAR_NAMES
        if heading.column == column and re.search(pattern, heading.text.lower())
    ]
    if heading.may_be:
        notes.append(f"column {heading.text!r} taken as {heading.column}, not {heading.may_be[0]}")
    return notes
