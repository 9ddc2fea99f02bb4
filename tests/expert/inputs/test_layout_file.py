"""The units of a layout's file, and the columns of it that are not used."""

import pytest

import expert
from expert import InputError, Options


@pytest.fixture
def lay(tmp_path):
    def lay(*rows, units="metric", **named):
        (tmp_path / "wheels.csv").write_text("\n".join(rows))
        return expert.layout(tmp_path / "wheels.csv", None, Options(units=units), **named)

    return lay


@pytest.mark.parametrize(
    ("rows", "more"),
    [
        (("name,x,y,diameter,hp", "Motor,0,0,5,", "Fan,28,0,10,3"), {}),
        (("x,y,diameter", "0,0,9.9", "90,-5,38"), {}),
        (("x,y,diameter", "0,0,12", "60,0,24"), {}),
        (("x,y,diameter", "0,0,12", "90,0,39"), {"units": "us"}),
        (("x (in),y (in),diameter", "0,0,5", "28,0,10"), {}),
        (("x,y,diameter (in)", "0,0,5", "48,0,10"), {}),
        (("x,y,teeth", "0,0,17", "29,0,34"), {"chain": "40"}),
    ],
)
def test_bare_lengths_that_look_like_inches_are_asked_about(rows, more, lay):
    with pytest.raises(InputError) as refusal:
        lay(*rows, **more)
    assert refusal.value.field == "layout"
    assert "(in)'" in str(refusal.value)


@pytest.mark.parametrize(
    ("rows", "large_mm", "is_assumed"),
    [
        (("x (in),y (in),diameter (in)", "0,0,5", "28,0,10"), 254, False),
        (("x,y,diameter", "0in,0in,5in", "28in,0in,10in"), 254, False),
        (("x (mm),y (mm),diameter (mm)", "0,0,5", "28,0,10"), 10, False),
        (("x_mm,y_mm,diameter_mm", "0,0,5", "28,0,10"), 10, False),
        (("x,y,diameter", "0,0,10", "30,0,25"), 25, True),
    ],
)
def test_a_unit_settles_it_and_an_assumed_one_is_said(rows, large_mm, is_assumed, lay):
    answer = lay(*rows)
    assert answer.sprockets[1].diameter_mm == pytest.approx(large_mm)
    assert bool(answer.file_notes) == is_assumed


@pytest.mark.parametrize(
    ("named", "unused"),
    [
        ({"chain": "40"}, ("Bearing", "Dia (mm)")),
        ({"belt": "8M"}, ("Bearing", "Dia (mm)")),
        ({"belt": "SPZ"}, ("Bearing", "Z")),
    ],
)
def test_columns_that_were_not_used_are_named_by_their_headings(named, unused, lay):
    rows = "x_mm,y_mm,Z,Dia (mm),Bearing", "0,0,24,100,6205", "500,0,48,200,6206"
    assert lay(*rows, **named).unused == unused


def test_a_column_that_one_wheel_goes_by_is_used(lay):
    rows = "0,0,24,61,", "150,-20,,60,outside", "300,0,40,,", "200,200,30,,"
    assert lay("x_mm,y_mm,teeth,diameter_mm,side", *rows, belt="8M").unused == ()


def loaded(headings, motor, fan, pump):
    rows = f"M,0,0,20,{motor}", f"Fan,600,0,20,{fan}", f"Pump,300,400,20,{pump}"
    return f"name,x_mm,y_mm,teeth,{headings}", *rows


@pytest.mark.parametrize(
    ("headings", "fan", "pump", "pump_kw"),
    [
        ("power_kw,hp", "1,", ",20", 14.914),
        ("hp,power_kw", ",1", "20,", 14.914),
        ("kW,cv", "1,", ",20", 14.71),
        ("power_kw,hp", "1,", "14.8,20", 14.914),
        ("power_kw,hp", "1,", "15,20", 15),
        ("power_kw,Spring", "1,", "0,200", 0),
    ],
)
def test_each_column_of_powers_is_read_in_its_own_unit(headings, fan, pump, pump_kw, lay):
    answer = lay(*loaded(headings, ",", fan, pump), belt="8M")
    assert [wheel.power_kw for wheel in answer.sprockets[1:]] == pytest.approx([1, pump_kw], 1e-4)


@pytest.mark.parametrize(
    ("heading", "pump"),
    [
        ("hp", "14,20"),
        ("hp", "0,20"),
        ("torque_nm", ",150"),
        ("T (lbf·ft)", ",150"),
        ("Binário", ",150"),
        ("Absorbed kW", ",15"),
        ("Remarks", ",20 hp"),
        ("Demand", ",15"),
    ],
)
def test_a_load_that_is_not_read_is_refused(heading, pump, lay):
    with pytest.raises(InputError, match="line 4"):
        lay(*loaded(f"power_kw,{heading}", ",", "1,", pump), belt="8M")


def test_a_column_headed_as_a_load_is_refused_though_the_driver_has_one_too(lay):
    with pytest.raises(InputError, match="line 4"):
        lay(*loaded("power_kw,Load", ",16", "1,1", ",15"), belt="8M")


@pytest.mark.parametrize(
    ("heading", "fan", "pump"), [("Bearing", "1,", ",6204"), ("Torque", "1,6.6", ",")]
)
def test_a_column_that_makes_no_wheel_an_idler_is_named_as_unused(heading, fan, pump, lay):
    answer = lay(*loaded(f"power_kw,{heading}", ",", fan, pump), belt="8M")
    assert (answer.unused, answer.sprockets[2].idler) == ((heading,), True)


@pytest.mark.parametrize(
    ("last", "count"),
    [
        ("Total,-90,200,20,2", 4),
        ("Sum,-90,200,20,", 4),
        ("Total,,,,2", 3),
        ("Total,900,400,60,2", 3),
    ],
)
def test_a_row_with_a_centre_is_a_wheel_whatever_its_name(last, count, lay):
    assert len(lay(*loaded("power_kw", "", 1, 1), last, belt="8M").sprockets) == count
