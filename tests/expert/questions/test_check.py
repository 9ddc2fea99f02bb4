"""`check` says first whether a drive carries its load."""

import pytest

from expert import Duty, InputError
from expert.inputs.givens import givens
from tests.helpers import check, finding, flat, run, run_json

CHAIN = "check 60 --links 110 --speed 300"


@pytest.mark.parametrize(
    ("more", "first", "section", "code"),
    [
        ("--teeth 19/57 --power 3", "Carries its load, with 24 % to spare", "Passes every rule", 0),
        ("--teeth 15/45 --power 2", "Carries its load", "Departs from the standard book", 1),
        ("--teeth 19/57 --power 5", "Will not carry its load", "Fails on strength", 1),
        ("--teeth 19/57 --power 3 --driver-shaft 90", "but cannot be built", "Cannot be built", 1),
        ("--teeth 19/57 --power 3 --max-width 20", "Carries its load", "your limits", 1),
        ("--teeth 19/61", "Can carry 3.72 kW", "may have to be cut", 0),
    ],
)
def test_verdicts_by_kind(more, first, section, code):
    result = run(f"{CHAIN} {more}")
    assert first in result.stdout.splitlines()[0]
    assert (section in flat(result.stdout), result.exit_code) == (True, code)


def test_each_finding_has_its_kind():
    design = check("60 15/45 110", speed=300, power=9, max_width=20, driver_shaft=90)
    kinds = {"power-rating": "strength", "driver-bore": "fit", "min-teeth": "practice"}
    kinds["max-width"] = "yours"
    assert {rule: finding(design, rule).kind for rule in kinds} == kinds


def test_a_drive_that_only_departs_from_the_book_is_told_of_practice():
    assert "--book practice" in run(f"{CHAIN} --teeth 15/45 --power 2").stdout
    assert "--book practice" not in run(f"{CHAIN} --teeth 15/45 --power 9").stdout


def test_a_v_belt_on_which_the_rating_bases_disagree():
    line = (
        "check B40 --belts 2 --pulleys 6.67/8in --power 10hp --speed 1750 --machine fan --hours 24"
    )
    assert "rating of Optibelt it carries its load" in flat(run(line).stdout)
    assert "GB/T 13575.1 it is" in flat(run(f"{line} --book practice").stdout)
    assert "rating of" not in flat(run(line.replace("10hp", "2hp")).stdout)


@pytest.mark.parametrize(
    ("frame", "rpm", "shaft"),
    [
        ("132M", 1450, 38),
        ("iec 90 L", 1400, 24),
        ("250M", 2950, 60),
        ("250M", 1480, 65),
        ("213T", 1750, 34.925),
        ("145TC", 1750, 22.225),
        ("56C", 1725, 15.875),
        ("IEC56", 1350, 9),
    ],
)
def test_a_frame_gives_the_shaft(frame, rpm, shaft):
    duty = Duty(speed=rpm, motor=frame)
    assert givens(duty)["driver_shaft_mm"] == pytest.approx(shaft)
    assert Duty.model_validate_json(duty.model_dump_json()).motor == duty.motor


@pytest.mark.parametrize(
    ("duty", "said"),
    [
        ({"motor": "56"}, "both an IEC and a NEMA"),
        ({"motor": "284TS"}, "not a frame that is known"),
        ({"motor": "132M", "speed": 50}, "on a gearbox"),
        ({"motor": "132M", "driver_shaft": 28}, "has a shaft of 38 mm"),
        ({"peak": 300, "power": 1}, "such as 300Nm"),
        ({"peak": 2.5}, "needs a power"),
    ],
)
def test_a_motor_or_a_peak_that_is_not_clear(duty, said):
    with pytest.raises(InputError, match=said):
        Duty(**{"speed": 1450} | duty)


def test_with_no_count_the_headline_is_what_it_needs():
    line = "check B --pulleys 140/280 --centre 600 --power 7.5 --speed 1450"
    assert run(f"{line} --machine piston-compressor").stdout.startswith("It needs 4 belts")


@pytest.mark.parametrize("length", ["--length 1600", ""])
def test_a_wrap_that_is_stated_reaches_the_rating_and_its_rule(length):
    line = f"check SPA --pulleys 125/250 --belts 1 {length} --speed 1450 --power 3.4kW"
    plain, design = (run_json(f"{line} {wrap}")["design"] for wrap in ("", "--wrap 100"))
    (wrap,) = (finding for finding in design["findings"] if finding["rule"] == "wrap")
    assert (plain["outcome"], design["outcome"], wrap["actual"]) == ("passes", "overloaded", 100)


@pytest.mark.parametrize(
    ("parts", "status"),
    [
        ("A --pulleys 90/180 --sheaves AK74/AK104", 2),
        ("A --pulleys 7in/10in --sheaves AK74/AK104", 0),
        ("--teeth 19/57 --pulleys 90/180", 2),
    ],
)
def test_two_ways_to_name_the_wheels_must_agree(parts, status):
    assert run(f"check {parts} --speed 1450").exit_code == status


@pytest.mark.parametrize("parts", ["--pulleys 300/200", "B --pulleys 300/200 --belts 1"])
def test_a_length_and_centres_that_disagree_are_said_to(parts):
    result = run(f"check {parts} --centre 1m --length 2500")
    assert "disagree: that length needs centres of 855.8 mm" in flat(result.stdout)
