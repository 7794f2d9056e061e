"""The flags of the papers that leave the office: letters, the public list, the notice and a report's cover."""

from dataclasses import fields
from functools import partial

import click

from iaa.analysis.placement.placement_figures import PlacementFigures
from iaa.cli import console, writing
from iaa.cli.flags.common import FILE, Flags, only_with, out_file, out_table, output_option, section, together
from iaa.decide.offers import Offers
from iaa.output import mail_merge
from iaa.output.design import public_list
from iaa.output.notice import notice
from iaa.output.report_frame import Cover
from iaa.reading.source import Source
from iaa.settings.design import HIDE_UNDER, Settings
from iaa.words.letters.template import LANGUAGES

_LETTERS = "--letters --new-letters"

language_option = output_option(
    "--language", "Of letters and notices. [default: en]", f"{_LETTERS} --notice", type=click.Choice(list(LANGUAGES))
)
letter_options = together(
    out_table("--letters", "Everyone's letter, for mail merge."),
    language_option,
    output_option("--letter-template", "Your own wording of the letters.", _LETTERS, type=FILE, metavar="FILE"),
)
hide_under_option = output_option(
    "--hide-under",
    f"Publish nothing of smaller classes. [default: {HIDE_UNDER}]",
    f"--report {_LETTERS} --cutoffs",
    type=click.IntRange(0),
    metavar="N",
)
notice_option = out_file("--notice", "One page that tells applicants how seats are given (HTML).")
public_options = together(
    out_table("--public", "Only each ID and its decision, sorted by ID."),
    output_option("--public-column", "Add this column to the public list.", "--public", multiple=True, metavar="COL"),
)
cover_options = section(
    "Your own words at the top of a report or a notice",
    only_with("--report --notice", *(click.option(f"--{part.name}", metavar="TEXT") for part in fields(Cover))),
)


def cover(flags: Flags) -> Cover:
    return Cover(**{part.name: flags[part.name] or "" for part in fields(Cover)})


def hide_under(flags: Flags) -> int:
    return HIDE_UNDER if flags["hide_under"] is None else int(flags["hide_under"])


def wording(flags: Flags) -> tuple[str, Source | None]:
    """The language, and the office's own wording."""
    return flags["language"] or "en", Source.from_path(flags["letter_template"]) if flags["letter_template"] else None


def letter_files(decided: Offers | PlacementFigures, flags: Flags) -> writing.Files:
    def write(name: str, only_new: bool = False) -> bytes:
        letters = mail_merge.letters_of(decided, *wording(flags), hide_under(flags))
        console.note(letters.template.note)
        with console.progress("Writing letters") as progress:
            return mail_merge.letters_file(letters, name, progress, only_new)

    return {"letters": write, "new_letters": partial(write, only_new=True)}


def public_file(offers: Offers, flags: Flags, name: str) -> bytes:
    console.note(*public_list.cautions(offers.design, flags["public_column"]))
    return public_list.public_file(offers, name, flags["public_column"])


def notice_file(settings: Settings, flags: Flags) -> bytes:
    return notice(settings, flags["language"] or "en", cover(flags))
