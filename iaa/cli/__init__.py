"""The `iaa` command. Bad input exits 2 with the cause and the fix."""

import io
import sys
from typing import Any

import click

from iaa.cli import console
from iaa.cli.design import design, verify
from iaa.cli.programs import programs
from iaa.errors import InputError
from iaa.version import __version__


class _Commands(click.Group):
    def invoke(self, ctx: click.Context) -> Any:
        for stream in (sys.stdout, sys.stderr):
            if isinstance(stream, io.TextIOWrapper):
                stream.reconfigure(errors="backslashreplace")  # not every terminal has a λ
        try:
            return super().invoke(ctx)
        except InputError as error:
            flag = f" (Use --{error.setting.replace('_', '-')}.)" if error.setting else ""
            console.say(f"Error: {error}{flag}", err=True)
            ctx.exit(2)


@click.group(cls=_Commands, invoke_without_command=True, commands=[design, verify, programs])
@click.option("--port", type=click.IntRange(1, 65535), help="Serve on this port. [default: 8501]")
@click.version_option(__version__)
@click.pass_context
def main(ctx: click.Context, port: int | None) -> None:
    """Design intersectional affirmative action policies.

    With no command, serve the dashboard on 127.0.0.1.
    """
    if ctx.invoked_subcommand is None:
        from iaa.ui.hosting import serve  # the other commands start faster without Streamlit

        serve(port)
