"""A page and its downloads for each question, rendered on the server."""

import inspect
from collections.abc import Iterable, Mapping
from functools import cache, partial
from typing import Any, NamedTuple

from fastapi import APIRouter, Request, Response
from fastapi.responses import HTMLResponse, RedirectResponse
from jinja2 import ChoiceLoader, Environment, PackageLoader

from expert import questions
from expert.questions.question import Question
from expert.reports.documents import document
from expert.reports.html import templates
from expert.results import Recommendation
from expert.web import labels, showing
from expert.web.address import Address, path_of
from expert.web.asking import Asked, fields_of
from expert.web.form import groups
from expert.web.turns import BusyError
from expert.web.uploads import Upload, posted
from expert.wording.view import View
from knowledge import registry
from knowledge.errors import InputError, unknown
from knowledge.messages import Text, _, translated

DOWNLOADS: dict[str, Text] = {
    "html": _("Report"),
    "dxf": "DXF",
    "xlsx": _("Workbook"),
    "md": "Markdown",
    "csv": "CSV",
    "json": "JSON",
}
_FIRST_EXAMPLES = {
    _("A gearmotor conveyor"): (
        "--power 1.5kW --speed 60 --output-speed 30 --centre 500mm --machine conveyor "
        "--book practice"
    ),
    _("A fan"): "--power 11kW --speed 1460 --output-speed 900 --machine fan --type v-belt",
    _("A textbook problem"): (
        "--power 68kW --speed 300 --teeth 17/34 --centre 25p --service-factor 1.3 "
        "--design-factor 1.5 --book shigley"
    ),
}
_LOOK_UPS = ("rules", "machines")
"""They take no figures, and answer with nothing filled in."""

router = APIRouter(include_in_schema=False)


class Complaint(NamedTuple):
    box: str
    """The field that it stands beside; empty if it is about none."""
    text: str

    @classmethod
    def of(cls, error: InputError, question: Question[Any]) -> "Complaint":
        name = next(iter(error.field.split()), "")
        name = "file" if name in ("plant", "layout") else name
        if name in fields_of(question):
            return cls(name, error.problem[:1].upper() + error.problem[1:])
        return cls("", str(error))


@cache
def _templates() -> Environment:
    shared = templates()
    assert shared.loader is not None
    own = shared.overlay(loader=ChoiceLoader([PackageLoader("expert.web"), shared.loader]))
    bases = registry.rule_bases().values()
    own.globals = shared.globals | {
        "sections": questions.SECTIONS,
        "look_ups": _LOOK_UPS,
        "path_of": path_of,
        "page_title": labels.page_title,
        "button_label": labels.button_label,
        "family_names": registry.NAMES,
        "rule_codes": {rule.code for base in bases for rule in base.limits},
        "by_urgency": showing.by_urgency,
        "kind_of": lambda block: type(block).__name__,
    }
    return own


def _examples(question: Question[Any]) -> list[showing.Link]:
    if "file" in fields_of(question):
        return []
    lines: Iterable[tuple[Text, str]] = _FIRST_EXAMPLES.items()
    if question.name != "recommend":
        lines = ((line.replace("--", ""), line) for line in question.examples)
    return [showing.Link(title, Address.of_command(question, line).link()) for title, line in lines]


def _kinds(question: Question[Any]) -> dict[str, Text]:
    return {k: title for k, title in DOWNLOADS.items() if k in (*question.saves, "csv", "json")}


class _Visit(NamedTuple):
    request: Request
    address: Address
    uploads: Mapping[str, Upload]

    @classmethod
    async def of(cls, question: Question[Any], request: Request) -> "_Visit":
        fields, uploads = await posted(request) if request.method == "POST" else ([], {})
        return cls(
            request, Address(question, [*request.query_params.multi_items(), *fields]), uploads
        )

    def asked(self) -> Asked:
        state, address = self.request.app.state, self.address
        return Asked.by_fields(
            address.question, address.asked, self.uploads, state.options, state.notes
        )

    def page(
        self,
        status: int = 200,
        *,
        shown: showing.Shown | None = None,
        error: Complaint | None = None,
        why_not: View | None = None,
    ) -> HTMLResponse:
        question, address = self.address.question, self.address
        text = (
            _templates()
            .get_template("page.html")
            .render(
                shown._asdict() if shown else {"answer": None},
                error=error,
                why_not=why_not,
                question=question,
                about=inspect.cleandoc(translated(question.about)).split("\n\n"),
                address=address,
                uploads=self.uploads,
                groups=groups(address, self.uploads, self.request.app.state.options),
                examples=_examples(question),
                downloads=_kinds(question),
                actions=partial(showing.actions, address),
            )
        )
        return HTMLResponse(text.encode(errors="replace"), status)

    def answered(self) -> HTMLResponse:
        with self.asked().answered() as (setup, answer):
            shown = showing.shown(self.address, setup, answer)
            if not ("why" in self.address and isinstance(answer, Recommendation)):
                return self.page(shown=shown)
            try:
                why_not = showing.why_not(self.address["why"], setup, answer)
            except InputError as error:
                return self.page(422, shown=shown, error=Complaint("why", str(error)))
            return self.page(shown=shown, why_not=why_not)

    def download(self, kind: str) -> bytes:
        asked = self.asked().in_metric() if kind == "json" else self.asked()
        with asked.answered() as (setup, answer):
            return document(kind, setup, answer, showing.chosen_place(self.address, answer) - 1)


def _add_routes(question: Question[Any]) -> None:
    needs_nothing = question.name in _LOOK_UPS

    async def page(request: Request) -> Response:
        visit = _Visit(request, Address(question), {})
        try:
            visit = await _Visit.of(question, request)
            if request.method == "POST" and visit.address and not visit.uploads:
                return RedirectResponse(visit.address.link(), 303)
            if not (request.query_params or request.method == "POST" or needs_nothing):
                return visit.page()
            answered: Response = await request.app.state.turns.take(request, visit.answered)
        except InputError as error:
            return visit.page(422, error=Complaint.of(error, question))
        except BusyError as error:
            return visit.page(503, error=Complaint("", str(error)))
        return answered

    async def download(kind: str, request: Request) -> Response:
        if kind not in _kinds(question):
            raise unknown("download", kind, _kinds(question))
        visit = await _Visit.of(question, request)
        content = await request.app.state.turns.take(request, partial(visit.download, kind))
        headers = {"Content-Disposition": f'attachment; filename="{names[0]}.{kind}"'}
        media = "application/json" if kind == "json" else "application/octet-stream"
        return Response(content, media_type=media, headers=headers)

    names = ["drive"] * (question.name == "recommend") + [question.name]
    for path in {path_of(question.name), f"/{question.name}"}:
        router.add_api_route(path, page, methods=["GET", "POST"])
    for name in names:
        router.add_api_route(f"/{name}.{{kind}}", download, methods=["GET", "POST"])


for _name in questions.NAMES:
    _add_routes(questions.named(_name))
