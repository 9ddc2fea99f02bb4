"""Which belts makers' practice orders, and what the order calls them."""

from tests.helpers import finding, recommend


def test_a_large_fan_gets_wedge_belts_on_balanced_pulleys():
    fan = {"power": 250, "speed": 1490, "output_speed": 900, "machine": "fan", "hours": 24}
    best = recommend(**fan, centre="1500..2000", book="practice", type="any").designs[0]
    assert (best.designation, best.belts) == ("SPC", 8)
    assert finding(best, "balancing").status == "warn"
