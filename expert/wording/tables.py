"""The cells of the tables that the terminal, the reports and the web page share."""

from collections.abc import Mapping, Sequence
from typing import Any

from expert.inputs.base import short_name
from expert.inputs.duty import Duty
from expert.results import Design, Finding, Loss, Recommendation
from expert.wording.numbers import Units
from expert.wording.view import Table
from knowledge import registry
from knowledge.common.drive import LONGEST_LIFE_H, SHORTEST_LIFE_H
from knowledge.units import unit_of

_MARKS = {
    "*": "* rating derived",
    "!": "! has a warning",
    "✗": "✗ fails",
    "✓": "✓ no design beats it on cost, width and life",
}


def cost_text(design: Design) -> str:
    if design.cost is None:
        return "no price"
    return f"{design.cost:.2f}" if design.currency is not None else f"{design.cost:.0f}"


def life_text(design: Design) -> str:
    if design.life_h is None:
        return "unknown"
    if design.life_h < SHORTEST_LIFE_H:
        return f"<{SHORTEST_LIFE_H}"
    hours = Units().number(design.life_h, "h")
    return f"{hours}+" if design.life_h >= LONGEST_LIFE_H else hours


def _is_derived(design: Design) -> bool:
    return any(stage.rating_kind == "derived" for stage in design.stages or [design])


def _is_warned(design: Design) -> bool:
    return any(finding.status == "warn" for finding in design.findings)


def size_text(design: Design) -> str:
    derived = "*" if _is_derived(design) else ""
    warned = "!" if _is_warned(design) else ""
    return design.designation + derived + warned


def spare_text(design: Design) -> str:
    if not (design.rated_power_kw and design.design_power_kw):
        return "-"
    return f"{100 * (design.rated_power_kw / design.design_power_kw - 1):.0f}"


def ranking(designs: Sequence[Design], units: Units, rank: str = "cost", first: int = 1) -> Table:
    """A train takes a row of totals, then one for each stage."""
    length = units.unit("mm")
    extra, unit = {"mass": ("mass_kg", "kg"), "size": ("size_mm", "mm")}.get(
        rank, ("width_mm", "mm")
    )
    title = extra.partition("_")[0].capitalize()
    cost = (
        f"Cost\n{designs[0].currency or ''}" if designs[0].currency is not None else "Cost\nindex"
    )
    headings = [
        "#",
        "Size",
        "Drive",
        f"Centres\n{length}",
        "Out\nrpm",
        f"{title}\n{units.unit(unit)}",
    ]

    places = 2 if units.unit(unit) == "in" else 1

    def row(place: str, design: Design) -> list[str]:
        return [
            place,
            "train" if design.stages else size_text(design),
            f"{len(design.stages)} stages" if design.stages else design.summary,
            "" if design.stages else units.number(design.centre_mm, "mm"),
            units.number(design.output_rpm, "rpm"),
            f"{units.convert(getattr(design, extra), unit):.{places}f}",
            spare_text(design),
            life_text(design),
            cost_text(design),
        ]

    rows = []
    for place, design in enumerate(designs, first):
        rows += [row(str(place), design), *(row("", stage) for stage in design.stages)]
    subjects = [each for design in designs for each in (design, *[None] * len(design.stages))]
    return Table([*headings, "Spare\n%", "Life\nh", cost], rows, range(3, 9), subjects, naming=1)


def findings(found: Sequence[Finding], units: Units) -> Table:
    def row(finding: Finding) -> list[str]:
        return [
            finding.rule,
            finding.status,
            units.amount(finding.actual, finding.unit),
            units.amount(finding.limit, finding.unit),
            "" if finding.margin_pct is None else f"{finding.margin_pct:+.0f} %",
            finding.source,
        ]

    return Table(
        ["Rule", "", "Actual", "Limit", "Margin", "Source"], list(map(row, found)), range(2, 5)
    )


def marks_text(designs: Sequence[Design], *, any_unbeaten: bool = False) -> str:
    """The key to the marks that the table of these designs has."""
    used = {
        "*": any(map(_is_derived, designs)),
        "!": any(map(_is_warned, designs)),
        "✗": any(not design.feasible for design in designs),
        "✓": any_unbeaten,
    }
    key = "; ".join(text for mark, text in _MARKS.items() if used[mark])
    return f"Marks: {key}." if key else ""


def troubles(found: Sequence[Finding]) -> list[tuple[str, str]]:
    labels = {"fail": "Fails", "warn": "Warning"}
    return [
        (text, f.message) for status, text in labels.items() for f in found if f.status == status
    ]


def search_text(result: Recommendation) -> str:
    counts = [f"{each.rule} {each.count:,}" for each in result.rejections]
    removed = f" Removed by {', '.join(counts)}." if counts else ""
    at = (
        " at these stages' speeds and ratios" if result.designs and result.designs[0].stages else ""
    )
    return f"{result.searched:,} designs searched{at}, {result.feasible:,} pass.{removed}"


def losses(result: Recommendation, found: Sequence[Loss]) -> list[tuple[str, str]]:
    """A size of the winner's family goes under its name; families that share a reason, together."""
    lines: dict[tuple[str, str], list[str]] = {}
    for loss in found:
        text = f"{loss.rule}. {loss.message}" if loss.rule else loss.message
        if loss.designation is None:
            lines.setdefault(("Ruled out", loss.message), []).append(loss.type)
        elif not result.designs:
            lines["Nearest miss", f"{loss.designation}: {text}"] = []
        else:
            lines[loss.designation if loss.type == result.designs[0].type else loss.type, text] = []
    return [
        (label, f"{', '.join(out)}. {text}" if out else text)
        for (label, text), out in lines.items()
    ]


def stated(duty: Duty, units: Units) -> list[tuple[str, str]]:
    """What the user gave, beyond what the heading says."""
    in_heading = {
        "name",
        "power_kw",
        "speed_rpm",
        "output_speed_rpm",
        "centre_mm",
        "centre_pitches",
        "machine",
        "load",
    }
    return [
        (
            short_name(field).replace("-", " ").capitalize(),
            "yes" if value is True else units.amount(value, unit_of(field)),
        )
        for field, value in vars(duty).items()
        if field in duty.model_fields_set - in_heading and value is not False
    ]


def parts(design: Design, units: Units) -> Table:
    columns = 2 if design.currency is None else 3
    rows = [
        [
            part.name,
            units.amount(part.quantity, part.unit),
            "-" if part.unit_price is None else f"{part.unit_price:.2f}",
        ][:columns]
        for part in design.parts
    ]
    return Table(["Part", "Quantity", f"Unit price {design.currency}"][:columns], rows, range(1, 3))


def fitting_notes(design: Design) -> list[str]:
    families = (registry.family(stage.type) for stage in design.stages or [design])
    return list(dict.fromkeys(note for family in families for note in family.fitting))


def of_rows(
    rows: Sequence[Mapping[str, Any]], titles: Mapping[str, str], units: Units, words: int
) -> Table:
    """The columns in `titles`, each under its unit. The first `words` of them hold text."""
    headings = [f"{title}\n{units.unit(unit_of(name))}" for name, title in titles.items()]
    cells = [[units.number(row[name], unit_of(name)) for name in titles] for row in rows]
    return Table(headings, cells, range(words, len(titles)))


def by_strands(designs: Sequence[Design], units: Units) -> Table:
    def oiling(design: Design) -> str:
        kind = design.figures.get("oiling_type")
        return f"{design.lubrication}, type {kind}" if kind else str(design.lubrication)

    rows = [
        [size_text(d), oiling(d), str(d.links), units.number(d.rated_power_kw, "kW"), cost_text(d)]
        for d in designs
    ]
    headings = ["Size", "Oiling", "Links", f"Rating\n{units.unit('kW')}", "Cost"]
    return Table(headings, rows, range(2, 5), designs)
