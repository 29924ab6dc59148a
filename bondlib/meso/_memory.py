"""An estimate of the memory that a mesh needs, made before any of it is allocated."""

from __future__ import annotations

import os
from contextlib import suppress
from pathlib import Path

_GIGABYTE = 1e9
_BYTES_PER_ENTRY = 4.0  # the factor is in single precision
# Allowances for an element's strain matrices, state and working arrays.
_BYTES_PER_BRICK = 17_000
_BYTES_PER_QUADRILATERAL = 3500
_USABLE_SHARE = 0.8
_GB_IF_UNKNOWN = 4


def require_memory(rings: int, around: int, layers: int, limit_gb: float | None) -> None:
    """Raise ``ValueError`` if the mesh would not fit. ``layers`` is zero in two dimensions."""
    dimensions = 3 if layers else 2
    unknowns_per_ring = dimensions * around * (layers + 1)
    band = unknowns_per_ring + 3 * dimensions * (layers + 2)
    factor_bytes = _BYTES_PER_ENTRY * unknowns_per_ring * (rings + 1) * band
    elements = rings * around * max(layers, 1)
    element_bytes = elements * (_BYTES_PER_BRICK if layers else _BYTES_PER_QUADRILATERAL)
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
            limits.append(int(Path("/sys/fs/cgroup", name).read_text("ascii")))
    return _USABLE_SHARE * min(limits) / _GIGABYTE if limits else _GB_IF_UNKNOWN
