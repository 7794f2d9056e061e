"""`iaa programs`: its flags. What it does with them is in `placing`."""

from typing import Any

import click

from iaa.cli import placing
from iaa.cli.flags import paper_flags
from iaa.cli.flags.common import FILE, Decorator, Sectioned, json_option, out_file, out_table, section
from iaa.cli.flags.reading_flags import reading_options
from iaa.cli.flags.setting_flags import setting_options
from iaa.settings.declaration import Decision, Topic
from iaa.settings.placement import METHODS

_EPILOG = (
    'Give "" for a column to use none, where the file has one with the usual name. '
    "Each reading flag has twins for the other files, such as --programs-sheet."
)


def _column(flag: str, field: str, text: str, multiple: bool = False, metavar: str = "COL") -> Decorator:
    """A flag for a field of `ProgramColumns`."""
    return click.option(flag, f"column_{field}", multiple=multiple, metavar=metavar, help=text)


@click.command(cls=Sectioned, epilog=_EPILOG)
@section(
    "The files",
    click.option("--applicants", type=FILE, required=True, metavar="FILE", help="IDs and protected attributes."),
    click.option("--applications", type=FILE, metavar="FILE", help="A row for each choice, or for each applicant."),
    click.option("--programs", type=FILE, metavar="FILE", help="Seats, and any weights. Without it, give --rate."),
    reading_options("applications-"),
    reading_options("programs-"),
)
@setting_options(Decision.PLACEMENT, without=("either",))
@section(
    Topic.QUESTION,
    click.option("--override", multiple=True, metavar="PROGRAM=D", help="One program's own acceptable decrease."),
    click.option(
        "--method",
        type=click.Choice(METHODS),
        help="Programs add points, or share their seats and keep to their limit. [default: points]",
    ),
)
@out_table("--placements", "Everyone's program: .csv, .tsv, .xlsx or .parquet.")
@out_table("--admitted", "Each program's admitted list.")
@out_table("--public", "Only each placed ID and its program.")
@out_table("--cutoffs", "Seats and cut-offs, by program and class.")
@out_table("--points", "Points added, by program and class.")
@out_file("--record", "The placement's record (JSON).")
@out_file("--report", "The report (HTML).")
@paper_flags.letter_options
@paper_flags.hide_under_option
@paper_flags.cover_options
@json_option
@section(
    "The applications' columns",
    _column("--application-id", "application_id", "Whose it is. [default: id]"),
    _column("--application-rank", "application_rank", "Which choice it is. [default: rank]"),
    _column("--application-program", "application_program", "Repeat for a course and a shift.", multiple=True),
    _column("--application-score", "application_score", "Its own score. [default: score]"),
    _column("--choice", "choices", "A wide file's choices, in order.", multiple=True),
    _column("--choice-part", "choice_parts", "Their second columns, such as each one's shift.", multiple=True),
    _column("--choice-score", "choice_scores", "Their scores, in order.", multiple=True),
    _column("--placed-in", "placed_in", "Take the pools from this real placement."),
)
@section(
    "The programs' columns",
    _column("--program-code", "program", "Repeat for a course and a shift.", multiple=True),
    _column("--program-name", "program_name", "[default: name]"),
    _column("--program-seats", "seats", "[default: seats]"),
    _column("--program-minimum", "minimum_score", "[default: minimum_score]"),
    _column("--weight", "weights", "The weight of an applicants' test.", multiple=True, metavar="COL[=TEST]"),
    _column("--either", "either", "Past 100%, only the best of these tests counts.", multiple=True),
)
@section(
    Topic.TIES,
    click.option("--admit-all-tied", is_flag=True, help="Everyone tied at a last seat gets in. Not by seats."),
)
def programs(**flags: Any) -> None:
    """Place everyone in one program at most, under designed policies or by a rule."""
    placing.run(flags)
