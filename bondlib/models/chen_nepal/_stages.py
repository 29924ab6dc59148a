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


class Reached(NamedTuple):
    """How far the cracking has gone, on flat arrays."""

    stage: NDArray[np.intp]
    front: Array
    surface_U: Array
    at_bar: AtBar


def follow(ring: Ring, U: Array, single_branch: bool) -> Reached:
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
    fronts, loads = ring.take(near).scan_fronts(enough=U[near])
    summit = loads.max(axis=1)
    # The threshold itself belongs to the stage before it, whichever way it was rounded.
    holds = summit >= U[near] * (1 - _ROUNDING)
    cases = near[holds]
    target = np.minimum(U[near], summit)[holds]
    return cases, path.first_reach(ring.along_front, fronts[holds], loads[holds], target, cases)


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
