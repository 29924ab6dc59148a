"""Knots: the slips at which a law changes suddenly.

A step that straddles a jump gets the area under the law wrong, and that area sets what a long bar
holds. So the solvers put a node on each knot. Knots run along the first axis and cases along the
second; a case with fewer than the others is filled up with infinity.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from bondlib._checks import Array, warn_if
from bondlib._path import Cases
from bondlib.slip._march import REACH
from bondlib.slip.laws import Envelope

# A branch is sudden if, at its slope, the stress so far would be lost in under this share of the
# slip. Ordinary steps follow a gentler one, but coarse steps need knots sooner.
_SUDDEN = 0.5
_SUDDEN_IF_COARSE = 1.0
_FINE_STEPS = 400
# A corner gets a knot on either side, this share of its slip away, to read both sides of a jump.
_GAP = 1e-7
# With this many even steps, the area under a fifth power is within 0.2 %.
_RUNGS = 40

_LEAST_SLIP = 1e-6  # mm; a callable is searched from here to REACH
_INTERVALS_PER_DECADE = 180
# Intervals overlap by a third, since a bend at the very end of one does not show in it.
_WIDTH = 10 ** (1.5 / _INTERVALS_PER_DECADE)
# An interval is divided until a straight line across it misses at most this share of the area.
_AREA_TOLERANCE = 3e-5
_MOST_KNOTS = 400


def envelope_knots(law: Envelope, shape: tuple[int, ...], steps: int) -> Array:
    """Return knots at the corners of each case that has a sudden branch."""
    slips = np.broadcast_to(law.slips, (*shape, law.slips.shape[-1]))
    highest = np.maximum.accumulate(law.stresses, axis=-1)[..., 1:]
    change = np.abs(np.diff(law.stresses))
    share = _SUDDEN if steps >= _FINE_STEPS else _SUDDEN_IF_COARSE
    is_sudden = (change * share * slips[..., 1:] > highest * np.diff(slips)).any(axis=-1)
    if not is_sudden.any():
        return np.empty((0, is_sudden.size))
    corners = np.where(np.expand_dims(is_sudden, -1), slips, np.inf)
    corners = corners.reshape(is_sudden.size, -1).T
    return np.vstack([corners * (1 - _GAP), corners * (1 + _GAP)])


class _Intervals(NamedTuple):
    """Stretches of slip, of any cases, in one flat list."""

    low: Array
    high: Array
    case: Cases
    area_before: Array  # under the law, N/mm

    def thirds(self) -> Array:
        return np.linspace(self.low, self.high, 4)

    def where(self, keep: NDArray[np.bool_]) -> _Intervals:
        return _Intervals._make(values[keep] for values in self)

    def divided(self) -> _Intervals:
        thirds = self.thirds()
        return _Intervals(
            low=thirds[:-1].ravel(),
            high=thirds[1:].ravel(),
            case=np.tile(self.case, 3),
            area_before=np.tile(self.area_before, 3),
        )


def searched_knots(stress: Callable[[Array, Cases], Array], count: int) -> Array:
    """Return knots that close in on each jump or sharp bend of ``count`` callable laws.

    A spike narrower than about 0.6 % of its slip can lie between the samples, and be missed.
    """
    bent = _scout(stress, count)
    slips = [bent.low, bent.high]
    cases = [bent.case, bent.case]
    while bent.case.size:
        slips += list(bent.thirds()[1:3])
        cases += [bent.case, bent.case]
        is_crowded = np.bincount(np.concatenate(cases)) > _MOST_KNOTS
        parts = bent.divided()
        bent = parts.where(_is_bent(parts, stress(parts.thirds(), parts.case)))
        warn_if(
            is_crowded[bent.case],
            "The law has too many jumps or sharp bends to follow, so the result may be "
            "inaccurate. Smooth it, or give it as an Envelope.",
        )
        bent = bent.where(~is_crowded[bent.case])
    return _by_case(np.concatenate(slips), np.concatenate(cases), count)


def with_rungs(knots: Array, stress: Callable[[Array, Cases], Array], base: Array) -> Array:
    """Add even knots from ``base`` to the peak, for each law that curves upwards on the way.

    The steps of a long bar spread far beyond a drop, and would overrate the area before it.
    """
    if not len(knots):
        return knots
    cases = np.arange(len(base))
    slips = np.where(np.isfinite(knots), knots, base)
    peak_slip = slips[stress(slips, cases).argmax(axis=0), cases]
    midway, peak = stress(np.stack([(base + peak_slip) / 2, peak_slip]), cases)
    curves_up = midway < 0.45 * peak  # a straight line gives 0.5
    if not curves_up.any():
        return knots
    rungs = np.linspace(base, peak_slip, _RUNGS + 1)[1:-1]
    return np.vstack([knots, np.where(curves_up, rungs, np.inf)])


def turns(case: Cases) -> Cases:
    """Return, for each entry of a flat list, how many earlier entries belong to the same case."""
    order = np.argsort(case, kind="stable")
    turn = np.empty_like(case)
    turn[order] = np.arange(case.size) - np.searchsorted(case[order], case[order])
    return turn


def _scout(stress: Callable[[Array, Cases], Array], count: int) -> _Intervals:
    """Return the bent intervals of a fixed grid, taken in parts for many laws, to save memory."""
    cases = np.arange(count)
    decades = round(np.log10(REACH / _LEAST_SLIP))
    grid = _LEAST_SLIP * 10 ** np.linspace(0, decades, decades * _INTERVALS_PER_DECADE + 1)
    at_once = _INTERVALS_PER_DECADE * max(decades // count, 1)
    area = np.zeros(count)
    found = []
    for first in range(0, len(grid) - 1, at_once):
        edges = grid[first : first + at_once + 1, None] * np.ones(count)
        low = edges[:-1]
        high = low * _WIDTH
        thirds = np.linspace(low, high, 4)
        stresses = stress(thirds.reshape(-1, count), cases).reshape(thirds.shape)
        areas = stresses.mean(axis=0) * np.diff(edges, axis=0)
        intervals = _Intervals(
            low=low,
            high=high,
            case=np.broadcast_to(cases, areas.shape),
            area_before=area + areas.cumsum(axis=0) - areas,
        )
        found.append(intervals.where(_is_bent(intervals, stresses)))
        area = area + areas.sum(axis=0)
    return _Intervals._make(map(np.concatenate, zip(*found, strict=True)))


def _is_bent(intervals: _Intervals, stresses: Array) -> NDArray[np.bool_]:
    """Whether a straight line misses too much of each interval, given the stress at its thirds."""
    first, second, third, last = stresses
    off_line = np.maximum(abs(second - (2 * first + last) / 3), abs(third - (first + 2 * last) / 3))
    # The second term gives a scale where bond only begins, and there is no area yet.
    area = intervals.area_before + intervals.high * stresses.max(axis=0)
    return off_line * (intervals.high - intervals.low) > _AREA_TOLERANCE * area


def _by_case(slips: Array, case: Cases, count: int) -> Array:
    turn = turns(case)
    knots = np.full((turn.max(initial=-1) + 1, count), np.inf)
    knots[turn, case] = slips
    return knots
