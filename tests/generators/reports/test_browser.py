"""The pages, driven in headless Chromium."""

import json
import shutil

import pytest

from preheat.generators.reports.report import report_page
from tests.generators.reports.pages import undrawn
from tests.support import fixture

sync_api = pytest.importorskip("playwright.sync_api")
CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
pytestmark = pytest.mark.skipif(CHROMIUM is None, reason="needs Chromium on the PATH")
QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]


@pytest.fixture(scope="module")
def browser():
    with sync_api.sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM, args=QUIET)


@pytest.fixture
def visit(browser):
    """Opens a page. The test fails if the page logs anything or asks for anything but itself."""
    context, complaints = browser.new_context(viewport={"width": 1440, "height": 900}, offline=True), []

    def open_page(path, fragment=""):
        page = context.new_page()
        page.on("console", lambda message: complaints.append(message.text))
        page.on("pageerror", complaints.append)
        page.on("request", lambda request: request.url == path.as_uri() or complaints.append(request.url))
        page.goto(path.as_uri() + fragment)
        return page

    yield open_page
    context.close()
    assert complaints == []


def shown(page, key):
    return set(
        page.locator(".finding:visible").evaluate_all(f"cards => cards.map(card => card.dataset.{key})")
    )


def lit(drawing):
    groups = drawing.locator(".lit").evaluate_all("groups => groups.map(group => group.dataset.parts)")
    return [set(json.loads(parts)) for parts in groups]


@pytest.mark.slow
def test_findings_filter_by_status_and_subsystem(visit, first_review):
    page = visit(first_review / "report.html")
    assert shown(page, "status") == {"fail", "warn", "needs-info", "manual"}
    for status in ("warn", "needs-info", "manual"):
        page.uncheck(f"[name=status][value={status}]")
    page.select_option("[name=subsystem]", "Storage")
    assert shown(page, "rule") == {"storage-ratio", "storage-insulation"}
    assert page.inner_text("output").startswith("Showing 2 of ")
    page.check("[name=status][value=pass]")
    assert (shown(page, "status"), shown(page, "subsystem")) == ({"fail", "pass"}, {"Storage"})


@pytest.mark.slow
def test_choosing_a_finding_highlights_its_parts_and_shows_its_line(visit, first_review):
    page = visit(first_review / "report.html")
    card = page.locator("#rule-bank-relief")
    assert not card.locator(".source").is_visible()
    card.locator("h3 button").press("Enter")
    assert "B-2.top_right, air-vent" in card.locator(".source .here").inner_text()
    drawings = page.locator(".drawing").all()
    assert len(drawings) == 2
    for drawing in drawings:
        assert lit(drawing)
        assert all("B-2" in parts for parts in lit(drawing))
        assert drawing.locator(".lit").first.evaluate("it => getComputedStyle(it).color") == "rgb(214, 0, 92)"
    page.click("#rule-storage-ratio")
    assert not card.locator(".source").is_visible()
    assert lit(drawings[0])
    assert all("T-1" in parts for parts in lit(drawings[0]))
    page.uncheck("[name=status][value=fail]")
    assert not lit(drawings[0])


@pytest.mark.slow
def test_a_link_reaches_a_finding_that_the_filters_hide(visit, first_review):
    page = visit(first_review / "report.html", "#rule-array-tilt")
    assert page.locator(".chosen:visible").get_attribute("data-rule") == "array-tilt"
    checklist = visit(first_review / "checklist.html")
    links = checklist.locator("a.rule").evaluate_all("links => links.map(link => link.hash.slice(1))")
    assert set(links) <= set(page.locator(".finding").evaluate_all("cards => cards.map(card => card.id)"))
    assert "Sheet M-201" in checklist.inner_text('[data-item="E-2.b(1)"][data-status="shown"]')


@pytest.mark.slow
def test_paper_carries_every_rule_whatever_the_filters(visit, first_review):
    page = visit(first_review / "report.html")
    page.uncheck("[name=status][value=fail]")
    page.emulate_media(media="print")
    printed = page.inner_text("#findings")
    results = json.loads((first_review / "report.json").read_text(encoding="utf-8"))["designs"][0]["results"]
    assert all(each["title"] in printed for each in results)
    assert "fail" in shown(page, "status")


@pytest.mark.slow
@pytest.mark.parametrize("width", [400, 1440])
def test_a_passing_report_leads_with_its_verdict_and_fits_the_window(visit, tmp_path, width):
    (tmp_path / "report.html").write_text(report_page(undrawn(fixture())), encoding="utf-8")
    page = visit(tmp_path / "report.html")
    page.set_viewport_size({"width": width, "height": 800})
    assert page.locator("main h2").first.inner_text().startswith("Accepted")
    assert page.evaluate("document.documentElement.scrollWidth") <= width


@pytest.mark.slow
@pytest.mark.parametrize("name", ["report.html", "checklist.html"])
def test_markup_stays_text(visit, marked_up_review, name):
    page = visit(marked_up_review[0] / name)
    assert page.locator("#mine").count() == 0
    assert '</script><b id="mine">]]>&lt;{{ 7*7 }}' in page.inner_text("h1")
    if name == "report.html":
        page.click("#rule-storage-construction")
        assert {'=1+1<b id="mine">&amp;'} in lit(page.locator(".drawing").first)


@pytest.mark.slow
def test_the_wheel_zooms_at_the_pointer_and_dragging_pans(visit, first_review):
    page = visit(first_review / "report.html")
    svg = page.locator(".drawing svg").first
    page.locator(".drawing .enlarge").first.click()
    assert svg.bounding_box()["width"] > 1400

    def under(x, y):
        script = "(svg, [x, y]) => new DOMPoint(x, y).matrixTransform(svg.getScreenCTM().inverse()).x"
        return svg.evaluate(script, [x, y])

    held, across = under(500, 400), under(600, 400) - under(500, 400)
    page.mouse.move(500, 400)
    svg.dispatch_event("wheel", {"deltaY": -120, "clientX": 500, "clientY": 400})
    assert under(500, 400) == pytest.approx(held, abs=0.5)
    assert under(600, 400) - held < 0.8 * across
    page.mouse.down()
    page.mouse.move(650, 400)
    assert under(650, 400) == pytest.approx(held, abs=0.5)
