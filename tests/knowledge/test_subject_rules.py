"""The rules of lifting, variators and diagnosis, each on both sides of its limit."""

import pytest

import expert
from expert import Drive, Duty, Load, Observations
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


def chain(measured_mm, section="60", pitch_mm=19.05, large_teeth=None):
    """20 new links of 60 are 381 mm long."""
    size = {"section": section, "pitch_mm": pitch_mm, "large_teeth": large_teeth}
    return statuses(IN_SERVICE.judge(measured_mm=measured_mm, over_links=20, **size))


def motorcycle(measured_mm):
    """20 new links are 317.5 mm long, and makers allow from 0.6 to 2 %."""
    return chain(measured_mm, "520", 15.875)


def rated(power_kw):
    return statuses(IN_SERVICE.judge(rated_power_kw=power_kw, assumed_power_kw=2))


CASES = [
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
