"""The built site on a plain file server, and a browser that notes all that goes wrong."""

import functools
import os
import shutil
import threading
from contextlib import contextmanager
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import numbering
import pytest
from playwright.sync_api import sync_playwright

ROOT = Path(__file__).parents[2]
SITE = Path(os.environ.get("BONDLIB_SITE") or ROOT / "_build" / "html").resolve()
PAGES = list(numbering.prefixes(ROOT))
# `make test-all` sets this, for the checks that would add minutes to every run.
IS_THOROUGH = bool(os.environ.get("BONDLIB_THOROUGH"))
# The first is Chromium without its windows, and loads a page in two thirds of the time.
BROWSERS = ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"]

# What a figure's canvases hold now. Bokeh keeps them in shadow roots.
PIXELS = """(figure) => {
    const within = (node) => [...node.querySelectorAll('*')].flatMap(
        (e) => e.tagName === 'CANVAS' ? [e] : e.shadowRoot ? within(e.shadowRoot) : []);
    return within(figure).map((canvas) => canvas.toDataURL()).join();
}"""


class _QuietHandler(SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


@contextmanager
def served(folder):
    handler = functools.partial(_QuietHandler, directory=folder)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/"
        server.shutdown()


@contextmanager
def chromium():
    names = [os.environ.get("BONDLIB_CHROMIUM"), *BROWSERS]
    path = next(filter(None, (shutil.which(name) for name in names if name)), None)
    if path is None:
        give_up = pytest.fail if os.environ.get("BONDLIB_REQUIRE_BROWSER") else pytest.skip
        give_up(
            "The browser tests need Chromium. Install it (Debian: apt-get install chromium), "
            "or set BONDLIB_CHROMIUM to the path of a Chrome or Chromium program."
        )
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path)
        yield browser
        browser.close()


@contextmanager
def visit(browser, base, name, width=1280, **options):
    """Yield a drawn page; afterwards insist that it caused no error and no outside request."""
    faults = []

    def only_our_own(route):
        if route.request.url.startswith(base):
            route.continue_()
        else:
            faults.append(f"outside request: {route.request.url}")
            route.abort()

    with browser.new_context(viewport={"width": width, "height": 800}, **options) as context:
        context.route("**/*", only_our_own)
        page = context.new_page()
        page.set_default_timeout(120_000)  # for a slow or busy machine
        page.on("pageerror", lambda error: faults.append(f"script error: {error}"))
        page.on("console", lambda m: m.type == "error" and faults.append(f"console: {m.text}"))
        page.on("response", lambda r: r.status >= 400 and faults.append(f"missing: {r.url}"))
        page.goto(f"{base}{name}.html")
        assert not faults, faults  # a broken figure would otherwise be waited for
        page.wait_for_function("!document.querySelector('.explorer:not(.explorer-ready)')")
        page.evaluate("() => window.MathJax?.startup?.promise")
        yield page
    assert not faults, faults


def wait_for_new_drawing(page, figure, before):
    changed = f"([figure, before]) => ({PIXELS})(figure) !== before"
    page.wait_for_function(changed, arg=[figure.element_handle(), before], timeout=10_000)


def settled_drawing(figure):
    """The drawing, once it has stayed the same for a few frames."""
    return figure.evaluate(
        f"""async (figure) => {{
            let last, calm = 0;
            while (calm < 4) {{
                await new Promise(requestAnimationFrame);
                const now = ({PIXELS})(figure);
                [calm, last] = [now === last ? calm + 1 : 0, now];
            }}
            return last;
        }}"""
    )
