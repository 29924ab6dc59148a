"""Many random specimens, on one core or on a cluster."""

from __future__ import annotations

import warnings
from collections.abc import Callable, Iterable
from concurrent.futures import Executor
from functools import partial
from typing import Any, TypeVar

from bondlib._checks import whole
from bondlib.meso.results import Run, warn_if_unconverged
from bondlib.meso.stepping import ConvergenceWarning

RunType = TypeVar("RunType", bound=Run)


def ensemble(
    specimen: Callable[..., RunType],
    seeds: Iterable[int],
    executor: Executor | None = None,
    *,
    progress: Callable[[str], object] | None = None,
    **inputs: Any,
) -> list[RunType]:
    """Run ``specimen(seed=seed, **inputs)`` for each seed, and return the results in that order.

    A specimen depends on its seed alone, so like machines give the same numbers with any number of
    workers. Steps that did not converge are reported here, whichever worker met them.

    Args:
        specimen: :func:`split_ring` or :func:`pull_pin`.
        seeds: One for each specimen, such as ``range(8)``.
        executor: A ``ProcessPoolExecutor``, or a Dask client's ``get_executor()``. By default the
            specimens run one after another.
        progress: A function that gets a line of text as each result comes back; try ``print``.
        inputs: The specimen's other arguments, by keyword.

    Returns:
        A :class:`RingResult` or a :class:`PinResult` for each seed.

    >>> from bondlib import Concrete
    >>> from bondlib.meso import ensemble, split_ring
    >>> len(ensemble(split_ring, range(2), concrete=Concrete(25), elements_around=12))
    2
    """
    if not isinstance(seeds, Iterable):
        raise ValueError(f"seeds must be several seeds, such as range(8); got {seeds!r}")
    chosen = [whole("seed", seed, at_least=0) for seed in seeds]
    if progress is not None and not callable(progress):
        raise ValueError(f"progress must be a callable, such as print; got {progress!r}")
    run = partial(_quietly, specimen, inputs)
    arriving = executor.map(run, chosen) if executor else map(run, chosen)
    results = []
    for seed, result in zip(chosen, arriving, strict=True):
        results.append(result)
        if progress:
            progress(f"specimen {len(results)} of {len(chosen)}: seed {seed}")
    for seed, result in zip(chosen, results, strict=True):
        warn_if_unconverged(result, f"Seed {seed}: ")
    return results


def _quietly(specimen: Callable[..., RunType], inputs: dict[str, Any], seed: int) -> RunType:
    with warnings.catch_warnings(action="ignore", category=ConvergenceWarning):
        return specimen(seed=seed, **inputs)
