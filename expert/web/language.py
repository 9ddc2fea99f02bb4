"""The language of a request: that which it asks for, or else the browser's."""

import re
from urllib.parse import parse_qsl, urlencode, urlsplit

from fastapi import APIRouter, Request
from fastapi.responses import RedirectResponse
from starlette.datastructures import MutableHeaders
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from expert.locale import ENGLISH, LANGUAGES, language_named, speaking
from expert.web.guard import refusal
from knowledge.errors import unknown

_COOKIE = "drivewright-lang"
_A_YEAR_S = 365 * 24 * 3600
_WEIGHTED = re.compile(r"\s*([\w*-]+)\s*(?:;\s*q=(0(?:\.\d*)?|1(?:\.0*)?)\s*)?")

router = APIRouter(include_in_schema=False)


@router.api_route("/language", methods=["GET", "POST"])
def _switched(request: Request) -> RedirectResponse:
    """Back to the page whose switch it was, as its script has left its address."""
    page = urlsplit(request.headers.get("referer", ""))
    path = page.path if re.fullmatch(r"/\w*", page.path) else "/"
    status = 307 if request.method == "POST" else 303  # with 307 the files are sent again
    return RedirectResponse(f"{path}?{_without_language(page.query)}".rstrip("?"), status)


def _without_language(query: str) -> str:
    fields = parse_qsl(query, keep_blank_values=True, errors="surrogateescape")
    return urlencode([field for field in fields if field[0] != "lang"], errors="surrogateescape")


def _of_the_browser(accepted: str) -> str:
    """By RFC 9110: a weight of 0 refuses a language, and `*` stands for those not named."""
    entries = filter(None, map(_WEIGHTED.fullmatch, accepted[:500].lower().split(",")))
    weights = [(entry[1], float(entry[2] or 1)) for entry in entries]
    tags = {tag for tag, _weight in weights}
    unnamed = [name for name in LANGUAGES if tags.isdisjoint({name.lower(), name[:2]})]
    refused = {tag for tag, weight in weights if not weight}
    for tag, weight in sorted(weights, key=lambda entry: -entry[1]):
        language = next(iter(unnamed), None) if tag == "*" else language_named(tag)
        if weight and language and language.lower() not in refused:
            return language
    return ENGLISH


class Languages:
    """A page remembers its switch in a cookie. JSON and CSV change only when asked to."""

    def __init__(self, app: ASGIApp, /, served: str | None = None) -> None:
        self.app, self.served = app, served

    def _of_a_page(self, request: Request) -> str | None:
        chosen = language_named(request.cookies.get(_COOKIE, "")) or self.served
        language = chosen or _of_the_browser(request.headers.get("accept-language", ""))
        return None if language == ENGLISH else language

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self.app(scope, receive, send)
        request, path = Request(scope), scope["path"]
        typed = request.query_params.get("lang")
        asked = language_named(typed or "")
        if typed and not asked:
            error = unknown("lang", typed, LANGUAGES)
            return await refusal(error.field, error.problem)(scope, receive, send)
        if typed is not None:
            query = _without_language(scope["query_string"].decode("latin-1"))
            scope = {**scope, "query_string": query.encode()}
        is_for_programs = path.startswith("/api/") or path.endswith((".json", ".csv"))

        async def send_with_cookie(message: Message) -> None:
            if message["type"] == "http.response.start" and not is_for_programs:
                headers = MutableHeaders(scope=message)
                headers["Vary"] = "Accept-Language, Cookie"
                if asked:
                    cookie = f"{_COOKIE}={asked}; Path=/; Max-Age={_A_YEAR_S}; SameSite=Lax"
                    headers.append("Set-Cookie", cookie)
            await send(message)

        with speaking(asked or (None if is_for_programs else self._of_a_page(request))):
            return await self.app(scope, receive, send_with_cookie)
