"""The user's prices, catalogues, rule books and duties."""

import pytest

from expert import InputError
from tests.helpers import EXAMPLES, JOB, check, failed, finding, flat, recommend, run, run_json

DUTY = {"power": 7.5, "speed": 1450, "output_speed": 480, "centre": 600}
CHAIN = "chain,pitch_mm,roller_mm,inner_width_mm,width_mm,tensile_kn,mass_kg_m\n"


def saved(tmp_path, text, name="file.csv", encoding="utf-8"):
    (tmp_path / name).write_bytes(text.encode(encoding))
    return tmp_path / name


def test_prices_make_cost_money_and_the_unpriced_rank_last():
    result = recommend(**DUTY, prices=EXAMPLES / "prices.csv")
    best = result.designs[0]
    assert (best.designation, best.currency) == ("50-1", "EUR")
    assert best.cost == pytest.approx(20 * 114 * 0.015875 + 20 + 70 + 100)
    assert [design.cost is None for design in result.designs] == [False] * 2 + [True] * 3
    assert any("Not priced" in note for note in result.notes)


def test_a_list_with_no_lubrication_says_so(tmp_path):
    text = "Peça;Preço (€)\n50-1 CHAIN;20,5\n50-1 sprocket 19 T;10\n50-1 sprocket 57T;1.200,00\n"
    result = recommend(**DUTY, prices=saved(tmp_path, text, encoding="cp1252"))
    assert result.designs[0].cost == pytest.approx(20.5 * 114 * 0.015875 + 1210)
    assert result.designs[0].currency == "EUR"
    assert any("no lubrication" in note for note in result.notes)


def test_a_19_tooth_chart_takes_the_factor_19_over_z():
    catalogue = EXAMPLES / "catalogue.csv"
    design = check("demo 25/57 120", speed=1000, power=5, catalogue=catalogue)
    assert design.rated_power_kw == pytest.approx(7 * 25 / 19)
    assert design.rating_basis == "your catalogue"
    assert "top-speed" in failed(check("demo 25/57 120", speed=2600, catalogue=catalogue))
    unlisted = check("10B 20/57 120", speed=900, catalogue=catalogue)
    assert finding(unlisted, "stock-sprockets").status == "warn"


def test_a_17_tooth_chart_takes_shigleys_factors_and_replaces_a_derived_rating(tmp_path):
    rows = "".join(f"12B,17,{rpm},{kw}\n" for rpm, kw in ((700, 10), (1400, 18.15), (2000, 12)))
    catalogue = saved(tmp_path, "chain,basis_teeth,speed_rpm,power_kw\n" + rows)

    def rated(words, speed):
        return check(words, speed=speed, catalogue=catalogue).rated_power_kw

    assert rated("12B 17/38 110", 1400) == pytest.approx(18.15)
    assert rated("12B-2 20/38 110", 700) == pytest.approx(10 * 1.19 * 1.7, rel=0.005)  # Table 17-22
    assert rated("12B 20/38 110", 2000) == pytest.approx(12 * 1.28, rel=0.005)


def test_a_new_chain_with_no_table_gets_a_derived_rating(tmp_path):
    text = CHAIN.replace(",", ";") + "520;15,875;10,16;6,35;19;10,9;0,9\n"
    own = check("520 19/38 100", speed=500, catalogue=saved(tmp_path, text))
    assert own.rated_power_kw == pytest.approx(check("50 19/38 100", speed=500).rated_power_kw / 2)
    assert "derived" in own.rating_basis


def test_a_catalogue_replaces_a_chain(tmp_path):
    catalogue = saved(tmp_path, CHAIN + "60-1,19.05,11.91,12.57,28,40,1.5\n")
    assert check("60 19/38 100", speed=500, catalogue=catalogue).figures["tensile_kn"] == 40


@pytest.mark.parametrize(("strands", "name"), [(1, "OWN"), (2, "OWN-2")])
def test_a_column_of_strands_counts_for_a_double_pitch_chain_too(tmp_path, strands, name):
    text = f"type,strands,{CHAIN}double-pitch,{strands},OWN,25.4,7.92,7.85,18,14,0.4\n"
    design = check(f"{name} 19/38 100", speed=30, catalogue=saved(tmp_path, text))
    assert (design.designation, design.strands) == (name, strands)


def test_silent_chain_is_selected_from_a_makers_table_or_says_what_to_bring():
    asked = {"power": 15, "speed": 2000, "ratio": 2, "type": "silent-chain", "service_factor": 1}
    best = recommend(**asked, catalogue=EXAMPLES / "catalogue.csv", rank="width").designs[0]
    # 31 teeth carry 20 kW on 25 mm, so 19.05 mm would do; but the least width is two pitches.
    assert best.designation == "SC404"
    with pytest.raises(InputError, match="Bring a maker's table"):
        recommend(**asked)
    unrated = check("SC408 21/42 120", speed=1800, power=10)
    assert failed(unrated) == {"power-rating"}
    assert "Bring a maker's table" in finding(unrated, "power-rating").message


def test_slow_chains_stay_out_of_any_unless_asked_for():
    asked = {"power": 0.3, "speed": 40, "ratio": 2, "top": 200}
    slow = {"double-pitch", "bush-chain"}
    assert slow.isdisjoint(design.type for design in recommend(**asked, type="any").designs)
    assert slow <= {design.type for design in recommend(**asked, type=["any", *slow]).designs}


@pytest.mark.parametrize(
    ("option", "text", "said"),
    [
        ("prices", "part,price\na,1\nb,cheap\n", "line 3, column 'price': 'cheap' is not a number"),
        ("prices", "part,price\na,1\nA,2\n", "two prices"),
        ("prices", "part,price\na,1 EUR\nb,£2\n", "mixes EUR and GBP"),
        ("catalogue", CHAIN + "X,15.875,19,10.16,9.65,22,1\n", "swapped columns"),
        ("catalogue", CHAIN + "X,15.875,10.16,,19,22,1\n", "column 'inner_width_mm': it is empty"),
        ("catalogue", "chain,teeth\n6O,19 21\n", "'6O' is not known"),
        ("catalogue", "chain,speed_rpm,power_kw\n60,100,2\n", "basis_teeth"),
        ("book", "[limits]\nmin_teth = 17\n", "Did you mean min_teeth"),
        ("book", "[limits]\nmin_teeth = -1\n", "Give a number from 4 to 150"),
        ("book", "[limits]\nmin_teeth = 130\n", "above max_teeth"),
        ("book", "format = 2\n", "This release reads 1"),
        ("book", "min_teeth: 17\n", "not valid TOML"),
        ("duty", "powr = 3\n", "Did you mean power"),
    ],
)
def test_a_bad_file_names_the_cause(option, text, said, tmp_path):
    result = run(f"recommend {JOB} --{option}", saved(tmp_path, text))
    assert result.exit_code == 2
    assert said in flat(result.stderr)


def test_a_users_book_and_set():
    book = EXAMPLES / "book.toml"
    teeth = finding(check("60 19/57 110", speed=300, book=book), "min-teeth")
    assert (teeth.status, teeth.limit, teeth.source) == ("fail", 21, "Works standard, section 4")
    assert check("60 19/57 110", speed=300, book=book, set=["min_teeth=19"]).feasible
    assert check("60 19/57 70", speed=300, set={"min_centre_pitches": "none"}).feasible


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_duty_file_and_options_that_override_it(encoding, tmp_path):
    path = saved(tmp_path, (EXAMPLES / "duty.toml").read_text(), "duty.toml", encoding)
    assert run_json("recommend --duty", path)["designs"] == run_json(f"recommend {JOB}")["designs"]
    duty = run_json("recommend --torque 20 --ratio 2 --load heavy --duty", path)["duty"]
    assert (duty["output_speed_rpm"], duty["machine"]) == (725, None)
    assert duty["power_kw"] == pytest.approx(20 * 1450 / 9549.3)
