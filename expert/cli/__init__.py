"""The `drivewright` command."""

import atexit
import contextlib
import gc
import os
import sys
from collections.abc import Sequence
from types import ModuleType
from typing import Any, NoReturn

import click

from expert import __version__, questions
from expert.cli.help import TranslatedCommand, VersionOption
from expert.cli.language import SPOKEN, language_for, with_language_last
from expert.cli.streams import allow_for_old_code_pages, drop_output, steady_streams
from expert.cli.usage import complaint
from expert.locale import speaking
from knowledge.errors import InputError, unknown
from knowledge.messages import Text, _, joined, translated

_NAMES = [*questions.NAMES, "serve"]
_FIRST_COMMAND = "drivewright recommend --power 7.5kW --speed 1450 --output-speed 480"


def _complain(ctx: click.Context, text: Text) -> NoReturn:
    from expert.reports.screen import Screen

    screen = Screen()
    screen.say(str(text), str(_("Error:")) + " ")
    click.echo(screen, err=True)
    ctx.exit(2)


class _Commands(click.Group, TranslatedCommand):
    """Imports only the command that is run, lists them by task, and words bad input."""

    def list_commands(self, ctx: click.Context) -> list[str]:  # noqa: ARG002
        return _NAMES

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:  # noqa: ARG002
        if cmd_name == "serve":
            from expert.cli.serve import serve_command

            return serve_command()
        from expert.cli.commands import command_for

        return command_for(questions.named(cmd_name)) if cmd_name in _NAMES else None

    def format_help_text(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:  # noqa: ARG002
        paragraphs = (
            _("Designs chain and belt drives, and explains every rejection."),
            joined(["\b", _("Start with:"), f"  {_FIRST_COMMAND}"], "\n"),
            _(
                "Exit status: 0 an answer, 1 no feasible design or a failed check, 2 bad input, "
                "130 interrupted."
            ),
        )
        formatter.write_paragraph()
        with formatter.indentation():
            formatter.write_text("\n\n".join(map(str, paragraphs)))

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        sections = [(translated(title), names) for title, names in questions.SECTIONS.items()]
        for title, names in [*sections, (str(_("In a browser")), ("serve",))]:
            commands = [(f"{name:9}", self.get_command(ctx, name)) for name in names]
            with formatter.section(title):
                formatter.write_dl([(n, c.get_short_help_str(66)) for n, c in commands if c])

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except InputError as error:
            command = self.get_command(ctx, ctx.invoked_subcommand or "")
            options = {name for param in (command.params if command else ()) for name in param.opts}
            dashes = "--" if f"--{error.field.split()[0]}" in options else ""
            _complain(ctx, f"{dashes}{error}")
        except click.UsageError as error:
            _complain(ctx, complaint(error))
        except KeyboardInterrupt:
            click.echo(_("Interrupted."), err=True)
            ctx.exit(130)

    def resolve_command(self, ctx: click.Context, args: list[str]) -> Any:
        if args[0] not in _NAMES and not args[0].startswith("-"):
            raise click.UsageError(unknown("command", args[0], _NAMES).problem, ctx)
        return super().resolve_command(ctx, args)

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        try:
            return super().parse_args(ctx, args)
        except (click.NoSuchOption, click.BadOptionUsage) as error:
            _complain(ctx, complaint(error))

    def main(self, args: Sequence[str] | None = None, *more: Any, **settings: Any) -> Any:
        allow_for_old_code_pages()
        words = list(sys.argv[1:] if args is None else args)
        token = SPOKEN.set(language_for(words))
        try:
            with speaking(SPOKEN.get()):
                return self._run(with_language_last(words), *more, **settings)
        finally:
            SPOKEN.reset(token)

    def _run(self, *args: Any, **kwargs: Any) -> Any:
        try:
            return super().main(*args, **kwargs)
        except OSError as error:
            drop_output()
            message = _(
                "Error: the output cannot be written: {reason}. "
                "Free some space, or choose another place.",
                reason=error.strerror,
            )
            click.echo(message, err=True)
            sys.exit(2)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="drivewright", cls=VersionOption)
def main() -> None:
    """The group of all commands. `_Commands` words its help."""


def _without_pydantic_plugins() -> None:
    """We use none, and only to import its loader of them takes a tenth of a usual run.

    The loader is private, so it is replaced only in the version that this was tried on.
    """
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "1")
    from pydantic.version import VERSION

    if VERSION.startswith("2.14."):
        loader = ModuleType("pydantic.plugin._loader")
        vars(loader)["get_plugins"] = tuple
        sys.modules.setdefault(loader.__name__, loader)


def run() -> None:
    """The installed command. It spares a short process the costs that only a long one repays."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # no matrix here is large
    steady_streams()
    _without_pydantic_plugins()
    gc.set_threshold(500_000)
    try:
        main(prog_name="drivewright")
    except SystemExit as end:
        atexit._run_exitfuncs()
        for stream in (sys.stdout, sys.stderr):
            with contextlib.suppress(OSError, ValueError, AttributeError):
                stream.flush()
        os._exit(int(end.code or 0))  # it neither waits for the solver nor unloads the libraries
