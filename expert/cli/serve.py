"""The command that serves the web page."""

import socket
from types import FrameType
from typing import Any

import click

from expert.cli.options import option_for
from expert.cli.repeated import Command, dropped
from expert.consultation import Setup
from expert.inputs.defaults import FIELDS, defaults_for
from expert.inputs.options import Options
from expert.inputs.quantities import printable
from knowledge.errors import InputError


@click.command(
    cls=Command, params=[option_for(Options, field) for field in ("book", "catalogue", "prices")]
)
@click.option("--port", type=click.IntRange(0, 65535), default=8000, help="[default: 8000]")
def serve(port: int, **typed: Any) -> None:
    """Open the web page and the JSON API on 127.0.0.1."""
    import uvicorn

    from expert.web.app import create_app

    given = {field: value for field, value in typed.items() if value}
    defaults = defaults_for([field for field in FIELDS if field not in given])
    setup = Setup.of(Options(**given, **defaults.values))  # a bad file is refused now
    for note in (*defaults.notes, *setup.file_notes, *dropped()):
        click.echo(f"Note: {printable(str(note))}", err=True)
    try:
        listener = socket.create_server(("127.0.0.1", port))
    except OSError:
        raise InputError("port", f"{port} is in use or not allowed. Choose another.") from None
    click.echo(f"Open http://127.0.0.1:{listener.getsockname()[1]}/ (Ctrl+C stops it)")
    app = create_app(setup.options, defaults.notes)

    class Server(uvicorn.Server):
        def handle_exit(self, sig: int, frame: FrameType | None) -> None:
            app.state.turns.closing = True  # which stops the work in hand
            super().handle_exit(sig, frame)

    Server(uvicorn.Config(app, log_level="warning")).run([listener])
