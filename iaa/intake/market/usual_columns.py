"""Fill in the columns that the user did not name, from their usual names."""

import re
from collections.abc import Mapping
from typing import Any

from iaa.intake.applicants.ids import id_column
from iaa.intake.market import numbered_columns
from iaa.intake.market.tables import Tables
from iaa.reading.spelling import loose_name_key
from iaa.reading.table import Table
from iaa.settings.design import Settings
from iaa.settings.placement import ProgramColumns, Weight

_PROGRAM = ("program", "programme", "program code", "program id")
_CODE = ("code", "id", "codigo", "código", "codigo carrera")
_SEATS = ("seats", "places", "capacity", "vacantes", "vagas")
_NEVER_TESTS = {loose_name_key(name) for name in (*_PROGRAM, "id", "name", "region", "score")}

Named = dict[str, Any]  # fields of ProgramColumns


def complete_columns(named: Mapping[str, Any], tables: Tables, question: Settings) -> ProgramColumns:
    """What the user named always stands. So does an empty name, which means “use none”."""
    found = dict(named)
    _find_choices(found, tables, question)
    _find_programs(found, tables, question)
    _find_scores(found, tables, question)
    return ProgramColumns(**found)


def _find_choices(found: Named, tables: Tables, question: Settings) -> None:
    listing = tables.listing
    if tables.programs is not None and not (found.get("application_program") or found.get("choices")):
        _find_paired_choices(found, listing, tables.programs)
    if not found.get("application_program"):
        choices = numbered_columns.plain_choices(listing)
        if not choices and not _usual(listing, *_PROGRAM):
            choices = numbered_columns.likely_choices(listing)
        found.setdefault("choices", choices)
    if not found.get("choices"):
        found.setdefault("application_program", _alone(_usual(listing, *_PROGRAM)))
    if tables.applications is not None:
        own_id = id_column(tables.applicants, question.id)
        found.setdefault("application_id", _usual(listing, own_id or "id", "id"))
        if not found.get("choices"):
            found.setdefault("application_rank", _rank(found, listing))


def _find_paired_choices(found: Named, listing: Table, programs: Table) -> None:
    """“course 1”, “shift 1”, “course 2”, …, where a course and a shift name each program."""
    if "program" not in found and _usual(programs, *_PROGRAM, *_CODE):
        return
    series = {name: numbered_columns.named_like(listing, name) for name in found.get("program") or programs.names}
    parts = tuple(name for name, numbered in series.items() if numbered)
    if len(parts) == 2 and len(series[parts[0]]) == len(series[parts[1]]) and "choices" not in found:
        found.setdefault("program", parts)
        found.setdefault("choice_parts", series[parts[1]])
        found["choices"] = series[parts[0]]


def _rank(found: Named, applications: Table) -> str:
    usual = _usual(applications, *numbered_columns.USUAL_RANKS)
    if usual or "application_rank" in found or not found["application_id"]:
        return usual
    return numbered_columns.likely_rank(applications, found["application_id"], list(found["application_program"]))


def _find_programs(found: Named, tables: Tables, question: Settings) -> None:
    programs = tables.programs
    if programs is not None:
        parts = found.get("application_program", ())
        named_alike = parts if parts and all(programs.find(name) is not None for name in parts) else ()
        usual = _alone(_usual(programs, *_PROGRAM, *_CODE))
        found.setdefault("program", named_alike if len(parts) > 1 else usual or named_alike)
        found.setdefault("program_name", _usual(programs, "name", "title", "nombre", "nome"))
        found.setdefault("minimum_score", _usual(programs, "minimum_score"))
        found.setdefault("seats", _usual(programs, *_SEATS))
    elif not (found.get("choices") or question.rate):
        found.setdefault("seats", _usual(tables.listing, *_SEATS))


def _find_scores(found: Named, tables: Tables, question: Settings) -> None:
    """An application's own score comes first, and then its program's weights."""

    def settled() -> bool:
        return bool(found.get("application_score") or found.get("choice_scores") or found.get("weights"))

    choices = tuple(map(tables.listing.name, found.get("choices", ())))
    asks_for_applicants_score = bool(choices and question.score)
    if not settled() and not asks_for_applicants_score:
        found.setdefault("choice_scores", numbered_columns.choice_scores(tables.listing, choices))
    if not settled() and not asks_for_applicants_score and tables.applications is not None:
        found.setdefault("application_score", _usual(tables.applications, "score"))
    if not settled() and tables.programs is not None:
        found.setdefault("weights", _shared_tests(found, tables.applicants, tables.programs, question))
    found.setdefault("either", tuple(weight.column for weight in found.get("weights", ()) if _is_elective(weight)))


def _shared_tests(found: Named, applicants: Table, programs: Table, question: Settings) -> tuple[Weight, ...]:
    in_use = [*found["program"], found["program_name"], found["seats"], found["minimum_score"]]
    if question.rule:
        in_use += question.rule.seats_columns
    taken = _NEVER_TESTS | set(map(loose_name_key, in_use))
    free = [name for name in programs.names if loose_name_key(name) not in taken]
    return tuple(Weight(name, name) for name in free if applicants.find(name) is not None)


def _is_elective(weight: Weight) -> bool:
    """Chile's programs may take history or science, whichever is better."""
    return bool(re.fullmatch(r"history|science|porc(historia|ciencia).*", loose_name_key(weight.column)))


def _usual(table: Table, *names: str) -> str:
    return next((table.name(name) for name in names if table.find(name) is not None), "")


def _alone(name: str) -> tuple[str, ...]:
    return (name,) if name else ()
