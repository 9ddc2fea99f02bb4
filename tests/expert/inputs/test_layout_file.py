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
