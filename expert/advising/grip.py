"""What the belt of a checked drive grips, and how much it slips."""

from typing import Any

from expert.check_result import Check, Grip
from expert.consultation import Setup
from expert.inputs.choice import pulleys_of
from expert.inputs.drive import Drive
from expert.inputs.duty import Duty
from expert.inputs.grip import Running
from expert.results import Design
from expert.wording.designs import with_verdicts
from expert.wording.grip import slip_note
from knowledge.belt import grip
from knowledge.errors import InputError
from knowledge.messages import Text, _
from knowledge.sheet import Sheet

_IN_GROOVES = ("v-belt", "ribbed-belt")


def _figure(design: Design, name: str) -> float | None:
    value = design.figures.get(name)
    return value if isinstance(value, float) else None


def _pulleys(design: Design, duty: Duty, option: str) -> tuple[float, float, float]:
    """Both diameters on the belt's pitch line, and the driver's speed."""
    if design.driver_teeth or not (design.driver_diameter_mm and design.driven_diameter_mm):
        fault = _("it is for one pair of pulleys with a friction belt, as teeth do not slip.")
        raise InputError(option, fault)
    if duty.speed_rpm is None:
        raise InputError("speed", _("it is missing. Give the speed of the driver, in rpm."))
    over_mm = _figure(design, "over_wheel_mm") or 0
    return design.driver_diameter_mm + over_mm, design.driven_diameter_mm + over_mm, duty.speed_rpm


def with_running(setup: Setup, result: Check, drive: Drive, running: Running) -> Check:
    """With the grip and the measured slip, whose limits join those on the drive."""
    if running.measured_speed_rpm:
        result = _with_slip(setup, result, running.measured_speed_rpm)
    is_only_a_wrap = running.model_fields_set <= {"wrap_deg", "measured_speed_rpm"}
    is_rated_alone = is_only_a_wrap and result.design.figures and not result.duty.power_kw
    if running.asks_for_grip and (not is_rated_alone or result.design.driver_teeth):
        result = _with_grip(setup, result, drive, running)
    if running.wrap_deg and (result.design.figures or result.design.centre_mm):
        result = result.with_notes(_("The wrap given stands in the place of that of the centres."))
    return result.having_read(Running.model_fields if result.grip else ["measured_speed_rpm"])


def _with_slip(setup: Setup, result: Check, measured_rpm: float) -> Check:
    _pulleys(result.design, result.duty, "measured-speed")
    case = grip.SLIP.judge(
        measured_rpm=measured_rpm,
        output_rpm=result.design.output_rpm,
        slip_pct=result.duty.slip_pct,
        has_a_load=result.design.has_a_load,
    )
    changes = {
        "measured_slip_pct": case.values["measured_slip_pct"],
        "design": with_verdicts(result.design, case, setup.units),
    }
    return result.model_copy(update=changes).with_notes(slip_note(case.verdicts[0]))


def _friction(running: Running, design: Design, notes: list[Text]) -> dict[str, Any]:
    """A V-belt's own friction is known only with the wedge in it."""
    wedged = _figure(design, "wedge_friction")
    if wedged and not (running.friction or running.groove_deg):
        notes.append(
            _(
                "No --friction is given, so it is Shigley's {friction:g}, with the wedge in it.",
                friction=wedged,
            )
        )
        return {"wedge_friction": wedged}
    friction = running.friction or _figure(design, "friction")
    if friction is None:
        raise InputError("friction", _("it is missing, and the grip needs it. Give it, as 0.3."))
    if running.friction is None:
        notes.append(_("The friction is this belt's, {friction:g} (Shigley).", friction=friction))
    return {"friction": friction, **_grooves(running, design, notes)}


def _grooves(running: Running, design: Design, notes: list[Text]) -> dict[str, float]:
    if running.groove_deg:
        return {} if running.groove_deg == grip.FLAT_DEG else {"groove_deg": running.groove_deg}
    if design.type not in _IN_GROOVES:
        if design.type != "flat-belt":
            notes.append(_("No --groove is given, so the pulleys are taken as flat."))
        return {}
    diameters = sorted([design.driver_diameter_mm or 0, design.driven_diameter_mm or 0])
    small, large = (grip.standard_groove_deg(str(design.figures.get("like")), d) for d in diameters)
    if small is None or large is None:
        fault = _(
            "it is missing, and none is listed for {size}. Give its whole angle, in degrees.",
            size=design.designation,
        )
        raise InputError("groove", fault)
    if running.wrap_deg and small != large:
        notes.append(_("Both grooves are taken as the wider one, {angle_deg}.", angle_deg=large))
        return {"groove_deg": large}
    if small == large:
        notes.append(_("The grooves are taken as the standard {angle_deg}.", angle_deg=small))
        return {"groove_deg": small}
    notes.append(
        _(
            "The grooves are taken as standard: {small_deg} on the small pulley, and {large_deg} "
            "on the large.",
            small_deg=small,
            large_deg=large,
        )
    )
    return {"groove_deg": small, "large_groove_deg": large}


def _mass_kg_m(running: Running, design: Design, notes: list[Text]) -> float:
    if running.belt_mass_kg_m:
        return running.belt_mass_kg_m
    if own := _figure(design, "belt_kg_m") or _figure(design, "mass_kg_m"):
        notes.append(_("The belt's mass is taken as its section's, {mass_kg_m}.", mass_kg_m=own))
        return own
    notes.append(_("No --belt-mass is given, so the centrifugal pull is left out."))
    return 0


def _belts(drive: Drive, design: Design, notes: list[Text]) -> int:
    """Only belts that the user counted add to the grip."""
    if "belts" not in design.chosen:
        return design.belts or drive.belts or 1
    if (design.belts or 1) > 1:
        notes.append(_("No --belts is given, so the grip is that of one belt."))
    return 1


def _by_the_text(given: dict[str, Any]) -> Text:
    """The text's own wedge grips less than the usual one."""
    if "groove_deg" not in given:
        return ""
    wedges = {
        f"{side}wedge_friction": grip.radial_friction(given["friction"], given[f"{side}groove_deg"])
        for side in ("", "large_")
        if f"{side}groove_deg" in given
    }
    sheet = Sheet(grip.GRIP, given | wedges)
    return _(
        "Flores et al. also count friction along the radius of the groove: by that, it grips "
        "{power_kw} with {tight_n} in the tight side.",
        power_kw=sheet["gripped_kw"],
        tight_n=sheet["tight_side_n"],
    )


def is_belt_alone(running: Running, drive: Drive, duty: Duty) -> bool:
    """A course's problem often gives the wrap, with one pulley or with only the belt's speed."""
    is_a_drive = drive.designation or drive.teeth or drive.has_both_wheels or duty.output_speed_rpm
    return running.asks_for_grip and not is_a_drive


def belt_alone(running: Running, drive: Drive, duty: Duty) -> Design:
    if running.wrap_deg is None:
        fault = _("it is missing. Give the angle of lap, or both pulleys and their centres.")
        raise InputError("wrap", fault)
    of_a_drive = {
        "centre": duty.centre_mm,
        "length": drive.length_mm,
        "crossed": duty.crossed,
        "slip": duty.slip_pct,
        "drum": duty.drum_mm,
        "output-torque": duty.output_torque_nm,
        "measured-speed": running.measured_speed_rpm,
    }
    for option in filter(of_a_drive.get, of_a_drive):
        raise InputError(option, _("it needs both pulleys. Give them, or leave this out."))
    driver_mm, driven_mm = pulleys_of(drive, None) or (None, None)
    if driven_mm or not (driver_mm or running.belt_speed_m_s):
        fault = _("the driver is missing. Write it as 600/, or give --belt-speed and no pulley.")
        raise InputError("pulleys", fault)
    kind = _("belt")
    return Design(
        type=kind.template,
        designation=str(kind),
        summary=str(_("{wrap_deg} of wrap", wrap_deg=running.wrap_deg)),
        feasible=True,
        driver_diameter_mm=driver_mm,
    )


def _motion(running: Running, duty: Duty, design: Design) -> dict[str, Any]:
    """What gives the belt's speed and its wrap."""
    if running.belt_speed_m_s:
        if design.driver_diameter_mm or design.driver_teeth or duty.speed_rpm:
            fault = _("a pulley and its speed give it. Give those or this, not both.")
            raise InputError("belt-speed", fault)
        return {"speed_m_s": running.belt_speed_m_s, "wrap_deg": running.wrap_deg}
    if design.driver_diameter_mm and not design.driven_diameter_mm:
        design = design.model_copy(update={"driven_diameter_mm": design.driver_diameter_mm})
    option = "tight-side" if running.tight_side_n else "wrap" if running.wrap_deg else "friction"
    driver_mm, driven_mm, speed_rpm = _pulleys(design, duty, option)
    driver = {"driver_diameter_mm": driver_mm, "speed_rpm": speed_rpm}
    if running.wrap_deg:
        return driver | {"wrap_deg": running.wrap_deg}
    if design.centre_mm is None:
        fault = _("it is missing, and the grip needs it. Give one figure, the length, or --wrap.")
        raise InputError("centre", fault)
    return driver | {
        "driven_diameter_mm": driven_mm,
        "small_diameter_mm": min(driver_mm, driven_mm),
        "large_diameter_mm": max(driver_mm, driven_mm),
        "centre_mm": design.centre_mm,
        "crossed": duty.crossed,
    }


def _given(running: Running, duty: Duty, design: Design) -> dict[str, Any]:
    motion = _motion(running, duty, design)
    if not (running.tight_side_n or duty.power_kw):
        fault = _("it is missing. Give it, as 900N, or a power to find the tension that it needs.")
        raise InputError("tight-side", fault)
    load = {"tight_side_n": running.tight_side_n} if running.tight_side_n else {}
    if duty.power_kw:
        factors = {"service_factor": duty.service_factor or 1, "design_factor": duty.design_factor}
        load |= {"power_kw": duty.power_kw, **factors}
    return motion | load


def _strength(design: Design) -> dict[str, float | None]:
    """What holds its tension down. Belts that we chose say nothing of the user's."""
    if design.chosen_belting:
        return {}
    if design.type in _IN_GROOVES:
        return {"rated_kw": design.rated_power_kw}
    return {"allowed_n": _figure(design, "tight_side_n")}


def _with_grip(setup: Setup, result: Check, drive: Drive, running: Running) -> Check:
    """With a power and no tension, the least tension that grips it. `drive` counts the belts."""
    duty, design = result.duty, result.design
    notes: list[Text] = [
        _("The grip is what friction holds before the belt slips. It is no rating of the belt.")
    ]
    given = _given(running, duty, design) | _friction(running, design, notes)
    given["mass_kg_m"] = _mass_kg_m(running, design, notes)
    given["belts"] = _belts(drive, design, notes)
    is_stated = bool(running.tight_side_n)
    case = grip.GRIPPING.judge(**given, **_strength(design), is_tension_stated=is_stated)
    sheet = case.values
    if sheet["tight_side_n"] <= sheet["centrifugal_n"]:
        fault = _(
            "{tight_n} grips nothing, as the centrifugal pull alone is {centrifugal_n}. "
            "Give more, or check the belt's mass and the speed.",
            tight_n=sheet["tight_side_n"],
            centrifugal_n=sheet["centrifugal_n"],
        )
        raise InputError("tight-side", fault)
    status = case.status(grip.GRIPS)
    gripped = Grip(
        tension_ratio=sheet["tension_ratio"],
        tight_side_n=sheet["tight_side_n"],
        slack_side_n=sheet["slack_side_n"],
        power_kw=sheet["gripped_kw"],
        holds=status and status == "pass",
        figures={name: figure for name, figure in sheet.items() if figure is not None},
        given=tuple(given),
    )
    changes = {"grip": gripped, "design": with_verdicts(design, case, setup.units)}
    result = result.model_copy(update=changes).having_read([*given, "pulleys_mm", "sheaves"])
    return result.with_notes(*filter(None, [*notes, _by_the_text(given)]))
