"""As on the command line, the last of two values counts, and a note names the other."""

import html
from urllib.parse import parse_qsl

import pytest

DRIVE = "size=SPZ&pulleys=100/200&length=1250&belts=1&speed=1440"
CATALOGUE = "belt,basis_pulley_mm,speed_rpm,power_kw\nSPZ,100,1000,.5\nSPZ,100,2000,{}"


@pytest.mark.parametrize("earlier", ["power=6", "power_kw=6"])
def test_a_value_that_is_replaced_is_named(client, earlier):
    query = f"{DRIVE}&{earlier}&power=1.5"
    answer = client.get(f"/check.json?{query}").json()
    assert answer["duty"]["power_kw"] == 1.5
    assert earlier in (note := answer["notes"][0])
    form = [(name, (None, value)) for name, value in parse_qsl(query)]
    for page in (client.get(f"/check?{query}"), client.post("/check", files=form)):
        assert note in html.unescape(page.text)


@pytest.mark.parametrize("more", ["power=1.5", "power=", "set=min_teeth=17&set=max_strands=2"])
def test_nothing_is_said_where_nothing_is_lost(client, more):
    twice = client.get(f"/check.json?{DRIVE}&power=1.5&{more}").json()
    assert not any("power=" in note or "set=" in note for note in twice["notes"])


def test_a_file_that_is_replaced_is_named(client):
    files = [("catalogue", (f"{n}.csv", CATALOGUE.format(n))) for n in (1, 9)]
    notes = client.post(f"/check.json?{DRIVE}&power=1.5", files=files).json()["notes"]
    assert "catalogue=1.csv" in notes[0]


def test_a_key_that_is_repeated_in_json_is_named(client):
    body = '{"duty": {"power": 6, "power": 1.5, "speed": 1440, "ratio": 2}}'
    headers = {"content-type": "application/json"}
    answer = client.post("/api/recommend", content=body, headers=headers).json()
    assert "power=6" in answer["notes"][0]
