"""The web page and the JSON API."""

import asyncio
import html
import re
import time
from concurrent.futures import ThreadPoolExecutor
from itertools import cycle, product

import pytest

from expert import questions
from expert.web import turns
from expert.web.address import path_of
from expert.web.asking import fields_of
from optimizer.watch import tick
from tests.helpers import EXAMPLES, JOB, run, run_json

DUTY = {
    "power": "7.5kW",
    "speed": "1450",
    "output-speed": "480",
    "centre": "600mm",
    "machine": "conveyor",
}


def test_the_command_the_api_and_the_page_give_the_same_designs(client):
    command = run_json(f"recommend {JOB} --type any")
    asked = DUTY | {"type": "any"}
    assert (
        client.post("/api/recommend", json={"duty": DUTY, "options": {"type": "any"}}).json()
        == command
    )
    assert client.get("/drive.json", params=asked).json() == command
    page = html.unescape(client.get("/", params=asked).text)
    places = [page.index(design["summary"]) for design in command["designs"]]
    assert places == sorted(places)


def test_the_other_routes(client):
    drive = {"designation": "40", "teeth": "19/57"}
    assert not client.post("/api/check", json={"duty": DUTY, "drive": drive}).json()["design"][
        "feasible"
    ]
    assert client.post("/api/explain", json={"duty": DUTY, "drive": drive}).json()["reasons"]
    assert client.post("/api/compare", json={"duty": DUTY, "drives": [drive]}).json()["contenders"]
    assert client.get("/api/rules", params={"code": "wrap"}).json()["rules"][0]["code"] == "wrap"
    assert client.get("/openapi.json").json()["components"]["schemas"].keys() >= {
        "Design",
        "Recommendation",
    }
    starts = {
        "html": b"<!doctype",
        "dxf": b"  0\nSECTION",
        "xlsx": b"PK",
        "csv": b"\xef\xbb\xbfrank",
    }
    for kind, start in starts.items():
        assert client.get(f"/drive.{kind}", params=DUTY | {"design": 2}).content.startswith(start)


def test_an_error_stands_beside_its_field_and_keeps_what_was_typed(client):
    response = client.get("/", params=DUTY | {"speed": '1,450"><b>', "name": "<i>x</i>"})
    assert response.status_code == 422
    assert 'id="speed-about" class="error"' in response.text
    assert 'value="1,450&#34;&gt;&lt;b&gt;"' in response.text
    assert "<i>" not in response.text


@pytest.mark.parametrize(
    "options",
    [
        {"book": str(EXAMPLES / "book.toml")},
        {"prices": str(EXAMPLES / "prices.csv")},
        {"catalogue": "x.csv"},
        {"all": True},
        {"top": 1000},
    ],
)
def test_no_request_names_a_file_or_asks_for_everything(options, client):
    assert client.post("/api/recommend", json={"duty": DUTY, "options": options}).status_code == 422
    assert client.get("/", params=DUTY | options).status_code == 422
    assert client.get("/drive.json", params=DUTY | options).status_code == 422


def test_other_refusals(client):
    assert (
        client.post("/api/recommend", json={"duty": DUTY | {"name": "x" * 30_000}}).status_code
        == 413
    )
    assert client.get("/", headers={"host": "example.test"}).status_code == 400
    answer = client.post(
        "/api/recommend",
        content='{"duty": {"speed": NaN}}',
        headers={"content-type": "application/json"},
    )
    assert (answer.status_code, answer.json()["field"]) == (422, "speed")


def test_parallel_requests_keep_their_own_facts(client):
    def design_power(power):
        answer = client.post("/api/recommend", json={"duty": DUTY | {"power": power}}).json()
        return answer["designs"][0]["trace"][2]["value"]

    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(design_power, range(1, 13))) == pytest.approx(
            [1.4 * kw for kw in range(1, 13)]
        )


def test_a_port_in_use_is_reported(address):
    assert "is in use" in run(f"serve --port {address.strip('/').rpartition(':')[2]}").stderr


def test_a_file_goes_to_the_api_by_its_content_and_never_by_its_name(client):
    path = EXAMPLES / "layout.csv"
    command, duty = run_json("layout --speed 300", path), {"speed": 300}
    file = {"name": "layout.csv", "text": path.read_text()}
    assert client.post("/api/layout", json={"file": file, "duty": duty}).json() == command
    form = client.post("/api/layout", data=duty, files={"file": ("layout.csv", path.read_bytes())})
    assert form.json() == command
    assert client.post("/api/layout", json={"file": str(path), "duty": duty}).status_code == 422
    assert client.get("/layout", params=duty | {"file": str(path)}).status_code == 422


@pytest.mark.parametrize(
    ("rows", "said"), [(1001, "the most here is 1,000"), (100_000, "is over 1 MB")]
)
def test_an_upload_past_the_limits_is_refused(client, rows, said):
    text = "power,speed,ratio\n" + "7.5,1450,2.5\n" * rows
    response = client.post("/batch", files={"file": ("plant.csv", text)})
    assert (response.status_code, said in response.text) == (422, True)


@pytest.mark.parametrize(
    ("origin", "status"), [("http://127.0.0.1", 200), ("http://example.test", 403), ("null", 403)]
)
def test_only_our_own_pages_may_post(client, origin, status):
    response = client.post("/api/recommend", json={"duty": DUTY}, headers={"origin": origin})
    assert response.status_code == status


@pytest.mark.parametrize("name", questions.NAMES)
def test_each_example_and_each_link_on_it_is_answered(client, name):
    blank = client.get(path_of(name)).text
    for example in re.findall(r'href="([^"]*)"', "".join(re.findall('"examples">(.*)', blank))):
        page = client.get(html.unescape(example))
        assert page.status_code == 200, example
        links = re.findall(r'href="(/(?:check|compare)\?[^"]*)"', page.text)[:2]
        assert {client.get(html.unescape(link)).status_code for link in links} <= {200}


@pytest.mark.parametrize("name", questions.NAMES)
def test_no_request_gets_status_500(client, name):
    odd = ["", "self", "-1", "1e999", "[", "\0", "%s{}", "9" * 400, "a=b;c"]
    boxes = [*fields_of(questions.named(name)), "self", "cls", "design", "why", " "]
    for box, value in zip(boxes, cycle(odd)):
        assert client.get(f"/{name}.json", params={box: value}).status_code in (200, 422), box
    assert client.get(path_of(name), params={"self": 1}).status_code == 422
    parts = [takes.name for takes in questions.named(name).takes] + ["options", "drives", "file"]
    for part, value in product(parts, (1, [1], {"self": 1}, [{"x": []}], {"text": "a"}, None)):
        assert client.post(f"/api/{name}", json={part: value}).status_code in (200, 422), part
    damaged = {"content-type": "multipart/form-data; boundary=x"}
    assert client.post(path_of(name), content=b"junk", headers=damaged).status_code == 422


class Caller:
    is_gone = False

    async def is_disconnected(self):
        return self.is_gone


def test_abandoned_work_stops_and_past_the_bound_the_server_says_it_is_busy(monkeypatch):
    monkeypatch.setattr(turns, "MOST_WAITING", 0)

    def endless():
        while True:
            tick()
            time.sleep(0.001)

    async def asked():
        server, caller = turns.Turns(), Caller()
        working = [asyncio.create_task(server.take(caller, endless)) for _ in range(turns.AT_ONCE)]
        await asyncio.sleep(0)
        with pytest.raises(turns.BusyError):
            await server.take(Caller(), lambda: "refused")
        caller.is_gone = True
        await asyncio.gather(*working, return_exceptions=True)
        return await server.take(Caller(), lambda: "answered")

    with ThreadPoolExecutor(1) as pool:  # the browser's driver may hold this thread's loop
        assert pool.submit(asyncio.run, asked()).result() == "answered"


def test_the_api_takes_the_arguments_as_python_names_them(client):
    plant = {"name": "plant.csv", "text": "power,speed,ratio\n2,960,2\n3,960,2\n"}
    answer = client.post("/api/batch", json={"file": plant, "standardise": {"part_cost": 35}})
    assert answer.json()["standardisation"]["part_cost"] == 35
    given = {"driver_pulley": "80..180", "driven_pulley": "80..180", "centre": 450, "speed": 1450}
    answer = client.post("/api/variator", json={"given": given})
    assert answer.json()["speed_range"] == pytest.approx((180 / 80) ** 2)


@pytest.mark.parametrize("depth", [100, 900, 950, 980, 9000])
def test_deeply_nested_json_is_refused_like_any_bad_input(client, depth):
    body = f'{{"duty": {{"power": {"[" * depth}{"]" * depth}}}}}'
    answer = client.post("/api/check", content=body, headers={"content-type": "application/json"})
    assert (answer.status_code, answer.json().keys()) == (422, {"field", "message"})


@pytest.mark.parametrize("body", [b"{duty", b'{"duty": "\xff"}'])
def test_a_body_that_is_not_json_is_named_as_the_fault(client, body):
    answer = client.post("/api/check", content=body, headers={"content-type": "application/json"})
    assert (answer.status_code, answer.json()["field"]) == (422, "body")
