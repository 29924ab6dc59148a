"""Many random specimens, on one core or on a cluster."""

import warnings
from collections.abc import Callable, Iterable
from concurrent.futures import Executor
from functools import partial
from typing import Any, TypeVar

from bondlib._checks import whole
from bondlib.meso.results import Run, report
from bondlib.meso.stepping import ConvergenceWarning

Result = TypeVar("Result", bound=Run)


def ensemble(
    specimen: Callable[..., Result],
    seeds: Iterable[int],
    executor: Executor | None = None,
    **inputs: Any,
) -> list[Result]:
    """Run ``specimen(seed=seed, **inputs)`` for each seed, and return the results in that order.

    A specimen depends on its seed alone, so like machines give the same numbers with any number of
    workers. ``executor`` may be a ``ProcessPoolExecutor``, or a Dask client's ``get_executor()``.
    Steps that did not converge are reported here, whichever worker met them.

    >>> from bondlib import Concrete
    >>> from bondlib.meso import split_ring
    >>> len(ensemble(split_ring, range(2), concrete=Concrete(25), elements_around=12))
    2
    """
    if not isinstance(seeds, Iterable):
        raise ValueError(f"seeds must be several seeds, such as range(8); got {seeds!r}")
    chosen = [whole("seed", seed, at_least=0) for seed in seeds]
    results = list((executor.map if executor else map)(partial(_quietly, specimen, inputs), chosen))
    for seed, result in zip(chosen, results, strict=True):
        report(result, f"Seed {seed}: ")
    return results


def _quietly(specimen: Callable[..., Result], inputs: dict[str, Any], seed: int) -> Result:
    with warnings.catch_warnings(action="ignore", category=ConvergenceWarning):
        return specimen(seed=seed, **inputs)
