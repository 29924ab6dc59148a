"""The model away from its worked example."""

import math

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from bondlib import Bar, Concrete
from bondlib.models import hussein

pytestmark = pytest.mark.usefixtures("any_range")

bars = st.builds(Bar, st.floats(6, 40), st.floats(3, 150))
concretes = st.builds(
    Concrete,
    fc=st.floats(12, 100),
    nu=st.floats(0, 0.45),
    creep=st.floats(0, 4),
    aggregate=st.floats(4, 40),
)
rust_ratios = st.floats(1.5, 6.5)


def by_the_thesis(bar, concrete, front, ratio):
    """Section 4.4 for one crack front, in the printed constants; it shares no code with bondlib."""
    Ri, Ro, Rc = bar.diameter / 2, bar.diameter / 2 + bar.cover, front
    ft, nu, E, d0 = concrete.ft, concrete.nu, concrete.Ec / (1 + concrete.creep), 0.0125
    m = (1 - nu) * Rc**2 + (1 + nu) * Ro**2
    uc = ft * Rc * m / (E * (Rc**2 + Ro**2))
    strain = ft / E * (Ro**2 * (1 / Ri - 1 / Rc) + Rc - Ri) / (Rc - Ri) / ((Ro / Rc) ** 2 + 1)
    F = 5.77 * math.exp(-2.91 * Rc / Ro) * Rc / Ro * 0.25 / (Ri / Ro)
    s = math.sqrt(min(ft * F / (E * strain), 1))
    b1 = ft * Rc ** (s + 1) / (2 * s * E * (Rc**2 + Ro**2))
    b1 *= s * (1 + nu) * m + (1 - nu**2) * (Ro**2 - Rc**2)
    a1 = uc / Rc**s - b1 / Rc ** (2 * s)
    rust = -s * E / (1 - nu**2) * ((1 + nu) * a1 * Ri ** (s - 1) - (1 - nu) * b1 * Ri ** (-s - 1))
    dc = a1 * Ri**s + b1 * Ri**-s
    x = Ri - math.sqrt(Ri**2 - (dc * (Rc + Ri + d0) + d0 * (2 * Ri + d0)) / (ratio - 1))
    w = 2 * math.pi * ((ratio - 1) * x - d0)
    return x, rust + (Ro / (Ri + dc) - 1) * ft / (167 * w / concrete.aggregate + 1)


@pytest.mark.slow
@given(bars, concretes, rust_ratios, st.floats(0.01, 0.75))
def test_it_matches_the_printed_procedure_for_any_bar(bar, concrete, ratio, depth):
    assume(hussein.thresholds(bar, concrete, ratio).x_cr < 1)
    x, pressure = by_the_thesis(bar, concrete, bar.radius + depth * bar.cover, ratio)
    x_cr, _ = by_the_thesis(bar, concrete, bar.outer_radius, ratio)
    Dr = bar.diameter - 2 * x
    cohesion = max(3.68 - 22.08 * (x - x_cr), 0)
    adhesion = 0.07 * Dr * cohesion * (1 + 1.857 - 0.9285 * x) / (0.6 * bar.diameter)
    expected = (0.37 - 0.26 * (x - x_cr)) * pressure + adhesion
    assert hussein.bond_strength(bar, concrete, x, ratio).total == pytest.approx(expected)


@pytest.mark.slow
@given(bars, concretes, rust_ratios, st.sampled_from(["none", "H1", "H2", "H1+H2"]))
def test_no_result_is_ever_negative_or_nan(bar, concrete, ratio, corrections):
    depths = np.append(0, np.geomspace(1e-4, 1, 150)) * bar.radius
    x_cr = None if np.isfinite(hussein.thresholds(bar, concrete, ratio).x_cr) else 0.1
    bond = hussein.bond_strength(bar, concrete, depths, ratio, x_cr=x_cr, corrections=corrections)
    for name, values in (vars(bond) | vars(bond.rust)).items():
        if name not in ("rust", "stage"):
            assert np.all(np.isfinite(values) & (values >= 0)), name
    assert np.all(np.diff(bond.rust.crack_front) >= 0)
    np.testing.assert_allclose(bond.total, bond.confinement + bond.corrosion + bond.adhesion)


CASE = {
    "diameter": (16, 20),
    "cover": (60, 35),
    "fc": (30, 45),
    "ft": (3.3, 2.5),
    "Ec": (24_674, 31_000),
    "nu": (0.2, 0.1),
    "creep": (2, 0),
    "aggregate": (15, 32),
    "rust_ratio": (3, 2),
    "x_cr": (0.11, 0.2),
    "x_cr_cohesion": (0.15, 0.3),
    "porous_zone": (0.0125, 0),
    "softening": (167, 100),
    "open_stiffness_ratio": (0.1, 0.2),
}


def run(penetration, diameter, cover, fc, ft, Ec, nu, creep, aggregate, **options):
    concrete = Concrete(fc, ft, Ec, nu, creep, aggregate)
    bond = hussein.bond_strength(Bar(diameter, cover), concrete, penetration, **options)
    return {name: v for name, v in (vars(bond) | vars(bond.rust)).items() if name != "rust"}


@pytest.mark.parametrize("name", CASE)
def test_each_input_broadcasts_into_every_field(name):
    usual = {key: values[0] for key, values in CASE.items()}
    depths = np.array([0.003, 0.007, 0.05, 0.4])
    together = run(depths[:, None], **usual | {name: CASE[name]})
    for row, column in np.ndindex(4, 2):
        for field, value in run(depths[row], **usual | {name: CASE[name][column]}).items():
            assert type(value) in (float, str)
            assert together[field][row, column] == pytest.approx(value), field


def test_no_cases_give_no_results(bar, concrete):
    assert hussein.bond_strength(bar, concrete, [], 3).total.shape == (0,)
    assert hussein.bond_strength(Bar(16, []), concrete, 0.05, 3).total.shape == (0,)
