"""A person, or an application, in several rows: the last one counts, or the mean of their scores."""

from dataclasses import replace

from iaa.errors import Note
from iaa.intake.applicants.repeats import one_row_each
from iaa.intake.market.program_list import code_cells
from iaa.intake.market.tables import Tables
from iaa.settings.design import Settings
from iaa.settings.placement import ProgramColumns

_ONE_CHOICE_EACH = (
    "Only each person's last row gives their choice. If each row is another choice, give this file as the "
    "applications too."
)


def without_repeats(tables: Tables, columns: ProgramColumns, question: Settings) -> Tables:
    if not question.repeats:
        return tables
    applications = tables.applications
    in_applicants = columns.of_scores if columns.weights or applications is None else ()
    applicants = one_row_each(tables.applicants, question, in_applicants)
    if applications is None:
        if columns.application_program and len(applicants) < len(tables.applicants):
            applicants = replace(applicants, notes=(*applicants.notes, Note(_ONE_CHOICE_EACH, warning=True)))
        return replace(tables, applicants=applicants)

    # A long file has a row for each person and program, and a wide one for each person.
    parts = (columns.application_id, *columns.application_program)
    key = " / ".join(parts)
    if len(parts) > 1:
        cells = code_cells(applications, parts)
        applications = replace(
            applications, headers=[*applications.headers, key], columns=[*applications.columns, cells]
        )
    asked = Settings(id=key, repeats=question.repeats, no_score=question.no_score)
    return Tables(
        applicants, one_row_each(applications, asked, () if columns.weights else columns.of_scores), tables.programs
    )
