"""Pages speak in their own words, and the plant page takes pasted rows."""

import html
import re

import pytest

from expert import questions
from expert.web import examples, pages
from expert.web.address import Address, path_of
from expert.web.tokens import in_page_words
from knowledge.messages import Message

ROWS = "Tag\tkW\tMotor RPM\tRatio\nCV-1\t4\t1450\t2\n<b>2</b>\t2,2\t960\t3\n"


def visible(page):
    page = re.sub(r"(?s)<(style|math|code|svg|textarea)\b.*?</\1>", " ", page)
    return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", page)).split())


def worded(text, page="check"):
    return str(in_page_words(text, Address(questions.named(page)), {}))


@pytest.mark.parametrize(
    ("text", "shown"),
    [
        (
            "--centre dá o comprimento.",
            '<a class="named" href="#centre">Centre distance</a> dá o comprimento.',
        ),
        ("--book practice.", '<a class="named" href="#book">Rule book: Makers&#39; practice</a>.'),
        ("--pitch or", '<span class="named">Pitch</span> or'),
        ('<a href="/">--power</a>', '<a href="/"><span class="named">Power</span></a>'),
        ("`recommend` says", '<a class="named" href="/">Recommend</a> says'),
        ("a roller-chain or v-belt", "a roller chain or V-belt"),
    ],
)
def test_a_token_is_shown_in_the_pages_words(text, shown):
    assert worded(text) == shown


@pytest.mark.parametrize(
    "text",
    ['<input value="--centre">', "<bdi>--centre</bdi>", "&#39;--centre&#39;", "v-belt.csv", "--x"],
)
def test_the_users_text_and_the_markup_are_left_alone(text):
    assert worded(text) == text


@pytest.mark.parametrize("name", questions.NAMES)
def test_no_page_shows_an_option_or_a_slug(client, name):
    links = examples.links(questions.named(name))
    assert all(isinstance(link.text, Message) for link in links)
    assert links or name == "machines"
    for address in [path_of(name), *(link.href for link in links[:1])]:
        text = visible(client.get(address).text)
        assert re.findall(r"--[a-z]+|`|repeatable|roller-chain|belt-conveyor", text) == [], address


def paste(client, rows, **files):
    return client.post("/batch", files={"pasted": (None, rows), **files})


def test_pasted_rows_are_answered_as_their_file_is(client):
    pasted = client.post("/batch.json", files={"pasted": (None, ROWS)}).json()
    uploaded = client.post("/batch.json", files={"file": ("plant.tsv", ROWS)}).json()
    assert [row["duty"]["power_kw"] for row in pasted["rows"]] == [4, 2.2]
    assert pasted["rows"] == uploaded["rows"]
    page = paste(client, ROWS).text
    assert f"{html.escape(ROWS)}</textarea>" in page
    assert "<b>2" not in page


@pytest.mark.parametrize(
    ("rows", "said"), [(1001, "the most here is 1,000"), (100_000, "is over 1 MB")]
)
def test_pasted_rows_have_the_limits_of_a_file(client, rows, said):
    response = paste(client, "power\tspeed\tratio\n" + "7.5\t1450\t2.5\n" * rows)
    assert (response.status_code, said in response.text) == (422, True)


def test_a_file_takes_the_place_of_pasted_rows_and_says_so(client):
    response = paste(client, ROWS, file=("plant.tsv", ROWS))
    assert (response.status_code, "not the pasted rows" in response.text) == (200, True)


@pytest.mark.parametrize("is_installed", [True, False])
def test_solids_are_offered_only_with_their_extra(client, monkeypatch, is_installed):
    monkeypatch.setattr(pages, "find_spec", lambda _name: is_installed)
    page = client.get("/check?size=40&teeth=19/38&links=100").text
    assert "/check.dxf" in page
    assert ("/check.step" in page, "/check.stl" in page) == (is_installed, is_installed)
