"""The report and the calculation sheet, each as one HTML file. The page shares their parts."""

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from expert import __version__
from expert.check_result import Check
from expert.consultation import Setup
from expert.inputs.duty import Duty
from expert.questions.compare import Comparison, contenders_key, contenders_table
from expert.reports import drawing, plots
from expert.reports.handing_in import HandedIn, asked_of
from expert.reports.scene import wheels_of
from expert.reports.subject import Caption, OfDesigns
from expert.results import Design
from expert.wording import tables
from expert.wording.calculation import calculation
from expert.wording.choices import Asked
from expert.wording.context import duty_text
from expert.wording.grip import grip_headline, grip_sheet
from expert.wording.numbers import Units
from expert.wording.recommendations import searched_field, what_decided
from expert.wording.typeset import as_html
from expert.wording.view import tone_of
from expert.wording.views import unusual
from expert.wording.working import Section
from knowledge import registry
from knowledge.messages import figure, n_, translated
from optimizer.problem import Problem
from optimizer.search import search_all
from optimizer.trade import Contest


class Stage(NamedTuple):
    design: Design
    picture: Markup
    sheet: list[Section]


class Figures(NamedTuple):
    """What the templates show of one chosen design."""

    stages: Sequence[Stage] = ()
    charts: Sequence[Markup] = ()


def _by_count(singular: str, plural: str, count: int) -> str:
    return str(n_(singular, plural, count))


@cache
def templates() -> Environment:
    environment = Environment(
        loader=PackageLoader("expert.reports"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        extensions=["jinja2.ext.i18n"],
    )
    # In the new style, `_("Stage %(number)s", number=2)`, the arguments are escaped.
    environment.install_gettext_callables(  # type: ignore[attr-defined]
        translated, _by_count, newstyle=True
    )
    environment.globals |= {
        "translated": translated,
        "figure": figure,
        "tone_of": tone_of,
        "tables": tables,
        "maths": maths,
        "version": __version__,
        "duty_text": duty_text,
        "grip_headline": grip_headline,
        "grip_sheet": grip_sheet,
        "contenders_table": contenders_table,
        "contenders_key": contenders_key,
        "searched_field": searched_field,
        "what_decided": what_decided,
        "unusual": unusual,
    }
    return environment


def maths(latex: str) -> Markup:
    return Markup(as_html(latex))


def _field_of(setup: Setup, duty: Duty, designs: Sequence[Design]) -> Problem:
    """The search among the families of these designs."""
    names = [name for name in registry.NAMES if any(design.type == name for design in designs)]
    return Problem(setup.given(duty), tuple(map(registry.family, names)), prices=setup.prices)


def figures_for(
    setup: Setup,
    answer: OfDesigns,
    design: Design,
    designs: Sequence[Design],
) -> Figures:
    """Of one design among `designs`."""
    duty, searched = answer.duty, not isinstance(answer, Check)
    if not (stages := design.sized_stages):
        return Figures()
    charts: list[Markup] = []
    if searched:
        searches = [] if design.stages else search_all(_field_of(setup, duty, designs))
        families = [search.space.family.name for search in searches]
        charts = plots.trade_offs(setup, families, Contest.of(searches), designs)
    if duty.speed_rpm and any(stage.rated_power_kw for stage in stages):
        rated = stages if design.stages else _with_rivals(design, designs)
        charts.append(plots.rating_chart(setup, duty, rated))
    asked = asked_of(setup, answer, design)
    return Figures([_stage(stage, setup.units, asked) for stage in stages], charts)


def _with_rivals(design: Design, designs: Sequence[Design]) -> list[Design]:
    """It and the first few others, one of each size."""
    others = [
        other for other in designs if other is not design and other.figures and not other.stages
    ]
    by_size = {rival.designation: rival for rival in reversed([design, *others[:3]])}
    return list(reversed(by_size.values()))


def _picture(design: Design) -> Markup:
    return drawing.two_wheels(design.designation, wheels_of(design))


def _stage(design: Design, units: Units, asked: Asked) -> Stage:
    return Stage(design, _picture(design), calculation(design, units, asked))


def sheet_page(sheet: HandedIn) -> str:
    pictures = [_picture(stage.design) if stage.design.centre_mm else "" for stage in sheet.stages]
    return templates().get_template("sheet.html").render(sheet=sheet, pictures=pictures)


def report(setup: Setup, answer: OfDesigns, design: Design | None, caption: Caption) -> str:
    ranked = answer.recommendation if isinstance(answer, Comparison) else answer
    designs = [ranked.design] if isinstance(ranked, Check) else list(ranked.designs[:20])
    contenders = answer.contenders if isinstance(answer, Comparison) else ()
    if contenders:
        designs = [contender.design for contender in contenders]
    figures = figures_for(setup, answer, design, designs) if design else Figures()
    page = templates().get_template("report.html")
    return page.render(
        answer=answer,
        caption=caption,
        ranked=None if isinstance(ranked, Check) else ranked,
        contenders=contenders,
        units=setup.units,
        design=design,
        grip=answer.grip if isinstance(answer, Check) else None,
        stages=figures.stages,
        charts=figures.charts,
    )
