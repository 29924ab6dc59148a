import last_release
import pytest
from browser_fixtures import browser, site, visit

__all__ = ["browser", "site", "visit"]


@pytest.fixture(scope="session")
def release(tmp_path_factory):
    """A folder that holds the last release."""
    return last_release.unpack(tmp_path_factory.mktemp("release"))
