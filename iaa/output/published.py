"""Check a list that was really published against the one that a verified record gives."""

from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from iaa.analysis.placement.placement_figures import PlacementFigures
from iaa.decide.offers import Offers
from iaa.decide.placement.run import Placement
from iaa.errors import InputError, counted, listing
from iaa.output.design import lists, public_list
from iaa.output.offers import offer_lists
from iaa.output.placement import lists as placement_lists
from iaa.reading.apostrophes import without_apostrophes
from iaa.reading.read import read_table
from iaa.reading.source import Source
from iaa.reading.table import Table, as_text
from iaa.record.verification import Finding, Verification
from iaa.settings.reading import Reading

# What is compared beside each ID. A spreadsheet may rewrite scores and dates, and a later release the reasons.
_RESULTS = (
    "decision",
    "given_by",
    "offer_round",
    "order",
    "change",
    "against_score_alone",
    "policy_program",
    "program",
)
_ROLE = "published_"
_NAMED = 1_000


@dataclass(frozen=True)
class Export:
    """A list as iaa writes it."""

    name: str
    listed: pa.Table
    id_column: str
    results: list[str]


def check_published(verification: Verification, source: Source) -> list[Finding]:
    """The kind of list is told by its columns. It may be of any round, and the finding says which."""
    if not verification.rebuilt:
        return [Finding(False, f"{source.name} cannot be checked, as the record's list cannot be made again.")]
    findings = []
    for table in _sheets(source):
        if found := _closest(table, verification):
            findings += [*found, *(Finding(True, f"{source.name}: {note}") for note in table.notes)]
    if not findings:
        cause = f"{source.name} has no column of this record's IDs, or is no list of applicants."
        raise InputError(cause, "Give a list as iaa exported it, with its header.")
    return findings


def _sheets(source: Source) -> Iterator[Table]:
    """Every sheet of a workbook, as ours hold the admitted and the decisions."""
    every_row = Reading(keep_totals=True)
    try:
        first = read_table(source, every_row, _ROLE, may_be_empty=True)
    except InputError as error:
        if error.setting != f"{_ROLE}header_row":
            raise
        alone = read_table(source, replace(every_row, header_row=0), _ROLE)  # a list with nobody on it
        first = replace(alone.take(np.arange(1, len(alone))), headers=[cells[0].as_py() for cells in alone.columns])
    yield first
    for sheet in first.origins[0].sheets:
        if sheet != first.reading.sheet:
            with suppress(InputError):  # an empty sheet
                yield read_table(source, replace(every_row, sheet=sheet), _ROLE)


def _closest(table: Table, verification: Verification) -> list[Finding]:
    origin = table.origins[0]
    name = f"{origin.name}, sheet “{table.reading.sheet}”," if len(origin.sheets) > 1 else origin.name
    last = len(verification.rebuilt) - 1
    misses = []
    for decision in reversed(verification.rebuilt):
        of_its_kind = (
            _of_one_list(decision, table) if isinstance(decision, Offers) else _of_a_placement(decision, table)
        )
        for export in of_its_kind:
            if table.find(export.id_column) is None:
                continue
            subject = export.name
            if last:
                subject += f" after round {decision.round} of {last}" if decision.round else " before any later round"
            results = [column for column in export.results if table.find(column) is not None]
            wrongs = _differences(table, export, results)
            if not wrongs:
                alike = f", each with the same {listing([f'“{one}”' for one in results], '')}" if results else ""
                return [Finding(True, f"{name} is {subject}: the same {counted(len(table), 'ID')}{alike}.")]
            misses.append((subject, wrongs))
    if not misses:
        return []
    subject, wrongs = min(misses, key=lambda miss: sum(map(len, miss[1].values())))
    details = [f"{wrong}: {listing(ids, 'ID', _NAMED)}." for wrong, ids in wrongs.items()]
    return [Finding(False, text) for text in (f"{name} is not {subject}.", *details)]


def _differences(table: Table, export: Export, results: list[str]) -> dict[str, list[str]]:
    columns = [export.id_column, *results]
    published = _rows([table.column(name) for name in columns])
    ours = _rows([export.listed.column(name) for name in columns])
    unexpected = {row[0] for row in published.keys() - ours.keys()}
    absent = {row[0] for row in ours.keys() - published.keys()}
    wrongs = {
        "Published, but not on that list": unexpected - absent,
        "On that list, but not published": absent - unexpected,
        "Published with another result": unexpected & absent,
        "Published more or less often than on that list": {row[0] for row in ours if 0 < published[row] != ours[row]},
    }
    return {wrong: sorted(name or "(blank)" for name in ids) for wrong, ids in wrongs.items() if ids}


def _rows(columns: list[pa.ChunkedArray]) -> Counter[tuple[str, ...]]:
    cells = [pc.utf8_trim_whitespace(without_apostrophes(as_text(column))).to_pylist() for column in columns]
    return Counter(zip(*cells, strict=True))


def _of_a_placement(placement: Placement, published: Table) -> Iterator[Export]:
    """The lists that have the published one's columns."""
    figures = PlacementFigures(placement)

    def export(name: str, listed: pa.Table) -> Export:
        return Export(name, listed, "id", [column for column in listed.column_names if column in _RESULTS])

    if published.find("against_score_alone") is not None:
        yield export("the list of those who gain or lose", placement_lists.changes_list(figures))
    elif published.find("policy_program") is not None:
        yield export("the list of placements", placement_lists.placements_list(figures))
    else:
        yield export("the list of each program's admitted", placement_lists.admitted_lists(figures))
        if placement.round:
            yield export("the list of new offers", placement_lists.admitted_lists(figures, only_new=True))


def _of_one_list(offers: Offers, published: Table) -> Iterator[Export]:
    design = offers.design
    own = design.applicants.table

    def has(column: str) -> bool:
        return published.find(lists.unused_name(column, own.names)) is not None

    def export(name: str, listed: pa.Table) -> Export:
        ours = listed.column_names[len(own.names) :]
        listed = listed.rename_columns([*own.names, *ours])
        results = [column for column in ours if column.replace("_iaa", "") in _RESULTS]
        return Export(name, listed, design.applicants.id_column or lists.unused_name("id", own.names), results)

    if has("order"):
        yield export("the waiting list", offer_lists.waiting_list(offers))
    elif has("change"):
        if not offers.round:
            yield export("the list of those who gain or lose a seat", lists.changes_list(design))
    elif has("reason"):
        if not offers.round:
            yield export("the list of decisions", lists.decisions_list(design))
    elif has("decision") or (published.find("decision") is not None and not has("class")):
        listed = public_list.public_list(offers)
        name = lists.unused_name("decision", own.names) if has("decision") else "decision"
        id_column = listed.column_names[0]
        yield Export("the public list", listed.rename_columns([id_column, name]), id_column, [name])
    else:
        yield export("the list of the admitted", offer_lists.offers_list(offers, offers.best_first(offers.holds)))
        if offers.round:
            yield export("the list of new offers", offer_lists.offers_list(offers, offers.newcomers))
