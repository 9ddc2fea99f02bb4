"""The headline, the JSON, the exit status and each file agree on the drive and on its verdict."""

import json
import random
import re
from functools import cache
from importlib.util import find_spec

import pytest

from expert import questions
from expert.inputs.loops import KINDS
from expert.questions.question import SOLIDS
from knowledge import registry
from tests.expert.reports.reading import caption, csv_rows, drawing, worksheets
from tests.helpers import EXAMPLES, flat, run, run_json

SAVING = [name for name in questions.NAMES if questions.named(name).saves]
SLOW = ("html", "sheet.html", *SOLIDS)
"""The families take these in turn."""
OVERLOAD = 40
RATED_BY = {"silent-chain": f"--catalogue '{EXAMPLES / 'catalogue.csv'}'"}
"""For a family that has no ratings of its own."""


@cache
def sound_drive(family):
    """A seeded duty that the family can meet in one stage, and its design."""
    chance = random.Random(family)
    for power, speed in [(3, 1450), (0.1, 1450), (0.1, 50)] * 3:
        duty = {
            "power": round(power * chance.uniform(0.8, 1.2), 2),
            "speed": speed,
            "ratio": chance.choice([1.5, 2]),
        }
        line = f"recommend --type {family} {options(duty)} {RATED_BY.get(family, '')}"
        designs = run_json(line)["designs"]
        if designs and not designs[0]["stages"]:
            return duty, designs[0]
    raise AssertionError(f"no duty suits {family}")


def options(given):
    return " ".join(f"--{name} {value}" for name, value in given.items())


def parts(design):
    size = "teeth" if design["driver_teeth"] else "diameter_mm"
    wheels = f"{design[f'driver_{size}']:g}/{design[f'driven_{size}']:g}"
    given = {"teeth" if design["driver_teeth"] else "pulleys": wheels}
    given |= {"links": design["links"]} if design["links"] else {"length": design["length_mm"]}
    more = {"belts": design["belts"], "ribs": design["ribs"], "width": design["belt_width_mm"]}
    return given | {name: f"{value:g}" for name, value in more.items() if value}


def _recommend(duty, design, _folder):
    return f"{options(parts(design))} --size {design['designation']} {options(duty)}"


def _check(duty, design, _folder):
    return f"{design['designation']} {options(parts(design))} {options(duty)}"


def _compare(duty, design, _folder):
    """Overloaded, it is held to a width in which nothing else fits either."""
    drive = " ".join(map(str, [design["designation"], *parts(design).values()]))
    room = f"--max-width {design['width_mm'] + 1} --max-diameter {design['size_mm']}"
    return f"'{drive}' --type {design['type']} {room} {options(duty)}"


def _recommended_or_first(answer):
    contenders = answer["contenders"]
    return next((c for c in contenders if "recommended" in c["roles"]), contenders[0])["design"]


def _layout(duty, design, folder):
    if design["type"] not in KINDS:
        pytest.skip("it has no layout")
    given = parts(design)
    column = "teeth" if "teeth" in given else "diameter_mm"
    driver, driven = (given.pop("teeth", None) or given.pop("pulleys")).split("/")
    rows = f"Motor,0,0,{driver},\nFan,{design['centre_mm']:.4f},0,{driven},{duty['power']}"
    (folder / "wheels.csv").write_text(f"name,x_mm,y_mm,{column},power_kw\n{rows}")
    loop = {"chain" if given.pop("links", None) else "belt": design["designation"]}
    return f"'{folder / 'wheels.csv'}' --speed {duty['speed']} {options(loop | given)}"


def _batch(duty, design, folder):
    row = {"name": "Fan", "chain" if design["links"] else "belt": design["designation"]}
    row |= parts(design) | duty
    (folder / "plant.csv").write_text(f"{','.join(row)}\n{','.join(map(str, row.values()))}")
    return f"'{folder / 'plant.csv'}'"


ASKED = {
    "recommend": (_recommend, lambda answer: next(iter(answer["designs"]), None)),
    "check": (_check, lambda answer: (answer["swap"] or answer)["design"]),
    "compare": (_compare, _recommended_or_first),
    "layout": (_layout, lambda answer: answer),
    "batch": (_batch, lambda answer: answer["rows"][0]["design"]),
}
"""How each command is asked about a design, and where its JSON has the drive that is meant."""


def kinds_of(name):
    question = questions.named(name)
    kinds = [*question.writes, *["sheet.html", "sheet.md"] * question.has_sheet]
    return [k for k in kinds if k != "stp" and (k not in SOLIDS or find_spec("build123d"))]


def written(line, kind, folder):
    """The command's result, and the file if it wrote one."""
    path = folder / f"out.{kind}"
    result = run(line, "--sheet" if kind.startswith("sheet.") else "-o", path)
    return result, path.read_bytes() if path.exists() else None


def name_of(drive):
    return ", ".join(filter(None, [drive["designation"], drive.get("summary")]))


def assert_it_is_of(drive, kind, content):
    words = caption(kind, content)
    assert words.startswith("Fails: ") == (not drive["feasible"]), (kind, words)
    assert name_of(drive)[:40] in words, kind
    if kind == "xlsx":
        sheets = worksheets(content)
        assert [row["part"] for row in sheets["Parts"]] == [p["name"] for p in drive["parts"]]
        assert [row["status"] for row in sheets["Rules"]] == [
            f["status"] for f in drive["findings"]
        ]
    if kind == "dxf" and not drive.get("stages"):
        centres = [x.dxf.center.x for x in drawing(content).query('CIRCLE[layer=="PITCH"]')]
        far = drive.get("centre_mm") or drive["sprockets"][1]["x_mm"]
        assert centres == pytest.approx([0, far])
    if kind == "md":
        assert re.search("## Calculation: (.*)", content.decode())[1] in [
            name_of(stage) for stage in drive["stages"] or [drive]
        ]


def assert_its_row_is_of(drive, kind, content):
    if kind == "json":
        row = json.loads(content)["rows"][0]
        row |= row["design"]
    else:
        row = (csv_rows(content) if kind == "csv" else worksheets(content)["Drives"])[0]
    assert (name_of(row), row["status"] == "ok") == (name_of(drive), drive["feasible"])


def test_every_command_that_saves_is_asked():
    assert sorted(ASKED) == sorted(SAVING)


@pytest.mark.parametrize("passes", [True, False], ids=["sound", "overloaded"])
@pytest.mark.parametrize("family", registry.NAMES)
@pytest.mark.parametrize("name", SAVING)
def test_every_output_has_the_same_drive_and_verdict(name, family, passes, tmp_path):
    (duty, design), (asking, meant) = sound_drive(family), ASKED[name]
    duty = duty if passes else duty | {"power": round(OVERLOAD * duty["power"], 1)}
    line = f"{name} {asking(duty, design, tmp_path)} {RATED_BY.get(family, '')}"
    screen, drive = run(line), meant(run_json(line))
    assert (screen.exit_code, bool(drive and drive["feasible"])) == (0 if passes else 1, passes)
    assert (drive["designation"] if drive else "Nothing fits") in screen.stdout
    in_turn = SLOW[registry.NAMES.index(family) :][:1]
    for kind in (kind for kind in kinds_of(name) if kind not in SLOW or kind in in_turn):
        result, content = written(line, kind, tmp_path)
        assert result.exit_code == screen.exit_code, kind
        if name == "batch":
            assert_its_row_is_of(drive, kind, content)
        elif drive:
            assert_it_is_of(drive, kind, content)
        else:
            assert content is None or caption(kind, content).startswith("Nothing fits")


FAN = "B --pulleys 150/300 --length 1950 --speed 1450 --machine fan --power 3"
STAGES = "--stage '50 19/38 100' --stage '60 19/38 100' --speed 600 --power"
STEPS = "--stage 'A 90/180 or 135/135 or 180/90 1250 1' --speed 1450 --power"


@pytest.mark.parametrize(
    ("words", "passes"),
    [
        (f"{FAN} --belts 2", True),
        (f"{FAN} --belts 2 --swap 140/", True),
        (f"{FAN} --belts 1 --swap 224/", False),
        (f"{FAN} --belts 2 --max-diameter 250", False),
        (f"{STAGES} 1", True),
        (f"{STAGES} 30", False),
        (f"{STEPS} 0.2", True),
        (f"{STEPS} 9", False),
    ],
)
def test_each_kind_of_check_has_the_terminals_headline_in_its_files(words, passes, tmp_path):
    screen, drive = run(f"check {words}"), ASKED["check"][1](run_json(f"check {words}"))
    assert (screen.exit_code, drive["feasible"]) == (0 if passes else 1, passes)
    headline = screen.stdout.splitlines()[0].partition(f": {drive['designation']}")[0]
    for kind in ("md", "sheet.md", "xlsx", "dxf"):
        content = written(f"check {words}", kind, tmp_path)[1]
        assert_it_is_of(drive, kind, content)
        assert headline in caption(kind, content)


@pytest.mark.parametrize(
    "words",
    [
        "50 --teeth 19/38 --links 100 --speed 600",
        "--stage 'gearbox 10:1' --stage '60 19/38 100' --speed 1450 --power 0.5",
        "--stage '50 19/38 100' --stage 'gearbox 10:1' --speed 600 --power 0.5",
    ],
)
def test_a_file_does_not_say_passes_of_what_was_not_judged(words, tmp_path):
    content = written(f"check {words}", "dxf", tmp_path)[1]
    assert not caption("dxf", content).startswith(("Passes: ", "Fails: "))
    assert b"passes every check" not in written(f"check {words}", "sheet.md", tmp_path)[1]


def test_a_file_beside_a_leading_second_opinion_says_which_drive_it_is_of(tmp_path):
    line = "recommend --power 11 --speed 1460 --output-speed 900 --machine fan"
    answer = run_json(line)
    ours, theirs = name_of(answer["designs"][0]), name_of(answer["second_opinion"]["design"])
    for kind in ("md", "sheet.md", "xlsx", "dxf"):
        result, content = written(line, kind, tmp_path)
        assert caption(kind, content).index(ours) < caption(kind, content).index(theirs)
        assert flat(result.stdout).count(ours) == flat(run(line).stdout).count(ours) + 1
    assert theirs in flat(run(line, "--format", "csv").stderr)


def test_a_failing_layouts_drawing_names_its_wheels(tmp_path):
    rows = "name,x_mm,y_mm,teeth,power_kw\nMotor,0,0,19,\nFan,600,0,38,900\nIdler,300,300,17,"
    (tmp_path / "wheels.csv").write_text(rows)
    result, content = written(f"layout '{tmp_path / 'wheels.csv'}' --speed 300", "dxf", tmp_path)
    words = caption("dxf", content)
    assert (result.exit_code, words[:7]) == (1, "Fails: ")
    assert "Motor 19T Fan 38T Idler 17T" in words


def test_the_sheet_of_a_drive_named_in_a_comparison_does_not_claim_to_have_chosen_it(tmp_path):
    duty = "--power 22 --speed 300 --output-speed 100 --centre 330"
    sheets = [
        written(line, "sheet.md", tmp_path)[1].decode()
        for line in (f"compare '80-1 19/57' {duty}", f"check 80-1 --teeth 19/57 {duty}")
    ]
    compared, checked = (re.findall(r"(?m)^\W*Driver teeth.*", sheet) for sheet in sheets)
    assert compared == checked != []


def test_a_comparisons_file_is_of_the_drive_that_it_recommends_and_not_the_cheapest(tmp_path):
    line = "compare --power 11 --speed 1460 --output-speed 900 --machine fan --centre 600..800"
    answer = run_json(line)
    recommended = answer["recommendation"]["designs"][0]
    assert name_of(answer["contenders"][0]["design"]) != name_of(recommended)
    assert_it_is_of(recommended, "dxf", written(line, "dxf", tmp_path)[1])
