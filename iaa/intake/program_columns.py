"""Fill in the columns of the programs' files that the user did not name."""

import re
from dataclasses import replace

from iaa.reading.spelling import loose_name_key, natural_order
from iaa.reading.table import Table
from iaa.settings.programs import ProgramColumns

NONE = ""  # as a column, or alone in a list: do not use one, even if the file has the usual name
_PROGRAM = ("program", "programme", "program code", "program id")
_CHOICE = re.compile(r"(choice|preference|pref|option)\d+")


def _usual(table: Table | None, chosen: str | None, *names: str) -> str:
    if table is None or chosen == NONE:
        return NONE
    if chosen is not None:
        return table.name(chosen)
    return next((table.name(name) for name in names if table.find(name) is not None), NONE)


def resolve_columns(
    chosen: ProgramColumns, applicants: Table, applications: Table | None, programs: Table | None, ids: str | None
) -> ProgramColumns:
    """Without an applications file, the choices stand in the applicants file."""
    listing = applicants if applications is None else applications
    choices = tuple(filter(None, chosen.choices))
    if not chosen.choices and not chosen.application_program:
        found = (name for name in listing.names if _CHOICE.fullmatch(loose_name_key(name)))
        choices = tuple(sorted(found, key=natural_order))
    long = None if choices else listing
    columns = replace(
        chosen,
        application_id=_usual(applications, chosen.application_id, ids or "id", "id"),
        application_rank=_usual(applications and long, chosen.application_rank, "rank", "preference", "choice"),
        application_program=_usual(long, chosen.application_program, *_PROGRAM),
        application_score=_usual(applications and long, chosen.application_score, "score"),
        choices=choices,
        program=_usual(programs, chosen.program, *_PROGRAM, "code", "id"),
        program_name=_usual(programs, chosen.program_name, "name", "title"),
        seats=_usual(programs or long, chosen.seats, "seats", "places", "capacity"),
        minimum_score=_usual(programs, chosen.minimum_score, "minimum_score"),
    )
    if programs is None or chosen.weights == (NONE,) or (columns.application_score and not chosen.weights):
        return replace(columns, weights=(), either=())
    taken = {columns.program, columns.program_name, columns.seats, columns.minimum_score}
    others = {loose_name_key(name) for name in (*_PROGRAM, "id", "name", "region", "score")}
    shared = (name for name in programs.names if name not in taken and loose_name_key(name) not in others)
    weights = tuple(map(programs.name, chosen.weights)) or tuple(n for n in shared if applicants.find(n) is not None)
    usual_either = tuple(name for name in weights if loose_name_key(name) in ("history", "science"))
    either = tuple(programs.name(name) for name in chosen.either if name) if chosen.either else usual_either
    return replace(columns, application_score=NONE, weights=weights, either=either)
