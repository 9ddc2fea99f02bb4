"""`recommend` gives the drive that an engineer would buy."""

import pytest

from tests.helpers import EXAMPLES, JOB, finding, flat, recommend, run

GEARMOTOR = {"power": 0.55, "speed": 20, "ratio": 1, "centre": 300, "machine": "conveyor"}
CONVEYOR = {"power": 7.5, "speed": 1450, "output_speed": 480, "centre": 600, "machine": "conveyor"}


def test_practice_gives_a_gearmotor_one_strand_on_few_teeth():
    best = recommend(**GEARMOTOR, book="practice").designs[0]
    assert (best.strands, 15 <= best.driver_teeth <= 25) == (1, True)
    assert [f.rule for f in best.findings if f.status != "pass"] == []


@pytest.mark.parametrize(("power", "found"), [(0.55, True), (2.2, False)])
def test_an_odd_drive_or_none_gets_a_second_opinion(power, found):
    asked = GEARMOTOR | {"power": power}
    result = recommend(**asked)
    opinion = result.second_opinion
    assert bool(result.designs) == found
    assert opinion.args == ("--book", "practice")
    assert opinion.design == recommend(**asked, book="practice").designs[0]
    assert "centre-distance" in opinion.message
    assert not found or finding(result.designs[0], "large-sprockets").status == "warn"


def test_the_second_opinion_is_on_the_first_screen():
    text = run("recommend --power 0.55 --speed 20 --ratio 1 --centre 300").stdout
    assert "Append: --book practice" in "\n".join(text.splitlines()[:24])


@pytest.mark.parametrize(
    "asked",
    [
        CONVEYOR | {"type": "roller-chain"},
        GEARMOTOR | {"book": "practice"},
        GEARMOTOR | {"power": 900},
    ],
)
def test_otherwise_there_is_no_second_opinion(asked):
    assert recommend(**asked).second_opinion is None


def test_flores_is_the_standard_book():
    assert recommend(**CONVEYOR, book="flores").designs == recommend(**CONVEYOR).designs


def test_few_belts_beat_many_small_ones():
    asked = {"machine": "conveyor", "driver": "engine", "hours": 16, "type": "v-belt"}
    best = recommend(power="40 hp", speed=1500, output_speed=550, **asked).designs[0]
    assert best.belts <= 4


def test_margin_outweighs_a_saving_that_the_index_cannot_tell():
    asked = {"power": 0.53, "speed": 100, "ratio": 1, "book": "practice", "centre": 500}
    result = recommend(**asked, all=True)
    sound = [d for d in result.designs if d.driver_teeth >= 15]
    best, cheapest = result.designs[0], min(sound, key=lambda design: design.cost)
    assert cheapest.cost < best.cost < 1.1 * cheapest.cost
    assert best.margin_pct > cheapest.margin_pct
    assert any(cheapest.summary in note and "has only" in note for note in result.notes)


def test_with_prices_the_cheapest_wins():
    designs = recommend(**CONVEYOR, prices=EXAMPLES / "prices.csv", all=True).designs
    assert designs[0].cost == min(design.cost for design in designs if design.cost)


def test_a_wheel_too_small_for_the_usual_motor_does_not_win():
    asked = {"power": 5.5, "speed": 2900, "ratio": 2, "type": "v-belt"}
    assert recommend(**asked).designs[0].driver_max_bore_mm >= 38  # a 132S frame
    narrow = recommend(**asked, rank="size", driver_shaft=19).designs[0]
    assert (
        narrow.driver_max_bore_mm
        < 38
        <= recommend(**asked, rank="size").designs[0].driver_max_bore_mm
    )


def test_bushes_are_parts_and_need_no_price_unless_some_have_one(tmp_path):
    asked = CONVEYOR | {"type": "v-belt", "series": "iso"}
    best = recommend(**asked).designs[0]
    bushes = {f"taper bush {best.driver_bush}", f"taper bush {best.driven_bush}"}
    assert bushes < {part.name for part in best.parts}
    for parts in (best.parts, [part for part in best.parts if part.name not in bushes]):
        (tmp_path / "p.csv").write_text("part,price\n" + "".join(f"{p.name},10\n" for p in parts))
        priced = recommend(**asked, prices=tmp_path / "p.csv")
        assert priced.designs[0].cost == pytest.approx(10 * sum(part.quantity for part in parts))
    assert any("no taper bush" in note for note in priced.notes)


def test_the_first_screen_leads_with_the_answer_and_names_what_decided_it():
    text = run(f"recommend {JOB}").stdout
    assert text.index("Best by cost") < text.index("Spare") < text.index("Assumed")
    assert "smaller sizes fail on the rated power" in flat(text)
    assert "max-strands" not in {each.rule for each in recommend(**CONVEYOR).rejections}
