"""`iaa programs`."""

from dataclasses import replace
from functools import partial
from typing import Any

import click

from iaa.analysis.placement.placement_figures import PlacementFigures
from iaa.cli import console, writing
from iaa.cli.flags import paper_flags
from iaa.cli.flags.column_flags import column_options, with_columns
from iaa.cli.flags.common import FILE, Flags, Sectioned, json_option, out_file, out_table, section
from iaa.cli.flags.reading_flags import reading_from, reading_options
from iaa.cli.flags.setting_flags import setting_options, settings_from
from iaa.decide.placement.run import Placement
from iaa.errors import InputError, require
from iaa.intake.market.tables import Tables
from iaa.intake.rules.classes import classes_of_rule
from iaa.output.design.public_list import SHOWS_ROW_ORDER
from iaa.output.placement import lists, report, summary
from iaa.reading.source import Source
from iaa.reading.spelling import code_key
from iaa.record.bundle import record_file
from iaa.settings.declaration import Decision, Topic
from iaa.settings.placement import BY_POINTS, BY_RULE, METHODS, Override, PlacementSettings, ProgramColumns
from iaa.settings.typed import typed_number
from iaa.words import about_placement, about_settings
from iaa.words.letters.template import Template

_EPILOG = (
    'Give "" for a column to use none, where the file has one with the usual name. '
    "Each reading flag has twins for the other files, such as --programs-sheet."
)
_FILE_FLAGS = ("applicants", "join", "applications", "programs")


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
@out_table("--changes", "Only those who stand elsewhere than by score alone.")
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
@column_options
@section(
    Topic.TIES,
    click.option("--admit-all-tied", is_flag=True, help="Everyone tied at a last seat gets in. Not by seats."),
)
def programs(**flags: Any) -> None:
    """Place everyone in one program at most, under designed policies or by a rule."""
    tables, settings = _read(flags)
    require(
        not flags["points"] or settings.method == BY_POINTS,
        f"Placing by {settings.method} adds no points by class, so --points has nothing to write.",
        "Use --cutoffs for the seats and cut-offs.",
    )
    Template.load("programs", *paper_flags.wording(flags), tables.applicants)  # so that a slip in it costs no time
    settings, admissions = with_columns(flags, tables, settings)
    console.tell(tables.given, [about_settings.scores_and_seats(settings), *admissions.notes])
    with console.progress("Placing") as progress:
        figures = PlacementFigures(Placement.solve(admissions, settings, progress))
    with console.progress("Comparing with score alone") as progress:
        figures.measure(progress)
    console.note(about_placement.tie_warning(figures))

    made: writing.Files = {
        **placement_files(figures, flags),
        "report": lambda _: report.report(figures, paper_flags.hide_under(flags), paper_flags.cover(flags)),
    }
    writing.deliver(flags, made, lambda: summary.as_text(figures), lambda: summary.as_json(figures))


def placement_files(figures: PlacementFigures, flags: Flags) -> writing.Files:
    """Those of a first placement and of a round alike."""
    hide_under = flags["hide_under"] or 0  # the office's own cut-offs are whole, unless it says otherwise
    if hide_under and flags["cutoffs"]:
        console.note(f"The cut-offs leave out what has fewer than {hide_under:,} applicants in a program's pool.")
    if flags.get("public") and not figures.placement.applicants.id_column:
        console.note(SHOWS_ROW_ORDER)
    return {
        **{which: partial(lists.list_file, figures, which, hide_under=hide_under) for which in lists.LISTS},
        **paper_flags.letter_files(figures, flags),
        "record": partial(record_file, figures.placement),
    }


def _read(flags: Flags) -> tuple[Tables, PlacementSettings]:
    question = settings_from(flags, for_programs=True)
    # Built before any file is read, so that a slip in the flags costs no time.
    settings = PlacementSettings(
        question,
        ProgramColumns(),
        flags["method"] or (BY_RULE if question.rule else BY_POINTS),
        flags["admit_all_tied"],
        _overrides(flags["override"]),
        reading_from(flags, prefix="applications_"),
        reading_from(flags, prefix="programs_"),
    )
    sources = {role: Source.from_path(flags[role]) for role in _FILE_FLAGS if flags[role]}
    tables = Tables.read(sources, question, settings.applications_reading, settings.programs_reading)
    if question.rule:
        question = classes_of_rule(question, question.rule, tables.applicants)
    return tables, replace(settings, question=question)


def _overrides(texts: tuple[str, ...]) -> tuple[Override, ...]:
    overrides: dict[str, Override] = {}
    for text in texts:
        program, _, number = text.rpartition("=")
        if not program:
            raise InputError(f"--override {text} cannot be read.", "Write it like --override 101=2.")
        if code_key(program) in overrides:
            console.note(f"--override is given twice for “{program}”, and only the last counts.")
        overrides[code_key(program)] = Override(program, typed_number(number))
    return tuple(overrides.values())
