"""An assessment of many beams, as the rows of a table and as a summary in words."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from bondlib._checks import Array
from bondlib.assess import Assessment, notes
from bondlib.sheets.systems import System

#: Stands for any greater utilisation. A spreadsheet takes "inf" for text, which its filters skip.
MOST_UTILISATION = 999
NEVER_CHECKED = "Fatigue and deflection are never checked."
_CAPPED = f"utilisation written as {MOST_UTILISATION}: the lower bound is ZERO, or next to it"
# Rows become Python's own numbers this many at a time, which keeps a long table's memory low.
_BATCH = 10_000


class _Column(NamedTuple):
    """A written column. Its numbers are rounded to ``decimals``; words have None."""

    heading: str
    values: ArrayLike
    decimals: int | None = None


def with_notes_on_the_table(result: Assessment, reading: Sequence[str]) -> Assessment:
    """The result, with the notes on how each row was read and is written after its cautions."""

    @cache
    def joined(own: str, read: str, is_capped: bool) -> str:
        cautions, routine = notes.split(own)
        return "; ".join(filter(None, [*cautions, _CAPPED * is_capped, read, *routine]))

    is_capped = np.asarray(result.utilisation) > MOST_UTILISATION
    texts = map(joined, np.asarray(result.notes), reading, is_capped.tolist())
    return replace(result, notes=np.array(list(texts), dtype=object))


def written_utilisation(utilisation: ArrayLike, decimals: int) -> Array:
    """Rounded up, so that a beam just over its bound never shows 1, and capped."""
    scaled = np.minimum(utilisation, MOST_UTILISATION) * 10**decimals
    return np.ceil(scaled) / 10**decimals


def result_rows(ids: Sequence[str], result: Assessment, units: System) -> Iterator[Sequence[Any]]:
    """The header, and then each beam. A number that was not checked is None."""
    columns = _columns(result, units)
    yield ["id", *(column.heading for column in columns)]
    for start in range(0, len(ids), _BATCH):
        batch = slice(start, start + _BATCH)
        yield from zip(ids[batch], *(_cells(column, batch) for column in columns), strict=True)


def _columns(result: Assessment, units: System) -> list[_Column]:
    """New columns go last, since a program may count its way to the earlier ones."""
    length = units.length
    moment = units.moment
    force = units.force
    crack_decimals = 3 if length.size == 1 else 4
    return [
        _Column("mass_loss_pct", 100 * result.mass_loss, 3),
        _Column(f"crack_width_{length.ending}", result.crack_width / length.size, crack_decimals),
        _Column("bond_ratio", result.bond_ratio, 4),
        _Column(f"moment_sound_{moment.ending}", result.moment_sound / moment.size, 3),
        _Column(f"moment_{moment.ending}", result.moment / moment.size, 3),
        _Column(f"moment_lower_{moment.ending}", result.moment_lower / moment.size, 3),
        _Column("moment_ratio", result.ratio, 4),
        _Column("moment_ratio_lower", result.ratio_lower, 4),
        _Column("mode", result.mode),
        _Column("notes", result.notes),
        _Column(f"shear_{force.ending}", result.shear / force.size, 3),
        _Column(f"shear_lower_{force.ending}", result.shear_lower / force.size, 3),
        _Column("utilisation", written_utilisation(result.utilisation, 3), 3),
        _Column("not_checked", result.not_checked),
        _Column("governs", result.governs),
    ]


def _cells(column: _Column, batch: slice) -> list[Any]:
    values = np.asarray(column.values)[batch]
    if column.decimals is None:
        return values.tolist()
    cells = np.round(values, column.decimals).astype(object)
    cells[np.isnan(values)] = None
    return cells.tolist()


def worst_first(result: Assessment) -> NDArray[np.intp]:
    """The rows by falling utilisation, and then those with no demand, by rising lower ratio."""
    utilisation = np.where(np.isnan(result.utilisation), -1, result.utilisation)
    return np.lexsort((np.asarray(result.ratio_lower), -utilisation))


def summary(ids: Sequence[str], result: Assessment) -> list[str]:
    """A sentence or two on the demands, and the same on what was not checked."""
    return [_on_the_demands(ids, result), _on_the_gaps(result, len(ids))]


def _on_the_demands(ids: Sequence[str], result: Assessment) -> str:
    utilisation = np.asarray(result.utilisation)
    loaded = int(np.count_nonzero(~np.isnan(utilisation)))
    assessed = f"{_beams(len(ids))} assessed"
    if not loaded:
        return f"{assessed}, with no demand to check."
    exceeded = np.count_nonzero(utilisation > 1)
    worst = int(np.nanargmax(utilisation))
    verdict = "exceeds the lower bound in none"
    if exceeded:
        verdict = f"EXCEEDS the lower bound in {exceeded:,}"
    text = (
        f"{assessed}. The demand {verdict}. The highest utilisation is "
        f"{written_utilisation(utilisation[worst], 2):.2f} "
        f"({ids[worst]}, {np.asarray(result.governs)[worst]})."
    )
    if loaded < len(ids):
        text += f" No demand was checked for {_beams(len(ids) - loaded)}."
    return text


def _on_the_gaps(result: Assessment, count: int) -> str:
    gaps: Counter[str] = Counter()
    for text, beams in Counter(np.asarray(result.not_checked).tolist()).items():
        gaps.update({gap: beams for gap in text.split("; ") if gap})
    if not gaps:
        return NEVER_CHECKED
    each = ", ".join(f"{gap} in {beams:,} of {count:,}" for gap, beams in gaps.most_common())
    return f"NOT checked: {each}. {NEVER_CHECKED}"


def _beams(count: int) -> str:
    return "1 beam" if count == 1 else f"{count:,} beams"
