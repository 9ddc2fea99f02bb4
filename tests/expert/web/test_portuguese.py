"""The page follows the browser, and has a switch. Programs get English unless they ask."""

import pytest
from fastapi.testclient import TestClient

from expert import Options
from expert.web.app import create_app

CHECK = "size=60&teeth=19/57&links=110&speed=300&power=2"


def browser(accepts="", served=None):
    headers = {"Accept-Language": accepts}
    return TestClient(create_app(served), base_url="http://127.0.0.1", headers=headers)


@pytest.mark.parametrize(
    ("accepts", "code"),
    [
        ("pt-PT,pt;q=0.9,en;q=0.8", "pt-PT"),
        ("pt-BR", "pt-BR"),
        ("de,pt;q=0.5,en;q=0.7", "en"),
        ("fr,pt;q=0.1", "pt-PT"),
        ("pt;q=0", "en"),
        (";;,q=", "en"),
        # RFC 9110, 12.4.2 and 12.5.4
        ("pt;Q=0", "en"),
        ("pt\t;\tq=0.1,\ten;q=0.5", "en"),
        ("en;q=0.1,\tpt\t;q=0.5", "pt-PT"),
        ("pt;q=0.5, *", "en"),
        ("en;q=0, *", "pt-PT"),
        ("*;q=0, pt-BR;q=0.001", "pt-BR"),
        ("pt-AO, pt;q=0", "en"),
    ],
)
def test_a_page_follows_the_browser(accepts, code):
    assert f'<html lang="{code}">' in browser(accepts).get("/lift").text


def test_the_switch_holds_for_later_pages_and_for_refusals():
    client = browser("en")
    assert f"/check?{CHECK}&lang=pt".replace("/57", "%2F57").replace("&", "&amp;") in (
        client.get(f"/check?{CHECK}").text
    )
    assert "carga no veio" in client.get(f"/check?{CHECK}&lang=pt").text
    refused = client.get("/check?power=x")
    assert (refused.status_code, "não é um número" in refused.text) == (422, True)


def test_the_switch_overrides_the_servers_language():
    client = browser("en", Options(lang="pt"))
    assert "carga no veio" in client.get(f"/check?{CHECK}").text
    assert "shaft load" in client.get(f"/check?{CHECK}&lang=en").text


def test_the_boards_switch_goes_back_only_to_a_page_of_ours():
    def back_to(referer):
        reply = browser().get(
            "/language?lang=pt", headers={"Referer": referer}, follow_redirects=False
        )
        return reply.headers["location"]

    assert back_to("http://127.0.0.1/layout?speed=900&lang=en") == "/layout?speed=900"
    assert back_to("http://127.0.0.1//elsewhere/page") == "/"


def test_programs_get_english_unless_they_ask():
    client = browser("pt")
    body = {"drive": {"size": "60", "teeth": "19/57"}}
    assert "teeth" in client.post("/api/check", json=body).json()["design"]["summary"]
    assert "dentes" not in client.get(f"/check.csv?{CHECK}").text
    asked = client.post("/api/check", json=body | {"options": {"lang": "pt"}})
    assert "dentes" in asked.json()["design"]["summary"]
    assert "dentes" in client.get(f"/check.json?{CHECK}&lang=pt").json()["design"]["summary"]
    assert client.get("/check?lang=xx").status_code == 422
