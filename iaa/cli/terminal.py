"""Print safely."""

import re

import click


def say(text: str, err: bool = False) -> None:
    """Control characters from a file must not reach the terminal."""
    click.echo(re.sub(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]", "?", text), err=err)
