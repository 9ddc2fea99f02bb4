"""The rules of every subject that is no family of drives, each on both sides of its limit."""

import math

import pytest

import expert
from expert import Drive, Duty, Load, Observations
from knowledge.belt.grip import GRIPPING, SLIP
from knowledge.machine.train import TRAIN, Stage
from knowledge.machine.unsized import GEARBOX
from knowledge.maintenance.speed_change import CHANGE
from knowledge.maintenance.tension import AT_REST, Wanted
from knowledge.maintenance.weighing import IN_SERVICE
from knowledge.variator import VARIATOR
from tests.helpers import flat, run


def statuses(judgement):
    return {verdict.rule.code: verdict.status for verdict in judgement.verdicts}


def lift(load_kn):
    """The strongest chain breaks at 867.4 kN, and a forklift needs a factor of 5."""
    result = expert.lift(Load(load=load_kn, use="forklift"))
    return {finding.rule: finding.status for finding in result.findings}


def variator(driver=(80, 180), driven=None, **changes):
    """32/10 is 10 mm thick and 27.01 mm wide underneath; its cones part by tan 14° = 0.2493."""
    given = {"centre_mm": 900, "speed_rpm": 900, "section": "32/10", "cone_drums": False} | changes
    return statuses(VARIATOR.judge(driver=driver, driven=driven or driver, **given))


def chain(measured_mm, section="60", pitch_mm=19.05, large_teeth=None, shows=False):
    """20 new links of 60 are 381 mm long."""
    size = {
        "section": section,
        "pitch_mm": pitch_mm,
        "large_teeth": large_teeth,
        "shows_wear": shows,
    }
    return statuses(IN_SERVICE.judge(measured_mm=measured_mm, over_links=20, **size))


def motorcycle(measured_mm):
    """20 new links are 317.5 mm long, and makers allow from 0.6 to 2 %."""
    return chain(measured_mm, "520", 15.875)


def rated(power_kw):
    return statuses(IN_SERVICE.judge(rated_power_kw=power_kw, assumed_power_kw=2))


def change(old_ratio=2.4, **given):
    """From 2.4 to 2 is 1.2 times the speed, and for a fan 1.728 times the power."""
    return statuses(CHANGE.judge(old_ratio=old_ratio, new_ratio=2, machine="fan", **given))


def gripping(power_kw):
    """Half a turn at a friction of ln 2 / π halves the pull: 500 N at 2 m/s is 1 kW."""
    belt = {"friction": math.log(2) / math.pi, "wrap_deg": 180, "mass_kg_m": 0, "belts": 1}
    load = {"power_kw": power_kw, "service_factor": 1, "design_factor": 1, "speed_m_s": 2}
    return statuses(GRIPPING.judge(**belt, **load, tight_side_n=1000, is_tension_stated=True))


def strained(tight_n, **strength):
    """1 kW at 2 m/s is a pull of 500 N."""
    belt = {"friction": 0.3, "wrap_deg": 180, "mass_kg_m": 0, "belts": 1, "speed_m_s": 2}
    return statuses(GRIPPING.judge(**belt, **strength, tight_side_n=tight_n))


def slipping(measured_rpm):
    return statuses(SLIP.judge(measured_rpm=measured_rpm, output_rpm=1000, has_a_load=True))


def at_rest(tension_n):
    return statuses(AT_REST.judge(tension_n=tension_n, wanted=Wanted(100, 130, "", 50)))


def before_a_gearbox(poorest_pct):
    stages = {"power_kw": 2, "capacity_kw": 4}, {"poorest_efficiency_pct": poorest_pct}
    figures = [Stage.of(stage.get) for stage in stages]
    return statuses(TRAIN.judge(stages=figures, is_loaded_at_output=True))


def gearbox(reduction):
    return statuses(GEARBOX.judge(reduction=reduction)) or {"gearbox-speed-up": "pass"}


def loaded(speed_rpm):
    duty = Duty(power=1, speed=speed_rpm)
    findings = expert.check(Drive(designation="60", teeth="19/57"), duty).design.findings
    return {"no-speed": "pass"} | {finding.rule: finding.status for finding in findings}


CASES = [
    ("no-speed", loaded, 300, None, "warn"),
    ("gearbox-speed-up", gearbox, 1, 0.99, "warn"),
    ("motor-current", lambda amps: change(old_amps=10, nameplate_amps=amps), 17.28, 17.27, "fail"),
    ("motor-load", lambda ratio: change(ratio, old_kw=3), 2, 2.001, "warn"),
    ("sheave-range", lambda mm: change(exact_mm=mm, set_mm=100), 101.27, 101.28, "fail"),
    ("grip", gripping, 1, 1.001, "fail"),
    ("tight-side", lambda n: strained(n, allowed_n=700), 700, 700.1, "fail"),
    ("tight-side", lambda n: strained(n, rated_kw=1), 1000, 1000.1, "warn"),
    ("tight-side", lambda n: strained(n, rated_kw=1), 1000, 2000, "warn"),
    ("tight-side", lambda n: strained(n, rated_kw=1), 1000, 2000.1, "fail"),
    ("belt-slip", slipping, 950, 949.9, "warn"),
    ("belt-slip", slipping, 1000, 1000.1, "warn"),
    ("gained-speed", slipping, 1150, 1150.1, "fail"),
    ("lost-grip", slipping, 850, 849.9, "fail"),
    ("run-in-tension", at_rest, 90, 89.9, "warn"),
    ("run-in-tension", at_rest, 110, 110.1, "warn"),
    ("belt-tension", at_rest, 45, 44.9, "warn"),
    ("belt-tension", at_rest, 143, 143.1, "warn"),
    ("unknown-loss", before_a_gearbox, 50, 49.9, "fail"),
    ("lifting-safety", lift, 173.48, 173.5, "fail"),
    ("variator-clearance", lambda mm: variator(centre_mm=mm), 180.1, 180, "fail"),
    (
        "variator-clearance",
        lambda mm: variator(centre_mm=mm, section=None, cone_drums=True),
        130.1,
        130,
        "fail",
    ),
    # The thinnest belts are 6 mm thick.
    ("variator-section", lambda mm: variator((mm, 60), section=None), 24, 23.9, "fail"),
    ("variator-bending", lambda mm: variator((mm, 120)), 60, 59.9, "warn"),
    ("variator-bending", lambda mm: variator((mm, 120)), 60, 40, "warn"),
    ("variator-bending", lambda mm: variator((mm, 120)), 60, 39.9, "fail"),
    ("cone-travel", lambda mm: variator((80, mm)), 188.3, 188.4, "warn"),
    ("cone-travel", lambda mm: variator((80, mm)), 188.3, 208.3, "warn"),
    ("cone-travel", lambda mm: variator((80, mm)), 188.3, 208.4, "fail"),
    ("full-travel", lambda mm: variator((80, 180), (mm, 180)), 79.96, 79.94, "warn"),
    ("variator-speed", lambda rpm: variator(speed_rpm=rpm), 2652, 2653, "warn"),  # π × 180 mm
    ("plausible-length", chain, 379.1, 379, "fail"),
    ("plausible-length", chain, 419.1, 419.2, "fail"),
    ("chain-wear", chain, 392.42, 392.43, "fail"),  # on the limit, it is replaced
    ("chain-wear", lambda mm: chain(mm, large_teeth=100), 388.61, 388.62, "fail"),
    ("chain-wear", motorcycle, 319.4, 319.405, "warn"),
    ("chain-wear", motorcycle, 319.4, 323.84, "warn"),
    ("chain-wear", motorcycle, 319.4, 323.85, "fail"),
    ("nearly-worn", lambda mm: chain(mm, large_teeth=57), 390.14, 390.15, "warn"),  # 2.4 %
    ("nearly-worn", chain, 386.07, 386.09, "warn"),  # 0.8 × 200/120 %
    ("worn-and-failing", lambda mm: chain(mm, large_teeth=57, shows=True), 390.14, 390.15, "fail"),
    (
        "damaged-chain",
        lambda is_so: statuses(IN_SERVICE.judge(is_damaged=is_so)),
        False,
        True,
        "fail",
    ),
    ("assumed-load", rated, 3, 2.99, "warn"),
]


@pytest.mark.parametrize(("rule", "judge", "inside", "outside", "expected"), CASES)
def test_both_sides_of_the_limit(rule, judge, inside, outside, expected):
    assert (judge(inside)[rule], judge(outside)[rule]) == ("pass", expected)


def test_a_diagnosis_judges_the_reserve_only_of_a_load_that_was_assumed():
    drive, seen = Drive(designation="60", teeth="19/57", links=110), Observations(symptoms="noise")
    assumed, stated = (
        expert.diagnose(seen, drive, Duty(speed=300, power=3, **load))
        for load in ({}, {"load": "uniform"})
    )
    (finding,) = assumed.findings
    assert (finding.rule, finding.status) == ("assumed-load", "warn")
    assert finding.actual == pytest.approx(5.21 / (3 * 1.4), rel=0.002)
    assert not stated.findings


@pytest.mark.parametrize(
    ("command", "rule", "inferred"),
    [
        ("lift --load 20 --falls 2 --use forklift", "lifting-safety", "Pull in one fall: 10 kN"),
        (
            "variator --driver-pulley 80..180 --driven-pulley 80..180 --centre 450mm --speed 900",
            "variator-clearance",
            "rims touch: 180 mm",
        ),
        ("diagnose --size 60 --measured 390mm --over-links 20", "chain-wear", "new: 381 mm"),
    ],
)
def test_the_trace_shows_what_was_inferred_and_judged(command, rule, inferred):
    traced = flat(run(f"{command} --trace").stdout)
    assert f"{rule} pass" in traced
    assert inferred in traced
    assert rule not in run(command).stdout
