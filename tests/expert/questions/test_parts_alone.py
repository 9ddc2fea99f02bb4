"""`check` of a part's name alone."""

import pytest

from tests.helpers import flat, run, run_json


@pytest.mark.parametrize(
    ("name", "fields", "words"),
    [
        ("1790-5M-15", {"belt_teeth": 358, "pitch_mm": 5, "belt_width_mm": 15}, "358 teeth"),
        ("1120-8MGT-30", {"belt_teeth": 140, "belt_width_mm": 30}, "no ratings"),
        ("4L460", {"type": "v-belt"}, "46 in outside"),
        ("B62 --units us", {"type": "v-belt"}, "65 in outside and 62 in inside"),
        ("5V650", {"length_mm": 1651}, "not on our list"),
        ("SPZ", {"length_mm": None}, "Top width 9.7 mm"),
        ("6PJ1200", {"ribs": 6, "length_mm": 1200}, "Rib pitch 2.34 mm"),
        ("60-2 --links 100", {"strands": 2, "length_mm": 1905}, "Pitch 19.05 mm"),
        ("219", {"pitch_mm": 7.774}, "second-hand"),
        ("AK30 --units us", {"type": "sheave"}, "2.8 in with 4L or A belts"),
        ("2B64 --units us", {"type": "sheave"}, "6.4 in with B belts"),
        ("2-3V410", {"belts": 2}, "has the same name"),
        ("60 --machine fan", {}, "Not used: --machine"),
    ],
)
def test_a_part_is_described(name, fields, words):
    shown, design = run(f"check {name}"), run_json(f"check {name}")["design"]
    assert (shown.exit_code, design["rated_power_kw"]) == (0, None)
    assert words in flat(shown.output)
    assert {field: design[field] for field in fields} == fields


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("B62 --speed 1450", "Give both wheels"),
        ("1791-5M", "not a whole number"),
        ("AK31X", "not a sheave that we list"),
        ("AK30 --belts 2", "name alone"),
        ("1120-8MGT-30 --teeth 30/60", "no rating for 8MGT"),
    ],
)
def test_what_cannot_be_described_is_refused(line, words):
    shown = run(f"check {line}")
    assert shown.exit_code == 2
    assert words in flat(shown.output)


@pytest.mark.parametrize(("section", "longer_mm"), [("3L", 11), ("4L", 14), ("5L", 38)])
def test_a_light_belt_with_no_number_is_longer_outside_than_on_its_datum_line(section, longer_mm):
    """By ContiTech's differences of length."""
    figures = run_json(f"check {section} --length 1200")["design"]["figures"]
    assert figures["outside_length_mm"] == pytest.approx(1200 + longer_mm)


def test_outside_diameters_do_not_count_the_belts():
    shown = run("check B --pulleys '147/287 od' --speed 1450 --power 7kW")
    assert "No --belts is given" in flat(shown.output)


@pytest.mark.parametrize(
    ("words", "fault"),
    [("4L460", "a part alone has no report"), ("40 --teeth 19/38", "needs the centres")],
)
def test_a_part_alone_has_no_report(words, fault, tmp_path):
    result = run(f"check {words} -o", tmp_path / "x.html")
    assert (result.exit_code, fault in flat(result.stderr)) == (2, True)
