"""The web application."""

from collections.abc import Sequence

from fastapi import FastAPI, Request
from fastapi.exceptions import RequestValidationError
from fastapi.middleware.trustedhost import TrustedHostMiddleware
from fastapi.responses import JSONResponse
from starlette.requests import ClientDisconnect

from expert import __version__
from expert.inputs.options import Options
from expert.web import api, language, pages
from expert.web.guard import Guard, refusal
from expert.web.turns import BusyError, Turns
from knowledge.errors import InputError
from knowledge.messages import Text, _


def create_app(served: Options | None = None, notes: Sequence[Text] = ()) -> FastAPI:
    """`served` holds for every request, and `notes` say in each answer where it came from."""
    # The interactive documentation is off: it loads its scripts from the internet.
    app = FastAPI(title="Drivewright", version=__version__, docs_url=None, redoc_url=None)
    served = served or Options()
    app.state.options = served.model_copy(update={"lang": None})  # a page's switch overrides it
    app.state.notes = notes
    app.state.turns = Turns()
    app.include_router(api.router)
    app.include_router(language.router)
    app.include_router(pages.router)

    @app.exception_handler(InputError)
    def bad_input(_request: Request, error: InputError) -> JSONResponse:
        return refusal(error.field, error.problem)

    @app.exception_handler(BusyError)
    @app.exception_handler(ClientDisconnect)
    def busy(_request: Request, error: Exception) -> JSONResponse:
        response = refusal("busy", str(error), 503)
        response.headers["Retry-After"] = "5"
        return response

    @app.exception_handler(400)
    @app.exception_handler(RecursionError)
    def unreadable(_request: Request, _error: Exception) -> JSONResponse:
        fault = _("it cannot be read. Send valid JSON in UTF-8, nested no deeper than the schema.")
        return refusal("body", fault)

    @app.exception_handler(RequestValidationError)
    def bad_request(request: Request, errors: RequestValidationError) -> JSONResponse:
        error = errors.errors()[0]
        if error["type"] == "json_invalid":
            return unreadable(request, errors)
        if isinstance(cause := error.get("ctx", {}).get("error"), InputError):
            return refusal(cause.field, cause.problem)
        return refusal(str(error["loc"][-1]), f"{error['msg']}.")

    app.add_middleware(language.Languages, served=served.lang)
    app.add_middleware(Guard)
    app.add_middleware(TrustedHostMiddleware, allowed_hosts=["127.0.0.1", "localhost"])
    return app
