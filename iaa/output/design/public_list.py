"""What can be published: each ID with its decision, and the seats and cut-offs."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from iaa.analysis.disclosure import publishable, rows_with_counts
from iaa.analysis.list_figures import ListFigures, figures_of
from iaa.analysis.rules.cutoffs import cutoffs
from iaa.decide.design import Design
from iaa.decide.offers import Offers
from iaa.decide.rules.rule_list import RuleList
from iaa.errors import listing
from iaa.output import sheets
from iaa.output.design import tables
from iaa.output.design.lists import as_file, decision_column, unused_name

WITHDRAWN = "withdrawn"
SHOWS_ROW_ORDER = (
    "With no ID column, applicants are known by their row's position. "
    "If your file is sorted by score or by class, the public list shows that order."
)


def public_list(offers: Offers, more_columns: Sequence[str] = ()) -> pa.Table:
    """Sorted by ID, which says nothing of scores or classes."""
    applicants = offers.applicants
    table = applicants.table
    people = applicants.people
    decisions = pc.if_else((people >= 0) & offers.withdrawn[people], WITHDRAWN, decision_column(offers.holds, people))

    columns = {applicants.id_column or "id": applicants.ids}
    for name in more_columns:
        columns[unused_name(table.name(name), columns)] = table.column(name)
    columns[unused_name("decision", columns)] = decisions
    return pa.table(columns).take(by_id(applicants.ids))


def public_file(offers: Offers, name: str, more_columns: Sequence[str] = ()) -> bytes:
    listed = public_list(offers, more_columns)
    dialect = sheets.Dialect.of(offers.applicants.table, score=offers.design.settings.score)
    return sheets.to_file(listed, name, replace(dialect, codes=(listed.column_names[0],)))


def cautions(design: Design, more_columns: Sequence[str] = ()) -> list[str]:
    """What the public list would tell beyond each decision."""
    table = design.applicants.table
    settings = design.settings
    found = []
    if design.applicants.id_column is None:
        found.append(SHOWS_ROW_ORDER)

    conditions = [table.name(selection.column) for selection in settings.only]
    if conditions:
        found.append(
            f"The public list tells, by ID, who met the condition on {_quoted(conditions)}: whoever did not is "
            "“not ranked”. If that is private, send letters instead, or publish under IDs that only their owners know."
        )

    named = [*(part.column for part in settings.score), *(settings.rule.columns if settings.rule else ())]
    private = {*design.frontier.pool.attributes, *conditions, *map(table.name, named)}
    if exposed := [name for name in map(table.name, more_columns) if name in private]:
        found.append(f"Anyone who knows an applicant's ID will be able to read their {_quoted(exposed)}.")
    return found


def _quoted(names: list[str]) -> str:
    return listing([f"“{name}”" for name in names], "")


def published_cutoffs(design: Design, hide_under: int, others: Sequence[ListFigures] = ()) -> pd.DataFrame:
    """Each class's seats, cut-off and points, or each row's seats and cut-off. Nothing that the report would hide."""
    if design.calls:
        return _published_rows(design.calls, hide_under)
    shown, hiding = publishable(figures_of(design), hide_under, others)
    rules = tables.three_ways_table(design.policy)
    return rules[np.append(shown, not hiding)[rules.index]]


def _published_rows(calls: RuleList, hide_under: int) -> pd.DataFrame:
    found = cutoffs(calls)
    rows = []
    for cutoff, with_count in zip(found, rows_with_counts(found, calls.seats, hide_under), strict=True):
        has_cutoff = cutoff.full and cutoff.total is not None and cutoff.covered >= hide_under
        rows.append((cutoff.label, cutoff.seats if with_count else np.nan, cutoff.total if has_cutoff else np.nan))
    return pd.DataFrame(rows, columns=["Row", "Seats", "Cut-off"])


def cutoffs_file(design: Design, name: str, hide_under: int) -> bytes:
    frontier = design.frontier
    listed = published_cutoffs(design, hide_under)
    if not design.calls:
        listed = listed.assign(**{"Cut-off with points": frontier.pool.scale.score(frontier.cutoff)})
    return as_file(design, sheets.from_frame(listed), name)


def by_id(ids: pa.ChunkedArray) -> pa.Array:
    """IDs that are all whole numbers go by size, so that 9 comes before 10."""
    if pc.all(pc.match_substring_regex(ids, r"^\d*$")).as_py():
        return pc.sort_indices(pc.utf8_lpad(ids, pc.max(pc.utf8_length(ids)).as_py(), "0"))
    return pc.sort_indices(ids)
