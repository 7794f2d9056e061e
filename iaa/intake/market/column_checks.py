"""Refuse columns that are missing, and any column or setting that would have no effect."""

from collections.abc import Iterator

from iaa.errors import InputError, counted, require
from iaa.intake.market.tables import Tables
from iaa.reading.spelling import loose_name_key
from iaa.settings.design import Settings
from iaa.settings.placement import ProgramColumns
from iaa.settings.rules import Kind


def check_columns(columns: ProgramColumns, tables: Tables, question: Settings) -> None:
    _check_complete(columns, tables)
    for field, reason in idle_columns(columns, tables):
        cause = f"A column is named for “{field.replace('_', ' ')}”, but {reason}."
        require(not getattr(columns, field), cause, "Leave it out, or add the file that it belongs to.")
    _check_programs(columns, tables, question)
    _check_scores(columns, tables, question)


def _check_complete(columns: ProgramColumns, tables: Tables) -> None:
    missing = []
    if not (columns.choices or columns.application_program):
        missing.append("which program each application is for")
    if tables.applications is not None and not columns.application_id:
        missing.append("whose each application is")
    if tables.programs is not None and not columns.program:
        missing.append("the programs' codes")
    if missing:
        raise InputError(f"No column gives {', or '.join(missing)}.", "Choose the column, or add the file that has it.")


def idle_columns(columns: ProgramColumns, tables: Tables) -> Iterator[tuple[str, str]]:
    """The fields of `ProgramColumns` that can have no effect on these files, each with the reason."""
    if columns.choices:
        for field in ("application_program", "application_rank"):
            yield field, "each choice has its own column"
    if tables.applications is None:
        for field in ("application_id", "application_rank"):
            yield field, "there is no file of applications"
    if tables.programs is None:
        yield "weights", "there is no file of programs"
        if columns.program != columns.application_program:
            yield "program", "there is no file of programs"
        if columns.choices:
            for field in ("seats", "program_name", "minimum_score"):
                yield field, "there is no file of programs, and each row has several choices"


def _check_programs(columns: ProgramColumns, tables: Tables, question: Settings) -> None:
    for what, names in (("second parts", columns.choice_parts), ("scores", columns.choice_scores)):
        cause = f"There are {counted(len(columns.choices), 'column')} of choices, but {len(names)} of {what}."
        require(len(names) in (0, len(columns.choices)), cause, "Name one for each choice, in the same order.")
    rule = question.rule
    if rule and rule.seats_columns and columns.choices and tables.programs is None:
        raise InputError(
            f"“{rule.seats_columns[0]}” cannot describe a program, as each row has several choices.",
            "Add a file with a row for each program.",
        )
    require(
        bool(columns.seats or question.rate or (rule and rule.kind is Kind.SEATS)),
        "The programs' seats are not given.",
        "Give a rate, or a column or a file with seats.",
    )
    both = f"Both a rate and the column “{columns.seats}” give the seats."
    require(not (columns.seats and question.rate), both, "Keep one.")


def _check_scores(columns: ProgramColumns, tables: Tables, question: Settings) -> None:
    sources = {
        "--score": question.score,
        "--application-score": columns.application_score,
        "--choice-score": columns.choice_scores,
        "--weight": columns.weights,
    }
    given = [flag for flag, source in sources.items() if source]
    if len(given) > 1:
        raise InputError(
            f"Applications are scored in two ways: by {given[0]}, and by columns that {given[1]} names or finds.",
            f'Leave out {given[0]}, or turn the other way off with {given[1]} "".',
        )
    weighed = {loose_name_key(name) for weight in columns.weights for name in (weight.column, weight.test)}
    for name in columns.either:
        require(
            loose_name_key(name) in weighed,
            f"“{name}” is to count only where it is the best test, but no program weighs it.",
            "Name it as a weight too, or leave it out.",
        )
