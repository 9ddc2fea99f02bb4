"""From a drive as the user names it to the family and the parts that the search is held to."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from expert.inputs.base import short_name
from expert.inputs.drive import BELT_LENGTH, Drive
from expert.inputs.names import UNLISTED_PITCHES_MM, Printed, names_its_strands, plain_size, printed
from expert.inputs.quantities import text
from knowledge import registry
from knowledge.data import Row
from knowledge.errors import InputError, quoted, unknown
from knowledge.family import Family
from knowledge.messages import _, declared, joined
from knowledge.subject import Judgement
from optimizer.problem import Choice

_FIELD_FOR = {
    "teeth": "teeth",
    "diameter_mm": "pulleys_mm",
    "links": "links",
    "length_mm": "length_mm",
    "belts": "belts",
    "ribs": "ribs",
    "belt_width_mm": "width_mm",
}
_SAME_LENGTH_MM = 10


def _fields(family: Family) -> list[str]:
    """Those of a `Drive` that give its wheels, its length, and any variant."""
    return [_FIELD_FOR[name] for name in (family.wheel, family.length, family.variant) if name]


def _listed(size: str, given: Mapping[str, Any]) -> tuple[Family, str] | None:
    wanted = plain_size(size)
    for family in map(registry.family, registry.NAMES):
        for name in family.catalogue(given).designations:
            if plain_size(name) == wanted:
                return family, name
    return None


def find(designation: str, given: Mapping[str, Any]) -> tuple[Family, Printed]:
    """The family that has this size, and what the name says, the size as its catalogue has it."""
    name = printed(designation, given["belt_rating"])
    if given["user_catalogue"] and _listed(designation, given):
        name = Printed(designation)  # the user's own names come first
    if listing := _listed(name.size, given):
        family, size = listing
        return family, name._replace(size=size)
    if _listed(name.size, {**given, "belt_rating": "generic"}):
        fault = _(
            "{size} has no rating on the basis {basis}. Use generic or optibelt.",
            size=name.size,
            basis=given["belt_rating"],
        )
        raise InputError("belt-rating", fault)
    if name.size in UNLISTED_PITCHES_MM:
        fault = _(
            "we hold no rating for {size}. {like} has the same pitch, and so the same speeds and "
            "centres, but its rating is another belt's.",
            size=name.size,
            like=name.size.removesuffix("GT"),
        )
        raise InputError("size", fault)
    if re.fullmatch(r"[0-9]{2,3}H?(-[0-9])?|.*(CYCLE|BIKE).*", plain_size(designation)):
        fix = _(
            "Farm chains, and some motorcycle ones, are not listed: add a chain's figures with "
            "--catalogue. A bicycle's is named as bicycle or 410."
        )
    else:
        fix = _("Sizes are named as 60-2, 12B-1, SPB, A42, 8M, 950-5M-15 or polyamide-A3.")
    raise unknown("size", designation, (), fix)


def _agreed(drive: Drive, field: str, named: float | None, within: float = 0.11) -> float | None:
    """A figure that may be both in the belt's name and given by itself."""
    stated: float | None = getattr(drive, field)
    if stated and named and abs(stated - named) > within:
        fault = _(
            "{stated:g} is not the {named:g} of {name}. Give one of the two.",
            stated=stated,
            named=named,
            name=quoted(drive.designation),
        )
        raise InputError(short_name(field), fault)
    return stated or named


def pulleys_of(drive: Drive, section: str | None) -> tuple[float | None, float | None] | None:
    """A sheave's datum diameter depends on the belt that runs in it."""
    if drive.sheaves is None:
        return drive.pulleys_mm
    from expert.inputs.sheaves import diameters_of, refuse_if_other_than_the_pulleys

    refuse_if_other_than_the_pulleys(drive, section)
    return diameters_of(drive, section)


def wheels_of(drive: Drive) -> tuple[float | None, float | None] | None:
    """The teeth, or the datum diameters for the belt that it names."""
    section = printed(drive.designation).size if drive.designation else None
    return drive.teeth or pulleys_of(drive, section)


def with_rims_as_typed(drive: Drive, *earlier: Drive) -> Drive:
    """A pulley that an earlier drive has on the same shaft keeps its name or outside diameter."""
    if not (drive.pulleys_mm and any(each.sheaves for each in earlier)):
        return drive
    sides = [f"{mm:.4f} mm" if mm else None for mm in drive.pulleys_mm]
    for each in earlier:
        for place, typed in enumerate(each.sheaves or ()):
            if typed and (wheels_of(each) or ())[place] == drive.pulleys_mm[place]:
                sides[place] = typed
    return drive.model_copy(update={"pulleys_mm": None, "sheaves": tuple(sides)})


def unsized_case(drive: Drive, given: Mapping[str, Any]) -> Judgement:
    """Two wheels whose chain or belt is not named, with as much of the duty as bears on them."""
    from knowledge.machine.unsized import PULLEYS, SPROCKETS

    driver, driven = wheels_of(drive) or (None, None)
    if drive.teeth:
        return SPROCKETS.judge_among({**given, "driver_teeth": driver, "driven_teeth": driven})
    pulleys = {"driver_diameter_mm": driver, "driven_diameter_mm": driven}
    if drive.sheaves:
        from expert.inputs.sheaves import given_outsides_mm

        rims_mm = (mm for mm in given_outsides_mm(drive, None).values() if mm > 0)
        pulleys["typed_outside_mm"] = max(rims_mm, default=None)
    return PULLEYS.judge_among({**given, **pulleys, "named_length_mm": drive.length_mm})


def _on_its_sheaves(choice: Choice, drive: Drive, section: str) -> Choice:
    """Named sheaves are kept as they are, and take as many belts as they have grooves."""
    from expert.inputs.sheaves import given_outsides_mm, named_sheaves

    choice = choice._replace(parts=given_outsides_mm(drive, section))
    sheaves = named_sheaves(drive, section)
    if not sheaves:
        return choice
    narrowest = min(sheaves.values(), key=lambda sheave: sheave.grooves)
    if choice.variant and choice.variant > narrowest.grooves:
        fault = _(
            "{belts:g} belts cannot run on {sheave}, which takes {grooves}. "
            "Check the belts and the sheave.",
            belts=choice.variant,
            sheave=narrowest.name,
            grooves=narrowest.grooves,
        )
        raise InputError("belts", fault)
    parts = {**choice.parts, **sheaves}
    return choice._replace(variant=choice.variant or narrowest.grooves, parts=parts)


def _spelt_out(drive: Drive, family: Family, name: Printed, given: Mapping[str, Any]) -> Drive:
    """With all that its name says in its fields, and lengths and sheaves in millimetres."""
    if drive.sheaves and family.wheel == "teeth":
        fault = _(
            "the wheels of {size} go by their teeth. Count them, and give --teeth.", size=name.size
        )
        raise InputError("pulleys", fault)
    length = _agreed(drive, "length_mm", name.length_mm, _SAME_LENGTH_MM)
    counted = "ribs" if family.variant == "ribs" else "belts"
    changes = {
        "length_mm": length and BELT_LENGTH(float(length), "size"),
        "width_mm": _agreed(drive, "width_mm", name.width_mm),
        counted: _agreed(drive, counted, name.number),
        "pulleys_mm": pulleys_of(drive, name.size),
        "sheaves": None,
    }
    if drive.belt_teeth and (family.wheel, family.length) == ("teeth", "length_mm"):
        rows = (row for row in family.catalogue(given).rows if row["designation"] == name.size)
        by_teeth = drive.belt_teeth * next(rows)["pitch_mm"]
        if length and abs(length - by_teeth) > 0.6:
            fault = _(
                "{teeth} teeth are {by_teeth:g} mm, not {length:g}. Give one of the two.",
                teeth=drive.belt_teeth,
                by_teeth=by_teeth,
                length=length,
            )
            raise InputError("length", fault)
        changes |= {"length_mm": by_teeth, "belt_teeth": None}
    return drive.model_copy(update=changes)


def _given_fields(drive: Drive) -> list[str]:
    return [field for field, value in vars(drive).items() if value]


def _misfit(drive: Drive, family: Family) -> str | None:
    """The first field that is given, and that this family has no use for."""
    own = {"designation", *_fields(family), *(["strands"] if family.length == "links" else [])}
    return next((field for field in _given_fields(drive) if field not in own), None)


def _choice(drive: Drive, family: Family) -> Choice:
    wheels, length, *variant = (getattr(drive, field) for field in _fields(family))
    return Choice(None, variant[0] if variant else None, wheels, length, strands=drive.strands)


def choice_of(
    drive: Drive, given: Mapping[str, Any], *, any_strands: bool = False
) -> tuple[Family, Choice]:
    """With `any_strands`, a chain named as `60` may have any number; else it has one."""
    if drive.designation is None:
        raise InputError("size", _("it is missing. Give the chain or belt, as 60-1 or SPB."))
    family, name = find(drive.designation, given)
    spelt_out = _spelt_out(drive, family, name, given)
    if field := _misfit(spelt_out, family):
        fault = _(
            "it does not apply to {size}, a {family}. That takes: {options}.",
            size=name.size,
            family=declared(family.name),
            options=joined(map(short_name, _fields(family))),
        )
        raise InputError(short_name(field), fault)
    choice = _choice(spelt_out, family)
    if drive.sheaves:
        choice = _on_its_sheaves(choice, drive, name.size)
    catalogue = family.catalogue(given).rows
    rows = [row for row in catalogue if row["designation"] == name.size]
    has_open_strands = family.length == "links" and not names_its_strands(drive.designation)
    if has_open_strands and (any_strands or drive.strands):
        choice = choice._replace(section=rows[0]["section"])
        if not drive.strands:
            return family, choice
        rows = [row for row in catalogue if row["section"] == choice.section]
    row = _with_strands(rows, drive.strands, name.size) if drive.strands else rows[0]
    return family, choice._replace(designation=row["designation"])


def _with_strands(rows: Sequence[Row], strands: int, size: str) -> Row:
    for row in rows:
        if row["strands"] == strands:
            return row
    fault = _("{size} is not listed with {strands}. Give another.", size=size, strands=strands)
    raise InputError("strands", fault)


def kept(
    drive: Drive, given: Mapping[str, Any], asked: Sequence[Family] | None
) -> tuple[tuple[Family, ...], Choice]:
    """The families that could use these parts: of those `asked` for, or else the first usual."""
    if drive.designation:
        family, choice = choice_of(drive, given, any_strands=True)
        if asked and family not in asked:
            fault = _(
                "{size} is a {family}. Leave out the type, or the size.",
                size=drive.designation,
                family=declared(family.name),
            )
            raise InputError("type", fault)
        return (family,), choice
    if drive.sheaves or drive.belt_teeth:
        raise InputError("size", _("it is missing. Give the belt's section, as A or XL."))
    usual = asked or [registry.family(name) for name in registry.USUAL]
    fitting = [family for family in usual if not _misfit(drive, family)]
    if not fitting:
        parts = joined(map(short_name, _given_fields(drive)))
        raise InputError(
            "type", _("none of those searched takes {parts}. Leave one out.", parts=parts)
        )
    return tuple(fitting if asked else fitting[:1]), _choice(drive, fitting[0])


def drive_from_text(words: str, given: Mapping[str, Any]) -> Drive:
    """`SIZE [WHEELS [LENGTH [BELTS or WIDTH]]]`, such as `60-2 19/57 110`."""
    unprefixed = re.sub(r"(?i)^(no\.?|ansi|iso|htd) ", "", words.strip())
    unprefixed = re.sub(r"(?i)^(8) ?(mm) (scooter )?(chain)\b", r"\1\2\4", unprefixed)
    unprefixed = re.sub(r"(?i) +(o\.?d\b\.?|outside\b)", "OD", unprefixed)
    size, *rest = re.sub(r"\s*/\s*", "/", unprefixed).split() or [""]
    fields = _fields(find(text(size, "size"), given)[0])
    if len(rest) > len(fields):
        fault = _(
            "{typed} has too many parts. After the size give {options}.",
            typed=quoted(words),
            options=joined(map(short_name, fields)),
        )
        raise InputError("drive", fault)
    return Drive(designation=size, **dict(zip(fields, rest, strict=False)))
