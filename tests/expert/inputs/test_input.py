"""Quantities and names as people type them, and input that makes no sense."""

import contextlib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import expert
from expert import Drive, Duty, InputError, Options
from expert.consultation import Setup
from expert.inputs.catalogue import read_catalogue
from expert.inputs.plant import read_plant
from expert.inputs.stations import read_stations
from tests.helpers import EXAMPLES, JOB, check, flat, run


@pytest.mark.parametrize(
    ("field", "text", "value"),
    [
        ("power_kw", "7,5", 7.5),
        ("power_kw", "7.5 KW", 7.5),
        ("power_kw", "0,750", 0.75),
        ("power_kw", "1.125", 1.125),
        ("power_kw", "750W", 0.75),
        ("power_kw", "10 hp", 7.457),
        ("power_kw", "10cv", 7.355),
        ("torque_nm", "50 N·m", 50),
        ("torque_nm", "100 lbf-in", 11.298),
        ("torque_nm", "10 ft.lb", 13.558),
        ("torque_nm", "10 kgf·m", 98.067),
        ("speed_rpm", "1 450 rpm", 1450),
        ("speed_rpm", "1,450.5", 1450.5),
        ("speed_rpm", "1.450,5", 1450.5),
        ("ratio", "3:1", 3),
        ("ratio", "1:2,5", 0.4),
        ("driver_shaft_mm", "1 3/8in", 34.925),
        ("driver_shaft_mm", "1½in", 38.1),
        ("driver_shaft_mm", "1¹⁄₈″", 28.575),
        ("centre_mm", '23½"', 596.9),
        ("centre_mm", "23-1/2in", 596.9),
        ("centre_mm", "20 1/2-24 1/2 in", (520.7, 622.3)),
        ("power_kw", "3/4 hp", 0.55927),
        ("power_kw", "1-1/2hp", 1.11855),
        ("ratio", "2½", 2.5),
        ("centre_mm", "1.250 m", 1250),
        ("centre_mm", '24"', 609.6),
        ("centre_mm", "50..70cm", (500, 700)),
        ("centre_mm", "0.5m-700", (500, 700)),
        ("temperature_c", "104°F", 40),
        ("temperature_c", "−5 ºC", -5),
        ("machine", "Centrifugal pump", "centrifugal-pump"),
    ],
)
def test_what_is_typed(field, text, value):
    read = getattr(Duty(**{"speed_rpm": 100, field: text}), field)
    assert read == (value if isinstance(value, str) else pytest.approx(value, rel=1e-4))


@pytest.mark.parametrize(
    ("typed", "size"),
    [("#40", "40-1"), ("No. 60-2", "60-2"), ("8b", "08B-1"), ("12A-3", "60-3"), ("04C", "25-1")],
)
def test_names_of_sizes(typed, size):
    drive = Drive(designation=typed, teeth=(19, 38), links=100)
    assert expert.check(drive, Duty(speed=100)).design.designation == size


@pytest.mark.parametrize(
    ("more", "said"),
    [
        ("--power 0", "--power: '0' is out of range. Give 0.0001 to 10000 kW"),
        ("--power -3", "--power: '-3' is out of range"),
        ("--power nan", "--power: 'nan' is not a number"),
        ("--power 1e999", "--power: '1e999' is out of range"),
        ("--power 5furlongs", "unknown unit. Write a number, in kW or W or hp or cv"),
        ("--speed 2,450", "--speed: '2,450' could be 2.45 or 2450"),
        ("--speed 2.450", "--speed: '2.450' could be 2.45 or 2450"),
        ("--centre 0.6", "--centre: '0.6' is out of range. Give 10 to 30000 mm"),
        ("--centre 700..500", "Write least..greatest"),
        ("--centre 500..", "lacks a figure"),
        ("--machine convayor", "Did you mean conveyor"),
        ("--machine pump", "centrifugal-pump, rotary-pump, piston-pump or multi-cylinder-pump"),
        ("--centre 11/2in", "could be 5.5 or 1 1/2"),
        ("--centre 23½", "has no unit"),
        ("--centre 60²", "is not a number"),
        ("--power 11/15", "is not one figure"),
        ("--crossed --synchronous", "cannot be synchronous"),
        ("--load heavy", "contradicts the machine"),
        ("--torque 500", "--torque: at 1450 rpm it gives 75.92 kW, not the 7.5 stated"),
        ("--ratio 2", "--ratio: at 1450 rpm it gives 725 rpm"),
        ("--output-speed 0.5", "past 1000:1"),
        ("--hours 25", "--hours"),
        ("--service-factor 0.5", "--service-factor"),
        ("--top 2.5", "not a whole number"),
        ("--type v-bolt", "Did you mean v-belt"),
        ("--set min_teeth", "has no value"),
        ("--set min_safety=none", "Give a number from 1 to 100."),
        ("--book shigly", "Did you mean shigley"),
        ("--duty absent.toml", "cannot be read"),
    ],
)
def test_bad_input_gets_one_message_and_exit_2(more, said):
    result = run(f"recommend {JOB} {more}")
    assert (result.exit_code, result.stdout) == (2, "")
    assert said in flat(result.stderr)


@pytest.mark.parametrize(
    ("line", "said"),
    [
        ("recommend --speed 100 --ratio 2", "--power: it is missing"),
        ("recommend --power 1 --ratio 2", "--speed: it is missing"),
        ("recommend --power 1 --speed 100", "--output-speed: it is missing"),
        ("check 62 --teeth 19/57 --links 100 --speed 100", "'62' is not known"),
        ("check 60 --teeth 19 --links 100 --speed 100", "not a pair"),
        ("check 60 --links 100 --speed 100", "--teeth: it is missing"),
        ("check 60 --teeth 19/57 --links 40 --speed 100", "--links: 40 is too short"),
        ("check 60 --teeth 19/57 --centre 100 --speed 100", "--centre: 100 mm is impossible"),
        ("check B --teeth 19/57 --length 2000 --speed 100", "does not apply to B"),
        ("check B --pulleys 200/400 --length 900 --speed 100", "--length: 900 is too short"),
        ("rules min-teth", "Did you mean min-teeth"),
    ],
)
def test_missing_and_impossible_input(line, said):
    result = run(line)
    assert result.exit_code == 2
    assert said in flat(result.stderr)


def test_a_duty_survives_its_own_json():
    duty = Duty(torque=12.345, speed=1450, ratio=1.125, centre="500..700", machine="fan")
    assert Duty.model_validate_json(duty.model_dump_json()).model_dump() == duty.model_dump()
    with pytest.raises(ValueError, match="frozen"):
        duty.speed_rpm = 1


NOISE = st.text("0123456789.,:/-+e kWhpmin°F'\"x\n\x00٣²", max_size=14) | st.text(max_size=8)
VALUES = (
    NOISE | st.floats() | st.integers() | st.booleans() | st.lists(NOISE | st.floats(), max_size=3)
)


@settings(max_examples=600)
@given(st.sampled_from([(m, f) for m in (Duty, Drive, Options) for f in m.model_fields]), VALUES)
def test_no_value_raises_anything_but_an_input_error(target, value):
    model, field = target
    base = {Duty: {"speed_rpm": 100}, Drive: {"designation": "60"}, Options: {}}[model]
    try:
        read = model(**base | {field: value})
    except InputError as error:
        assert error.field  # noqa: PT017
    else:
        assert "NaN" not in read.model_dump_json(
            exclude={"name", "designation", "book", "prices", "catalogue", "set"}
        )


@settings(max_examples=60)
@given(st.text("0123456789ABCSPZMXL-#. /", max_size=8))
def test_no_designation_raises_anything_but_an_input_error(words):
    with contextlib.suppress(InputError):
        assert check(f"{words} 20/40 1000", speed=100).designation


READERS = {
    "plant.csv": lambda path: read_plant(path, {}),
    "prices.csv": lambda path: Setup.of(Options(prices=path)),
    "catalogue.csv": lambda path: read_catalogue([path]),
    "layout.csv": read_stations,
}


@pytest.mark.parametrize("name", READERS)
@settings(max_examples=60)
@given(
    cuts=st.lists(
        st.tuples(
            st.floats(0, 1), st.integers(0, 6), st.binary(max_size=2) | NOISE.map(str.encode)
        ),
        max_size=4,
    )
)
def test_no_damaged_file_raises_anything_but_an_input_error(name, cuts, tmp_path_factory):
    data = (EXAMPLES / name).read_bytes()[:700]
    for share, length, insert in cuts:
        at = int(share * len(data))
        data = data[:at] + insert + data[at + length :]
    path = tmp_path_factory.getbasetemp() / name
    path.write_bytes(data)
    with contextlib.suppress(InputError):
        assert READERS[name](path)


@pytest.mark.parametrize(
    ("sold", "length"),
    [("SPZ 1887", 1887), ("b187", 4790), ("5V1000", 2540), ("A37", 970), ("B36", 954)],
)
def test_a_v_belt_by_the_number_that_it_is_sold_under(sold, length):
    drive = Drive(designation=sold, pulleys="100/200")
    assert expert.check(drive, Duty(speed=900)).design.length_mm == length


def test_a_belt_too_far_from_its_number_is_not_ordered_by_it():
    assert check("A 100/200 955 1", speed=900).order["Belts"] == "1 × A 955 Ld, 955 mm long"


@pytest.mark.parametrize(
    "line",
    [
        f"recommend {JOB} --machine escalator",
        f"recommend {JOB} --machine aerator",
        f"recommend {JOB} --machine wall-mill",
        "check 55 --teeth 19/38 --links 100 --speed 100",
        "check 950-5X-15 --teeth 19/38 --speed 100",
    ],
)
def test_a_likeness_of_spelling_is_no_suggestion(line):
    result = run(line)
    assert result.exit_code == 2
    assert "Did you mean" not in flat(result.stderr)
