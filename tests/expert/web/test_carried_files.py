"""The user's files go with each click that leads on from an answer."""

import html
import re

LIST = "name,belt,pulleys,length,belts,speed,power\na,SPZ,100/200,1250,1,1440,1.9"
CATALOGUE = "belt,basis_pulley_mm,speed_rpm,power_kw\nSPZ,100,1000,.5\nSPZ,100,2000,1"


def _kept(page, form):
    inside = re.search(f'<form id="{form}".*?</form>', page)[0]
    return {k: (None, v) for k, v in re.findall('name="(.*?)" value="(.*?)"', inside)}


def test_a_row_of_a_list_is_opened_with_the_catalogue_that_judged_it(client):
    files = {"pasted": (None, LIST), "catalogue": ("own.csv", CATALOGUE)}
    page = client.post("/batch", files=files).text
    assert not re.search(r'href="/(check|compare)\?', page)
    buttons = re.findall(r'form="([\w-]+)" formaction="(/(?:check|compare)\?.*?)"', page)
    assert len(buttons) == 3
    for form, action in buttons:
        kept = _kept(page, form)
        assert list(kept) == ["kept-catalogue"]
        opened = client.post(html.unescape(action), files=kept)
        assert (opened.status_code, "own.csv" in opened.text) == (200, True)
    form, action = buttons[0]
    as_json = html.unescape(action).replace("?", ".json?")
    assert not client.post(as_json, files=_kept(page, form)).json()["design"]["feasible"]


def test_with_only_its_list_a_row_has_plain_links(client):
    assert 'href="/check?' in client.post("/batch", files={"pasted": (None, LIST)}).text


def test_the_drawing_board_keeps_its_catalogue_in_another_language(client):
    board = "/layout?belt=SPZ&speed=1440&wheel1=A,0,0,,100&wheel2=B,400,0,,200,inside,1"
    page = client.post(board, files={"catalogue": ("own.csv", CATALOGUE)}).text
    assert 'formaction="/language?lang=pt"' in page
    switched = client.post(
        "/language?lang=pt", files=_kept(page, "carried"), headers={"referer": board}
    )
    client.cookies.clear()
    assert '<html lang="pt' in switched.text
    assert _kept(switched.text, "carried") == _kept(page, "carried")
