import importlib
import sys
import warnings

import pytest
from hypothesis import HealthCheck, settings

from bondlib import Bar, Concrete, RangeWarning, datasets
from bondlib.datasets import databases

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=60,
    suppress_health_check=[HealthCheck.function_scoped_fixture, HealthCheck.too_slow],
)
settings.load_profile("seeded")


def pytest_runtest_setup(item):
    for mark in item.iter_markers("database"):
        for name in mark.args:
            if not datasets.at_hand(name):
                pytest.skip(f"needs the database {name}; run: make data")


def with_structuralcodes(module):
    """That peer cannot be installed on Python 3.14. On any other, its absence is a failure."""
    if sys.version_info >= (3, 14):
        pytest.importorskip("structuralcodes")
    return importlib.import_module(module)


@pytest.fixture(scope="session")
def ec2_2004():
    return with_structuralcodes("structuralcodes.codes.ec2_2004")


@pytest.fixture(scope="session")
def mc2010():
    return with_structuralcodes("structuralcodes.codes.mc2010")


@pytest.fixture(scope="session")
def peer():
    """Our sections, built in structuralcodes."""
    return with_structuralcodes("peer_section")


@pytest.fixture
def no_databases(monkeypatch, tmp_path):
    """As on a machine that has none of them. Gives the empty folder for downloads."""
    for name in databases.DATABASES:
        monkeypatch.delenv(databases.path_variable(name), raising=False)
    monkeypatch.setenv(databases.FOLDER_VARIABLE, str(tmp_path / "databases"))
    return tmp_path / "databases"


@pytest.fixture
def bar():
    """The bar of Hussein's worked example, section 5.1."""
    return Bar(diameter=16, cover=60)


@pytest.fixture
def concrete():
    """The concrete of that example. Its fc is assumed."""
    return Concrete(fc=30, ft=3.3, Ec=24_674, nu=0.2, creep=2, aggregate=15)


@pytest.fixture
def any_range():
    """For tests that leave a model's range on purpose. Other warnings still fail."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", RangeWarning)
        yield
