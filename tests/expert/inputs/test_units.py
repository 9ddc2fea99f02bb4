"""Every unit that is read or shown, against its definition."""

import gc
import pkgutil
import re
from functools import cache
from importlib import import_module
from math import inf, pi

import pytest

import expert.inputs
import expert.questions
from expert import Duty, InputError
from expert.inputs import quantities
from expert.inputs.quantities import Measure
from expert.wording import numbers
from knowledge.units import bare_name, unit_of

# The yard and pound of 1959, and standard gravity, in SI units.
INCH, POUND, G = 0.9144 / 36, 0.45359237, 9.80665
FOOT, MILE, LBF = 12 * INCH, 1760 * 0.9144, POUND * G
HP, CV = 550 * FOOT * LBF, 75 * G
NEWTONS = {"N": 1, "kN": 1000, "kg": G, "t": 1000 * G, "lbf": LBF}

# Under the unit of a bare number: the size of each unit of its kind, on any one scale.
DEFINED = {
    "kW": {"kW": 1000, "W": 1, "hp": HP, "cv": CV},
    "N·m": {
        "N·m": 1,
        "kN·m": 1000,
        "lbf·in": LBF * INCH,
        "lbf·ft": LBF * FOOT,
        "oz·in": LBF / 16 * INCH,
        "kgf·m": G,
        "kgf·cm": G * 0.01,
    },
    "mm": {"mm": 0.001, "cm": 0.01, "m": 1, "in": INCH, "ft": FOOT},
    "kN": NEWTONS,
    "N": NEWTONS,
    "m/s": {
        "m/s": 1,
        "mm/s": 0.001,
        "m/min": 1 / 60,
        "km/h": 1000 / 3600,
        "ft/s": FOOT,
        "ft/min": FOOT / 60,
        "mph": MILE / 3600,
    },
    "kg/m": {"kg/m": 1, "g/m": 0.001, "lb/ft": POUND / FOOT, "lb/in": POUND / INCH},
    "°C": {"°C": 1, "°F": 100 / 180},
    "times": {"times": 1, "x": 1, "×": 1, "%": 1 / 100},
    "p": {"p": 1, "pitches": 1, "passos": 1},
    "links": {"links": 1, "L": 1},
    **{unit: {unit: 1} for unit in ("rpm", "h", "s", "%", "teeth", "deg", "Hz")},
}
SPELT = {
    "in": "\" ′′ '' inch inches pol polegada polegadas",
    "ft": "foot feet",
    "mm": "milimetro milimetros milímetros millimetres millimeters",
    "cm": "centimetro centimetros centimetres centimeters",
    "kW": "kilowatt kilowatts quilowatt quilowatts",
    "cv": "cavalo cavalos cavalo-vapor cavalos-vapor",
    "m": "metre metres meter meters metro metros mtr",
    "rpm": "rev/min r/min 1/min /min min-1 min⁻¹ rpms rot/min rotacoes-por-minuto",
    "h": "hr hrs hours h/day h/d per-day /day hours/day hours-a-day hours-per-day hours-daily "
    "horas hora h/dia horas/dia h-por-dia horas-por-dia h-ao-dia horas-ao-dia horas-diarias",
    "%": "pct",
    "teeth": "T z tooth dentes",
    "deg": "° º degrees graus",
    "°C": "C degC",
    "°F": "F degF",
    "N·m": "Nm N.m N-m N*m",
    "lbf·in": "lb-in in-lb in-lbf",
    "lbf·ft": "lb-ft ft-lb ft-lbf",
    "kgf·m": "kg.m m.kg m.kgf",
    "kgf·cm": "kg.cm",
    "oz·in": "in-oz ozf-in",
    "hp": "bhp horsepower",
    "W": "watt watts",
    "km/h": "kph kmh km/hr",
    "ft/min": "fpm",
    "m/min": "mpm",
    "kg": "kgf kgs kilo kilos kilogram kilograms quilo quilos quilograma quilogramas",
    "t": "tonne tonnes tonelada toneladas",
    "lbf": "lb lbs",
}
# What one of each metric unit is with --units us.
SHOWN = {
    "mm": ("in", 0.001 / INCH),
    "mm²": ("in²", 1e-6 / INCH**2),
    "m": ("ft", 1 / FOOT),
    "kW": ("hp", 1000 / HP),
    "m/s": ("ft/min", 60 / FOOT),
    "N": ("lbf", 1 / LBF),
    "kN": ("lbf", 1000 / LBF),
    "N·m": ("lbf·in", 1 / LBF / INCH),
    "kg": ("lb", 1 / POUND),
    "kg/m": ("lb/ft", FOOT / POUND),
    "MPa": ("psi", 1e6 * INCH**2 / LBF),
    "°C": ("°F", 33.8),
}


@cache
def tables():
    """The units of every `Measure` that the product keeps, and every table in `quantities`."""
    for package in (expert.inputs, expert.questions):
        for module in pkgutil.walk_packages(package.__path__, f"{package.__name__}."):
            import_module(module.name)
    found = [each.units for each in gc.get_objects() if type(each) is Measure]
    found += [v for k, v in vars(quantities).items() if k[0].isupper() and isinstance(v, dict)]
    return [dict(items) for items in {tuple(units.items()) for units in found if units}]


def test_no_unit_lacks_a_definition_here():
    read = {(next(iter(units)), unit) for units in tables() for unit in units}
    assert read == {(base, unit) for base, units in DEFINED.items() for unit in units}
    assert numbers._US.keys() == SHOWN.keys()


def test_no_spelling_lacks_a_test_here():
    for unit, spellings in quantities._SPELLINGS.items():
        assert set(spellings) <= set(re.sub("[-.]", "", SPELT[unit].lower()).split())


@pytest.mark.parametrize(("base", "unit"), [(b, u) for b, units in DEFINED.items() for u in units])
def test_a_unit_is_read_as_it_is_defined(base, unit):
    zero = 32 if unit == "°F" else 0
    expected = (50.5 - zero) * DEFINED[base][unit] / DEFINED[base][base]
    for units in (each for each in tables() if next(iter(each)) == base and unit in each):
        for word in (unit, unit.upper(), *SPELT.get(unit, "").split()):
            read = Measure(-inf, inf, units)(f"50.5 {word}", "figure")
            assert read == pytest.approx(expected, rel=1e-8), word


@pytest.mark.parametrize("unit", SHOWN)
def test_a_unit_is_shown_as_it_is_defined(unit):
    us, metric = numbers.Units("us"), numbers.Units()
    name, amount = SHOWN[unit]
    assert (us.unit(unit), us.convert(1, unit)) == (name, pytest.approx(amount, rel=1e-9))
    assert (metric.unit(unit), metric.convert(1, unit)) == (unit, 1)


def test_water_boils_at_212_fahrenheit():
    assert numbers.Units("us").convert(100, "°C") == pytest.approx(212)
    assert Duty(temperature="212F").temperature_c == pytest.approx(100)


def test_units_that_are_shown_beside_another():
    def figures(text):
        return [float(figure) for figure in re.findall(r"[0-9.]+", text)]

    assert figures(numbers.Units().travel(0.5)) == [0.5, 30]  # m/min
    assert figures(numbers.Units().travel(10)) == [10, 36, 22.4]  # km/h and mph
    assert figures(numbers.Units("us").fine(100)) == [3.937]


def test_a_name_carries_its_unit():
    names = {"mass_kg_m": "kg/m", "speed_m_s": "m/s", "length_m": "m", "area_mm2": "mm²"}
    names |= {"tensile_kn": "kN", "peak_nm": "N·m", "pull_n": "N", "ratio": ""}
    assert {name: unit_of(name) for name in names} == names
    assert bare_name("mass_kg_m") == "mass"


@pytest.mark.parametrize(
    ("given", "field", "expected"),
    [
        ({"torque": "200 kgf·cm", "speed": 600}, "power_kw", 2 * G * 2 * pi * 10 / 1000),
        ({"output_speed": "36 km/h", "drum": 500}, "output_speed_rpm", 600 / (pi * 0.5)),
        ({"pull": "100 kgf", "travel": "30 m/min", "drum": 300}, "power_kw", 100 * G * 0.5 / 1000),
        ({"drum": "34in round"}, "drum_mm", 34 * 25.4 / pi),
        ({"peak": "250%", "power": 1}, "peak", 2.5),
        ({"centre": "23-1/2in"}, "centre_mm", 596.9),
        ({"centre": "2..3ft"}, "centre_mm", (609.6, 914.4)),
        ({"centre": "1/2..3/4m"}, "centre_mm", (500, 750)),
        ({"centre": "500..500"}, "centre_mm", (500, 500)),
        ({"driver_shaft": "1 3/8in"}, "driver_shaft_mm", 34.925),
        ({"driver_shaft": "7/10in"}, "driver_shaft_mm", 17.78),
        ({"driver_shaft": "5/3in"}, "driver_shaft_mm", 127 / 3),
        ({"power": "1/6 hp"}, "power_kw", HP / 6000),
        ({"power": "1,234.5"}, "power_kw", 1234.5),
        ({"power": "1.234,5"}, "power_kw", 1234.5),
        ({"life": "20 000"}, "life_h", 20_000),
        ({"ratio": "7:2", "speed": 700}, "output_speed_rpm", 200),
        ({"ratio": "2 1/2", "speed": 700}, "output_speed_rpm", 280),
        *(({"power": f"{n - 1}/{n}"}, "power_kw", 1 - 1 / n) for n in (2, 3, 4, 8, 16, 32, 64)),
    ],
)
def test_a_duty_takes_its_figures_in_any_unit(given, field, expected):
    assert getattr(Duty(**given), field) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("field", "inside", "outside"),
    [
        ("peak", "1", "0.99"),
        ("peak", "30", "30.1"),
        ("peak", "0.0001Nm", "0.00009Nm"),
        ("peak", "1e8Nm", "1.01e8Nm"),
        ("ratio", "1000", "1001"),
        ("ratio", "0.001", "1:1001"),
        ("ratio", "100000:1000", "100001:1000"),
        ("ratio", "3:1", "3:1:1"),
        ("ratio", "3:1", [3, 2, 1]),
        ("centre", "500..700", "700..500"),
        ("centre", [500, 700], [500, 600, 700]),
        ("power", "1 1/2", "11/2"),
        ("power", "1/5", "2/5"),
        ("name", "a" * 200, "a" * 201),
    ],
)
def test_the_last_figure_that_is_taken_and_the_first_that_is_not(field, inside, outside):
    is_a_peak_torque = field == "peak" and "Nm" in str(inside)  # a power would bound it too
    duty = {"speed": 40} if is_a_peak_torque else {"power": 1, "speed": 40}
    Duty(**duty | {field: inside})
    with pytest.raises(InputError):
        Duty(**duty | {field: outside})
