"""Flags of `iaa programs` that name a column which these files have no use for. Each gets a note, not a refusal."""

from collections.abc import Iterator

import click

from iaa.cli import console
from iaa.cli.flags.common import Flags
from iaa.intake.market.column_checks import idle_columns
from iaa.intake.market.tables import Tables
from iaa.intake.market.usual_columns import complete_columns
from iaa.reading.spelling import loose_name_key
from iaa.settings.design import Settings
from iaa.settings.placement import ProgramColumns


def usable_columns(named: Flags, tables: Tables, question: Settings) -> ProgramColumns:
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
