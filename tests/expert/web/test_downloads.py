"""A download is of the drive whose row is open. One that cannot be made is told of on the page."""

import html
import re

import pytest

from tests.expert.reports.reading import caption
from tests.expert.reports.test_agreement import assert_it_is_of, name_of

FAN = "power=11&speed=1460&output-speed=900&machine=fan&centre=600..800"
NOTHING_FITS = "power=22&speed=300&output-speed=100&centre=330"
BROWSER = {"accept": "text/html,application/xhtml+xml,*/*;q=0.8"}


def offered(client, address):
    """The page's downloads, by their kinds."""
    block = re.search('(?s)id="downloads".*?</p>', client.get(address).text)[0]
    links = re.findall(r'href="(/\w+\.([a-z.]+)\?[^"]*)"', block)
    return {kind: html.unescape(link) for link, kind in links}


@pytest.mark.parametrize(
    ("page", "place"), [("compare", None), ("compare", 4), ("recommend", None), ("recommend", 2)]
)
def test_each_download_is_of_the_open_row(client, page, place):
    links = offered(client, f"/{page}?{FAN}&design={place or ''}")
    answer = client.get(links["json"]).json()
    designs = answer.get("designs") or [each["design"] for each in answer["contenders"]]
    for kind in links.keys() - {"json", "step", "stl"}:
        assert_it_is_of(designs[(place or 1) - 1], kind, client.get(links[kind]).content)


def test_the_page_says_which_drive_its_files_are_of_and_leads_to_the_other(client):
    answer, page = client.get(f"/drive.json?{FAN}").json(), client.get(f"/?{FAN}").text
    said = re.search('(?s)id="downloads".*?</p>(.*?)</div>', page)[1]
    assert name_of(answer["designs"][0]) in said
    other = offered(client, html.unescape(re.search('href="([^"]*)"', said)[1]))
    assert_it_is_of(answer["second_opinion"]["design"], "dxf", client.get(other["dxf"]).content)


@pytest.mark.parametrize("kind", ["dxf", "sheet.html"])
def test_a_named_drive_that_fails_has_its_files_though_nothing_fits(client, kind):
    content = client.get(f"/compare.{kind}?drives=80-1 19/57&{NOTHING_FITS}").content
    assert caption(kind, content).startswith("Fails: 80-1, 19/57")


@pytest.mark.parametrize("page", ["recommend", "compare"])
def test_where_nothing_fits_only_files_that_say_so_are_offered(client, page):
    links = offered(client, f"/{page}?{NOTHING_FITS}")
    assert links.keys() == {"html", "md", "xlsx", "json"}
    for kind in links.keys() - {"json"}:
        assert caption(kind, client.get(links[kind]).content).startswith("Nothing fits")


@pytest.mark.parametrize(
    "address",
    [
        *(f"/drive.{kind}?{NOTHING_FITS}" for kind in ("csv", "dxf", "sheet.html")),
        "/check.dxf?pulleys=100/200&speed=900",
        "/check.xlsx?size=50&teeth=lots",
        f"/drive.dxf?{FAN}&design=19",
        f"/drive.pdf?{FAN}",
        "/layout.dxf?speed=300",
        "/batch.xlsx",
    ],
)
def test_a_refused_download_is_a_page_for_a_browser_and_json_for_a_program(client, address):
    page, plain = client.get(address, headers=BROWSER), client.get(address)
    assert (page.status_code, plain.status_code) == (422, 422)
    assert re.search('class="(refusal|error)"', page.text)
    assert plain.json().keys() == {"field", "message"}
