"""The app's jobs, done in a real browser as a user would do them."""

import re
import shutil
import subprocess
import sys
from io import BytesIO
from zipfile import ZipFile

import pytest
from openpyxl import load_workbook

from tests.importers.schematic.drawer import Habits, Sheet, pdf
from tests.importers.schematic.offices import CONTINENTAL
from tests.importers.test_roof_plan import Plan, box
from tests.support import ROOT, fixture_path

sync_api = pytest.importorskip("playwright.sync_api")
expect = sync_api.expect
CHROMIUM = shutil.which("chromium")
AXE = ROOT / "node_modules" / "axe-core" / "axe.min.js"
QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]
OUR_SYNTAX = re.compile(r"\b[a-z]+_[a-z]+\b|\b(?:components|defaults|site|collector)\.\w|\.yaml|--[a-z]|TBD")
PATIENCE = 60_000  # ms
pytestmark = [pytest.mark.slow, pytest.mark.skipif(not CHROMIUM, reason="Chromium is not installed")]


class Server:
    port = 0

    def start(self):
        command = [sys.executable, "-m", "preheat", "serve", "--no-browser", "--port", str(self.port)]
        self.process = subprocess.Popen(command, cwd=ROOT, stdout=subprocess.PIPE, text=True)
        self.address, self.port = re.search(r"http://127.0.0.1:(\d+)/", self.process.stdout.readline()).group(
            0, 1
        )

    def stop(self):
        self.process.terminate()
        self.process.communicate()


class App:
    def __init__(self, page):
        self.page = page

    def settle(self):
        self.page.wait_for_timeout(50)
        self.page.locator("#work, [aria-busy=true], .waiting").first.wait_for(state="detached")

    def press(self, *names):
        for name in names:
            within = (
                self.page.locator("dialog[open]") if self.page.locator("dialog[open]").count() else self.page
            )
            within.get_by_role("button", name=re.compile(rf"^{re.escape(name)}")).first.click()
            self.settle()

    def enter(self, label, text):
        field = self.page.get_by_label(re.compile(f"^{label}")).first
        field.fill(text)
        field.blur()
        self.settle()

    def give(self, button, name, content):
        with self.page.expect_file_chooser() as chooser:
            self.press(button)
        chooser.value.set_files({"name": name, "mimeType": "application/octet-stream", "buffer": content})
        self.page.wait_for_timeout(200)
        self.settle()

    def take(self, button):
        with self.page.expect_download() as download:
            self.press(button)
        return download.value.path().read_bytes()

    def click_at(self, *points):
        """Click points of the drawing, whose y runs up."""
        for x, y in points:
            script = "(svg, [x, y]) => new DOMPoint(x, -y).matrixTransform(svg.getScreenCTM()).toJSON()"
            at = self.page.locator(".canvas").evaluate(script, [x, y])
            self.page.mouse.click(at["x"], at["y"])
        self.settle()

    def shows(self, text):
        expect(self.page.locator("body")).to_contain_text(text, timeout=PATIENCE)

    def verdict_is(self, text):
        expect(self.page.locator(".verdict")).to_contain_text(text, timeout=PATIENCE)

    def inspect(self):
        """Hold the screen to WCAG 2.1 AA, to the window's width, and to plain words."""
        lines = set(self.page.locator("body").inner_text().splitlines())
        drawn = self.page.locator(".canvas text").all_text_contents()  # a title block names its design file
        assert list(filter(OUR_SYNTAX.search, lines.difference(drawn))) == []
        assert self.page.evaluate("document.documentElement.scrollWidth <= innerWidth")
        if AXE.exists():
            self.page.evaluate(f"() => {{ if (!window.axe) {{ {AXE.read_text(encoding='utf-8')} }} }}")
            options = {"runOnly": ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "section508"]}
            script = (
                "options => axe.run({exclude: ['.canvas > g', 'datalist']}, options).then(r => r.violations)"
            )
            found = self.page.evaluate(script, options | {"resultTypes": ["violations"]})
            assert [(each["id"], each["nodes"][0]["html"]) for each in found] == []


@pytest.fixture(scope="module")
def server():
    server = Server()
    server.start()
    yield server
    server.stop()


@pytest.fixture(scope="module")
def browser():
    with sync_api.sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM, args=QUIET)


@pytest.fixture
def app(server, browser):
    """The test fails if the page throws, breaks its security policy, or asks another host for anything."""
    context, complaints = browser.new_context(viewport={"width": 1366, "height": 768}), []
    page = context.new_page()
    page.set_default_timeout(PATIENCE)
    page.on("pageerror", complaints.append)
    page.on("console", lambda said: "ERR_" in said.text or complaints.append(said.text))
    page.on(
        "request", lambda each: each.url.startswith((server.address, "data:")) or complaints.append(each.url)
    )
    page.goto(server.address)
    app = App(page)
    app.settle()
    yield app
    context.close()
    assert complaints == []


def comments_in(workbook):
    rows = load_workbook(BytesIO(workbook))["Comments"].iter_rows(values_only=True)
    names = next(rows)
    return [dict(zip(names, row, strict=True)) for row in rows]


def test_a_drawing_becomes_comments(app):
    app.inspect()
    habits = Habits(form="exploded", left_out=("ball-valve",))
    sheet = Sheet(CONTINENTAL, habits, outlet=["air-vent", "ball-valve", "relief-valve"])
    app.give("Choose a file", sheet.name, sheet.data())
    app.shows("to confirm")
    app.inspect()
    app.press("Name this symbol")
    app.page.get_by_label("It is").select_option("ball-valve")
    app.press("Name it")
    app.shows("Nothing is left unsure")
    app.press("Go on to the findings")
    app.shows("could burst in the sun")
    app.press("Facts")
    app.enter("Fluid: Concentration", "forty")
    app.shows("This is 'forty', which Preheat does not understand.")
    app.enter("Collector: Flow", "0.7")
    expect(app.page.get_by_label("Collector: Flow")).to_have_value("0.7 gpm")
    app.inspect()
    app.press("Review", "Add a comment")
    app.page.get_by_role("textbox", name="Comment").fill("<img src=x> Add a north arrow.")
    app.press("Save")
    app.shows("<img src=x> Add a north arrow.")
    app.inspect()
    rows = comments_in(app.take("Comments (Excel)"))
    assert "bank-relief" in [row["Rule"] for row in rows]
    assert rows[-1]["Comment"] == "<img src=x> Add a north arrow."
    app.press("Downloads")
    app.inspect()
    assert b"SECTION" in app.take("Marked-up drawing")[:100]


def test_a_scan_is_traced(app):
    scan = pdf([(600, "q 600 0 0 600 0 0 cm BI /W 2 /H 1 /BPC 8 /CS /G /F /AHx ID f0ff> EI Q")])
    app.give("Choose a file", "scan.pdf", scan)
    app.press("Mark a part")
    for kind, corners in (("bank", [(100, 400), (200, 450)]), ("storage-tank", [(400, 100), (450, 200)])):
        app.click_at(*corners)
        app.page.get_by_label("It is").select_option(kind)
        app.press("Name it")
    app.press("Draw a pipe")
    for pipe in ([(402, 110), (50, 110), (50, 405), (102, 405)], [(198, 445), (425, 445), (425, 198)]):
        app.click_at(*pipe)
        app.press("Finish")
    app.press("Go on to the findings", "Parts and pipes")
    app.shows("B-1 top right to T-1 top")
    app.shows("T-1 bottom to B-1 bottom left")


def test_the_schematic_is_edited_fixed_and_undone(app):
    app.press("A design that passes")
    app.verdict_is("Accepted")
    app.page.locator('.target[data-part="RV-B2-O"]').click()
    app.page.get_by_label("Make each change on every bank").check()
    app.press("Remove")
    app.verdict_is("Not accepted")
    assert app.page.locator('[data-part^="RV-B"]').count() == 0
    assert app.page.locator(".pin.fail").count() >= 4
    app.inspect()
    app.press("Undo")
    app.verdict_is("Accepted")
    app.press("Redo", "Not met: No bank can be shut off", "Fix…")
    app.shows("relief valve")
    app.inspect()
    app.press("Apply")
    app.verdict_is("Accepted")
    app.press("Add equipment", "Add")
    app.shows("P-3 is not connected")
    app.verdict_is("Incomplete")


def test_a_review_goes_through_two_rounds_and_is_saved(app):
    app.give("Choose a file", "first.yaml", fixture_path("failing/first-submittal").read_bytes())
    app.press("Review", "Your judgement", "Sign off")
    app.page.get_by_label("Reason").fill("Seen in the study.")
    app.page.get_by_label("Your name").fill("Example Reviewer")
    app.press("Record")
    app.shows("Signed off by Example Reviewer")
    app.press("Write a comment", "Save")
    expect(app.page.locator(".comment:focus")).to_contain_text("Your own")
    app.press("Checklist")
    app.inspect()
    book, returned = load_workbook(BytesIO(app.take("Comments (Excel)"))), BytesIO()
    book["Comments"]["G2"] = "Concur. The manifold is enlarged."
    book.save(returned)
    app.press("Next round")
    app.give("Load the resubmittal", "second.yaml", fixture_path().read_bytes())
    app.shows("T-1 · Volume")
    app.inspect()
    app.give("Load the responses", "answered.xlsx", returned.getvalue())
    app.shows("Concur. The manifold is enlarged.")
    saved = app.take("Save project file")
    app.press("Preheat")
    app.give("Choose a file", "job.preheat", saved)
    app.press("Review")
    first = comments_in(app.take("Comments (Excel)"))[0]
    assert (first["Response"][:6], first["Backcheck"][:6]) == ("Concur", "Closed")


def test_a_brief_becomes_a_drawing_set(app):
    app.press("Design a new system")
    app.page.get_by_label("Project name").fill("Gymnasium")
    app.press("Start", "Site")
    app.enter("Place", "Denver, CO")
    expect(app.page.get_by_label("Predicted year")).to_contain_text("Denver")
    app.inspect()
    app.press("Roof")
    plan = Plan()
    plan.ring(box(0, 0, 40, 30))
    app.give("Import a plan", "roof.dxf", plan.bytes())
    app.page.get_by_role("radio").first.check()
    app.press("Use this outline", "Close", "Obstruction")
    app.click_at((10, 80), (20, 90))
    app.press("Finish")
    app.press("Give the height of Obstruction 1")
    expect(app.page.get_by_label("Height")).to_be_focused()
    app.enter("Height", "4")
    app.press("Mark the hatch")
    app.click_at((120, 90))
    expect(app.page.get_by_label("Access")).to_have_value("120, 90")
    app.inspect()
    app.press("Design the system")
    app.verdict_is("Accepted")
    app.inspect()
    app.press("Brief", "Roof")
    app.enter("Parapet", "2")
    expect(app.page.locator(".canvas")).to_contain_text("Parapet 2 ft high")
    expect(app.page.locator(".plan-bank").first).to_be_visible()
    app.press("Performance")
    app.inspect()
    app.press("Drawings", "M-201")
    expect(app.page.locator(".canvas")).to_contain_text("OBSTRUCTION 1")
    app.inspect()
    app.press("Downloads")
    names = ZipFile(BytesIO(app.take("Download all"))).namelist()
    assert {"drawings.pdf", "roof-plan.dxf", "data-sheet.xlsx", "design.yaml"} <= set(names)


def test_work_by_keyboard_survives_a_restart_and_a_reload(app, server):
    keys = app.page.keyboard
    for key in ("Tab", "Tab", "Enter"):
        keys.press(key)
    keys.type("Clinic\n")
    app.verdict_is("Incomplete")
    app.press("Facts", "Collector")
    server.stop()
    app.page.get_by_label("Width").fill("1.2 m")
    keys.press("Enter")
    app.shows("not answering")
    server.start()
    app.page.reload()
    app.settle()
    app.press("Collector")
    expect(app.page.get_by_label("Width")).to_have_value("1.2 m")
    assert "Clinic" in app.page.title()
