from browser_fixtures import browser, site, visit

__all__ = ["browser", "site", "visit"]
