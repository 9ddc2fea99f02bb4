"""Every table is held to what a true one would be like, since figures get lost in extraction."""

import csv
import math
import re
from itertools import groupby, pairwise

import pytest

from knowledge import data

TABLES = {path.stem: path for path in data.HOME.glob("*/tables/*.csv")}


def rows_of(name):
    with TABLES[name].open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def numbers(cell):
    return [number for word in cell.split() for number in data._numbers(word)]


def rises(values):
    return all(a < b for a, b in pairwise(values))


def never_falls(values, slack=0.0):
    return all(b >= a * (1 - slack) for a, b in pairwise(values))


# For each table of lists: the column that must rise, and those that have an entry for each of it.
LISTS = {
    "ansi_sprockets": [("teeth",)],
    "groove_angles": [("up_to_mm",), ("angles_deg",)],
    "timing_tensions": [("widths_mm", "tensions_n"), ("tensions_n",)],
    "v_trade_sizes": [("top_widths_in",), ("depths_in",)],
    "sprocket_bores": [("teeth", "max_bore_mm")],
    "sprocket_hubs": [("teeth", "hub_mm")],
    "text_sprockets": [("teeth", "pilot_mm", "hub_mm", "length_mm")],
    "sprocket_bushes": [("teeth", "bush", "makers")],
    "joint_pressures": [("rpm", "allowable_mpa")],
    "flat_crowns": [("over_diameter_mm", "crown_mm")],
    "flat_materials": [("from_pulley_in", "pulley_factors")],
    "flat_sizes": [("mm",)],
    "timing_curvilinear": [
        ("widths_mm", "width_factors"),
        ("over_length_mm", "length_factors"),
        ("from_rpm", "least_teeth"),
    ],
    "timing_trapezoidal": [("widths_mm",), ("from_rpm", "least_teeth")],
    "ribbed_lengths": [("length_mm",)],
    "ribbed_pulleys": [("diameter_mm", "bush")],
    "timing_gt": [("widths_mm",), ("from_rpm", "least_teeth")],
    "timing_polyurethane": [("widths_mm",), ("tension_widths_mm", "allowable_n")],
    "timing_tooth_forces": [("rpm", "n_per_cm")],
    "us_qd_sheaves": [("diameter_in", "number")],
    "timing_hubs": [("teeth", "max_bore_mm", "bush")],
    "timing_lengths": [("teeth",)],
    "timing_pulleys": [("teeth",)],
    "timing_ratings": [("rpm", "kw")],
    "us_light_sheaves": [("grooves",)],
    "v_allowances": [("to_mm", "fitting_mm", "take_up_mm")],
    "v_gb_z_ratings": [("rpm", "kw")],
    "v_length_factors": [("length_mm", "factor")],
    "v_lengths": [("length_mm",)],
    "v_pulley_bushes": [("diameter_mm", "bush")],
    "v_pulleys": [("diameter_mm",)],
    "v_ratio_addons": [("from_ratio", "kw_per_1000_rpm")],
    "v_shigley_ratings": [("ft_min", "hp")],
    "v_shigley_sections": [("inside_lengths_in",)],
    "v_wrap_factors": [("spread", "factor")],
    "worm_efficiency": [("ratios", "efficiencies_pct")],
}
RISING = {
    "flat_crowns": "crown_mm",
    "flat_materials": "pulley_factors",
    "timing_curvilinear": "width_factors length_factors least_teeth",
    "timing_polyurethane": "allowable_n",
    "timing_trapezoidal": "least_teeth",
    "timing_service_factors": "normal_torque high_torque",
    "v_allowances": "fitting_mm take_up_mm",
    "v_length_factors": "factor",
    "v_ratio_addons": "kw_per_1000_rpm",
    "v_service_factors": "normal_torque high_torque",
}
FALLING = {
    "timing_tooth_forces": "n_per_cm",
    "joint_pressures": "allowable_mpa",
    "v_wrap_factors": "factor",
    "worm_efficiency": "efficiencies_pct",
}
# Down the table, within each group of rows: the columns that grow with the first.
GROWING = {
    "roller_chains": ("series strands", "pitch_mm tensile_kn mass_kg_m pin_mm plate_height_mm"),
    "heavy_chains": ("", "pitch_mm roller_mm inner_width_mm pin_mm plate_mm pin_length_mm"),
    "double_pitch_chains": ("series", "pitch_mm roller_mm tensile_kn mass_kg_m"),
    "qd_bushings": ("", "max_bore_mm min_bore_mm"),
    "ribbed_sections": ("", "rib_pitch_mm height_mm rib_kg_m least_pulley_mm"),
    "iec_motors": ("poles", "power_kw frame shaft_mm"),
    "strand_factors": ("", "strands factor"),
    "oils": ("table", "from_c to_c sae"),
    "round_belt_prices": ("", "diameter_mm per_metre"),
    "taper_bushes": ("", "bush min_bore_mm max_bore_mm"),
    "timing_curvilinear": ("", "pitch_mm kg_m_per_10_mm fitting_mm"),
    "timing_trapezoidal": ("", "pitch_mm pull_n base_kg_m"),
}


def test_every_table_of_lists_is_held():
    def has_lists(name):
        cells = (cell for row in rows_of(name) for cell in row.values())
        return any(re.fullmatch(r"[\d.-]+( [\d.-]+)+", cell) for cell in cells)

    assert set(filter(has_lists, TABLES)) <= LISTS.keys() | RISING.keys()


@pytest.mark.parametrize("name", LISTS)
def test_each_list_rises_and_has_all_its_figures(name):
    for row in rows_of(name):
        for key, *others in LISTS[name]:
            assert rises(numbers(row[key])), row
            assert all(len(numbers(row[other])) == len(numbers(row[key])) for other in others), row


@pytest.mark.parametrize("name", [*RISING, *FALLING])
def test_factors_move_one_way(name):
    for row in rows_of(name):
        for column in (RISING | FALLING)[name].split():
            assert never_falls(numbers(row[column])[:: -1 if name in FALLING else 1]), row


@pytest.mark.parametrize("name", GROWING)
def test_a_larger_size_is_no_smaller_in_anything(name):
    keys, columns = (words.split() for words in GROWING[name])

    def group(row):
        return [row[key] for key in keys]

    rows = [row for row in rows_of(name) if row.get("section") != "41"]  # a light No. 40
    for _, same in groupby(sorted(rows, key=group), group):
        table = sorted([float(row[column]) for column in columns] for row in same)
        assert all(never_falls(column) for column in zip(*table, strict=True)), table


# The makers' own lists have these wide steps; MXL is stocked in seven lengths only.
WIDE_STEPS = {"MXL": 1.38, "5M": 1.5, "3M": 1.25, "L": 1.22, "H": 1.22, "D": 1.25, "E": 1.33}
WIDE_STEPS |= {
    "T2.5": 1.5,
    "T5": 1.25,
    "T10": 1.3,
    "AT5": 1.43,
    "AT10": 1.3,
    "2GT": 1.25,
    "3GT": 1.8,
    "5GT": 1.4,
}


@pytest.mark.parametrize(
    ("name", "column"), [("timing_lengths", "teeth"), ("v_lengths", "length_mm")]
)
def test_no_list_of_lengths_has_a_gap(name, column):
    for row in rows_of(name):
        steps = [b / a for a, b in pairwise(numbers(row[column]))]
        assert max(steps) <= WIDE_STEPS.get(row["section"], 1.2), row["section"]
        assert sorted(steps)[len(steps) // 2] <= (1.35 if row["section"] == "MXL" else 1.15)


def test_the_8m_lengths_are_all_there():
    (row,) = (row for row in rows_of("timing_lengths") if row["section"] == "8M")
    lengths = [8 * teeth for teeth in numbers(row["teeth"])]
    assert len(lengths) == 91
    assert {1200, 1600, 2400} <= set(lengths)
    assert max(b / a for a, b in pairwise(lengths) if a > 1100) <= 1.1


def test_a_belts_number_is_within_10_mm_of_its_length():
    over_inside = {"Z": 22, "A": 30, "B": 40, "C": 58, "D": 75, "E": 80}
    for row in (row for row in rows_of("v_lengths") if row["number"]):
        for length, number in zip(numbers(row["length_mm"]), numbers(row["number"]), strict=True):
            section = row["section"]
            meant = 25.4 * number + over_inside.get(section[0], 0)
            if section[0].isdigit():
                meant = 2.54 * number - {"3L": 11, "4L": 14, "5L": 38}.get(section, 0)
            assert not number or abs(length - meant) <= 10, (section, number)


def test_names_agree_with_sizes():
    for row in rows_of("heavy_chains"):
        assert float(row["pitch_mm"]) == pytest.approx(int(row["section"][:-2]) * 25.4 / 8)
    for row in rows_of("leaf_chains"):
        if named := re.fullmatch(r"[AB]L(\d+?)(\d\d)", row["chain"]):
            eighths, lacing = named.groups()
            assert float(row["pitch_mm"]) == pytest.approx(int(eighths) * 25.4 / 8, rel=0.01)
            assert re.sub(r"\D", "", row["lacing"]) == lacing
    for row in rows_of("variator_sections"):
        assert row["section"] == f"{row['top_width_mm']}/{row['height_mm']}"
    for row in rows_of("timing_curvilinear"):
        assert row["section"] == f"{row['pitch_mm']}M"


def test_each_hub_and_bore_lies_inside_its_sprocket():
    pitches = {row["section"]: float(row["pitch_mm"]) for row in rows_of("roller_chains")}
    for name, column, most in (
        ("sprocket_hubs", "hub_mm", 0.95),
        ("sprocket_bores", "max_bore_mm", 0.7),
    ):
        for row in rows_of(name):
            for teeth, mm in zip(numbers(row["teeth"]), numbers(row[column]), strict=True):
                diameter = pitches[row["section"]] / math.sin(math.pi / teeth)
                assert 0.05 * diameter < mm < most * diameter, (row["section"], teeth)


@pytest.mark.parametrize(
    ("name", "wheel", "speed", "power"),
    [
        ("timing_ratings", "teeth", "rpm", "kw"),
        ("v_gb_z_ratings", "diameter_mm", "rpm", "kw"),
        ("v_shigley_ratings", "diameter_in", "ft_min", "hp"),
    ],
)
def test_a_rating_has_one_peak_and_grows_with_the_pulley(name, wheel, speed, power):
    for _, same in groupby(rows_of(name), lambda row: row.get("section")):
        rows = sorted(same, key=lambda row: float(row[wheel]))
        curves = [dict(zip(numbers(r[speed]), numbers(r[power]), strict=True)) for r in rows]
        for curve in curves:
            powers = list(curve.values())
            peak = powers.index(max(powers))
            assert never_falls(powers[: peak + 1], 0.03), curve
            assert never_falls(powers[peak:][::-1], 0.03), curve
        for small, large in pairwise(curves):
            # Past its peak, a larger pulley loses more to centrifugal force.
            rising = [n for n in small.keys() & large.keys() if n <= max(large, key=large.get)]
            assert all(large[n] >= 0.97 * small[n] for n in rising), large
