"""The `iaa` command. Each sub-command is the function of its name in the module of its name."""

import errno
import io
import sys
import traceback
from contextlib import suppress
from importlib import import_module
from typing import Any

import click

from iaa.cli import console
from iaa.errors import InputError
from iaa.version import __version__

# Listed here, so that the help need not import them.
COMMANDS = {
    "design": "Choose one list of applicants, by a designed policy or a rule.",
    "compare": "Set today's rule beside what the same cost could buy.",
    "draft": "Draft a rule that is short enough to announce, and test it.",
    "offers": "Fill the seats of those who withdraw.",
    "programs": "Place everyone in one of many programs, by designed policies or a rule.",
    "verify": "Rebuild a record's decisions and check them.",
}
BAD_INPUT, OWN_FAILURE, INTERRUPTED, PIPE_CLOSED = 2, 3, 130, 141  # 1 means only that a record does not verify
_FULL = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
_MAKE_ROOM = "Free some space, or send standard output elsewhere."


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        return getattr(import_module(f"iaa.cli.{cmd_name}"), cmd_name) if cmd_name in COMMANDS else None

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        with formatter.section("Commands"):
            formatter.write_dl(list(COMMANDS.items()))

    def main(self, *arguments: Any, **options: Any) -> Any:
        for stream in (sys.stdout, sys.stderr):
            if isinstance(stream, io.TextIOWrapper):  # a pipe on Windows is cp1252, which has no λ
                stream.reconfigure(encoding=None if stream.isatty() else "utf-8", errors="replace")
        try:
            # The * of `--group COL:NAME=*` is no pattern of file names.
            return super().main(*arguments, **options, windows_expand_args=False)
        except InputError as error:
            console.fail(f"{error}{console.flag_hint(error.setting)}", BAD_INPUT)
        except MemoryError:
            console.fail("iaa ran out of memory. Use a larger machine, or delete unused columns.", OWN_FAILURE)
        except Exception as error:
            if isinstance(error, OSError) and error.errno in _FULL:
                with suppress(OSError):  # or Python would try again as it exits, and fail in its own words
                    sys.stdout.close()
                console.fail(f"The answer cannot be written out ({error.strerror}). {_MAKE_ROOM}", BAD_INPUT)
            console.say(traceback.format_exc().rstrip(), err=True)
            console.fail("iaa itself failed, which says nothing of your files.", OWN_FAILURE)

    def invoke(self, ctx: click.Context) -> Any:
        """click would give both of these the status 1."""
        try:
            return super().invoke(ctx)
        except KeyboardInterrupt:
            ctx.exit(INTERRUPTED)
        except BrokenPipeError:
            ctx.exit(PIPE_CLOSED)


@click.group(cls=_Commands, invoke_without_command=True)
@click.option("--port", type=click.IntRange(1, 65535), metavar="N", help="Serve on this port. [default: 8501]")
@click.version_option(__version__)
@click.pass_context
def main(ctx: click.Context, port: int | None) -> None:
    """Design intersectional affirmative action policies.

    With no command, serve the dashboard on 127.0.0.1.
    """
    if ctx.invoked_subcommand is None:
        from iaa.ui.hosting import serve

        serve(port)
    elif port:
        console.note(f"--port is for the dashboard, and has no effect on `iaa {ctx.invoked_subcommand}`.")
