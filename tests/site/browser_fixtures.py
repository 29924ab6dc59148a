"""Fixtures for the tests that need a browser. The library's own tests never load them."""

import functools

import browsing
import pytest


@pytest.fixture(scope="module")
def browser():
    with browsing.chromium() as launched:
        yield launched


@pytest.fixture(scope="module")
def site():
    if not (browsing.SITE / "index.html").exists():
        pytest.fail("The site is not built; run `make book` first.")
    with browsing.served(browsing.SITE) as address:
        yield address


@pytest.fixture
def visit(browser, site):
    return functools.partial(browsing.visit, browser, site)
