"""The page that assesses beams in the browser. The command gives the right answers."""

import base64
import csv
import io
import random
import re
from contextlib import contextmanager, redirect_stderr
from pathlib import Path
from urllib.parse import urldefrag

import browsing
import openpyxl
import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from bondlib.cli import main
from bondlib.sheets import example_table
from bondlib.sheets.glossary import MEANINGS

SAVED = browsing.ROOT / "tests" / "sheets" / "saved"
PATIENCE = 180_000  # ms, for a slow or busy machine
MARKUP = "<img src=x onerror=\"document.title='ran'\">"

DROP = """([name, content]) => {
    const dataTransfer = new DataTransfer();
    const bytes = Uint8Array.from(atob(content), (letter) => letter.charCodeAt(0));
    dataTransfer.items.add(new File([bytes], name));
    const event = new DragEvent('drop', {dataTransfer, bubbles: true, cancelable: true});
    document.getElementById('drop').dispatchEvent(event);
}"""
TABLE = """() => [...document.querySelector('table').rows].map(
    (row) => [...row.cells].map((cell) => cell.textContent))"""
SETTLED = "document.getElementById('working').hidden && !document.querySelector('.outdated')"


@pytest.fixture(scope="module")
def address():
    """Under a sub-path, as on GitHub Pages."""
    if not (browsing.SITE / "assess" / "index.html").exists():
        pytest.fail("The site is not built; run `make book` first.")
    with browsing.served(browsing.SITE.parent) as root:
        yield f"{root}{browsing.SITE.name}/"


@contextmanager
def watched(browser, address):
    """Yield the page and its responses. Unlike in ``visit``, a download may be made to fail."""
    faults = []
    responses = []

    def only_reading_our_own(route):
        request = route.request
        if request.url.startswith(address) and request.method == "GET" and "?" not in request.url:
            route.continue_()
        else:
            faults.append(f"{request.method} {request.url}")
            route.abort()

    with browser.new_context(viewport={"width": 1280, "height": 800}) as context:
        context.route("**/*", only_reading_our_own)
        context.on("response", lambda response: responses.append(response))
        page = context.new_page()
        page.set_default_timeout(PATIENCE)
        page.on("pageerror", lambda error: faults.append(f"script error: {error}"))
        page.goto(f"{address}assess/index.html")
        yield page, responses
    assert faults == []


def command(*words):
    """Run the command, and return what it says."""
    with redirect_stderr(io.StringIO()) as said:
        main([str(word) for word in words])
    return re.findall(r"^bondlib: (.*)", said.getvalue(), re.M)


def write_table(name, rows):
    with Path(name).open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(rows)
    return Path(name)


def drop(page, path):
    page.evaluate(DROP, [path.name, base64.b64encode(path.read_bytes()).decode()])
    page.locator("#file-name", has_text=path.name).wait_for()


def settle(page):
    page.wait_for_function(SETTLED)
    assert page.locator("#failure").is_hidden(), page.inner_text("#failure")


def records_on(page):
    settle(page)
    headings, *rows = page.evaluate(TABLE)
    return [dict(zip(headings, row, strict=True)) for row in rows]


def records_of_the_command(path, *options):
    """Its results, worst first, and what it says. It leaves them in expected.csv."""
    said = command("assess", path, "-o", "expected.csv", *options)
    with Path("expected.csv").open(encoding="utf-8-sig", newline="") as file:
        records = list(csv.DictReader(file))
    records.sort(key=lambda one: (-float(one["utilisation"] or -1), one["moment_ratio_lower"]))
    return records, said


def assert_it_shows_what_the_command_writes(page, path, *options):
    records, said = records_of_the_command(path, *options)
    assert records
    assert records_on(page) == records
    shown = page.locator("#summary p").all_text_contents()
    assert sorted(re.sub("^Note:", "note:", line) for line in shown) == sorted(said)


def download(page, button):
    with page.expect_download() as started:
        page.get_by_role("button", name=button).press("Enter")
    path = Path("downloads", started.value.suggested_filename)
    started.value.save_as(path)
    return path


def cells_of(path):
    return list(openpyxl.load_workbook(path).active.values)


def assert_axe_finds_no_fault(page, **options):
    page.evaluate("document.getAnimations().forEach((fading) => fading.cancel())")
    options |= {"preload": False, "resultTypes": ["violations"]}
    faults = Axe().run(page, options=options).response["violations"]
    assert [(fault["id"], fault["nodes"][0]["html"][:150]) for fault in faults] == []


def assert_it_suits_a_dark_phone(page):
    page.set_viewport_size({"width": 360, "height": 740})
    page.emulate_media(color_scheme="dark")
    page.wait_for_function("document.documentElement.dataset.theme === 'dark'")
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    assert_axe_finds_no_fault(page, runOnly=["color-contrast", "scrollable-region-focusable"])
    page.set_viewport_size({"width": 1280, "height": 800})
    page.emulate_media(color_scheme="light")
    page.wait_for_function("document.documentElement.dataset.theme === 'light'")


def test_it_loads_nothing_unasked_and_its_form_is_the_glossary(browser, address):
    with watched(browser, address) as (page, responses):
        assert "Your file never leaves this computer" in page.inner_text("main")
        assert page.locator("input[type=file]").count() == 1
        page.get_by_role("tab", name="A spreadsheet").press("ArrowRight")
        page.select_option("#units", "us")
        for summary in page.locator("form summary").all():
            summary.press("Enter")
        for column, meaning in MEANINGS.items():
            field = page.locator(f".field:has(> [name={column}])").inner_text()
            assert field.startswith(meaning.name + f" ({meaning.unit})" * bool(meaning.unit))
            assert meaning.help in field
        assert page.workers == []
        assert [one.url for one in responses if "/runtime/" in one.url or not one.ok] == []


def test_it_follows_the_theme_that_the_book_stored(browser, address):
    ground = "getComputedStyle(document.body).backgroundColor"
    with watched(browser, address) as (page, _responses):
        for system, stored, is_light in [
            ("light", "dark", False),
            ("dark", "light", True),
            ("dark", "auto", False),
        ]:
            page.emulate_media(color_scheme=system)
            page.evaluate("(mode) => localStorage.setItem('mode', mode)", stored)
            page.reload()
            assert (page.evaluate(ground) == "rgb(255, 255, 255)") == is_light


def test_it_and_the_book_link_to_each_other():
    for name in ("index", "back/command"):
        assert '/assess/index.html"' in (browsing.SITE / f"book/{name}.html").read_text("utf-8")
    folder = browsing.SITE / "assess"
    for link in re.findall(r'href="([^"]+)"', (folder / "index.html").read_text("utf-8")):
        file, anchor = urldefrag(link)
        text = (folder / file).read_text("utf-8")
        assert not anchor or f'id="{anchor}"' in text, link


def test_a_runtime_that_cannot_be_reached_is_explained(browser, address):
    with watched(browser, address) as (page, _responses):
        held = []
        page.context.route("**/runtime.json", lambda route: held.append(route))
        with page.context.expect_event("request", lambda one: one.url.endswith("runtime.json")):
            page.get_by_role("button", name="Try it").click()
        page.get_by_role("progressbar", name="Step 1 of 3").wait_for()
        page.get_by_role("button", name="Stop").press("Enter")
        expect(page.get_by_role("button", name="Try again")).to_be_focused()

        page.context.route("**/runtime.json", lambda route: route.abort())
        page.keyboard.press("Enter")
        page.get_by_role("heading", name="Python could not be loaded").wait_for()
        assert "Check your connection" in page.inner_text("#failure")
        assert "runtime.json" in page.inner_text("#failure")
        assert page.locator("#working").is_hidden()
        for route in held:
            route.abort()


@pytest.mark.pyodide
def test_it_does_what_the_command_does(browser, address, tmp_path, monkeypatch):
    """All in one visit, because starting Python is most of the cost."""
    monkeypatch.chdir(tmp_path)
    command("example", "old-beam", "-o", "old.csv")
    with watched(browser, address) as (page, responses):
        a_broken_download_can_be_tried_again(page, Path("old.csv"))
        assert_the_download_is_small(responses)
        # Nothing that follows may need the network.
        page.context.set_offline(True)
        assert_it_shows_what_the_command_writes(page, Path("old.csv"))
        the_downloads_are_the_commands(page, Path("old.csv"))
        the_keyboard_chooses_a_member(page)
        assert_axe_finds_no_fault(page)
        assert_it_suits_a_dark_phone(page)
        workbooks_are_read_with_the_commands_options(page)
        an_example_can_be_tried(page)
        bad_cells_get_the_commands_messages(page)
        markup_in_a_file_stays_text(page)
        a_long_table_is_paged(page)
        a_varied_table_gives_the_commands_file(page)
        a_typed_beam_is_drawn_and_assessed(page)
        assert_axe_finds_no_fault(page)
        assert_it_suits_a_dark_phone(page)


def a_broken_download_can_be_tried_again(page, path):
    page.context.route("**/pyodide.asm.wasm", lambda route: route.abort(), times=1)
    drop(page, path)
    page.get_by_role("heading", name="Python could not be loaded").wait_for()
    assert "pyodide.asm.wasm" in page.inner_text("#failure")
    page.get_by_role("button", name="Try again").click()
    page.wait_for_function("document.querySelector('progress').value > 0.5")
    settle(page)


def assert_the_download_is_small(responses):
    sizes = {one.url: int(one.headers["content-length"]) for one in responses}
    assert [url for url in sizes if re.search("scipy|matplotlib", url.rpartition("/")[2])] == []
    # The page and the book say "about 18 MB".
    assert 17e6 < sum(sizes.values()) < 19e6


def the_downloads_are_the_commands(page, path):
    command("assess", path, "-o", "expected.xlsx", "--report", "sheet.html", "--title", "Mill Lane")
    page.get_by_label("Title of the job").fill("Mill Lane")
    assert download(page, "Results as CSV").read_bytes() == Path("expected.csv").read_bytes()
    assert cells_of(download(page, "Results as XLSX")) == cells_of("expected.xlsx")
    sheets = [download(page, "Calculation sheet"), Path("sheet.html")]
    # The footer's style holds the date too, and midnight may fall between the two.
    found, expected = (
        re.sub(r"\d{4}-\d\d-\d\d", "", sheet.read_text("utf-8").partition("<body>")[2])
        for sheet in sheets
    )
    assert "<h1>Mill Lane</h1>" in found
    assert found == expected


def the_keyboard_chooses_a_member(page):
    assert page.locator("#overview figure").count() == 2
    page.get_by_label("Find an id").focus()
    for key in ("Tab", "Tab", "ArrowDown"):
        page.keyboard.press(key)
    second = records_on(page)[1]
    member = page.get_by_role("region", name=second["id"])
    assert member.locator("svg").count() == 2
    for text in [second["utilisation"], second["not_checked"], *second["notes"].split("; ")]:
        assert text.lower() in member.inner_text().lower()


def workbooks_are_read_with_the_commands_options(page):
    starter = download(page, "Starter workbook")
    book = openpyxl.load_workbook(starter)
    assert list(map(list, book.active.values)) == example_table()
    book.copy_worksheet(book.active).title = "South"
    book["South"]["B2"] = 350
    book.save("two.xlsx")

    drop(page, Path("two.xlsx"))
    settle(page)
    assert page.locator("#problems li").all_text_contents() == command("assess", "two.xlsx")
    page.select_option("#sheet", "South")
    assert_it_shows_what_the_command_writes(page, "two.xlsx", "--sheet=South")
    page.select_option("#units", "us")
    page.select_option("#method", "0.1")
    options = ["--sheet=South", "--units=us", "--method=0.1"]
    assert_it_shows_what_the_command_writes(page, "two.xlsx", *options)
    page.select_option("#units", "si")
    page.select_option("#method", "0.2")

    for name in ("site.xls", "site.ods"):
        with page.expect_file_chooser() as opened:
            page.locator("input[type=file]").press("Space")
        opened.value.set_files(SAVED / name)
        page.locator("#file-name", has_text=name).wait_for()
        assert_it_shows_what_the_command_writes(page, SAVED / name)


def an_example_can_be_tried(page):
    page.select_option("#example", "bridge-deck")
    page.get_by_role("button", name="Try it").click()
    page.locator("#file-name", has_text="bridge-deck.csv").wait_for()
    assert_it_shows_what_the_command_writes(
        page, write_table("a.csv", example_table("bridge-deck"))
    )


def bad_cells_get_the_commands_messages(page):
    rows = example_table()
    rows[1][3] = MARKUP
    rows[3][5] = 40
    drop(page, write_table("bad.csv", rows))
    settle(page)
    said = command("assess", "bad.csv")
    assert len(said) == 2
    assert page.locator("#problems li").all_text_contents() == said
    assert page.locator("#results").is_hidden()
    assert page.locator("main img").count() == 0


def markup_in_a_file_stays_text(page):
    headings, *rows = example_table("car-park")
    rows = [[f"{MARKUP} Ø{place}", *row[1:], 1] for place, row in enumerate(rows)]
    path = write_table("&lt;b&gt; träger.csv", [[*headings, "<img src=y>"], *rows])
    drop(page, path)
    assert_it_shows_what_the_command_writes(page, path)
    for part in ("#summary", "#overview", "#member-title"):
        assert MARKUP in page.text_content(part)
    assert path.name in page.text_content("#source")
    assert page.locator("main img").count() == 0
    assert page.title() != "ran"


def a_long_table_is_paged(page):
    headings, beam, *_others = example_table("car-park")
    rows = [[f"T{number}", *beam[1:-1], 2 * number] for number in range(1, 451)]
    drop(page, write_table("long.csv", [headings, *rows]))
    records, _said = records_of_the_command("long.csv")
    assert records_on(page) == records[:200]
    page.get_by_role("button", name="Next").click()
    assert records_on(page) == records[200:400]
    assert page.inner_text("#range") == "201 to 400 of 450"
    page.get_by_label("Find an id").fill("t45")
    assert [record["id"] for record in records_on(page)] == ["T450", "T45"]


def varied_members(count):
    """The examples' members, with all manner of details and damage."""
    chance = random.Random(1)
    tables = map(example_table, ["starter", "car-park", "old-beam"])
    members = [dict(zip(rows[0], row, strict=True)) for rows in tables for row in rows[1:]]
    yield ["id", *MEANINGS]
    for number in range(count):
        member = chance.choice(members) | {
            "fc_mpa": chance.randint(15, 70),
            "mass_loss_pct": chance.choice([None, chance.randint(0, 600) / 10]),
            "crack_width_mm": chance.randint(0, 300) / 100,
            "pit_depth_mm": chance.choice([None, 1, 4]),
            "anchorage_length_mm": chance.choice([None, 400, 900, 2500]),
            "lap_length_mm": chance.choice([None, None, 700]),
            "shear_span_mm": chance.choice([None, 900, 2400]),
            "bar_position": chance.choice([None, "top"]),
            "spalled": chance.choice([None, None, "yes"]),
            "moment_demand_knm": chance.choice([None, chance.randint(10, 400)]),
        }
        yield [f"V{number}", *map(member.get, MEANINGS)]


def a_varied_table_gives_the_commands_file(page):
    """The browser's NumPy has 32-bit indices and other mathematical routines than ours."""
    drop(page, write_table("varied.csv", varied_members(500)))
    records, _said = records_of_the_command("varied.csv")
    assert len({record["mode"] for record in records}) >= 4
    settle(page)
    found = download(page, "Results as CSV").read_text("utf-8")
    assert found.splitlines() == Path("expected.csv").read_text("utf-8").splitlines()


def a_typed_beam_is_drawn_and_assessed(page):
    beam = {"id": MARKUP}

    def type_in(**cells):
        beam.update(cells)
        for column, text in cells.items():
            page.locator(f"[name={column}]").fill(text)
        settle(page)

    page.get_by_role("tab", name="One beam").click()
    type_in(id=MARKUP, width_mm="12 in", height_mm="500", cover_mm="35")
    assert page.locator("#drawing svg").count() == 0
    type_in(bar_diameter_mm="20", bar_count="4")
    assert page.locator("#drawing circle").count() == 4
    assert "b = 304.8" in page.text_content("#drawing")
    assert "Still needed: concrete strength" in page.inner_text("#needed")

    type_in(bar_count="5", fc_mpa="strong", fy_mpa="500", crack_width_mm="0.4")
    assert page.locator("#drawing circle").count() == 5
    assert page.inner_text("#fault-fc_mpa") == "fc_mpa: 'strong' is not a number"
    assert page.locator("#results").is_hidden()

    type_in(fc_mpa="33", moment_demand_knm="250")
    assert page.locator("[aria-invalid=true]").count() == 0
    assert_it_shows_what_the_command_writes(page, write_table("one.csv", [beam, beam.values()]))
    assert records_on(page)[0]["utilisation"] in page.inner_text("#form-outcome")
    assert download(page, "Results as CSV").read_bytes() == Path("expected.csv").read_bytes()
    assert page.locator("main img").count() == 0
