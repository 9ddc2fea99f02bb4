"""A real browser walks each page, from its form to a download, at the width of a telephone."""

import os
import re
import shutil

import pytest

from expert import questions
from tests.helpers import EXAMPLES

DUTY = {"power": "7.5 kW", "speed": "1450", "output-speed": "480", "centre": "600"}
WALKS = {
    "recommend": (DUTY, "standard book): 50-1", "Report"),
    "check": (DUTY | {"size": "50", "teeth": "19/57"}, "Carries its load", "DXF"),
    "explain": (DUTY | {"size": "35-1"}, "Nearest miss: 35-1", "JSON"),
    "compare": (DUTY | {"drives": "60-1 19/57 102"}, "60-1 (yours)", "Workbook"),
    "batch": ({"file": EXAMPLES / "plant.csv"}, "rows:", "Workbook"),
    "layout": ({"file": EXAMPLES / "layout.csv", "speed": "300"}, "Passes:", "DXF"),
    "variator": (
        {"driver-pulley": "80..180", "driven-pulley": "80..180", "centre": "450", "speed": "1450"},
        "a range of",
        "CSV",
    ),
    "lift": ({"load": "2500kg", "use": "forklift"}, "a fall", "CSV"),
    "identify": ({"pitch": "1/2in", "roller": "8.5"}, "08B", "CSV"),
    "diagnose": ({"symptoms": "the belt squeals"}, "Likely causes", "JSON"),
    "rules": ({"code": "min-teeth"}, "min-teeth, for", "CSV"),
    "machines": ({}, "concrete-mixer", "CSV"),
}


@pytest.fixture(scope="module")
def page():
    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    if not chromium:
        assert not os.environ.get("CI"), "CI must have Chromium"
        pytest.skip("Chromium is not on the PATH")
    playwright = pytest.importorskip("playwright.sync_api")
    with playwright.sync_playwright() as driver:
        offline = [
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
        ]
        browser = driver.chromium.launch(executable_path=chromium, args=offline)
        yield browser.new_page(viewport={"width": 400, "height": 700})
        browser.close()


def ask(page, address, name, fields):
    page.goto(address)
    page.get_by_role("navigation").get_by_role("link", name=name.capitalize()).click()
    for box, value in fields.items():
        field = page.locator(f"#{box}")
        if box == "file":
            field.set_input_files(value)
        elif box == "use":
            field.select_option(value)
        else:
            field.fill(value)
    if fields:
        with page.expect_navigation():
            page.locator(".go button").press("Enter")


def test_every_command_is_walked():
    assert tuple(WALKS) == tuple(sorted(questions.NAMES, key=list(WALKS).index))


@pytest.mark.parametrize("name", WALKS)
def test_from_the_form_to_a_download(page, address, name):
    fields, said, download = WALKS[name]
    ask(page, address, name, fields)
    assert said in page.locator("article").inner_text()
    assert page.evaluate("document.documentElement.scrollWidth") <= 400
    with page.expect_download() as saving:
        page.locator(".downloads").get_by_text(download).click()
    assert saving.value.suggested_filename.startswith(name.replace("recommend", "drive"))
    assert saving.value.path().stat().st_size > 100


def test_a_row_is_opened_checked_and_compared(page, address):
    ask(page, address, "recommend", DUTY)
    assert "power=7.5" in page.url
    page.get_by_role("link", name="60-1").click()
    page.get_by_role("heading", name=re.compile(r"Design \d: 60-1")).wait_for()
    page.locator("tr.chosen").get_by_role("link", name="Check").click()
    assert page.locator("#teeth").input_value() == "19/57"
    page.go_back()
    page.locator("tr.chosen").get_by_role("link", name="Compare").click()
    assert page.locator("#drives").input_value() == "60-1 19/57 102"
    page.locator(".trace").get_by_role("link", name="power-rating").click()
    page.get_by_text("Past its rating").first.wait_for()


def test_why_not(page, address):
    ask(page, address, "recommend", DUTY)
    page.get_by_label("Why not…?").fill("35-1")
    page.get_by_role("button", name="Explain").click()
    page.get_by_text("Nearest miss: 35-1").wait_for()
    assert "why=35-1" in page.url


def test_from_an_infeasible_duty_through_a_fix(page, address):
    duty = {"power": "22", "speed": "300", "output-speed": "100", "centre": "400"}
    ask(page, address, "recommend", duty)
    page.get_by_role("link", name="Lengthen the centres").click()
    page.get_by_role("heading", name="Ranking by cost").wait_for()
    assert page.get_by_label("Centre", exact=True).input_value() == "380..763mm"


def test_a_price_list_goes_with_each_click(page, address):
    page.goto(address)
    for box, value in DUTY.items():
        page.locator(f"#{box}").fill(value)
    page.locator("#prices").set_input_files(EXAMPLES / "prices.csv")
    page.locator(".go button").click()
    with page.expect_navigation():
        page.locator(".ranking tbody tr").nth(1).get_by_role("button").first.click()
    assert "Design 2" in page.locator("article").inner_text()
    assert "index" not in page.locator(".ranking thead").inner_text()


def test_a_box_shows_only_where_it_applies(page, address):
    page.goto(address)
    page.get_by_text("Parts to keep").last.click()
    page.locator("#type").select_option("v-belt")
    assert (page.is_visible("#pulleys"), page.is_visible("#links")) == (True, False)
