import pytest

from bondlib import Bar, Concrete


@pytest.fixture
def bar():
    """The bar of the paper's beam, section 7."""
    return Bar(diameter=10, cover=20, fy=520, Es=206_000)


@pytest.fixture
def concrete():
    """Its concrete, Table 1. The creep coefficient is assumed."""
    return Concrete(fc=37.5, ft=4.4, Ec=36_400, creep=2, aggregate=10)


@pytest.fixture
def law():
    return {"w_cr": 0.04, "w_u": 0.37}


@pytest.fixture
def beam(law):
    return {"width": 100, "height": 150, "bar_count": 2, **law}
