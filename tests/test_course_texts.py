"""The course texts' own terms, tables and words. Every expected figure is a text's, or by hand."""

import pytest

from expert import Duty
from knowledge.errors import InputError
from tests.helpers import check, finding, flat, recommend, run, run_json

CH = "60-1 19/38 110"
P26 = "check 40-4 --teeth 21/84 --centre 508mm --speed 2000 --life 20000"
P28 = (
    "recommend --power 37.3kW --speed 1800 --teeth 19/38 --links 100 --service-factor 1.2 "
    "--design-factor 1.1 --life 50000 --book shigley --series ansi"
)


@pytest.mark.parametrize(("book", "degrees"), [("araujo", 360), ("standard", 180)])
def test_each_book_has_its_own_articulation_angle(book, degrees):
    assert check(CH, speed=500, book=book).figures["articulation_deg"] == degrees / 19


@pytest.mark.parametrize(
    ("size", "kgf", "kg_m"), [("80-1", 6600, 2.53), ("60-2", 7600, 2.77), ("240-3", 177000, 74.25)]
)
def test_araujo_has_his_own_weights_and_strengths(size, kgf, kg_m):
    his, ours = (check(f"{size} 19/38 110", speed=50, book=b) for b in ("araujo", "standard"))
    assert his.figures["tensile_kn"] == pytest.approx(kgf * 9.80665 / 1000)
    assert his.figures["mass_kg_m"] == kg_m != ours.figures["mass_kg_m"]


def test_shigley_leads_with_the_rating_unless_the_load_is_described():
    text = flat(run(f"{P26} --book shigley").stdout)
    assert all(part in text for part in ("Can carry 23 kW:", "2592 N", "a service factor of 1,"))
    for more, factor in (("--load heavy", 1.8), ("--power 5", 1.4), ("--service-factor 2", 2)):
        assert run_json(f"{P26} --book shigley {more}")["design"]["service_factor"] == factor
    assert run_json(P26)["design"]["service_factor"] == 1.4


def test_problem_17_28_names_each_kind_of_life():
    roller_kw = 0.7457 * 17_000 * (19 / 1800) ** 1.5 * 6
    fatigue_h = 15_000 * (roller_kw / (37.3 * 1.2)) ** 2.5
    text = flat(run(P28).stdout)
    assert f"set by wear to 3 %; {round(fatigue_h, -3):,.0f} h by roller fatigue" in text
    assert "below the 50,000 h needed; that is by roller fatigue" in text
    assert "by roller fatigue" not in check(CH, speed=500, power=5).order["Life"]


def test_a_conveyor_chain_is_held_to_a_sixth_of_its_strength():
    speed_m_s = 19 * 25.4 * 100 / 60_000
    design = check("C2040 19/38 100", speed=100, power=0.3)
    assert design.rated_power_kw == pytest.approx(13.8 / 6 * speed_m_s, rel=1e-3)
    assert check("C2040 19/38 100", speed=200, power=0.3).rated_power_kw is None
    found = recommend(power=0.3, speed=50, ratio=2, type="double-pitch", top=50)
    assert {design.designation[0] for design in found.designs} == {"A", "2"}


def test_the_slides_table_of_sprockets():
    line = "check RS50 --teeth 14/25 --links 100 --speed 100"
    design = run_json(line)["design"]
    assert (design["driver_max_bore_mm"], design["driven_max_bore_mm"]) == (33, 46)
    assert "14 teeth has a hub of 54 mm Ø, is 40 mm long" in flat(run(line).stdout)
    assert "slides" not in run(line.replace("RS50", "60")).stdout


@pytest.mark.parametrize(
    ("rpm", "power", "oiling"),
    [
        *((500, 1, "drip"), (990, 1, "drip"), (1000, 1, "bath")),
        *((1650, 1, "bath"), (1670, 1, "forced"), (500, 38, "forced")),
    ],
)
def test_flores_table_of_lubrication_alone(rpm, power, oiling):
    """The chain runs at 6 m/s at 995 rpm, and at 10 m/s at 1658 rpm."""
    design = check(CH, speed=rpm, power=power, set={"lubrication_method": "flores"})
    assert design.lubrication == oiling


@pytest.mark.parametrize(("degrees", "is_said"), [(61, True), (-10, False), (-11, True)])
def test_flores_ratings_hold_within_a_range_of_temperature(degrees, is_said):
    warning = finding(check(CH, speed=500, power=1, temperature=degrees), "oil-grade")
    assert ("hold only from -10 °C to 60 °C" in warning.message) == is_said


def test_the_simplex_stands_second_among_the_chains_that_lost():
    duty = {"power": 15, "speed": 1450, "ratio": 2, "load": "uniform", "series": "iso"}
    losses = recommend(**duty, type=["roller-chain", "round-belt"]).losses
    assert [loss.type for loss in losses[:2]] == ["round-belt", "roller-chain"]
    assert losses[2].designation == "12B-1"


@pytest.mark.parametrize("top", [1, 5])
def test_the_simplex_is_named_where_a_duplex_wins(top):
    line = f"recommend --power 15 --speed 1450 --ratio 2 --load uniform --series iso --top {top}"
    assert "12B-1 Flores prefers a simplex. The best one loses: cost" in flat(run(line).stdout)
    assert "simplex" not in run(f"{line} --set max_strands=1").stdout


def test_resonance_and_fleyer_chain():
    assert "1. A span that resonates" in run("diagnose ressonância").stdout
    fleyer, leaf = (
        run_json(f"lift --load 1t --use forklift --type {t}") for t in ("fleyer", "leaf")
    )
    assert fleyer["chains"] == leaf["chains"] != []


FLORES_CHAINS = {
    1.0: "Bombas centrífugas|elevadores|agitadores e misturadores de líquidos|secadores rotativos|"
    "máquinas gráficas",
    1.4: "Bombas e compressores com mais de 3 cilindros|misturadores de betão|4-cylinder pump|"
    "agitadores e misturadores de sólidos|transportadores de carga",
    1.8: "Máquinas de terraplanagem|escavadoras|máquinas de processamento de borracha|prensas|"
    "guilhotinas|bombas e compressores de 1 cilindro|compressores de 1 cilindro|"
    "bomba alternativa de dois cilindros|3 cylinder compressor|bomba com menos de 6 cilindros",
}
FIG_16 = {
    1.1: "Agitators for Liquids|Blowers and Exhausters|exhauster|Light Duty Conveyors|"
    "Centrifugal Pumps and Compressors",
    1.2: "Belt Conveyor for Sand, Grain, etc.|Dough Mixers|Fans Over 10 HP|Generators|Line Shafts|"
    "Laundry Machinery|Machine Tools|Punches-Presses-Shears|Printing Machinery|"
    "Positive Displacement Rotary Pumps|Revolving and Vibrating Screens",
    1.3: "Brick Machinery|Bucket Elevators|Exciters|Piston Compressors|Conveyors (Drag-Pan-Screw)|"
    "Hammer Mills|Paper Mill Beaters|Piston Pumps|Positive Displacement Blowers|Pulverizers|"
    "Saw Mill and Woodworking Machinery|Textile Machinery",
    1.4: "Crushers (Gyratory-Jaw-Roll)|Mills (Ball-Rod-Tube)|Hoists|"
    "Rubber Calenders-Extruders-Mills",
}


@pytest.mark.parametrize(("drive", "table"), [(CH, FLORES_CHAINS), ("B 200/400 2400", FIG_16)])
def test_every_machine_in_the_texts_words(drive, table):
    wanted = {words: factor for factor, row in table.items() for words in row.split("|")}
    found = {m: check(drive, speed=500, power=10, machine=m).service_factor for m in wanted}
    assert found == wanted


@pytest.mark.parametrize(
    ("field", "words", "means"),
    [
        ("driver", "Motores de combustão interna com mais de 6 cilindros", "engine"),
        ("driver", "Motores de combustão interna com menos de 6 cilindros", "small-engine"),
        ("driver", "motor diesel de 5 cilindros", "medium-engine"),
        ("driver", "6-cylinder engine", "engine"),
        ("driver", "2 cylinder", "medium-engine"),
        ("driver", "Single Cylinder Internal Combustion Engines", "small-engine"),
        ("driver", "turbinas a gás e a vapor", "turbine"),
        ("driver", "motor síncrono", "electric"),
        ("driver", "motor de indução de gaiola de esquilo", "electric"),
        ("driver", "High Slip", "high-torque-motor"),
        ("load", "carga reversa", "reversing"),
        ("load", "choques intensos", "heavy"),
        ("lubrication", "Forçada por spray", "forced"),
        ("hours", "24 horas/dia", 24),
        ("hours", "8 horas diárias", 8),
        ("life_h", "15000 horas", 15_000),
        ("speed_rpm", "1750 rotações por minuto", 1750),
    ],
)
def test_a_duty_in_the_texts_words(field, words, means):
    assert getattr(Duty(**{field: words}), field) == means


@pytest.mark.parametrize(
    "given",
    [
        {"machine": "crusher of 4 cylinders and a pump"},
        {"machine": "mud pump or 4 cylinder compressor"},
        {"machine": "centrifugal pump 4 cylinders"},
        {"driver": "hydraulic motor 6 cylinders"},
    ],
)
def test_cylinders_do_not_class_what_is_no_piston_machine(given):
    with pytest.raises(InputError):
        Duty(**given)


@pytest.mark.parametrize(
    ("words", "symptom"),
    [
        ("rotura de corrente", "broken-chain"),
        ("rotura de placa", "cracked-plates"),
        ("fissura de placa", "cracked-plates"),
        ("fratura de pino", "broken-pins"),
        ("rompimento de rolo", "broken-rollers"),
        ("fissura de rolo", "broken-rollers"),
        ("rotura dos dentes", "sheared-teeth"),
        ("a correia está a patinar", "belt-slip"),
    ],
)
def test_the_texts_failures(words, symptom):
    text = flat(run("diagnose", words).stdout)
    assert f"is read as {symptom}." in text
    assert "not understood" not in text.lower()


def test_a_plant_list_with_the_texts_headers(tmp_path):
    (path := tmp_path / "lista.csv").write_text(
        "Nome;Potência nominal;Velocidade do motor;Equipamento;Corrente;Dentes do pinhão;"
        "Dentes da coroa;Elos;Secção;Polia motora;Polia movida;Comprimento\n"
        "A;1;500;prensas;60-1;19;38;110;;;;\n"
        "B;2;1450;bomba centrífuga;;;;;B;200;400;2400\n",
        encoding="utf-8",
    )
    chain, belt = (row["design"] for row in run_json("batch", path)["rows"])
    assert (chain["links"], chain["output_rpm"], chain["design_power_kw"]) == (110, 250, 1.8)
    assert (belt["length_mm"], belt["output_rpm"], belt["design_power_kw"]) == (2400, 725, 2.2)
