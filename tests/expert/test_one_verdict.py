"""The headline, the JSON and the exit status give one verdict, and a failure shows its cause."""

import pytest

from expert.inputs.quantities import TORQUE
from knowledge import registry
from knowledge.maintenance.wear import DAMAGE
from tests.drives import RATED, sample
from tests.helpers import EXAMPLES, flat, run, run_json

FORMS = {
    "drive": lambda drive: drive.drive(),
    "stage": lambda drive: f'--stage "{drive.stage}"',
    "train": lambda drive: f'--stage "{drive.stage}; gearbox 2:1 90%"',
    "steps": lambda drive: '--stage "{}"'.format(
        drive.stage.replace(drive.wheels, f"{drive.wheels} or {drive.wheels}")
    ),
    "swap": lambda drive: f"{drive.drive()} --swap {drive.wheels}",
}
HARMS = {
    "none": lambda drive: drive.duty(),
    "load": lambda drive: drive.duty(5),
    "room": lambda drive: f"{drive.duty()} --max-diameter 20",
    "shaft": lambda drive: f"{drive.duty()} --driver-shaft 300",
    "room, with no load": lambda drive: f"--speed {drive.speed_rpm} --max-diameter 20",
}
OF_A_FAILURE = ("not carry", "breaks a rule", "cannot be built", "no rating", "short on one")


def headline(line):
    return flat(run(line).stdout.partition("\n\n")[0])


@pytest.mark.parametrize("harm", HARMS)
@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("family", RATED)
def test_they_agree(family, form, harm):
    drive = sample(family)
    line = f"check {FORMS[form](drive)} {HARMS[harm](drive)}"
    result, answer = run(line), run_json(line)
    design, fails = (answer["swap"] or answer)["design"], harm != "none"
    causes = [finding["message"] for finding in design["findings"] if finding["status"] == "fail"]
    assert result.exit_code == fails
    assert (answer["outcome"] != "passes", not design["feasible"], bool(causes)) == (fails,) * 3
    assert any(words in headline(line).lower() for words in OF_A_FAILURE) is fails
    assert all(flat(cause).removeprefix("Stage 1: ") in flat(result.stdout) for cause in causes)


@pytest.mark.parametrize("form", ["drive", "stage", "train", "swap"])
@pytest.mark.parametrize("family", [name for name in RATED if registry.family(name).variant])
def test_belting_that_we_chose_is_what_it_needs_and_no_pass(family, form):
    drive = sample(family)
    line = f"check {FORMS[form](drive._replace(belting=''))} {drive.duty()}"
    assert run_json(line)["assumed_parts"] == [drive.options[2].removeprefix("--")]
    assert headline(line).startswith("It needs")
    assert "Passes every rule" not in run(line).stdout
    assert run_json(f"check {FORMS[form](drive)} {drive.duty()}")["assumed_parts"] == []


@pytest.mark.parametrize(
    ("line", "rule"),
    [
        ("--pulleys 5in/ --swap 6in/ --machine fan --amps 6.2/9", "motor-current"),
        ("B62 --pulleys 5in/10in --belts 2 --speed 1750 --swap 6in/ --amps 6.2/9", "motor-current"),
        ("--pulleys 1VL44/ --turns 0 --flow 4000/5000", "sheave-range"),
        (
            "--pulleys 300/200 --wrap 170 --speed 400 --tight-side 90 --friction .3 --power 2",
            "grip",
        ),
        (
            "SPZ --pulleys 100/200 --belts 2 --speed 1440 --power 1 --measured-speed 400",
            "lost-grip",
        ),
        ("--pulleys 160/300 --speed 900 --max-diameter 200", "max-diameter"),
        ("--pulleys 160/300 --speed 900 --output-speed 300", "speed-error"),
        ("--pulleys 300/200 --centre 1m --length 2500", "centre-window"),
        ('--stage "gearbox 10:1" --speed 900 --output-speed 300', "speed-error"),
        ('--stage "12/30; 2in/9in" --max-diameter 200', "max-diameter"),
        ('--stage "A 100/200" --speed 1450 --temperature 150', "belt-temperature"),
        ("50 --teeth 13/65 --links 100 --speed 300", "min-teeth"),
    ],
)
def test_whatever_is_judged_is_a_finding_that_is_shown(line, rule):
    result, answer = run(f"check {line}"), run_json(f"check {line}")
    findings = (answer["swap"] or answer)["design"]["findings"]
    (failure,) = (each for each in findings if each["rule"] == rule and each["status"] == "fail")
    assert (result.exit_code, answer["outcome"] == "passes") == (1, False)
    assert flat(failure["message"]).removeprefix("Stage 2: ") in flat(result.stdout)


@pytest.mark.parametrize("form", ["drive", "stage", "train", "swap"])
@pytest.mark.parametrize("family", RATED)
def test_a_load_with_no_speed_is_said_not_to_be_checked(family, form, tmp_path):
    drive, report = sample(family), tmp_path / "drive.md"
    line = f"check {FORMS[form](drive)} --power {100 * drive.power_kw}"
    answer = run_json(line)
    findings = (answer["swap"] or answer)["design"]["findings"]
    assert [each["status"] for each in findings if each["rule"] == "no-speed"] == ["warn"]
    assert "Passes" not in run(f"{line} -o {report}").stdout + report.read_text("utf-8")
    with_a_speed = run_json(f"{line} --speed {drive.speed_rpm}")["design"]["findings"]
    assert "no-speed" not in [each["rule"] for each in with_a_speed]


@pytest.mark.parametrize("form", ["drive", "stage", "train"])
@pytest.mark.parametrize("family", RATED)
def test_the_output_speed_gives_the_speed_at_which_a_load_is_rated(family, form):
    drive = sample(family)
    line = f"check {FORMS[form](drive)} --power {5 * drive.power_kw}"
    forwards = run_json(f"{line} --speed {drive.speed_rpm}")
    backwards = run_json(f"{line} --output-speed {forwards['design']['output_rpm']}")
    assert backwards["duty"]["speed_rpm"] == pytest.approx(drive.speed_rpm)
    assert backwards["outcome"] == forwards["outcome"] != "passes"


def test_a_gearbox_that_is_read_as_a_speed_up_leads_unless_the_output_speed_bears_it_out():
    line = 'check --stage "gearbox 1:5; 80 19/38 100" --speed 280 --power 7.5'
    assert "speed-up" in headline(line)
    assert "speed-up" not in run(f"{line} --output-speed 700").stdout


def test_the_belts_that_it_needs_stand_a_loss_that_is_not_known():
    line = 'check --stage "SPZ 100/200 1250 {}; gearbox 30:1" --speed 1440 --output-torque 700'
    chosen, one, two = (run_json(line.format(belts)) for belts in ("", 1, 2))
    assert (one["outcome"], two["outcome"]) == ("unrated", "passes")
    assert (chosen["design"]["stages"][0]["belts"], chosen["assumed_parts"]) == (2, ["belts"])


MEASURED = "--size 60 --measured 382mm --over-links 20"


@pytest.mark.parametrize("symptom", ["noise", "stiff-joints", *DAMAGE])
def test_a_damaged_chain_is_replaced_however_little_it_has_worn(symptom):
    wear = run_json(f"diagnose {symptom} {MEASURED} --teeth 19/38")["wear"]
    assert wear["replace"] is (symptom not in ("noise", "stiff-joints"))
    assert ("can stay" in wear["message"]) is not wear["replace"]


@pytest.mark.parametrize(("power_kw", "stays"), [(3, True), (50, False)])
def test_a_chain_on_an_overloaded_drive_is_not_told_to_stay(power_kw, stays):
    shown = flat(run(f"diagnose {MEASURED} --teeth 19/38 --speed 500 --power {power_kw}").stdout)
    assert ("can stay" in shown, "Fails" not in shown) == (stays, stays)


def test_a_sprocket_that_follows_from_the_speeds_sets_the_wear_limit():
    line = "diagnose --size 60 --teeth 19/ --ratio 5 --speed 100 --measured 392mm --over-links 20"
    wear = run_json(line)["wear"]
    assert (wear["limit_pct"], wear["replace"]) == (pytest.approx(200 / 95), True)


@pytest.mark.parametrize(
    ("field", "bound", "met", "broken"),
    [
        ("margin_pct", "at_least", 5, 50),
        ("life_h", "at_least", 5000, 50_000),
        ("capacity_kw", "at_least", 3, 10),
        ("mass_kg", "at_most", 50, 1),
    ],
)
def test_a_gearbox_hides_no_rule_that_the_other_stages_break(field, bound, met, broken, tmp_path):
    book, statuses = tmp_path / "works.toml", []
    for figure in (met, broken):
        rule = f'code="works"\nfield="{field}"\n{bound}={figure}\nreason="r"\nremedy="m"'
        book.write_text(f"[[rules]]\n{rule}\nwhole_train=true")
        line = f'check --stage "40 19/57 110; gearbox 2:1 90%" --speed 1000 --power 3 --book {book}'
        findings = run_json(line)["design"]["findings"]
        statuses += [each["status"] for each in findings if each["rule"] == "works"]
    assert statuses == ["warn", "fail"]


@pytest.mark.parametrize("symptom", ["", "jumping"])
def test_a_diagnosis_says_that_a_load_with_no_speed_is_not_checked(symptom):
    line = f"diagnose {symptom} {MEASURED} --teeth 19/38 --power 50"
    assert "give the speed" in flat(run(line).stdout)
    assert "give the speed" not in flat(run(f"{line} --speed 500").stdout)


def test_a_diagnosis_says_on_how_many_belts_it_rests():
    line = "diagnose noise --size SPZ --pulleys 100/200 --length 1250 --speed 1440 --power 6"
    assert "for 4 belts" in flat(run(line).stdout)


def test_steps_with_no_speed_name_no_nearest_and_no_pass():
    line = 'check --stage "SPZ 100/200 or 200/100 1250 1" --power 20 --output-speed 720'
    assert "None" not in run(line).stdout
    assert "not checked" in headline(line)
    assert run_json(line)["unused"] == ["output-speed"]


def test_a_layouts_belts_that_we_chose_are_what_it_needs():
    line = f"layout {EXAMPLES / 'belt-layout.csv'} --speed 1450 --belt SPZ"
    assert (run_json(line)["assumed_parts"], "Passes" in run(line).stdout) == (["belts"], False)
    line += f" --belts {run_json(line)['belts']}"
    assert (run_json(line)["assumed_parts"], "Passes" in run(line).stdout) == ([], True)


@pytest.mark.parametrize(
    "load",
    [
        *(f'--torque "1.200 {unit}"' for unit in TORQUE if unit != "kN·m"),
        *(f'--pull "1.500 {unit}" --drum 300' for unit in ("N", "kgf", "lbf")),
        '--power 0.1 --peak "9.000 kgf.cm"',
    ],
)
def test_a_load_that_may_be_a_thousand_times_greater_is_asked_about(load):
    line = f"check 40 --teeth 19/57 --speed 1450 {load}"
    assert (run(line).exit_code, run(line.replace("00 ", "01e0 ")).exit_code == 2) == (2, False)


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("family", RATED)
def test_a_stated_factor_that_alone_lets_it_pass_is_said_so_everywhere(family, form, tmp_path):
    drive, sheet = sample(family), tmp_path / "sheet.md"
    at_one = f"--speed {drive.speed_rpm} --service-factor 1"
    capacity_kw = run_json(f"check {drive.drive()} {at_one}")["design"]["capacity_kw"]
    line = f"check {FORMS[form](drive)} {at_one} --machine crusher --driver diesel --power"
    for share, is_doubtful in ((0.95, True), (0.2, False)):
        result = run(f"{line} {share * capacity_kw:.4f} --sheet {sheet}")
        shown = flat(result.stdout), sheet.read_text("utf-8")
        assert ["usual service factor" in words for words in shown] == [is_doubtful] * 2


@pytest.mark.parametrize("asked", ["", "--flow 2300/2400"])
def test_an_adjustable_sheave_has_one_belt(asked):
    line = f"check A42 --pulleys 1VL44/8in --turns 3 --speed 1725 {asked} --power"
    light, heavy = (run_json(f"{line} {power}") for power in ("0.5hp", "4hp"))
    assert (light["outcome"], heavy["outcome"]) == ("passes", "overloaded")
    assert (heavy["design"]["belts"], heavy["assumed_parts"]) == (1, [])


def test_a_swaps_headline_is_not_of_a_driver_that_was_not_judged():
    line = "check SPZ --pulleys 100/200 --belts 2 --speed 1450 --power 3 --swap 106/ --flow 2/3"
    assert ("150" in headline(line), "driver of 150" in flat(run(line).stdout)) == (False, True)


def test_a_peak_below_the_running_torque_is_refused():
    """0.3 kW at 58 rpm is 49.4 N·m."""
    line = "check 50 --teeth 19/57 --links 110 --speed 58 --power 0.3 --peak"
    assert (run(f"{line} 49.4Nm").exit_code, run(f"{line} 49Nm").exit_code) == (0, 2)


def statuses_of(tmp_path, *lines):
    (tmp_path / "plant.csv").write_text("\n".join(lines))
    return [row["status"] for row in run_json(f"batch {tmp_path / 'plant.csv'}")["rows"]]


def test_a_listed_torque_that_may_be_on_either_side_of_a_gearbox_is_not_ok(tmp_path):
    rows = [f"50,19/57,110,{cells}" for cells in ("1450,58,10,", ",58,10,", ",58,,0.1")]
    headings = "chain,teeth,links,Motor RPM,Gearbox output RPM,Torque,Power"
    assert statuses_of(tmp_path, headings, *rows) == ["overloaded", "unchecked", "ok"]


def test_a_listed_machine_that_may_be_harsher_than_its_noun_is_not_ok(tmp_path):
    machines = ("reversing conveyor", "heavy duty conveyor", "fan")
    rows = [f"SPB,140/280,2000,2,1450,10,{machine}" for machine in machines]
    headings = "belt,pulleys,length,belts,speed,power,Equipment"
    assert statuses_of(tmp_path, headings, *rows) == ["unchecked", "unchecked", "ok"]


@pytest.mark.parametrize("family", [n for n in RATED if registry.family(n).length == "length_mm"])
def test_a_range_of_centres_is_audited_at_its_shortest_and_checked_as_our_choice(family, tmp_path):
    drive = sample(family)
    centre_mm = run_json(f"check {drive.drive()}")["design"]["centre_mm"]
    centres = f"{centre_mm - 0.01:.2f}..{2 * centre_mm:.0f}"
    cells = f"{drive.size},{drive.wheels},{drive.power_kw},{drive.speed_rpm},{centres}"
    (tmp_path / "plant.csv").write_text(f"belt,{drive.options[0][2:]},power,speed,centre\n{cells}")
    (row,) = run_json(f"batch {tmp_path / 'plant.csv'}")["rows"]
    assert row["design"]["length_mm"] == pytest.approx(float(drive.length), rel=0.02)
    line = f"check {drive.drive(length='')} {drive.duty()} --centre {centres}"
    assert "that we chose" in headline(line)


def test_a_gearbox_with_several_figures_is_not_read_by_one_of_them(tmp_path):
    several = ("i=10 x 5", "i=5-50", "i=5...50", "i = 5 to 50", "2 x 10:1", "10:1 x2", "i=1 200")
    one = ("i=10", "R37 i=10 0.3kW", "SK12 - i=10 - B3", "NMRV050-10:1")
    rows = [f"40,19/57,110,1000,0.3,{cell}" for cell in (*several, *one)]
    statuses = statuses_of(tmp_path, "chain,teeth,links,speed,power,Gearbox", *rows)
    assert statuses == ["unchecked"] * len(several) + ["ok"] * len(one)


def test_a_listed_peak_that_cannot_be_read_is_tried_at_the_highest(tmp_path):
    rows = [f"40,19/57,110,100,0.3,{cell}" for cell in ("6-8", "3 kW", "")]
    statuses = statuses_of(tmp_path, "chain,teeth,links,speed,power,peak", *rows)
    assert statuses == ["unchecked", "unchecked", "ok"]


@pytest.mark.parametrize(("driver_mm", "times"), [(125, 1.25**3), (80, 0.8)])
def test_an_agitator_takes_the_harsher_law(driver_mm, times):
    line = f"check --pulleys 100/200 --power 2 --swap {driver_mm}/ --machine agitator"
    assert run_json(line)["swap"]["power_kw"] == pytest.approx(2 * times)


@pytest.mark.parametrize("machine", ["fan", "conveyor"])
@pytest.mark.parametrize("load", ["--power 1.2", "--output-torque 14"])
def test_a_faster_step_has_the_load_that_a_swap_to_it_would(load, machine):
    duty = f"--speed 1450 {load} --machine {machine}"
    steps = run_json(f'check --stage "SPZ 100/200 or 150/150 1250 1" {duty} --output-speed 725')
    swap = run_json(f"check SPZ --pulleys 100/200 --length 1250 --belts 1 {duty} --swap 150/150")
    assert steps["design"]["driver_diameter_mm"] == 150
    assert steps["duty"]["power_kw"] == pytest.approx(swap["swap"]["power_kw"])
    assert steps["outcome"] == swap["outcome"] == ("overloaded" if machine == "fan" else "passes")


def test_a_drum_with_no_unit_is_asked_about_beside_pounds_and_else_said_as_read(tmp_path):
    line = "check 40 --teeth 19/57 --links 110 --speed 100 --pull"
    drums = ("12", "60", "61", "12mm", "12in")
    assert [run(f"{line} 450lbf --drum {drum}").exit_code for drum in drums] == [2, 2, 0, 0, 1]
    assert "20 N at a drum of 300 mm" in flat(run(f"{line} 20 --drum 300").stdout)
    rows = (f"40,19/57,110,100,450,{drum}" for drum in ("12", "12in"))
    statuses = statuses_of(tmp_path, "Chain,Teeth,Links,RPM,Pull (lbf),Drum", *rows)
    assert sorted(statuses) == ["invalid", "overloaded"]
