"""The admitted list and every applicant's decision: the user's columns as typed, and then ours."""

from collections.abc import Iterable

import numpy as np
import pyarrow as pa

from iaa.analysis.list_figures import figures_of
from iaa.analysis.person import ties
from iaa.core.exact import Bools, Ints
from iaa.decide.design import Design
from iaa.decide.offers import Offers
from iaa.errors import InputError
from iaa.output import sheets
from iaa.output.design import tables
from iaa.progress import Progress, unwatched
from iaa.reading.spelling import loose_name_key
from iaa.reading.table import Table
from iaa.words import about_policy, about_settings, labels
from iaa.words.letters.drafts import picked

DECISIONS = ("admitted", "not admitted", "not ranked")
WORKBOOK_CELLS = 5_000_000
_OUR_COLUMNS = 5


def admitted_list(design: Design) -> pa.Table:
    """Best score first, and equal scores in tie order."""
    pool = design.frontier.pool
    people = pool.ties.best_first(np.flatnonzero(design.admitted), pool.scores)
    rows = design.applicants.rows[people]
    ours = identity_columns(design, rows, people) | _calls(design, rows)
    return beside_own_columns(design.applicants.table, rows, ours)


def decisions_list(design: Design, rows: Ints | None = None) -> pa.Table:
    """For the given rows, or for all in the file's order."""
    applicants, frontier = design.applicants, design.frontier
    chosen = np.arange(len(applicants.table)) if rows is None else rows
    people = applicants.people[chosen]
    classless = (people < 0) | (frontier.pool.classes[people] < 0)
    ours = {
        "decision": decision_column(design.admitted, people),
        **identity_columns(design, chosen, people),
        "rank_in_class": pa.array(frontier.ranks[people], mask=classless),
        "score_only_decision": decision_column(frontier.score_only, people),
        "reason": _reasons(design, chosen),
        **_calls(design, chosen),
    }
    return beside_own_columns(design.applicants.table, rows, ours)


def changes_list(design: Design) -> pa.Table:
    """The decisions of those who gain a seat against score alone, and then of those who lose one. Best score first."""
    pool = design.frontier.pool
    changed = pool.ties.best_first(np.flatnonzero(design.admitted != design.frontier.score_only), pool.scores)
    gains = design.admitted[changed]
    people = np.concatenate([changed[gains], changed[~gains]])
    listed = decisions_list(design, design.applicants.rows[people])
    change = np.where(design.admitted[people], "gains a seat", "loses a seat")
    return listed.append_column(unused_name("change", listed.column_names), pa.array(change, pa.string()))


def decision_column(admitted: Bools, people: Ints) -> pa.Array:
    """For rows with these people of the pool, or −1 where a row is not ranked."""
    return picked(DECISIONS, np.where(people >= 0, ~admitted[people], 2))


def identity_columns(design: Design, rows: Ints, people: Ints) -> dict[str, pa.Array]:
    """The ID and the score where the file has no such column, and the class."""
    pool, score = design.frontier.pool, design.settings.score
    ours = {}
    if design.applicants.id_column is None:
        ours["id"] = pa.array(rows + 1)
    if len(score) > 1 or score[0].weight != 1:
        ours["weighted_score"] = pa.array(pool.scale.scores(pool.scores[people]), mask=people < 0)
    names = ["", "not stated", *labels.class_names(pool)]
    return ours | {"class": picked(names, np.where(people >= 0, pool.classes[people] + 2, 0))}


def _calls(design: Design, rows: Ints) -> dict[str, pa.Array]:
    """Under a rule, what gave each seat, and in what order."""
    columns = design.calls.columns(design.applicants) if design.calls else {}
    return {name: column.take(rows) for name, column in columns.items()}


def _reasons(design: Design, rows: Ints) -> pa.Array:
    applicants = design.applicants
    won = design.admitted
    found = ties(Offers.first(design))
    reasons = {  # each person gets the first that applies
        "decided by the lottery at another seat": found.by_others_lottery,
        "tied at the last seat; won the lottery": found.by_lottery & won,
        "tied at the last seat; lost the lottery": found.by_lottery & ~won,
        "tied at the last seat; won by tie-break": found.in_group & won,
        "tied at the last seat; lost by tie-break": found.in_group & ~won,
    }
    if design.calls:
        reasons |= {"called by the rule": won, "not called by the rule": ~won}
    else:
        outside = design.frontier.groups == design.frontier.count
        reasons |= {
            "outside the policy; reached the score-only cut-off": outside & won,
            "outside the policy; missed the score-only cut-off": outside & ~won,
            "within the class's seats": won,
            "beyond the class's seats": ~won,
        }
    codes = np.zeros(len(applicants.table), dtype=np.int64)
    codes[applicants.rows] = np.select(list(reasons.values()), list(range(len(reasons))))
    for code, unranked in enumerate(applicants.unranked.values(), start=len(reasons)):
        codes[unranked] = code
    return picked([*reasons, *map(str, applicants.unranked)], codes[rows])


def unused_name(name: str, taken: Iterable[str]) -> str:
    """A column of ours never takes the name of one of the user's."""
    keys = set(map(loose_name_key, taken))
    while loose_name_key(name) in keys:
        name += "_iaa"
    return name


def beside_own_columns(table: Table, rows: Ints | None, ours: dict[str, pa.Array]) -> pa.Table:
    names = [unused_name(name, table.names) for name in ours]
    own = table.columns if rows is None else [column.take(rows) for column in table.columns]
    return pa.table([*own, *ours.values()], names=[*table.headers, *names])


def check_workbook_size(design: Design) -> None:
    """For the page, where a visitor waits and others share the memory."""
    table = design.applicants.table
    sheets.check_fits_sheet(len(table))
    cells = (len(table) + design.frontier.seats) * (len(table.columns) + _OUR_COLUMNS)
    if cells > WORKBOOK_CELLS:
        cause = f"A workbook would hold about {cells:,} cells, and the page builds at most {WORKBOOK_CELLS:,}."
        raise InputError(cause, "Take the lists as CSV.")


def workbook(design: Design, first: str = "admitted", progress: Progress = unwatched) -> bytes:
    table = design.applicants.table
    sheets.check_fits_sheet(len(table))
    policy = figures_of(design)
    classes = tables.class_table(policy)
    facts = about_settings.settings_in_words(design.settings)
    if policy.designed:
        classes = tables.three_ways_table(policy.designed).join(classes[["Seats before", "Rate before", "Rate after"]])
        facts["λ"] = labels.lam(policy.designed)
    facts["Result"] = about_policy.answer(policy)
    facts["Rows"] = about_policy.accounting(design)
    facts["Lottery"] = about_policy.lottery(design)
    facts["Data (SHA-256)"] = ", ".join(design.digests)
    parts = {
        "admitted": admitted_list(design),
        "decisions": decisions_list(design),
        "classes": sheets.from_frame(classes.round({"Rate before": 4, "Rate after": 4})),
        "settings": pa.table({"Setting": list(facts), "Value": list(facts.values())}),
    }
    return sheets.to_workbook({first: parts[first]} | parts, _dialect(design), progress)


def list_file(design: Design, which: str, name: str, progress: Progress = unwatched) -> bytes:
    """The “admitted”, “decisions” or “changes” list, in the format that the name's extension asks for."""
    if which != "changes" and sheets.check_format(name) == ".xlsx":
        return workbook(design, which, progress)
    make = {"admitted": admitted_list, "decisions": decisions_list, "changes": changes_list}[which]
    return as_file(design, make(design), name)


def frontier_file(design: Design, name: str) -> bytes:
    return as_file(design, sheets.from_frame(tables.frontier_table(design.frontier)), name)


def as_file(design: Design, listed: pa.Table, name: str) -> bytes:
    return sheets.to_file(listed, name, _dialect(design))


def _dialect(design: Design) -> sheets.Dialect:
    return sheets.Dialect.of(design.applicants.table, design.applicants.id_column, design.settings.score)
