"""Whatever is given changes the answer, is refused, or is named as unused."""

import json
import random
import shutil

import pytest
from fastapi.testclient import TestClient

import expert
from expert import Drive, Duty, Options, questions
from expert.inputs.base import short_name
from expert.web.app import create_app
from tests.drives import RATED, sample
from tests.helpers import EXAMPLES, flat, run, run_json

VALUES = {
    **{"power": "0.4", "torque": "3Nm", "output-torque": "5Nm", "speed": "700", "ratio": "2.5"},
    **{"pull": "50N --drum 200", "travel": "3m/s --drum 200", "output-speed": "300", "drum": "200"},
    **{"speed-tolerance": "0.01", "centre": "700", "centre-pitches": "45", "slip": "2"},
    **{"machine": "crusher", "load": "heavy", "driver": "small-engine", "motor": "132M"},
    **{"peak": "9", "service-factor": "2.3", "design-factor": "1.6", "hours": "20", "days": "99"},
    **{"energy-price": "0.2", "life": "40000", "temperature": "65", "environment": "wet"},
    **{"lubrication": "manual", "wear-limit": "0.5", "max-width": "9", "max-diameter": "99"},
    **{"driver-shaft": "70", "driven-shaft": "90", "incline": "80", "name": "Fan", "size": "B"},
    **{"teeth": "21/63", "links": "130", "strands": "3", "pulleys": "150/450", "length": "2800"},
    **{"sheaves": "BK60/BK120", "belt-teeth": "200", "belts": "5", "ribs": "12", "width": "20"},
    **{"stage": "'gearbox 3:1'", "swap": "/450", "flow": "20/21", "amps": "6/9", "turns": "2"},
    **{"adjustable": "1VL44", "tight-side": "700N", "friction": "0.4", "groove": "36"},
    **{"wrap": "110", "belt-speed": "5", "belt-mass": "0.3kg/m", "measured-speed": "300"},
    **{"type": "timing-belt", "series": "ansi", "rank": "width", "budget": "1", "years": "3"},
    **{"stages": "2", "set": "min_teeth=30", "figure": "wrap-factor=0.7", "top": "2"},
    **{"belt-rating": "shigley", "book": "practice", "prices": "examples/prices.csv"},
    **{"span": "333", "frequency": "44", "tension": "222", "force": "11", "deflection": "3"},
    **{"measured": "390", "over-links": "20", "falls": "5", "section": "32/10", "use": "forklift"},
    **{"part-cost": "500", "max-parts": "3", "column": "Note=ignore", "chain": "60", "belt": "SPA"},
    **{"pitch": "12.7", "roller": "7.9", "inner-width": "7.8", "pin": "4", "plate": "1.5"},
    **{"outside-diameter": "84", "top-width": "16", "depth": "10", "outside-length": "1500"},
    **{"inside-length": "1500", "driver-pulley": "90..170", "driven-pulley": "90..170"},
    **{"catalogue": "examples/catalogue.csv", "time-limit": "9"},
}
"""Each is far from its default. An option that is not a flag needs one here."""
OF_THE_WORDING = {"units", "lang", "name"}
ECHOED = {"duty", "book", "assumptions", "figures", "trace", "notes", "file_notes", "unused"}
ECHOED |= {"currency"}
MAY_CHOOSE_THE_SAME = {"catalogue", "series", "type", "rank", "budget", "top", "all", "time-limit"}
"""They say what to choose from and how, which may well leave the choice as it was."""
SEARCHES, SAMPLED = ("recommend", "compare", "explain", "batch"), 4
"""Each of these takes long, so each of their questions is asked with a few options only."""


def options_of(name):
    question = questions.named(name)
    argument = question.argument and question.argument[0]
    for model, field in question.fields():
        if field != argument and field not in OF_THE_WORDING:
            is_flag = model.model_fields[field].annotation is bool
            yield short_name(field), "" if is_flag else VALUES[short_name(field)]


def substance(answer):
    """An answer without what only repeats the question."""
    if isinstance(answer, list):
        return [substance(item) for item in answer]
    if isinstance(answer, dict):
        return {key: substance(item) for key, item in answer.items() if key not in ECHOED}
    return answer


def faults(command, line, options):
    plain = run_json(f"{command} {line}")
    if command in SEARCHES:
        options = random.Random(line).sample(sorted(options), SAMPLED)
    for option, value in options:
        if f"--{option} " in f"{line} ":
            continue
        result = run(f"{command} {line} --{option} {value} --format json")
        if result.exit_code == 2:
            continue
        answer = json.loads(result.stdout)
        is_same, is_named = substance(answer) == substance(plain), option in answer["unused"]
        if is_named and not is_same and len(value.split()) < 2:
            yield f"--{option} is named as unused, but changes the answer"
        elif is_same and answer["notes"] == plain["notes"] and option not in MAY_CHOOSE_THE_SAME:
            yield f"--{option} is ignored"


@pytest.fixture(autouse=True)
def _beside_the_examples(tmp_path, monkeypatch):
    shutil.copytree(EXAMPLES, tmp_path / "examples")
    shutil.copy(EXAMPLES / "layout.csv", tmp_path)
    rows = (EXAMPLES / "plant.csv").read_text().splitlines(True)[:3]
    (tmp_path / "plant.csv").write_text("".join(rows))
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize(
    ("command", "line"),
    [(name, line) for name in questions.NAMES for line in questions.named(name).examples],
)
def test_each_option_of_each_command_is_accounted_for(command, line):
    assert list(faults(command, line.partition(" -o ")[0], options_of(command))) == []


@pytest.mark.parametrize("command", ["check", "recommend"])
@pytest.mark.parametrize("family", RATED)
def test_and_so_for_each_family(family, command):
    drive = sample(family)
    line = drive.drive() if command == "check" else f"--type {family} --ratio 2 --centre 600"
    assert list(faults(command, f"{line} {drive.duty()}", options_of(command))) == []


@pytest.mark.parametrize(
    ("line", "unused"),
    [
        ("check --pulleys 160/300 --speed 900 --machine fan --links 90", ["links", "machine"]),
        ("check B --pulleys 140/280 --speed 1450 --lubrication drip", ["lubrication"]),
        ("check 50 --teeth 19/57 --speed 300 --slip 2", ["slip"]),
        ("check 50 --teeth 19/57 --speed 300 --set max_belts=2 --set min_teeth=17", ["set"]),
        ("check 50 --teeth 19/57 --speed 300 --set symbols=shigley", []),
        ('check --stage "50 19/57 at 600mm" --speed 300 --centre 900', ["centre"]),
        ("recommend --power 3 --speed 900 --ratio 2 --budget 3 --years 4", ["budget", "years"]),
        ("diagnose jumping --size 60 --temperature 90", ["temperature"]),
        ("tension B --span 500 --frequency 40 --speed 1450", ["speed"]),
        ("batch plant.csv --slip 2 --speed 99", ["speed", "slip", "area"]),
    ],
)
def test_what_is_unused_is_named_in_json_and_on_the_screen(line, unused):
    assert run_json(line)["unused"] == unused
    assert ("Not used: --" in flat(run(line).stdout)) is bool(unused)


def test_a_column_that_no_row_rests_on_is_unused(tmp_path):
    (tmp_path / "fans.csv").write_text("power,speed,ratio,type,lubrication\n3,1450,2,v-belt,drip\n")
    assert run_json("batch fans.csv")["unused"] == ["lubrication"]


def test_a_line_of_a_duty_file_that_a_command_does_not_take_comes_first(tmp_path):
    (tmp_path / "duty.toml").write_text('power = "4 kW"\nspeed = 1450\n')
    line = "layout examples/belt-layout.csv --duty duty.toml --belt SPZ --belts 2"
    assert run_json(line)["unused"] == ["power"]
    assert "4 kW" in run(line).stdout.splitlines()[0]


@pytest.mark.parametrize(("option", "unused"), [("--torque 9Nm", ["power"]), ("--power 2", [])])
def test_a_line_that_an_option_overrides_is_said_to_be(option, unused, tmp_path):
    (tmp_path / "duty.toml").write_text('power = "40 kW"\nspeed = 1450\n')
    answer = run_json(f"check 50 --teeth 19/57 --duty duty.toml {option}")
    assert answer["unused"] == unused
    assert "40 kW" in answer["file_notes"][0]


def test_python_is_told_of_options_that_the_command_does_not_take():
    answer = expert.check(Drive(size="50", teeth="19/57"), Duty(speed=300), Options(rank="life"))
    assert answer.unused == ("rank",)


def test_standing_defaults_are_never_unused(tmp_path):
    (tmp_path / "drivewright.toml").write_text('book = "practice"\n')
    assert run_json("check --teeth 19/57")["unused"] == []
    with TestClient(create_app(Options(book="practice")), base_url="http://127.0.0.1") as client:
        asked = {"drive": {"teeth": "19/57"}}
        assert client.post("/api/check", json=asked).json()["unused"] == []
        asked["options"] = {"book": "shigley"}
        assert client.post("/api/check", json=asked).json()["unused"] == ["book"]


@pytest.mark.parametrize(
    ("stages", "shaft"),
    [("gearbox 10:1 90%; 60 19/38 100", "driver"), ("60 19/38 100; gearbox 10:1", "driven")],
)
def test_a_shaft_that_bears_no_wheel_is_unused(stages, shaft):
    line = f'check --stage "{stages}" --speed 1440 --power 1 --driver-shaft 30 --driven-shaft 30'
    assert run_json(line)["unused"] == [f"{shaft}-shaft"]
