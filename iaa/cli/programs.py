"""`iaa programs`: its flags. What it does with them is in `placing`."""

from typing import Any

import click

from iaa.cli import placing
from iaa.cli.flags import question_flags
from iaa.cli.flags.common import FILE, Sectioned, section
from iaa.cli.flags.letter_flags import letter_options
from iaa.cli.flags.reading_flags import reading_options
from iaa.settings.placement import BY_POINTS, METHODS

_EPILOG = (
    'Give "" for a column to use none, where the file has one with the usual name. '
    "Each reading flag has twins for the other files, such as --programs-sheet."
)


@click.command(cls=Sectioned, epilog=_EPILOG)
@section(
    "The files",
    click.option("--applicants", type=FILE, required=True, metavar="FILE", help="IDs and protected attributes."),
    click.option("--applications", type=FILE, metavar="FILE", help="A row for each choice, or for each applicant."),
    click.option("--programs", type=FILE, metavar="FILE", help="Seats, and any weights. Without it, give --rate."),
    reading_options("applications-"),
    reading_options("programs-"),
)
@question_flags.score_by_rate_options
@question_flags.decrease_option
@section(
    question_flags.QUESTION,
    click.option("--override", multiple=True, metavar="PROGRAM=D", help="One program's own acceptable decrease."),
    click.option(
        "--method",
        type=click.Choice(METHODS),
        default=BY_POINTS,
        help="Programs add points, or share their seats and keep to their limit. [default: points]",
    ),
)
@section(
    question_flags.OUTPUT,
    click.option("--placements", type=FILE, metavar="OUT", help="Everyone's program: .csv, .tsv, .xlsx or .parquet."),
    click.option("--admitted", type=FILE, metavar="OUT", help="Each program's admitted list."),
    click.option("--cutoffs", type=FILE, metavar="OUT", help="Seats and cut-offs, by program and class."),
    click.option("--points", type=FILE, metavar="OUT", help="Points added, by program and class."),
    click.option("--record", type=FILE, metavar="OUT", help="The placement's record (JSON)."),
    click.option("--report", type=FILE, metavar="OUT", help="The report (HTML)."),
    letter_options,
    click.option("--hide-under", type=click.IntRange(0), help="Publish nothing of smaller classes. [default: 10]"),
)
@question_flags.json_option
@question_flags.measure_option
@section(
    "The applications' columns",
    click.option("--application-id", metavar="COL", help="Whose it is. [default: id]"),
    click.option("--application-rank", metavar="COL", help="Which choice it is. [default: rank]"),
    click.option("--application-program", multiple=True, metavar="COL", help="Repeat for a course and a shift."),
    click.option("--application-score", metavar="COL", help="Its own score. [default: score]"),
    click.option("--choice", "choices", multiple=True, metavar="COL", help="A wide file's choices, in order."),
    click.option("--choice-score", "choice_scores", multiple=True, metavar="COL", help="Their scores, in order."),
    click.option("--placed-in", metavar="COL", help="Take the pools from this real placement."),
)
@section(
    "The programs' columns",
    click.option("--program-code", "program", multiple=True, metavar="COL", help="Repeat for a course and a shift."),
    click.option("--program-name", metavar="COL", help="[default: name]"),
    click.option("--program-seats", "seats", metavar="COL", help="[default: seats]"),
    click.option("--program-minimum", "minimum_score", metavar="COL", help="[default: minimum_score]"),
    click.option("--weight", "weights", multiple=True, metavar="COL[=TEST]", help="The weight of an applicants' test."),
    click.option("--either", multiple=True, metavar="COL", help="Past 100%, only the best of these tests counts."),
)
@question_flags.pool_options
@section(
    question_flags.TIES,
    click.option("--admit-all-tied", is_flag=True, help="Everyone tied at a last seat gets in. Only by points."),
)
@question_flags.join_options
def programs(**flags: Any) -> None:
    """Design a policy for each program, and place everyone once."""
    placing.run(flags)
