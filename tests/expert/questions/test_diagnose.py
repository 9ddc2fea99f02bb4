"""`diagnose`."""

import pytest

import expert
from expert import Drive, Duty, Observations
from tests.helpers import run_json


def test_diagnose_chains_from_a_symptom_to_the_cause_behind_a_cause():
    causes = {
        each.cause: each for each in expert.diagnose(Observations(symptoms=["hooked teeth"])).causes
    }
    assert causes["worn-chain"].signs == ("hooked-teeth",)
    assert causes["poor-lubrication"].signs == ("worn-chain",)
    assert "misalignment" not in causes
    assert expert.diagnose(Observations(symptoms="belt-slip")).causes[0].cause == "low-tension"


@pytest.mark.parametrize(
    ("teeth", "duty", "first"),
    [
        ("19/57", {"power": 9}, "overload"),
        ("12/54", {"power": 1}, "few-teeth"),
        ("19/57", {"power": 1, "incline": 80}, "slack"),
    ],
)
def test_causes_that_the_drives_rules_support_come_first(teeth, duty, first):
    drive = Drive(designation="60", teeth=teeth, links=110)
    cause = expert.diagnose(
        Observations(symptoms="jumping"), drive, Duty(speed=300, **duty)
    ).causes[0]
    assert (cause.cause, bool(cause.evidence)) == (first, True)


@pytest.mark.parametrize(
    ("mm", "teeth", "per_cent", "replace"),
    [
        (392.4, None, 2.992, False),
        (392.5, None, 3.018, True),
        (388.5, "19/100", 1.969, False),
        (388.7, "19/100", 2.021, True),
    ],
)
def test_elongation_against_its_limit(mm, teeth, per_cent, replace):
    wear = expert.diagnose(
        Observations(measured=mm, over_links=20), Drive(designation="60", teeth=teeth)
    ).wear
    assert (wear.elongation_pct, wear.replace) == (pytest.approx(per_cent, abs=1e-3), replace)


def diagnosis(symptom, size, seen=None, duty=None, **drive):
    return expert.diagnose(
        Observations(symptoms=symptom, **seen or {}),
        Drive(designation=size, **drive),
        duty and Duty(**duty),
    )


def test_evidence_rules_causes_out():
    seen, duty = {"measured": 381, "over_links": 20}, {"speed": 300, "power": 0.5}
    result = diagnosis("jumping", "60", seen, duty, teeth="25/57", links=110)
    cleared = {"worn-chain", "overload", "few-teeth", "little-wrap"}
    assert {each.cause for each in result.ruled_out} == cleared
    # Poor lubrication and dirt were signs only of the wear that is not there.
    assert [each.cause for each in result.causes] == [
        "slack",
        "worn-sprockets",
        "misalignment",
        "chain-binding",
    ]


def test_measured_wear_comes_first_and_near_its_limit_is_not_ruled_out():
    worn, nearly, fresh = (
        diagnosis("noise", "60", {"measured": mm, "over_links": 20}, teeth="19/57")
        for mm in (393, 390.2, 390.1)
    )
    assert worn.causes[0].cause == nearly.causes[0].cause == "worn-chain"
    assert [each.cause for each in fresh.ruled_out] == ["worn-chain", "few-teeth"]


def test_what_check_chose_itself_rules_nothing_out():
    drive = {
        "pulleys": "140/280",
        "length": 1869,
        "duty": {"speed": 1450, "power": 5, "load": "uniform"},
    }
    chosen, given = (diagnosis("belt-slip", "B", belts=n, **drive) for n in (None, 3))
    assert "belt-overload" in {each.cause for each in chosen.causes}
    assert "belt-overload" in {each.cause for each in given.ruled_out}


def test_a_timing_belt_gets_no_friction_belts_causes():
    for symptom in ("jumping", "noise", "side-wear"):
        text = " ".join(c.message + c.remedy for c in diagnosis(symptom, "8M").causes).lower()
        assert not any(word in text for word in ("slip", "groove", "more belts", "as a set"))
    with pytest.raises(expert.InputError, match="of one v-belt"):
        diagnosis("sheared-teeth", "SPZ")


def test_with_no_size_diagnose_says_which_drive_it_took():
    assert "a chain's causes" in expert.diagnose(Observations(symptoms="noise")).notes[0]


@pytest.mark.parametrize(
    ("cause", "assumed", "stated"),
    [
        ("overload", {"power": 5.5, "centre": 600}, {"load": "moderate"}),
        ("little-wrap", {"centre": "400..900"}, {"centre": 800}),
    ],
)
def test_a_figure_that_was_only_assumed_rules_nothing_out(cause, assumed, stated):
    unsure, sure = (
        diagnosis("jumping", "50", None, {"speed": 960} | duty, teeth="19/57")
        for duty in (assumed, assumed | stated)
    )
    assert cause in {each.cause for each in unsure.causes}
    assert cause in {each.cause for each in sure.ruled_out}


def test_with_no_teeth_only_slight_wear_is_ruled_out():
    assert not diagnosis("jumping", "60", {"measured": 389, "over_links": 20}).ruled_out


@pytest.mark.parametrize("teeth", ["/76", "76/", "19/76"])
def test_one_large_sprocket_sets_the_limit(teeth):
    wear = run_json(f"diagnose --size 60 --teeth {teeth} --measured 392mm --over-links 20")["wear"]
    assert (wear["limit_pct"], wear["replace"]) == (pytest.approx(200 / 76), True)


@pytest.mark.parametrize(
    ("symptoms", "measured_mm", "replace"),
    [("noisy jumping", 392, True), ("noisy jumping", 383, False), ("stiff joints", 392, False)],
)
def test_a_chain_gets_one_instruction(symptoms, measured_mm, replace):
    answer = run_json(f"diagnose {symptoms} --size 60 --measured {measured_mm} --over-links 20")
    assert answer["wear"]["replace"] is replace
    assert ("worn-chain" in [cause["cause"] for cause in answer["causes"]]) is replace
