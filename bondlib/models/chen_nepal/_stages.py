"""Which stage a ring is in, and its state there, once rust has pushed it out by U at the bar."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from bondlib import _path as path
from bondlib._checks import Array
from bondlib.models.chen_nepal._march import AtBar, Ring

STAGES = np.array(["elastic", "partly cracked", "cracked through", "open"])
ELASTIC, PARTLY, THROUGH, OPEN = range(len(STAGES))

_ROUNDING = 1e-12
# More cases than this outgrow the processor's cache, and fewer repeat a search's fixed costs.
_CASES_AT_ONCE = 2**17


class Reached(NamedTuple):
    """How far the cracking has gone, on flat arrays."""

    stage: NDArray[np.intp]
    front: Array
    surface_U: Array
    at_bar: AtBar


def follow(ring: Ring, U: Array, single_branch: bool) -> Reached:
    """Solve the cases a block at a time, so that each costs the same however many there are."""
    whole = Reached(
        stage=np.empty(U.size, dtype=np.intp),
        front=np.empty_like(U),
        surface_U=np.empty_like(U),
        at_bar=AtBar(U=U, s=np.empty_like(U), q=np.empty_like(U)),
    )
    for block in path.blocks(U.size, _CASES_AT_ONCE):
        part = _follow_block(ring.take(block), U[block], single_branch)
        whole.stage[block] = part.stage
        whole.front[block] = part.front
        whole.surface_U[block] = part.surface_U
        whole.at_bar.s[block] = part.at_bar.s
        whole.at_bar.q[block] = part.at_bar.q
    return whole


def _follow_block(ring: Ring, U: Array, single_branch: bool) -> Reached:
    """Start from the elastic and open stages, which are explicit, and solve the two between."""
    stage = np.select([ring.inner >= U, ring.open_at > U], [ELASTIC, THROUGH], OPEN)
    front = np.where(stage == ELASTIC, ring.inner, ring.outer)
    surface_U = np.maximum(U, ring.outer)
    s = np.where(stage == ELASTIC, U / ring.inner, 0)
    q = s * ring.elastic_slope(ring.inner)

    partly, partly_front = _partly_cracked(ring, U)
    at_bar = ring.take(partly).from_front(partly_front)
    stage[partly] = PARTLY
    front[partly] = partly_front
    s[partly] = at_bar.s
    q[partly] = at_bar.q

    through = stage == THROUGH
    surface_U[through], at_bar = cracked_through(ring.take(through), U[through], single_branch)
    s[through] = at_bar.s
    q[through] = at_bar.q
    return Reached(stage=stage, front=front, surface_U=surface_U, at_bar=AtBar(U=U, s=s, q=q))


def _partly_cracked(ring: Ring, U: Array) -> tuple[path.Cases, Array]:
    """The cases whose cracks stop within the cover, and the front of each."""
    # Only cases below a cheap bound can still be partly cracked, and need the search for a summit.
    (near,) = np.nonzero((ring.inner < U) & (ring.most_before_through() >= U))
    ring = ring.take(near)
    U = U[near]
    fronts, loads = ring.scan_fronts(enough=U)
    summit = loads.max(axis=1)
    # The threshold itself belongs to the stage before it, whichever way it was rounded.
    (holds,) = np.nonzero(summit >= U * (1 - _ROUNDING))
    target = np.minimum(U, summit)[holds]
    front = path.first_reach(ring.front_path(U), fronts[holds], loads[holds], target, holds)
    return near[holds], front


def cracked_through(ring: Ring, U: Array, single_branch: bool) -> tuple[Array, AtBar]:
    """The surface's U and the state at the bar, once the cracks have reached the surface."""
    surface_U = U.copy()
    s = np.zeros_like(U)
    q = np.zeros_like(U)

    (cohesive,) = np.nonzero(ring.open_at > U)
    surface_U[cohesive], at_bar, is_enough = ring.take(cohesive).on_one_branch(U[cohesive])
    s[cohesive] = at_bar.s
    q[cohesive] = at_bar.q

    if not single_branch:
        mixed = cohesive[~is_enough]
        low = ring.outer[mixed]
        high = ring.open_at[mixed]
        surface_U[mixed] = path.solve(ring.along_surface, low, high, U[mixed], mixed)
        at_bar = ring.take(mixed).from_surface(surface_U[mixed])
        s[mixed] = at_bar.s
        q[mixed] = at_bar.q
    return np.maximum(surface_U, ring.outer), AtBar(U=U, s=s, q=q)
