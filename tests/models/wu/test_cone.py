import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import quad
from scipy.special import jv

from bondlib.models import wu


@pytest.mark.parametrize(("r", "z"), [(0.2, 0.3), (1, 0.5), (3, 0.4), (0.5, 5)])
def test_the_closed_forms_are_their_hankel_integrals(r, z):
    def integrand(t, n, m):
        return (1 - np.cos(t)) * t ** (n - 2.0) * np.exp(-t * z) * jv(m, t * r)

    for orders, value in wu.cone_integrals(r, z).items():
        assert value == pytest.approx(quad(integrand, 0, 40 / z, orders, limit=999)[0], abs=1e-9)


@given(st.floats(0.1, 5), st.floats(0.1, 5), st.floats(0, 0.5))
def test_the_field_is_in_equilibrium(r, z, nu):
    step = np.array([-1e-5, 1e-5])
    here, across, down = (wu.cone_stress(*at, nu) for at in [(r, z), (r + step, z), (r, z + step)])
    radial = np.diff(across.radial + down.shear) / 2e-5 + (here.radial - here.hoop) / r
    axial = np.diff(across.shear + down.axial) / 2e-5 + here.shear / r
    np.testing.assert_allclose([radial, axial], 0, atol=1e-6)


def test_the_surface_has_sneddons_pressure_and_is_free_outside_it():
    surface = wu.cone_stress([0.25, 0.5, 1, 2], 0)
    np.testing.assert_allclose(surface.axial, -np.arccosh([4, 2, 1, 1]), atol=1e-9)
    np.testing.assert_allclose(surface.shear, 0, atol=1e-9)


@pytest.mark.parametrize("z", [0.01, 1, 10])
def test_the_axis_joins_its_neighbourhood(z):
    for values in vars(wu.cone_stress([0, 2e-3 * z], z)).values():
        assert values[0] == pytest.approx(values[1], abs=3e-3)


def test_the_tip_is_refused():
    with pytest.raises(ValueError, match="tip is singular"):
        wu.cone_stress(0, 0)
