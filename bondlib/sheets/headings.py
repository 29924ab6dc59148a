"""What one heading means: its column and its unit, or the columns that it may be."""

import re
from collections.abc import Iterator
from difflib import get_close_matches
from functools import lru_cache
from typing import NamedTuple

from bondlib.sheets import vocabulary
from bondlib.sheets.cells import BAR_SIZES, COLUMNS, QUANTITIES
from bondlib.sheets.measures import BAR_NUMBER, OWN_UNITS, Unit, find_unit
from bondlib.sheets.numerals import tidy

_LONGEST_HEADING = 120
_MOST_WORDS_IN_A_UNIT = 4
_SAME = {other: word for word, others in vocabulary.SAME_WORDS.items() for other in others.split()}
_FILLERS = set(vocabulary.FILLERS.split())
# Written in several ways, each of which would fall apart into words.
_REWRITTEN = [
    (re.compile(r"\bf ?'? ?_?c'?(?![a-z])"), "fc "),
    (re.compile(r"\bf[ _](y|cm|ck|cu|yk|yw)(?![a-z])"), r"f\1"),
    (re.compile(r"^(?!.*spac)(.*)\b(c/c|o\.c\.)"), r"spacing \1"),
    (re.compile(r"\b(c/c|o\.c\.|y/n|yes/no|straight/hook|ribbed/plain|bottom/top)"), " "),
    (re.compile(r"[⌀∅]"), " dia "),
    (re.compile(r"#"), " no "),
    (re.compile(r"per ?cent(age)?|%"), " pct "),
    (re.compile("‰"), " permille "),
    (re.compile(r'"|[(\[] ?in\.? ?[)\]]'), " inch "),
    (re.compile(r"^([mv]) ?\*"), r"\1ed "),
    (re.compile(r"\(\s*'\s*\)"), " ft "),
]
# "Bar no." is the size of a bar in America, and the count or the mark elsewhere.
_BAR_NUMBER = re.compile(r"(re)?bar[ _]*(no\.?|#|number)")
# Earlier results that stand beside the inputs are capacities, and not demands.
_RESULT = re.compile(r"moment_(knm|kip_ft)|shear_(kn|kip)")
_US_SIZE = re.compile(r"(.*size) (no|us|astm)")


class Heading(NamedTuple):
    """A heading as typed, and the ``column`` that it names, if it names one.

    ``rank`` is 0 for the column's own name, and rises with less likely names. ``may_be`` lists the
    columns that an unsettled heading may mean.
    """

    text: str
    column: str | None = None
    unit: Unit | None = None
    rank: int = 0
    may_be: tuple[str, ...] = ()
    is_ambiguous: bool = False

    @property
    def is_exact(self) -> bool:
        return self.column is not None and self.rank == 0


def column_name(heading: str) -> str:
    """``Width (mm)`` and `` WIDTH_MM`` are both ``width_mm``."""
    return re.sub(r"[\W_]+", "_", heading.lower().replace("%", " pct")).strip("_")


def _meaning(words: list[str]) -> list[str]:
    return [_SAME.get(word, word) for word in words if word not in _FILLERS]


def _by_words(names: dict[str, str]) -> dict[frozenset[str], tuple[str, int]]:
    """The column and the rank of each name."""
    return {
        frozenset(_meaning(name.split())): (column, rank)
        for column, others in names.items()
        for rank, name in enumerate(others.split(", "), start=2)
    }


_STEMS = {re.sub(r"_(mm|mpa|pct|knm|kn)$", "", column): column for column in COLUMNS}
_NAMES = _by_words(vocabulary.SYNONYMS)
_NAMES |= {frozenset(stem.split("_")): (column, 1) for stem, column in _STEMS.items()}
_WITH_A_UNIT = _by_words(vocabulary.WITH_A_UNIT)
_AMERICAN = _by_words(vocabulary.AMERICAN)
_AMBIGUOUS = {
    frozenset(name.split()): tuple(columns)
    for names, columns in vocabulary.AMBIGUOUS.items()
    for name in names.split(", ")
}


@lru_cache(maxsize=4096)
def read_heading(typed: str) -> Heading:
    """Read any text as a heading."""
    text = tidy(typed)
    if (exact := column_name(text)) in COLUMNS and not re.search(r"/ ?m\b", text):
        unit = OWN_UNITS.get(QUANTITIES[exact].kind) if exact in QUANTITIES else None
        return Heading(text, column=exact, unit=unit)
    if not text or len(text) > _LONGEST_HEADING or _RESULT.fullmatch(text):
        return Heading(text)
    if _BAR_NUMBER.fullmatch(text.lower()):
        return Heading(text, may_be=("bar_count", "bar_diameter_mm"), is_ambiguous=True)
    readings = list(_with_units(_words(text)))
    words, unit = readings[0]
    if "concrete" in words and {"tensile", "tension"} & set(words):
        return Heading(text)
    # The diameter that was measured may be that of the rusted bar, or of a sound one.
    if {"measured", "actual"} & set(words) and set(_meaning(words)) - {"bar"} == {"diameter"}:
        may_be = ("residual_diameter_mm", "bar_diameter_mm")
        return Heading(text, unit=unit, may_be=may_be, is_ambiguous=True)
    for words, unit in readings:
        column, rank = _named(frozenset(_meaning(words)), unit)
        if column and suits(column, unit):
            return Heading(text, column=column, unit=unit, rank=rank)
    for words, unit in readings:
        if columns := _AMBIGUOUS.get(frozenset(_meaning(words))):
            suited = tuple(column for column in columns if suits(column, unit))
            return Heading(text, unit=unit, may_be=suited, is_ambiguous=bool(suited))
    # A heading that is only a unit is a symbol, as "lb" is that of an anchorage.
    words, unit = next((one for one in readings if one[0]), readings[0])
    return Heading(text, unit=unit, may_be=_look_alikes(_meaning(words), exact))


def suits(column: str, unit: Unit | None) -> bool:
    """Whether the column can be in that unit."""
    if unit == BAR_NUMBER:
        return column in BAR_SIZES
    return unit is None or (column in QUANTITIES and QUANTITIES[column].kind == unit.kind)


def _words(text: str) -> list[str]:
    # BarDiameter is two words, but kNm and MPa are one each.
    text = re.sub(r"(?<=[A-Za-z][a-z]{2})(?=[A-Z])", " ", text).lower()
    for pattern, replacement in _REWRITTEN:
        text = pattern.sub(replacement, text)
    return re.findall(r"[^\W_]+|/", text.replace("^2", "2"))


def _with_units(words: list[str]) -> Iterator[tuple[list[str], Unit | None]]:
    """Each way to take a unit out of the words, the longest and the last first."""
    if found := _US_SIZE.fullmatch(" ".join(words)):
        yield found[1].split(), BAR_NUMBER
    for length in range(_MOST_WORDS_IN_A_UNIT, 0, -1):
        for start in range(len(words) - length, -1, -1):
            end = start + length
            # Only at the end is "in" the inch: "loss in section", "width in mm".
            if words[start:end] == ["in"] and _meaning(words[end:]):
                continue
            if unit := find_unit(" ".join(words[start:end])):
                yield [word for word in words[:start] + words[end:] if word != "/"], unit
    yield [word for word in words if word != "/"], None


def _named(words: frozenset[str], unit: Unit | None) -> tuple[str | None, int]:
    if words in _NAMES:
        return _NAMES[words]
    if unit and words in _WITH_A_UNIT:
        return _WITH_A_UNIT[words]
    if unit and unit.is_american and words in _AMERICAN:
        return _AMERICAN[words]
    if words == {"depth", "h"}:
        return "height_mm", 2
    for symbol in sorted(words):
        column, rank = _NAMES.get(words - {symbol}, ("", 0))
        if symbol in vocabulary.SYMBOLS.get(column, "").split():
            return column, rank
    return None, 0


def _look_alikes(words: list[str], exact: str) -> tuple[str, ...]:
    phrase = " ".join(words)
    if re.search(vocabulary.OTHER_STRENGTHS, phrase):
        return ("fc_mpa",)
    if misspelt := get_close_matches(exact, COLUMNS, 1, 0.88):
        return (misspelt[0],)
    if misspelt := get_close_matches("_".join(words), _STEMS, 1, 0.85):
        return (_STEMS[misspelt[0]],)
    if re.search(vocabulary.UNRELATED, phrase):
        return ()
    for column, pattern in vocabulary.LOOK_ALIKES.items():
        if re.search(pattern, phrase):
            return (column,)
    return tuple(column for stem, column in _STEMS.items() if set(stem.split("_")) <= set(words))
