"""From a decision to its record, and from a record and its files back to the decision. For both kinds."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import Any

import numpy as np

from iaa.core.measures import MEASURES
from iaa.core.pool import Pool
from iaa.core.shortlists import ProgramTerms
from iaa.core.terms import Terms
from iaa.decide.design import Design
from iaa.decide.offers import Offers
from iaa.decide.placement.run import Placement
from iaa.decide.placement.tracks import Baseline
from iaa.decide.rounds import Entry
from iaa.errors import InputError, listing, require
from iaa.intake.applicants.edge_rows import DoubtfulRows
from iaa.intake.applicants.read import read_applicants, read_sources
from iaa.intake.market.admissions import Admissions, read_admissions
from iaa.intake.market.tables import Tables
from iaa.progress import Progress, unwatched
from iaa.reading.source import Source
from iaa.record.files import missing
from iaa.record.list_record import Record, Result, StoredRound
from iaa.record.placement_record import PlacementRecord, PlacementResult, PlacementRound, Program
from iaa.settings.design import Settings
from iaa.settings.placement import BY_POINTS
from iaa.settings.reading import Reading

AnyRecord = Record | PlacementRecord
AnyDecision = Offers | Placement
Files = Mapping[str, Source]  # one for each of a record's digests

_CHANGED = "The record's settings no longer give the decision that it holds."
_VERIFY = "Verify the record to see what differs."


def record_of(decision: AnyDecision) -> AnyRecord:
    """With every round so far."""
    if isinstance(decision, Offers):
        return Record.of(decision.design, decision.history[1:])
    return PlacementRecord.of(decision)


def reopen(record: AnyRecord, sources: Sequence[Source], progress: Progress = unwatched) -> AnyDecision:
    """As of its last round, from its files in any order. Rounds may only go on from exactly what was recorded."""
    if lacking := missing(record.needs, sources):
        fix = "Give each file exactly as it was then: one that was edited or saved again is another file."
        raise InputError(f"The record needs {listing(lacking, '')}.", fix)
    files = {source.digest: source for source in sources}
    progress(0.05)
    decision: AnyDecision
    if isinstance(record, PlacementRecord) and not record.settings.question.rule:
        decision = _under_stored_terms(record, _admissions(record, files))
    else:
        decision = decide_again(record, files)
    require(not differences(record, decision), _CHANGED, _VERIFY)
    for number in range(1, len(record.rounds) + 1):
        progress(number / (len(record.rounds) + 1))
        decision = replay_round(record, files, decision)
        if found := differences(record, decision):
            raise InputError(found[0], _VERIFY)
    return decision


def decide_again(record: AnyRecord, files: Files, progress: Progress = unwatched) -> AnyDecision:
    """The first decision, from the settings alone."""
    if isinstance(record, Record):
        return Offers.first(_design(record, files))
    return Placement.solve(_admissions(record, files), record.settings, progress)


def replay_round(record: AnyRecord, files: Files, before: AnyDecision) -> AnyDecision:
    """The record's round that follows this one."""
    stored = record.rounds[before.round]
    sources, read_as = _files_of_round(record, files, before.round + 1)
    return before.next_round(Entry(sources, stored.added_seats, stored.withdrawn_if, read_as=read_as))


def differences(record: AnyRecord, decision: AnyDecision) -> list[str]:
    """Between a decision, and what the record holds for its round."""
    if not decision.round:
        result: Any = Result.of(decision.design) if isinstance(decision, Offers) else PlacementResult.of(decision)
        return record.result.differences(result)
    then = record.rounds[decision.round - 1]
    now = StoredRound.of(decision) if isinstance(decision, Offers) else PlacementRound.of(decision)
    if then.counts != now.counts:
        return [f"{round_name(decision)}: {then.counts} in the record, but {now.counts} now."]
    if _holders(then) != _holders(now):
        return [f"{round_name(decision)}: those who hold the seats are not those of the record."]
    return []


def round_name(decision: AnyDecision) -> str:
    names = ", ".join(file.origin.name for file in decision.round_files.values())
    return f"Round {decision.round} ({names})" if names else f"Round {decision.round}"


def _holders(stored: StoredRound | PlacementRound) -> str:
    return stored.admitted_sha256 if isinstance(stored, StoredRound) else stored.placed_sha256


def _files_of_round(record: AnyRecord, files: Files, number: int) -> tuple[dict[str, Source], dict[str, Reading]]:
    """By role. The record's own files are read as they were then, whatever a later release would detect."""
    needs = [needed for needed in record.needs if needed.round == number]
    own = [needed for needed in needs if files[needed.sha256].digest == needed.sha256]
    return {needed.role: files[needed.sha256] for needed in needs}, {needed.role: needed.read_as for needed in own}


def _read_so(settings: Settings, read_as: Mapping[str, Reading]) -> Settings:
    join = settings.join and replace(settings.join, reading=read_as.get("join", settings.join.reading))
    return replace(settings, reading=read_as.get("applicants", settings.reading), join=join)


def _design(record: Record, files: Files) -> Design:
    by_role, read_as = _files_of_round(record, files, 0)
    sources = list(by_role.values())
    settings = record.settings
    try:
        applicants = read_applicants(read_sources(sources, _read_so(settings, read_as)), settings)
    except DoubtfulRows as question:
        if len(read_as) < len(sources):
            raise
        # Had they been asked about and skipped, the record would say so.
        kept = (*settings.reading.keep_rows, *question.rows)
        settings = replace(settings, reading=replace(settings.reading, keep_rows=kept))
        read_as["applicants"] = replace(read_as["applicants"], keep_rows=kept)
        applicants = read_applicants(read_sources(sources, _read_so(settings, read_as)), settings)
    return Design.solve(applicants, settings)


def _admissions(record: PlacementRecord, files: Files) -> Admissions:
    sources, read_as = _files_of_round(record, files, 0)
    question = record.settings.question
    readings = record.readings | read_as
    tables = Tables.read(sources, _read_so(question, read_as), readings["applications"], readings["programs"])
    return read_admissions(tables, record.settings.columns, question)


def _under_stored_terms(record: PlacementRecord, admissions: Admissions) -> Placement:
    """They are applied as they are, which is quick. Only verifying fits them again."""
    settings = record.settings
    market = admissions.market
    programs = record.result.programs
    require([program.program for program in programs] == market.codes, _CHANGED, _VERIFY)
    terms = [_terms(program, market.people, settings.question.measure) for program in programs]

    half_points = None
    if settings.method == BY_POINTS:
        scale = market.people.scale
        half_points = np.zeros((len(programs), len(market.people.labels) + 1), dtype=np.int64)
        for number, program in enumerate(programs):
            added = [2 * scale.sign * scale.units(own.points or Fraction(0)) for own in program.classes]
            require(all(abs(points) < 2**62 for points in added), _CHANGED, _VERIFY)
            half_points[number, terms[number].classes] = list(map(int, added))
    return Placement.under(admissions, settings, Baseline(market, settings), terms, half_points)


def _terms(program: Program, people: Pool, measure: str) -> ProgramTerms:
    lam, target = program.lam or Fraction(0), program.target or Fraction(0)
    are_known = all(own.values in people.labels and 0 < own.base <= len(people) for own in program.classes)
    require(are_known and lam >= 0 and 0 <= target <= 1, _CHANGED, _VERIFY)
    classes = np.array([people.labels.index(own.values) for own in program.classes], dtype=np.int64)
    bases = np.array([own.base for own in program.classes], dtype=np.int64)
    measured = MEASURES[measure](bases, int(target * int(bases.sum())))
    return ProgramTerms(Terms(measured, people.scale.units(lam), np.zeros_like(bases)), classes)
