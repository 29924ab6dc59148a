"""The search for one step's balance.

While the cracks are stable, it uses the quasi-Newton method L-BFGS: each iteration makes one
solution with an old factor, and corrects it by how the forces answered the last few moves. Once a
crack runs, those moves are no guide, so each iteration solves for the present secant stiffness
instead. Both only move downhill, so they leave an unstable state instead of settling in it.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Iterator
from itertools import count
from typing import NamedTuple

import numpy as np
from scipy.sparse.linalg import LinearOperator, cg

from bondlib._checks import Array
from bondlib.meso._system import System

_MOVES_REMEMBERED = 8
# A factorisation costs about as much as this many trials.
_TRIALS_PER_FACTORISATION = 45
# Even a fresh factor needs this many iterations in a step, so they do not count against it.
_FREE_ITERATIONS = 2
# A move has gone too far if the force along it has turned round, to this share of its first size.
_OVERSHOOT = 0.6
# A shortened move is too short if that force still has this share.
_UNDERSHOOT = 0.9
_MOST_SHORTENINGS = 8
# No shortening keeps less than this share of the range that is left.
_LEAST_SHARE = 0.2
# A move is remembered with at least this share of the stiffness that was expected of it.
_LEAST_STIFFNESS = 0.2
# A crack is running once the load is below this share of the load at the first guess.
_RUNNING = 0.85
# Each secant solution need only leave this share of the force, and takes this many rounds at most.
_SECANT_GAIN = 0.4
_MOST_SECANT_ROUNDS = 4
# A running crack keeps its course, so this share of the last move is added to the next.
_MOMENTUM = 0.4
# The elastic solution sets a ring's first step, and so is solved closely.
_ELASTIC_TOLERANCE = 1e-6
_MOST_ELASTIC_ITERATIONS = 200


def dot(a: Array, b: Array) -> float:
    """The dot product, added in a fixed order.

    BLAS would add in an order that depends on its threads, and cracking magnifies rounding.
    """
    return float(np.einsum("i,i->", a, b))


class Trial(NamedTuple):
    """Displacements, the load that does the same work as their forces, and the force left over."""

    moved: Array
    load: float
    unbalanced: Array


class _Move(NamedTuple):
    """A change of the displacements, the rise of the forces that it met, and their product."""

    change: Array
    resistance: Array
    work: float


class Balancer:
    """Seeks the balance of a system under a load whose mean displacement is held.

    Args:
        system: The structure.
        pattern: The nodal forces at a load of 1. They also weight the mean displacement.
        reuse_factor: Whether to keep a factor while that pays, or to make one at each iteration.
    """

    def __init__(self, system: System, pattern: Array, reuse_factor: bool) -> None:
        self._system = system
        self._pattern = pattern
        self._reuse_factor = reuse_factor
        self._moves: deque[_Move] = deque(maxlen=_MOVES_REMEMBERED)
        self._factorise()

    def elastic(self) -> Array:
        """The displacements at a load of 1, with the stiffness as it stands."""
        moved, _ = cg(
            self._operator(self._system.times),
            self._pattern,
            M=self._operator(self._system.precondition),
            rtol=_ELASTIC_TOLERANCE,
            maxiter=_MOST_ELASTIC_ITERATIONS,
        )
        return moved

    def trials(self, guess: Array) -> Iterator[Trial]:
        """The guess and then ever better ones, without end. The materials follow the latest."""
        self._moves.clear()
        trial = self._try(guess)
        least_stable_load = _RUNNING * trial.load
        is_running = False
        for iteration in count():
            yield trial
            if not self._reuse_factor or self._wasted > _TRIALS_PER_FACTORISATION:
                self._factorise()
            is_running = is_running or trial.load < least_stable_load
            find_move = self._secant_move if is_running else self._quasi_newton_move
            trial = self._advance(trial, find_move(trial.unbalanced))
            self._wasted += iteration >= _FREE_ITERATIONS

    def _operator(self, function: Callable[[Array], Array]) -> LinearOperator:
        return LinearOperator((self._system.size, self._system.size), function, dtype=float)

    def _factorise(self) -> None:
        self._system.factorise()
        self._under_load = self._system.precondition(self._pattern)
        self._wasted = 0  # trials that a fresh factor might have spared
        if self._reuse_factor:
            self._moves.clear()  # they mostly corrected the old factor

    def _try(self, moved: Array) -> Trial:
        self._system.update(moved)
        force = self._system.times(moved)
        load = dot(force, moved) / dot(self._pattern, moved)
        return Trial(moved=moved, load=load, unbalanced=load * self._pattern - force)

    def _ease(self, force: Array) -> Array:
        """The move that the factor gives for this force, with the mean displacement held."""
        move = self._system.precondition(force)
        excess = dot(self._pattern, move) / dot(self._pattern, self._under_load)
        return move - excess * self._under_load

    def _less_load(self, force: Array) -> Array:
        """The part of this force that no change of load can balance."""
        return force - dot(self._pattern, force) / dot(self._pattern, self._pattern) * self._pattern

    def _secant_move(self, unbalanced: Array) -> Array:
        """The move that would remove most of this force if the damage stayed as it is."""
        rounds: list[Array] = []
        direction, _ = cg(
            self._operator(lambda move: self._less_load(self._system.times(move))),
            self._less_load(unbalanced),
            M=self._operator(self._ease),
            rtol=_SECANT_GAIN,
            maxiter=_MOST_SECANT_ROUNDS,
            callback=rounds.append,
        )
        self._wasted += len(rounds) - 1
        onwards = direction + _MOMENTUM * self._moves[-1].change if self._moves else direction
        return onwards if dot(onwards, unbalanced) > 0 else direction

    def _quasi_newton_move(self, unbalanced: Array) -> Array:
        """The move that should remove this force, by the two loops of L-BFGS."""
        shares = []
        for move in reversed(self._moves):
            shares.append(dot(move.change, unbalanced) / move.work)
            unbalanced = unbalanced - shares[-1] * move.resistance
        direction = self._ease(unbalanced)
        for move, share in zip(self._moves, reversed(shares), strict=True):
            direction += (share - dot(move.resistance, direction) / move.work) * move.change
        return direction

    def _advance(self, start: Trial, direction: Array) -> Trial:
        """Make the whole move, or less if a crack or the interface closes on the way."""
        push = dot(direction, start.unbalanced)
        length = 1.0
        too_short = 0.0
        for shortenings in count():
            trial = self._try(start.moved + length * direction)
            left = dot(direction, trial.unbalanced)
            if shortenings == _MOST_SHORTENINGS:
                break
            if left < -_OVERSHOOT * push:
                too_far = length
                # Aim at where the force along the move would be zero, if it fell evenly.
                share = max(push / (push - left), _LEAST_SHARE)
            elif shortenings and left > _UNDERSHOOT * push:
                too_short = length
            else:
                break
            length = too_short + share * (too_far - too_short)
            self._wasted += 1
        self._remember(
            change=length * direction,
            expected=length * start.unbalanced,
            met=start.unbalanced - trial.unbalanced,
        )
        return trial

    def _remember(self, change: Array, expected: Array, met: Array) -> None:
        """Keep a move, with the resistance that it met.

        A softening crack meets none, or less than none, which would send the next move uphill. So
        enough of the expected resistance is mixed in to keep some stiffness (Powell's damping).
        """
        expected_work = dot(change, expected)
        work = dot(change, met)
        if work < _LEAST_STIFFNESS * expected_work:
            share = (1 - _LEAST_STIFFNESS) * expected_work / (expected_work - work)
            met = share * met + (1 - share) * expected
            work = _LEAST_STIFFNESS * expected_work
        if work > 0:
            self._moves.append(_Move(change=change, resistance=met, work=work))
