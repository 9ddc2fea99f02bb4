"""A page and its downloads for each question, rendered on the server."""

import inspect
from collections.abc import Mapping, Sequence
from functools import cache, partial
from importlib.resources import files
from importlib.util import find_spec
from typing import Any, NamedTuple

from fastapi import APIRouter, Request, Response
from fastapi.responses import HTMLResponse, JSONResponse, RedirectResponse
from jinja2 import ChoiceLoader, Environment, PackageLoader

from expert import questions
from expert.questions.question import Question
from expert.reports.documents import file_of, refusal_of
from expert.reports.html import templates
from expert.results import Recommendation
from expert.web import examples, labels, repeated, showing, wheels
from expert.web.address import Address, path_of
from expert.web.asking import Asked, fields_of
from expert.web.board import board
from expert.web.form import groups
from expert.web.tokens import RULE_CODES, in_page_words
from expert.web.turns import BusyError
from expert.web.uploads import Upload, posted
from expert.wording.reasons import named
from expert.wording.view import View
from knowledge import registry
from knowledge.errors import InputError, unknown
from knowledge.messages import Text, _, sentences, translated
from knowledge.units import unit_of

DOWNLOADS: dict[str, Text] = {
    "sheet.html": _("Calculation sheet"),
    "html": _("Report"),
    "dxf": "DXF",
    "step": "STEP",
    "stl": "STL",
    "xlsx": _("Workbook"),
    "md": "Markdown",
    "csv": "CSV",
    "json": "JSON",
}
_SOLIDS = {"step", "stl"}
_LOOK_UPS = ("rules", "machines")
"""They take no figures, and answer with nothing filled in."""

router = APIRouter(include_in_schema=False)


def _as_a_sentence(problem: str) -> str:
    return problem[:1].upper() + problem[1:]


class Complaint(NamedTuple):
    box: str
    """The field that it stands beside; empty if it is about none."""
    text: str

    @classmethod
    def of(cls, error: InputError, question: Question[Any]) -> "Complaint":
        name = next(iter(error.field.split()), "")
        name = "file" if name in ("plant", "layout") else name
        if name in fields_of(question):
            return cls(name, _as_a_sentence(error.problem))
        return cls("", str(error))


@cache
def _templates() -> Environment:
    shared = templates()
    assert shared.loader is not None
    own = shared.overlay(loader=ChoiceLoader([PackageLoader("expert.web"), shared.loader]))
    own.globals = shared.globals | {
        "sections": questions.SECTIONS,
        "look_ups": _LOOK_UPS,
        "path_of": path_of,
        "page_title": labels.page_title,
        "box_label": labels.box_label,
        "choice_label": labels.choice_label,
        "wheel_columns": labels.WHEEL_COLUMNS,
        "unit_of": unit_of,
        "named": named,
        "plant_example": examples.PLANT,
        "button_label": labels.button_label,
        "family_names": registry.NAMES,
        "rule_codes": RULE_CODES,
        "by_urgency": showing.by_urgency,
        "kind_of": lambda block: type(block).__name__,
    }
    own.filters = shared.filters | {"in_page_words": in_page_words}
    return own


def _kinds(question: Question[Any]) -> dict[str, Text]:
    """Solids are offered only where the extra that makes them is installed."""
    offered = {*question.writes, "csv", "json"} - (set() if find_spec("build123d") else _SOLIDS)
    offered |= {"sheet.html"} if question.has_sheet else set()
    return {kind: title for kind, title in DOWNLOADS.items() if kind in offered}


class _Visit(NamedTuple):
    request: Request
    address: Address
    uploads: Mapping[str, Upload]
    notes: Sequence[Text] = ()

    @classmethod
    async def of(cls, question: Question[Any], request: Request) -> "_Visit":
        fields, uploads = await posted(request) if request.method == "POST" else ([], [])
        if question.name == "layout":
            fields = wheels.from_form(fields)
        typed = [*request.query_params.multi_items(), *fields]
        address = Address(question, typed)
        notes = [*repeated.in_address(address, typed), *repeated.among_files(uploads)]
        visit = cls(request, address, dict(uploads), notes)
        if question.name != "batch":
            return visit
        pasted = dict(typed).get("pasted", "")  # an address keeps no tabs
        example = examples.PLANT if address.pop("example", "") else ""
        return visit._with_rows(pasted if address.pop("pasted", "") else example)

    def _with_rows(self, rows: str) -> "_Visit":
        """Pasted rows are read as a file is."""
        if not rows:
            return self
        if "file" in self.uploads:
            note = _("The file was read, and not the pasted rows.")
            return self._replace(notes=[*self.notes, note])
        return self._replace(uploads={**self.uploads, "file": Upload.of_rows(rows)})

    @property
    def is_board(self) -> bool:
        return self.address.question.name == "layout"

    def asked(self) -> Asked:
        state, address, uploads = self.request.app.state, self.address, dict(self.uploads)
        if self.is_board and (rows := wheels.rows_in(address)):
            uploads.setdefault("file", Upload(wheels.FILE, wheels.as_file(rows)))
        elif self.is_board and "file" not in uploads:
            raise InputError("file", _("there are no wheels. Add some, or give a file."))
        notes = (*state.notes, *self.notes)
        return Asked.by_fields(address.question, address.asked, uploads, state.options, notes)

    def without_file(self) -> "_Visit":
        return self._replace(uploads={k: v for k, v in self.uploads.items() if k != "file"})

    def with_file_on_board(self) -> "_Visit":
        """A layout's file takes the place of the table's wheels."""
        rows, notes = wheels.from_file(self.uploads["file"])
        kept = [item for item in self.address.items() if not wheels.FIELD.fullmatch(item[0])]
        address = Address(self.address.question, [*kept, *wheels.as_fields(rows)])
        return self.without_file()._replace(address=address, notes=[*self.notes, *notes])

    def complaint(self, error: InputError) -> Complaint:
        if self.is_board and "file" not in self.uploads:
            problem = wheels.with_places_named(error.problem, wheels.rows_in(self.address))
            error = InputError(error.field, problem)
        return Complaint.of(error, self.address.question)

    def _context(self, shown: showing.Shown | None, error: Complaint | None) -> dict[str, Any]:
        """What both a page and the parts that the drawing board renews are made from."""
        address = self.address
        answer, units = (shown.answer, shown.units) if shown else (None, None)
        return (shown._asdict() if shown else {"answer": None, "picture": None, "findings": ()}) | {
            "error": error,
            "question": address.question,
            "address": address,
            "uploads": self.without_file().uploads if self.is_board else self.uploads,
            "downloads": {
                kind: title
                for kind, title in _kinds(address.question).items()
                if shown and not refusal_of(kind, shown.meant)
            },
            "actions": partial(showing.actions, address),
            "board": board(address, answer, units) if self.is_board else None,
        }

    def page(
        self,
        status: int = 200,
        *,
        shown: showing.Shown | None = None,
        error: Complaint | None = None,
        why_not: View | None = None,
        unsaved: Text = "",
    ) -> HTMLResponse:
        question, context = self.address.question, self._context(shown, error)
        text = (
            _templates()
            .get_template("page.html")
            .render(
                context,
                why_not=why_not,
                unsaved=unsaved,
                about=inspect.cleandoc(translated(question.about)).split("\n\n"),
                groups=groups(self.address, context["uploads"], self.request.app.state.options),
                examples=examples.links(question),
                pasted=self.uploads["file"].rows if "file" in self.uploads else "",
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

    def renewed(self) -> JSONResponse:
        """The drawing board's answer, or its refusal, for the script to put in place."""
        try:
            with self.asked().answered() as (setup, answer):
                return self._parts(showing.shown(self.address, setup, answer, is_live=True), None)
        except InputError as error:
            return self._parts(None, self.complaint(error))

    def _parts(self, shown: showing.Shown | None, error: Complaint | None) -> JSONResponse:
        context = self._context(shown, error)
        parts = {
            part: in_page_words(
                _templates().get_template(name).render(context), self.address, self.uploads
            )
            for part, name in (("status", "status.html"), ("answer", "laid.html"))
        }
        return JSONResponse(
            {**parts, "address": self.address.link(), "drawn": context["board"].drawn}
        )

    @property
    def is_by_a_browser(self) -> bool:
        """It follows a link, and would show a refusal's JSON raw."""
        return "text/html" in self.request.headers.get("accept", "").lower()

    def download(self, name: str, kind: str) -> Response:
        asked = self.asked().in_metric() if kind == "json" else self.asked()
        with asked.answered() as (setup, answer):
            try:
                file = file_of(kind, setup, showing.subject_of(self.address, answer))
            except InputError as error:
                if not self.is_by_a_browser:
                    raise
                why = sentences(_("The file cannot be made."), _as_a_sentence(error.problem))
                return self.page(422, shown=showing.shown(self.address, setup, answer), unsaved=why)
        return _attachment(f"{name}.{kind}", file.content)

    def refusing(self, error: InputError | BusyError) -> HTMLResponse:
        if isinstance(error, BusyError):
            return self.page(503, error=Complaint("", str(error)))
        return self.page(422, error=self.complaint(error))


def _attachment(name: str, content: bytes) -> Response:
    headers = {"Content-Disposition": f'attachment; filename="{name}"'}
    media = "application/json" if name.endswith(".json") else "application/octet-stream"
    return Response(content, media_type=media, headers=headers)


@router.get("/board.js")
def _script() -> Response:
    script = files("expert.web").joinpath("board.js").read_bytes()
    return Response(script, media_type="text/javascript", headers={"Cache-Control": "no-cache"})


@router.post("/layout/board")
async def _renewed(request: Request) -> Response:
    visit = await _Visit.of(questions.named("layout"), request)
    renewed: Response = await request.app.state.turns.take(request, visit.renewed)
    return renewed


@router.get(f"/layout/{wheels.FILE}")
def _wheels_file(request: Request) -> Response:
    rows = wheels.rows_in(Address(questions.named("layout"), request.query_params.multi_items()))
    return _attachment(wheels.FILE, wheels.as_file(rows, for_spreadsheet=True))


def _add_routes(question: Question[Any]) -> None:
    needs_nothing = question.name in _LOOK_UPS

    async def page(request: Request) -> Response:
        visit, turns = _Visit(request, Address(question), {}), request.app.state.turns
        try:
            visit = await _Visit.of(question, request)
            if request.method == "POST" and visit.address and not (visit.uploads or visit.notes):
                return RedirectResponse(visit.address.link(), 303)
            if not (request.query_params or request.method == "POST" or needs_nothing):
                if not visit.is_board:
                    return visit.page()
                visit = visit._replace(address=next(iter(examples.layouts(question).values())))
            if visit.is_board and "file" in visit.uploads:
                visit = await turns.take(request, visit.with_file_on_board)
            answered: Response = await turns.take(request, visit.answered)
        except (InputError, BusyError) as error:
            return visit.refusing(error)
        return answered

    async def download(kind: str, request: Request) -> Response:
        visit, turns = _Visit(request, Address(question), {}), request.app.state.turns
        try:
            visit = await _Visit.of(question, request)
            if kind not in (*_kinds(question), *question.saves):
                raise unknown("download", kind, _kinds(question))
            file: Response = await turns.take(request, partial(visit.download, names[0], kind))
        except (InputError, BusyError) as error:
            if not visit.is_by_a_browser:
                raise
            return visit.refusing(error)
        return file

    names = ["drive"] * (question.name == "recommend") + [question.name]
    for path in {path_of(question.name), f"/{question.name}"}:
        router.add_api_route(path, page, methods=["GET", "POST"])
    for name in names:
        router.add_api_route(f"/{name}.{{kind}}", download, methods=["GET", "POST"])


for _name in questions.NAMES:
    _add_routes(questions.named(_name))
