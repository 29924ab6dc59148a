"""An estimate of the memory that a mesh needs, made before any of it is allocated."""

from __future__ import annotations

import os
from contextlib import suppress
from pathlib import Path

_GIGABYTE = 1e9
# The factor and its working blocks grow as a power of the number of unknowns. These allowances
# are set somewhat above what runs were measured to take.
_FACTOR_POWER = {2: 1.1, 3: 4 / 3}
_FACTOR_BYTES = {2: 400, 3: 180}
# Allowances for an element's state and working arrays, and for the strain matrices of a stack.
_ELEMENT_BYTES = {2: 2500, 3: 9000}
_STACK_BYTES = {2: 3000, 3: 50_000}
_USABLE_SHARE = 0.8
_GB_IF_UNKNOWN = 4


def require_memory(rings: int, around: int, layers: int, limit_gb: float | None) -> None:
    """Raise ``ValueError`` if the mesh would not fit. ``layers`` is zero in two dimensions."""
    dimensions = 3 if layers else 2
    unknowns = dimensions * (rings + 1) * around * (layers + 1)
    factor_bytes = _FACTOR_BYTES[dimensions] * unknowns ** _FACTOR_POWER[dimensions]
    stack_bytes = _STACK_BYTES[dimensions] + max(layers, 1) * _ELEMENT_BYTES[dimensions]
    element_bytes = rings * around * stack_bytes
    needed = (factor_bytes + element_bytes) / _GIGABYTE
    limit = _available_gb() if limit_gb is None else limit_gb
    if needed > limit:
        raise ValueError(
            f"this mesh needs about {needed:.3g} GB, and the limit is {limit:.3g} GB; "
            "use fewer elements, or raise Solver.memory_gb"
        )


def _available_gb() -> float:
    """The usable share of the machine's memory, or of the container's if that is less."""
    limits = []
    with suppress(AttributeError, ValueError, OSError):
        limits.append(os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES"))
    for name in ("memory.max", "memory/memory.limit_in_bytes"):
        with suppress(ValueError, OSError):
            limits.append(int(Path("/sys/fs/cgroup", name).read_text()))
    return _USABLE_SHARE * min(limits) / _GIGABYTE if limits else _GB_IF_UNKNOWN
