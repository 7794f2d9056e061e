"""Refuse columns that are missing, and any column or setting that would have no effect."""

from iaa.errors import InputError, counted, require
from iaa.intake.market.tables import Tables
from iaa.reading.spelling import loose_name_key
from iaa.settings.design import Settings
from iaa.settings.placement import ProgramColumns
from iaa.settings.rules import Kind


def check_columns(columns: ProgramColumns, tables: Tables, question: Settings) -> None:
    _check_complete(columns, tables)
    _check_choices(columns, tables)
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


def _check_choices(columns: ProgramColumns, tables: Tables) -> None:
    require(
        not (columns.choices and columns.application_program),
        "Both a column for each choice and a column of programs are named.",
        "Name one or the other.",
    )
    require(
        not (columns.choices and columns.application_rank),
        f"“{columns.application_rank}” cannot rank the choices, as each has its own column.",
        "Leave it out, and name the choices' columns in order.",
    )
    require(
        len(columns.choice_parts) in (0, len(columns.choices)),
        f"There are {counted(len(columns.choices), 'column')} of choices, but {len(columns.choice_parts)} second ones.",
        "Name one for each choice, in the same order.",
    )
    for name in (columns.application_id, columns.application_rank):
        require(
            not name or tables.applications is not None,
            f"“{name}” is named as a column of the applications, but there is no such file.",
            "Add the applications, or leave the column out.",
        )


def _check_programs(columns: ProgramColumns, tables: Tables, question: Settings) -> None:
    rule = question.rule
    if tables.programs is None:
        require(
            columns.program in ((), columns.application_program),
            "A column of the programs' codes is named, but there is no file of programs.",
            "Add that file, or name the column as the program applied to.",
        )
        for name in (columns.seats, columns.program_name, columns.minimum_score, *(rule.seats_columns if rule else ())):
            require(
                not (name and columns.choices),
                f"“{name}” cannot describe a program, as each row has several choices.",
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
    require(
        len(columns.choice_scores) in (0, len(columns.choices)),
        f"There are {counted(len(columns.choices), 'column')} of choices, but {len(columns.choice_scores)} of scores.",
        "Name one score for each choice, in the same order.",
    )
    require(
        not columns.weights or tables.programs is not None,
        "Weights are named, but there is no file of programs.",
        "Add the file that has them.",
    )
    weighed = {loose_name_key(name) for weight in columns.weights for name in (weight.column, weight.test)}
    for name in columns.either:
        require(
            loose_name_key(name) in weighed,
            f"“{name}” is to count only where it is the best test, but no program weighs it.",
            "Name it as a weight too, or leave it out.",
        )
