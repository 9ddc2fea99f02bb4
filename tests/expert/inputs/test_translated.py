"""Errors and notes about input, in a language that marks each template that it is asked for."""

import pytest

from expert import Duty, InputError, Options
from expert.inputs.defaults import defaults_for
from expert.inputs.plant import read_plant
from knowledge.messages import in_language


class Marked:
    def gettext(self, message):
        return f"<{message}>"

    def ngettext(self, singular, plural, count):
        return self.gettext(singular if count == 1 else plural)


def test_an_error_is_translated_but_not_the_option_that_it_names():
    with in_language(Marked()), pytest.raises(InputError) as caught:
        Duty(speed=1450, ratio=2, output_speed=500)
    assert caught.value.field == "ratio"
    assert caught.value.problem == (
        "<at 1450 rpm it gives 725 rpm, not the 500 stated.> <Give one of the two.>"
    )


def test_a_reading_translates_the_term_but_not_what_was_typed():
    duty = Duty(machine="britador")
    with in_language(Marked()):
        assert duty.readings() == ["<'britador' is read as <crusher>.>"]


def test_a_bad_row_is_placed_by_its_own_header_in_any_language(tmp_path):
    path = tmp_path / "plant.csv"
    path.write_text("name,potencia,speed,ratio\nFan,lots,1450,2\n")
    with in_language(Marked()):
        (row,) = read_plant(path, {}).rows
    assert row.fault.startswith("<<line 2>, column 'potencia'>: <'lots' is not a number.>")


def test_the_note_on_defaults_is_worded_when_it_is_shown(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "drivewright.toml").write_text('units = "us"')
    (note,) = defaults_for(["units"]).notes
    with in_language(Marked()):
        assert str(note) == "<Defaults from drivewright.toml: units us.>"


def test_a_value_of_the_wrong_kind_is_refused_in_our_own_words():
    with pytest.raises(InputError, match=r"^set: '\[17\]' is the wrong kind of value\. Change one"):
        Options(set={"min_teeth": [17]})
