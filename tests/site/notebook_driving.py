"""A reader at JupyterLite, on a site that is served below the top of its host."""

import functools
import threading
from contextlib import contextmanager
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

SUB_PATH = "/a/handbook/"
PATIENCE = 1_800_000  # milliseconds, for the longest chapter on a busy machine

_PANEL = "window.jupyterapp?.shell.currentWidget"
_CELLS = f"{_PANEL}.content.model.toJSON().cells"
# Jupyter runs nothing after an error, so the last cell would be waited for in vain.
_HAS_REACHED_THE_END = f"""() => {{
    const cells = [...{_PANEL}.content.model.cells].filter((cell) => cell.type === 'code');
    const failed = (cell) => cell.outputs.toJSON().some((out) => out.output_type === 'error');
    return cells.every((cell) => cell.executionCount) || cells.some(failed);
}}"""
# A spinner that is drawn without a graphics card costs as much time as Python does.
_STILL = """addEventListener('DOMContentLoaded', () => document.head.insertAdjacentHTML(
    'beforeend', '<style>*, ::before, ::after { animation: none !important }</style>'))"""
_FORGET = "import ipywidgets; ipywidgets.Widget.close_all()\n%reset -f"


class _Handler(SimpleHTTPRequestHandler):
    """Serves the site, and is also the browser's proxy for every other host, which it refuses.

    A proxy stops the requests of every worker, and leaves the browser's cache working.
    """

    def do_CONNECT(self):
        self.send_error(403)

    def send_head(self):
        # The browser asks for an icon, and for things on its maker's hosts, of its own accord.
        if self.path.startswith(("http", "/favicon.ico")):
            return self.send_error(403)
        if not self.path.startswith(SUB_PATH):
            return self.send_error(404)
        return super().send_head()

    def translate_path(self, path):
        return super().translate_path(path.removeprefix(SUB_PATH[:-1]))

    def send_error(self, code, *_):
        if code == 404:
            self.server.faults.append(f"missing: {self.requestline}")
        super().send_error(code)

    def log_message(self, *_):
        pass


@contextmanager
def reader(browser, folder):
    """Yield a browser's profile, the site's address, and a list of all that goes wrong."""
    handler = functools.partial(_Handler, directory=folder)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        faults = server.faults = []
        threading.Thread(target=server.serve_forever, daemon=True).start()
        host = f"http://127.0.0.1:{server.server_port}"
        proxy = {"server": host, "bypass": "127.0.0.1"}

        def note_if_outside(request):
            if request.url.startswith("http") and not request.url.startswith(f"{host}/"):
                faults.append(f"outside request: {request.url}")

        with browser.new_context(proxy=proxy, viewport={"width": 1100, "height": 900}) as profile:
            profile.set_default_timeout(300_000)
            profile.on("weberror", lambda error: faults.append(f"script error: {error.error}"))
            profile.on("request", note_if_outside)
            profile.add_init_script(_STILL)
            yield profile, host + SUB_PATH, faults
        server.shutdown()


def cells(page):
    """The open notebook's cells, as they would be saved."""
    return page.evaluate(_CELLS)


def wait_for_notebook(page):
    page.wait_for_function(f"{_PANEL}?.sessionContext?.session?.kernel", polling=500)


def _execute(page, code):
    kernel = f"{_PANEL}.sessionContext.session.kernel"
    page.evaluate(f"async (code) => {{ await {kernel}.requestExecute({{code}}).done }}", code)


def swap_in(page, file):
    """Put another notebook's cells in the open one, and empty the kernel's variables.

    Opening it in a tab of its own would load Python again, which costs more than most chapters.
    """
    wait_for_notebook(page)
    _execute(page, _FORGET)
    page.evaluate(
        f"""async (file) => {{
            const other = await jupyterapp.serviceManager.contents.get(file, {{content: true}});
            {_PANEL}.content.model.fromJSON(other.content);
        }}""",
        file,
    )


def choose(page, menu, item):
    page.get_by_role("menubar").get_by_text(menu, exact=True).click()
    page.locator(".lm-Menu").get_by_text(item, exact=True).click()


def run_all(page):
    """Run the open notebook as its first cell says to, and return the outputs."""
    wait_for_notebook(page)
    choose(page, "Run", "Run All Cells")
    page.wait_for_function(_HAS_REACHED_THE_END, polling=1000, timeout=PATIENCE)
    # A cell gets its number as it starts, so the last may still be running.
    _execute(page, "pass")
    return [output for cell in cells(page) for output in cell.get("outputs", [])]
