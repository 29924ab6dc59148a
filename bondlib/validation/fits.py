"""Our own models, fitted to the tests that come with the library."""

from __future__ import annotations

import numpy as np

from bondlib.datasets import BondTests, FatigueTests, fatigue_tests, pull_out_tests
from bondlib.models import abbas
from bondlib.models.fatigue import SlipGrowth, SNCurve
from bondlib.models.strut import StrutModel


def strut_model(tests: BondTests | None = None) -> StrutModel:
    """The strut model, fitted to Wu's pull-outs unless others are given.

    Each constant is the geometric mean of bond over plastic pressure for its coating.

    Args:
        tests: Short pull-outs, of both uncoated and enamel-coated bars.

    Returns:
        A :class:`~bondlib.models.strut.StrutModel`.

    >>> from bondlib import validation
    >>> model = validation.strut_model()
    >>> round(model.uncoated, 2), round(model.enamel, 2)
    (0.61, 0.69)
    """
    tests = pull_out_tests() if tests is None else tests
    if set(tests.coating) != {"uncoated", "enamel"}:
        raise ValueError("tests must include both uncoated and enamel-coated bars")
    # With constants of 1, the model's splitting strength is the plastic ring's pressure.
    unit = StrutModel(uncoated=1, enamel=1)
    pressure = tests.predict(lambda t: unit.bond_strength(t.bar, t.concrete, t.stirrups).splitting)
    logs = np.log(tests.bond_stress / pressure)
    return StrutModel(
        uncoated=float(np.exp(logs[tests.coating == "uncoated"].mean())),
        enamel=float(np.exp(logs[tests.coating == "enamel"].mean())),
    )


def sn_curve(tests: FatigueTests | None = None) -> SNCurve:
    """The S-N regression, fitted to Rteil's beams unless others are given.

    We take every load as a share of the static capacity of the sound, unwrapped beam.

    Args:
        tests: The beams to fit, such as some rows of :func:`bondlib.datasets.fatigue_tests`.

    Returns:
        An :class:`~bondlib.models.fatigue.SNCurve`.

    >>> from bondlib import validation
    >>> life = validation.sn_curve().life(load_pct=45, wrapped=False, mass_loss=0.05)
    >>> f"{life.lower:.0e} < {life.median:.0e} < {life.upper:.0e}"
    '2e+02 < 1e+04 < 6e+05'
    """
    tests = tests or fatigue_tests()
    return SNCurve(
        load_pct=tests.load_pct,
        wrapped=tests.wrapped,
        mass_loss=tests.mass_loss,
        cycles=tests.cycles,
    )


def slip_growth(
    tests: FatigueTests | None = None, specimen: abbas.Specimen | None = None
) -> SlipGrowth:
    """The mechanical life model, fitted to Rteil's beams unless others are given.

    Strengths come from :func:`bondlib.models.abbas.static_envelope`, and the law's exponent and
    peak slip from its unwrapped form. Steel stresses rest on the assumed inputs of ``specimen``.

    Args:
        tests: The beams to fit, such as some rows of :func:`bondlib.datasets.fatigue_tests`.
        specimen: The beam that was tested. By default ``abbas.Specimen()``.

    Returns:
        A :class:`~bondlib.models.fatigue.SlipGrowth`.

    >>> from bondlib import validation
    >>> round(validation.slip_growth().score, 1)
    1.0
    """
    tests = tests or fatigue_tests()
    beam = specimen or abbas.Specimen()
    bare = abbas.static_envelope(specimen=beam)
    return SlipGrowth(
        strength=abbas.static_envelope(tests.wrapped, specimen=beam).peak_stress,
        bar=beam.bar,
        length=beam.bonded_length,
        steel_stress=beam.steel_stress(tests.load_pct),
        mass_loss=tests.mass_loss,
        cycles=tests.cycles,
        peak_slip=bare.peak_slip,
        exponent=bare.exponent,
    )
