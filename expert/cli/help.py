"""click's own words in the help, in the reader's language."""

import click

from knowledge.messages import _


class TranslatedCommand(click.Command):
    def format_usage(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        pieces = " ".join(self.collect_usage_pieces(ctx))
        formatter.write_usage(ctx.command_path, pieces, prefix=str(_("Usage:")) + " ")

    def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        options = (param for param in self.get_params(ctx) if isinstance(param, click.Option))
        records = (option.get_help_record(ctx) for option in options)
        with formatter.section(str(_("Options"))):
            formatter.write_dl([record for record in records if record])

    def get_help_option(self, ctx: click.Context) -> click.Option | None:
        if option := super().get_help_option(ctx):
            option.help = str(_("Show this message and exit."))
        return option


class VersionOption(click.Option):
    """It is made on import, before the language is known."""

    def get_help_record(self, ctx: click.Context) -> tuple[str, str] | None:
        self.help = str(_("Show the version and exit."))
        return super().get_help_record(ctx)
