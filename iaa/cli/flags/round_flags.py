"""The flags of later rounds, and which of their files a record does not hold yet."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

import click

from iaa.cli import console
from iaa.cli.flags.common import FILE, Flags, only_with, section, selections
from iaa.errors import InputError, Note
from iaa.reading.source import Source
from iaa.record.files import Needed, missing
from iaa.settings.parts import Selection

round_options = section(
    "Rounds",
    click.option("--withdrawn", type=FILE, multiple=True, metavar="FILE", help="One round's IDs; repeat for more."),
    only_with(
        "--withdrawn",
        click.option("--withdrawn-if", multiple=True, metavar="COL=VALUE", help="Only rows with this reply withdraw."),
    ),
    only_with(
        "--withdrawn --settled",
        click.option("--skip-hidden", is_flag=True, default=None, help="Leave out a sheet's hidden and filtered rows."),
    ),
)


@dataclass(frozen=True)
class NewRounds:
    sources: list[Source]  # every file that is given, old and new
    withdrawn: list[Source]
    settled: list[Source]
    withdrawn_if: tuple[Selection, ...]
    skip_hidden: bool


def new_rounds(needs: Sequence[Needed], paths: Iterable[Path], flags: Flags) -> NewRounds:
    """The files that a record needs are known by their content. Any other file of a flag is a new round's."""
    given = list(map(Source.from_path, paths))
    sources = list(given)
    new = {}
    for role in ("withdrawn", "settled"):
        entered = list(map(Source.from_path, flags[role]))
        recorded = {file.sha256 for file in needs if file.role == role}
        new[role] = [source for source in entered if source.digest not in recorded]
        sources += entered

    strays = [source for source in given if source.digest not in {file.sha256 for file in needs}]
    if strays and not missing(needs, sources):  # otherwise the stray is more likely a needed file that was edited
        raise InputError(f"{strays[0].name} is not one of the record's files.", "For a new round, use --withdrawn.")
    if flags["withdrawn"] and not new["withdrawn"] and (flags["withdrawn_if"] or flags["skip_hidden"]):
        console.note("The record already holds these rounds, so their files are read as they were then.")
    withdrawn_if = selections("withdrawn-if", flags["withdrawn_if"])
    return NewRounds(sources, new["withdrawn"], new["settled"], withdrawn_if, bool(flags["skip_hidden"]))


def tell_of_round(number: int, notes: Iterable[Note]) -> None:
    console.note(*(note.about(f"Round {number}") for note in notes))
