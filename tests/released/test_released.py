"""What each release offered still works. Its folder is frozen: never edit one."""

import json
import shutil

import pytest
from fastapi.testclient import TestClient

import expert
from expert.web.app import create_app
from tests.released import surface

RELEASES = {
    path.parent: json.loads(path.read_text()) for path in surface.HERE.glob("*/surface.json")
}
each_release = pytest.mark.parametrize("frozen", RELEASES.values(), ids=[p.name for p in RELEASES])


@pytest.fixture
def beside_its_examples(folder, tmp_path, monkeypatch):
    shutil.copytree(folder / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)


@each_release
def test_every_option_is_still_there(frozen):
    now = surface.options()
    for command, options in frozen["options"].items():
        assert options.items() <= now[command].items(), command


@each_release
def test_every_exported_name_is_called_as_it_was(frozen):
    now = surface.exported()
    for name, was in frozen["exported"].items():
        if isinstance(was, dict):
            assert was.keys() <= now[name].keys(), name
            assert all(was.get(field) for field, needed in now[name].items() if needed), name
            continue
        for old, new in zip(was, now[name], strict=False):
            assert new in (old, old.replace("needed", "optional")), name
        assert len(now[name]) >= len(was), name
        assert all(new.endswith("optional") for new in now[name][len(was) :]), name


@each_release
def test_every_route_is_still_there(frozen):
    assert set(frozen["routes"]) <= set(surface.routes())
    with TestClient(create_app(), base_url="http://127.0.0.1") as client:
        for page in ("", "drive.html", "drive.dxf", "drive.xlsx", "drive.csv", "drive.json"):
            asked = "power=2&speed=900&ratio=2&type=v-belt&design=2&why=SPZ"
            assert client.get(f"/{page}?{asked}").status_code == 200


@pytest.mark.usefixtures("beside_its_examples")
@pytest.mark.parametrize(
    ("folder", "line"), [(f, line) for f, frozen in RELEASES.items() for line in frozen["commands"]]
)
def test_each_command_keeps_its_exit_code_fields_and_columns(folder, line):
    was, now = RELEASES[folder]["commands"][line], surface.outcome(line)
    assert now["exit"] == was["exit"]
    assert set(was["json"].split()) <= set(now["json"].split())
    assert set(was["csv"].split(",")) <= set(now["csv"].split(","))


@pytest.mark.usefixtures("beside_its_examples")
@pytest.mark.parametrize(
    ("folder", "place"),
    [(f, place) for f, frozen in RELEASES.items() for place in range(len(frozen["python"]))],
)
def test_the_python_in_its_manual_runs(folder, place):
    code = RELEASES[folder]["python"][place]
    assert "assert" in code
    exec(code, {})


@pytest.mark.parametrize("folder", RELEASES)
def test_its_files_open_whole(folder):
    examples = folder / "examples"
    files = {"catalogue": examples / "catalogue.csv", "prices": examples / "prices.csv"}
    result = expert.batch(examples / "plant.csv", expert.Options(**files))
    assert [row.status for row in result.rows] == ["ok"] * 30
    assert not any("Not used" in note or "Columns" in note for note in result.file_notes)


@pytest.mark.parametrize("line", surface.ONE_OF_EACH_FAMILY)
@pytest.mark.parametrize("folder", RELEASES)
def test_each_familys_order_keeps_its_labels(folder, line):
    was = json.loads((folder / "orders.json").read_text())[line]
    remarks = {"Note"}  # only some sizes have one
    assert set(was) - remarks <= set(surface.order_labels(line))


def test_a_belt_with_no_life_estimate_still_has_the_label():
    assert "Life" in surface.order_labels(
        "recommend --type v-belt --power 3 --speed 1450 --ratio 2"
    )
