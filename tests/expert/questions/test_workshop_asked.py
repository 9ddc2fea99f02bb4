"""Public questions about a machine that is already built, in the form that they were put."""

import math

import pytest

from tests.helpers import flat, run, run_json

FLAT = "--speed 250 --wrap 120 --tight-side 400N --friction 0.3"
V = "--wrap 140 --groove 30 --tight-side 2500N --friction 0.15"
FAN = "--speed 1750 --machine fan"


@pytest.mark.parametrize(
    ("line", "power_kw"),
    [
        (f"--pulleys 1.5m {FLAT}", 3.664),  # expertsmind.com, question 30119392
        (f"--pulleys 1.5m/ {FLAT}", 3.664),
        (f"--pulleys 1.5m/2m {FLAT}", 3.664),
        (f"--pulleys 1.5m/2m --centre 5m {FLAT}", 3.664),
        (f"--belt-speed 2m/s {V}", 3.784),  # sarthaks.com, question 510468
        (f"--travel 2m/s {V}", 3.784),
        (f"--belt-speed 2m/s --belts 2 {V}", 2 * 3.784),
    ],
)
def test_a_wrap_that_is_given_takes_the_place_of_the_centres(line, power_kw):
    assert run_json(f"check {line}")["grip"]["power_kw"] == pytest.approx(power_kw, rel=0.001)
    assert run(f"check {line}").stdout.startswith("Grips")


def test_a_wrap_that_overrides_the_centres_is_said_to():
    assert "in the place of that of the centres" in flat(
        run(f"check --pulleys 1.5m/2m --centre 5m {FLAT}").stdout
    )


def test_with_a_given_wrap_the_wider_groove_counts():
    grip = run_json(f"check B --pulleys 140/400 {FLAT}")["grip"]
    wedged = 0.3 / math.sin(math.radians(38 / 2))
    assert grip["tension_ratio"] == pytest.approx(math.exp(wedged * math.radians(120)))


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("--pulleys 1.5m --speed 250 --tight-side 400N --friction 0.3", "--wrap: it is missing"),
        (V, "--pulleys: the driver is missing"),
        (f"--pulleys /1.5m {FLAT}", "--pulleys: the driver is missing"),
        (f"--pulleys 1.5m --centre 3m {FLAT}", "--centre: it needs both pulleys"),
        (f"--pulleys 1.5m --belt-speed 2 {FLAT}", "not both"),
        (f"--pulleys 1.5m {V}", "--speed: it is missing"),
        (f"40 --teeth 19/57 {FLAT}", "teeth do not slip"),
        (f"--pulleys 6in/ {FAN} --output-speed 750 --amps 14/20", "--swap: it is missing"),
        ("--pulleys 100/200 --swap /+20", "a sign counts teeth"),
        ("--stage 'gearbox 10:1 0.95' --speed 1725", "it has no % sign"),
        ("--stage '2/5 or 3/4' --speed 1725", "If it is in inches, write 2in"),
    ],
)
def test_what_is_lacking_is_named(line, words):
    result = run(f"check {line}")
    assert result.exit_code == 2
    assert words in flat(result.output)


@pytest.mark.parametrize(("rpm", "status"), [(750, 0), (1180, 0), (1190, 1)])
def test_a_wanted_speed_finds_the_sheave_and_the_current(rpm, status):
    line = f"check --pulleys 6in/10in {FAN} --output-speed {rpm} --amps 14/20"
    swap = run_json(line)["swap"]
    assert swap["exact_driver"] == pytest.approx(254 * rpm / 1750)
    assert swap["amps"] == pytest.approx(14 * (rpm / 1050) ** 3)
    assert run(line).exit_code == status
    assert "The speed wanted needs" in flat(run(line).stdout)


@pytest.mark.parametrize(("size", "is_stocked"), [("219", False), ("", False), ("40", True)])
def test_only_listed_sprockets_are_said_to_be_from_stock(size, is_stocked):
    output = flat(run(f"check {size} --teeth 12/ --speed 900 --output-speed 280").stdout)
    assert "needs 38.6 teeth" in output
    assert ("from stock" in output) == is_stocked


@pytest.mark.parametrize("name", ["GT2-6mm", "2GT-6", "'GT2 6mm'"])
def test_a_belt_off_the_reel_is_named_by_its_width(name):
    assert 104 <= run_json(f"tension {name} --span 150mm --tension 2lbf")["frequency_hz"] <= 110


@pytest.mark.parametrize(
    ("swap", "teeth"), [("-1/+2", (14, 47)), ("/+5", (15, 50)), ("+1T/", (16, 45))]
)
def test_a_sign_counts_teeth_from_those_fitted(swap, teeth):
    after = run_json(f"check 520 --teeth 15/45 --swap {swap}")["swap"]["design"]
    assert (after["driver_teeth"], after["driven_teeth"]) == teeth


def test_an_adjustable_sheave_can_be_checked_as_it_is_set():
    line = "check A42 --pulleys 1VL44/8in --turns 3 --speed 1725"
    before = run_json(f"{line} --flow 2300/2500")["design"]
    assert run_json(line)["design"]["output_rpm"] == before["output_rpm"]
    assert "second-hand" in flat(run(line).stdout)
