"""The flags of `iaa programs` that name columns. One that these files have no use for gets a note, not a refusal."""

import textwrap
from collections.abc import Iterator
from dataclasses import fields, replace

import click

from iaa.cli import console
from iaa.cli.flags.common import Decorator, Flags, section, together
from iaa.errors import InputError
from iaa.intake.market.admissions import Admissions, read_admissions
from iaa.intake.market.column_checks import idle_columns
from iaa.intake.market.tables import Tables
from iaa.intake.market.usual_columns import complete_columns
from iaa.reading.spelling import loose_name_key
from iaa.settings.design import Settings
from iaa.settings.parts import ScorePart
from iaa.settings.placement import PlacementSettings, ProgramColumns, Weight

_NAMES_OF_PROGRAMS = ("application_program", "program")


def _column(flag: str, field: str, text: str, multiple: bool = False, metavar: str = "COL") -> Decorator:
    """A flag for a field of `ProgramColumns`."""
    return click.option(flag, f"column_{field}", multiple=multiple, metavar=metavar, help=text)


column_options = together(
    section(
        "The applications' columns",
        _column("--application-id", "application_id", "Whose it is. [default: id]"),
        _column("--application-rank", "application_rank", "Which choice it is. [default: rank]"),
        _column("--application-program", "application_program", "Repeat for a course and a shift.", multiple=True),
        _column("--application-score", "application_score", "Its own score. [default: score]"),
        _column("--choice", "choices", "A wide file's choices, in order.", multiple=True),
        _column("--choice-part", "choice_parts", "Their second columns, such as each one's shift.", multiple=True),
        _column("--choice-score", "choice_scores", "Their scores, in order.", multiple=True),
        _column("--placed-in", "placed_in", "Take the pools from this real placement."),
    ),
    section(
        "The programs' columns",
        _column("--program-code", "program", "Repeat for a course and a shift.", multiple=True),
        _column("--program-name", "program_name", "[default: name]"),
        _column("--program-seats", "seats", "[default: seats]"),
        _column("--program-minimum", "minimum_score", "[default: minimum_score]"),
        _column("--weight", "weights", "The weight of an applicants' test.", multiple=True, metavar="COL[=TEST]"),
        _column("--either", "either", "Past 100%, only the best of these tests counts.", multiple=True),
    ),
)


def with_columns(flags: Flags, tables: Tables, settings: PlacementSettings) -> tuple[PlacementSettings, Admissions]:
    """Several columns name a program together. Where they cannot, the last counts, as in the first release."""

    def read(named: Flags) -> tuple[PlacementSettings, Admissions]:
        columns = _usable_columns(named, tables, settings.question)
        question = _with_fallbacks(settings.question, columns)
        return replace(settings, question=question, columns=columns), read_admissions(tables, columns, question)

    named = _named(flags, tables)
    last_only = named | {field: named[field][-1:] for field in _NAMES_OF_PROGRAMS if field in named}
    try:
        return read(named)
    except InputError as problem:
        if last_only == named:
            raise
        try:
            result = read(last_only)
        except InputError:
            raise problem from None
        told = "Only the last --application-program and --program-code count, as their columns name no program together"
        console.note(f"{told}: {textwrap.shorten(str(problem), 200, placeholder=' …')}")
        return result


def _named(flags: Flags, tables: Tables) -> Flags:
    """The columns that the flags name. A flag given as "" names none."""
    column_flags = {field.name: flags[f"column_{field.name}"] for field in fields(ProgramColumns)}
    named = {name: value for name, value in column_flags.items() if value not in (None, ())}
    for name, value in named.items():
        if isinstance(value, tuple):
            named[name] = tuple(filter(None, value))
    if "weights" in named:
        named["weights"] = tuple(_weight(text, tables) for text in named["weights"])
    return named


def _weight(text: str, tables: Tables) -> Weight:
    column, _, test = text.partition("=")
    if not test or tables.catalogue.find(text) is not None:  # a name may hold an equals sign
        return Weight(text, text)
    return Weight(column, test)


def _with_fallbacks(question: Settings, columns: ProgramColumns) -> Settings:
    """--score and --rate stand in for what the files lack. Where the files have it, they give way, and we say so."""
    if not columns.of_scores:
        question = replace(question, score=question.score or (ScorePart("score"),))
    elif question.score:
        asked = [(loose_name_key(part.column), part.weight) for part in question.score]
        if asked != [(loose_name_key(columns.application_score), 1)]:
            switch = "--weight" if columns.weights else "--application-score"
            if columns.choice_scores:
                switch = "--choice-score"
            console.note(f'--score is not used, as the files score each application. To use it, add {switch} "".')
        question = replace(question, score=())
    if columns.seats and question.rate:
        console.note(f'--rate is not used, as “{columns.seats}” gives the seats. To use it, add --program-seats "".')
        question = replace(question, rate=None)
    return question


def _usable_columns(named: Flags, tables: Tables, question: Settings) -> ProgramColumns:
    """`named` holds the fields of `ProgramColumns` that flags gave. The others are found by their usual names."""
    named = dict(named)
    flags = {option.name: option.opts[0] for option in click.get_current_context().command.params}
    for field, reason in _idle(complete_columns(named, tables, question), tables):
        if named.get(field):
            console.note(f"{flags[f'column_{field}']} is not used, as {reason}.")
            del named[field]

    weights = complete_columns(named, tables, question).weights
    weighed = {loose_name_key(name) for weight in weights for name in (weight.column, weight.test)}
    for test in named.get("either", ()):
        if loose_name_key(test) not in weighed:
            console.note(f"--either {test} is not used, as no program weighs that test.")
            named["either"] = tuple(other for other in named["either"] if other != test)
    return complete_columns(named, tables, question)


def _idle(columns: ProgramColumns, tables: Tables) -> Iterator[tuple[str, str]]:
    """With those that the first release did not read, and which therefore need not exist."""
    yield from idle_columns(columns, tables)
    if columns.weights and tables.programs is not None:
        yield "application_score", "the programs' weights give the scores"
    unread = ["program_name", "minimum_score"] if tables.programs is None else []
    if columns.choices or tables.applications is None:
        unread.append("application_score")
    for field in unread:
        if tables.listing.find(getattr(columns, field)) is None:
            yield field, f"there is no column “{getattr(columns, field)}” beside the choices"
