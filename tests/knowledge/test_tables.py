"""The product's own tables."""

import pytest

from knowledge import data, registry
from knowledge.common.duty import LOADS, MACHINES
from knowledge.maintenance.diagnosis import CAUSES
from knowledge.roller_chain.stock import catalogue, fault_in, listed_chains


def test_every_size_is_there():
    sizes = {row["designation"] for row in catalogue(None).rows if row["searched"]}
    ansi = [25, 35, 40, 50, 60, 80, 100, 120, 140, 160, 180, 200, 240]
    iso = [5, 6, 8, 10, 12, 16, 20, 24, 28, 32, 40, 48]
    expected = {f"{n}-{k}" for n in ansi for k in (1, 2, 3, 4, 5, 6, 8)} | {"41-1"}
    assert sizes == expected | {f"{n:02}B-{k}" for n in iso for k in (1, 2, 3)}


def test_pitch_follows_from_each_name():
    for (section, _), row in listed_chains().items():
        sixteenths = int(section[:-1]) if section.endswith("B") else int(section) // 10 * 2
        assert row["pitch_mm"] == pytest.approx(sixteenths * 25.4 / 16, rel=0.01)


def test_columns_are_held_against_each_other():
    chain = listed_chains()["40", 1]
    assert fault_in(chain) == ""
    assert "pin" in str(
        fault_in(chain | {"pin_mm": chain["roller_mm"], "roller_mm": chain["pin_mm"]})
    )
    assert "wider" in str(fault_in(chain | {"width_mm": chain["inner_width_mm"]}))
    assert "strength" in str(fault_in(chain | {"tensile_kn": 13_900}))
    assert (
        listed_chains()["10B", 1]["roller_mm"],
        listed_chains()["10B", 1]["inner_width_mm"],
    ) == (10.16, 9.65)


@pytest.mark.parametrize(
    ("row", "said"),
    [
        ("1,,OWN", "is empty"),
        ("1,-2,OWN", "cannot be -2"),
        ("1,nan,OWN", "cannot be nan"),
        ("1,2,HEARSAY", "not in sources"),
        ("1,OWN", "line 2"),
    ],
)
def test_a_damaged_table_is_refused(row, said, tmp_path, monkeypatch):
    data.works()
    (tmp_path / "tables").mkdir()
    (tmp_path / "tables" / "bad.csv").write_text(f"a,b,source\n{row}\n")
    monkeypatch.setattr(data, "HOME", tmp_path)
    with pytest.raises(data.TableError, match=said):
        data.read_table("bad")


def test_tables_name_only_what_exists():
    codes = {rule.code for name in registry.ALL for rule in registry.family(name).rules.limits}
    named = " ".join(f"{cause['rules']} {cause['cleared_by']}" for cause in CAUSES.values())
    assert {code.strip("<>") for code in named.split()} <= codes
    for row in MACHINES.values():
        assert row["load"] in LOADS
        assert 1 <= row["small_v_class"] <= row["v_class"] <= 4
        assert 1 <= row["timing_class"] <= 8
