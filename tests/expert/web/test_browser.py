"""A real browser walks each page, from its form to a download, at the width of a telephone."""

import math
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
    "layout": ({"speed": "1400"}, "1400 rpm", "DXF"),
    "variator": (
        {"driver-pulley": "80..180", "driven-pulley": "80..180", "centre": "450", "speed": "1450"},
        "a range of",
        "CSV",
    ),
    "lift": ({"load": "2500kg", "use": "forklift"}, "a fall", "CSV"),
    "identify": ({"pitch": "1/2in", "roller": "8.5"}, "08B", "CSV"),
    "diagnose": ({"symptoms": "the belt squeals"}, "Likely causes", "JSON"),
    "tension": ({"size": "GT2", "width": "6", "span": "150", "frequency": "110"}, "110 Hz", "JSON"),
    "rules": ({"code": "min-teeth"}, "min-teeth, for", "CSV"),
    "machines": ({}, "concrete mixer", "CSV"),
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


def test_a_comparisons_drawing_is_of_the_row_that_was_opened(page, address):
    ask(page, address, "compare", DUTY)
    row = page.locator("table.ranking tbody tr").nth(3)
    drive = ", ".join(row.locator("td").all_inner_texts()[1:3]).replace("*", "").replace("!", "")
    with page.expect_navigation():
        row.get_by_role("link").first.click()
    with page.expect_download() as saving:
        page.locator(".downloads").get_by_text("DXF").click()
    assert f"Passes: {drive}" in saving.value.path().read_text(encoding="utf-8")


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
    assert page.get_by_label("Centre distance", exact=True).input_value() == "380..763mm"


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


TRIANGLE = "layout?wheel1=Motor,0,0,,100&wheel2=Fan,400,0,,100,,1&wheel3=<b>Pump</b>,400,300,,100"
"""Equal pulleys, so that the path is their triangle's perimeter and one circumference."""


def cells(page, column):
    return [box.input_value() for box in page.locator(f"[name=wheel-{column}]").all()]


def status(page):
    return page.locator("#status[aria-busy=false]").inner_text()


def assert_length_is_the_tables(page):
    centres = [
        complex(float(x), float(y))
        for x, y in zip(cells(page, "x_mm"), cells(page, "y_mm"), strict=True)
    ]
    sides = sum(abs(centre - centres[place - 1]) for place, centre in enumerate(centres))
    said = re.findall(r"drawn is ([\d,.]+) mm", status(page))[0]
    assert float(said.replace(",", "")) == pytest.approx(sides + 100 * math.pi, abs=0.6)


def middle_of(page, place):
    box = page.locator(".wheel .hub").nth(place).bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def test_a_wheel_is_dragged_and_the_address_holds_it(page, address):
    page.goto(address + TRIANGLE)
    before, (x, y) = page.locator(".loop").get_attribute("d"), middle_of(page, 2)
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x - 60, y + 20, steps=3)
    assert page.locator(".loop").get_attribute("d") != before
    assert middle_of(page, 2) == pytest.approx((x - 60, y + 20), abs=1)
    page.mouse.up()
    assert_length_is_the_tables(page)
    dragged = cells(page, "x_mm")
    page.goto(page.url)
    assert cells(page, "x_mm") == dragged != ["0", "400", "400"]
    assert page.locator(".called").last.text_content() == "<b>Pump</b>"


def test_a_wheel_is_moved_by_keys_and_by_a_finger(page, address):
    page.goto(address + TRIANGLE)
    for key in ("Shift+ArrowUp", "ArrowDown"):
        page.locator(".wheel").last.press(key)
    assert cells(page, "y_mm") == ["0", "0", "309"]
    (x, y), screen = middle_of(page, 2), page.context.new_cdp_session(page)
    for kind, by in (("Start", [0]), ("Move", [20]), ("Move", [50]), ("End", [])):
        points = [{"x": x, "y": y + down} for down in by]
        screen.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": points})
    page.wait_for_url(lambda url: ",309," not in url and ",300," not in url)
    assert middle_of(page, 2) == pytest.approx((x, y + 50), abs=1)
    assert_length_is_the_tables(page)


def test_wheels_are_added_reordered_and_removed(page, address):
    page.goto(address + TRIANGLE)
    page.get_by_role("button", name="Add a wheel").click()
    assert_length_is_the_tables(page)
    page.get_by_role("button", name="Move up").last.click()
    assert cells(page, "name") == ["Motor", "Fan", "Idler 4", "<b>Pump</b>"]
    page.get_by_role("button", name="Remove").last.click()
    assert_length_is_the_tables(page)
    assert page.locator(".wheel").count() == 3


def test_a_refusal_keeps_the_drawing_and_a_late_reply_is_dropped(page, address):
    page.goto(address + TRIANGLE)
    held, height = [], page.locator("[name=wheel-y_mm]").last
    page.route("**/layout/board", lambda route: held.append((route, route.fetch())), times=1)
    with page.expect_request("**/layout/board"):
        height.fill("500")
    height.fill("20")
    assert "<b>Pump</b>" in status(page)
    ((route, response),) = held
    route.fulfill(response=response)
    assert page.locator(".refusal").is_visible()
    assert page.locator(".wheel:visible").count() == 3
    assert page.locator("#laid table").count() == 0


def test_a_file_opens_on_the_board(page, address):
    page.goto(f"{address}layout?speed=300")
    page.locator("#file").set_input_files(EXAMPLES / "layout.csv")
    page.wait_for_url("**/layout?*Tensioner*")
    assert cells(page, "teeth") == ["21", "19", "38", "30"]


def test_the_board_works_without_its_script(page, address):
    with page.context.browser.new_context(java_script_enabled=False) as context:
        plain = context.new_page()
        plain.goto(address + TRIANGLE)
        for column, text in {"x_mm": "0", "y_mm": "300", "diameter_mm": "100"}.items():
            plain.locator(f"[name=wheel-{column}]").last.fill(text)
        with plain.expect_navigation():
            plain.keyboard.press("Enter")
        assert cells(plain, "name") == ["Motor", "Fan", "<b>Pump</b>", "Wheel 4", ""]
        assert "1714.2 mm" in plain.locator("#status").inner_text()
        assert plain.locator(".drawing svg").is_visible()
