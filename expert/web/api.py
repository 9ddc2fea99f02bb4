"""The JSON API: a route for each question, made from its declaration."""

from collections.abc import Awaitable, Callable
from typing import Any

from fastapi import APIRouter, Request, Response
from pydantic import AliasChoices, BaseModel, ConfigDict, Field, create_model

from expert import questions
from expert.advising.sharing import Standardise
from expert.questions.question import Question
from expert.questions.rules import Rules, rules
from expert.web import repeated
from expert.web.asking import Asked, WebOptions
from expert.web.uploads import Upload

router = APIRouter(prefix="/api")


def _body_of(question: Question[Any]) -> type[BaseModel]:
    fields: dict[str, Any] = {"options": (WebOptions, Field(default_factory=WebOptions))}
    for takes in question.takes:
        if takes.how == "spread":
            fields |= dict.fromkeys(takes.fields, (Any, None))
        elif takes.how == "defaults":
            fields[takes.name] = (dict[str, Any], {})
        elif takes.how == "needed":
            names = AliasChoices(takes.name, *takes.also)
            fields[takes.name] = (takes.model, Field(validation_alias=names))
        else:
            fields[takes.name] = (takes.model | None, None)
    name = f"{question.name.capitalize()}Question"
    return create_model(name, __config__=ConfigDict(extra="forbid"), **fields)


def _endpoint(question: Question[Any]) -> Callable[..., Awaitable[Response]]:
    async def answer(body: Any, request: Request) -> Response:
        arguments, state = dict(body), request.app.state
        if isinstance(arguments.get("standardise"), dict):  # as Python takes it
            arguments["store"] = Standardise(**arguments["standardise"])
            arguments["standardise"] = True
        files: dict[str, bytes] = {}
        served = state.options
        if arguments.get("drive") or not question.heeds_usual_type(()):
            served = served.model_copy(update={"types": ()})
        own = arguments.pop("options")
        options, standing = own.on(served), served.model_fields_set - own.model_fields_set
        if "file" in arguments:
            upload = Upload.from_json("file", arguments["file"])
            arguments["file"], files = upload.name, {upload.name: upload.data}
        for takes in question.takes:
            if takes.how == "spread":
                arguments |= vars(takes.model(**{name: arguments[name] for name in takes.fields}))
        notes = (*state.notes, *repeated.in_json(await request.body()))
        asked = Asked(question, options, arguments, files, notes, standing).in_metric()

        def work() -> str:
            with asked.answered() as (_, result):
                return result.model_dump_json()

        return Response(await state.turns.take(request, work), media_type="application/json")

    answer.__annotations__["body"] = _body_of(question)
    return answer


for _question in map(questions.named, questions.NAMES):
    router.post(
        f"/{_question.name}",
        name=_question.name,
        description=_question.about,
        response_model=_question.result,
    )(_endpoint(_question))


@router.get("/rules", name="list_rules")
def _rules(code: str | None = None) -> Rules:
    """Describes the rules."""
    return rules(code)
