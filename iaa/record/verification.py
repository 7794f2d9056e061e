"""Rebuild a record's list from the data, compare the two, and prove the list optimal."""

from dataclasses import replace
from fractions import Fraction
from itertools import compress

from iaa.decide.design import Design
from iaa.decide.offers import Offers
from iaa.errors import InputError, listing
from iaa.intake.applicants.edge_rows import DoubtfulRows
from iaa.intake.applicants.read import read_applicants, read_sources
from iaa.progress import Progress, unwatched
from iaa.reading.source import Source
from iaa.record import checker, rounds, storage
from iaa.record.findings import FIRST_RELEASE, Finding, corrections, match_files
from iaa.record.placement import placement_verification
from iaa.record.placement import record as placement
from iaa.record.record import Record, Result, load

_LISTED_CLASSES = 12


def verify_any(data: bytes, sources: list[Source], progress: Progress = unwatched) -> list[Finding]:
    """A stored record of any kind, with its files in any order."""
    if storage.Stored.open(data).kind == placement.KIND:
        return placement_verification.verify(placement.load(data), sources, progress)
    return verify(load(data), sources)


def verify(record: Record, sources: list[Source]) -> list[Finding]:
    files, findings = match_files(record.digests, sources)
    same_files = all(finding.holds for finding in findings)
    try:
        design = rebuild(record, files[: len(record.files)])
    except InputError as refusal:
        if not same_files or record.iaa_version != FIRST_RELEASE:
            raise
        text = f"Corrected since iaa {record.iaa_version}: the file is no longer read as it was. {refusal}"
        return [*findings, Finding(False, text)]

    differences = differences_from(record, design)
    findings += [Finding(False, text) for text in differences]
    if not differences:
        findings.append(Finding(True, f"The rebuilt list has the same {record.result.seats:,} people, seats and λ."))
    elif same_files:
        findings += corrections(record.iaa_version, design.notes)
    if doubtful := sorted(set(design.applicants.table.reading.keep_rows) - set(record.files[0].read_as.keep_rows)):
        text = f"As in the record, {listing(doubtful)} counted among the applicants. iaa now asks about such rows."
        findings.append(Finding(True, f"{text} Check that none is an average or the full marks."))
    faults = _optimality_faults(design)
    subject = "the rebuilt list" if differences else "the list"
    proof = Finding(True, f"An independent check in exact arithmetic proves {subject} optimal.")
    findings += [Finding(False, fault) for fault in faults] or [proof]
    replayed = rounds.replay(Offers.first(design), record.rounds, dict(zip(record.digests, files, strict=True)))
    return findings + rounds.findings(record.rounds, replayed)


def rebuild(record: Record, files: list[Source]) -> Design:
    """The record's own files are read as they were then, whatever a later release would detect."""
    settings = as_read = record.settings
    if record.is_about([file.digest for file in files]):
        join = settings.join and replace(settings.join, reading=record.files[1].read_as)
        as_read = replace(settings, reading=record.files[0].read_as, join=join)
    try:
        applicants = read_applicants(read_sources(files, as_read), settings)
    except DoubtfulRows as question:
        if as_read is settings:
            raise
        # Had they been asked about and skipped, the record would say so.
        kept = replace(as_read.reading, keep_rows=(*as_read.reading.keep_rows, *question.rows))
        applicants = read_applicants(read_sources(files, replace(as_read, reading=kept)), settings)
    return Design.solve(applicants, settings)


def differences_from(record: Record, design: Design) -> list[str]:
    return _differences(record.result, Record.of(design).result)


def _differences(recorded: Result, rebuilt: Result) -> list[str]:
    names = {"rows": "Rows read", "applicants": "Ranked applicants", "seats": "Seats"}
    names |= {"lam": "λ", "utility_decrease": "The decrease"}
    pairs = [(name, Fraction(getattr(recorded, key)), Fraction(getattr(rebuilt, key))) for key, name in names.items()]
    found = [
        f"{name}: {float(then):,.12g} in the record, {float(now):,.12g} now."
        for name, then, now in pairs
        if then != now
    ]
    before, after = (
        {c.values: f"{c.seats:,} of {c.applicants:,} admitted" for c in result.classes}
        for result in (recorded, rebuilt)
    )
    classes = [
        f"{' · '.join(label)}: {before.get(label, 'absent')} in the record, {after.get(label, 'absent')} now."
        for label in before | after
        if before.get(label) != after.get(label)
    ]
    found += classes[:_LISTED_CLASSES]
    if len(classes) > _LISTED_CLASSES:
        found.append(f"{len(classes) - _LISTED_CLASSES:,} more classes differ.")
    if recorded.admitted_sha256 != rebuilt.admitted_sha256:
        found.append("The admitted people are not those of the record.")
    return found


def _optimality_faults(design: Design) -> list[str]:
    pool, settings, applicants = design.frontier.pool, design.settings, design.applicants
    labels = [*pool.labels, None]
    people = map(
        checker.Person,
        applicants.ids.take(applicants.rows).to_pylist(),
        pool.scores.tolist(),
        (labels[index] for index in pool.classes.tolist()),
        [0] * len(pool) if pool.ties.precedence is None else pool.ties.precedence.tolist(),
        design.policy.admitted.tolist(),
    )
    frontier = design.frontier
    question = checker.Question(
        frontier.seats,
        pool.scale.units(design.policy.lam),
        settings.min_class_size,
        settings.seed,
        settings.measure,
        population=dict(zip(frontier.labels, frontier.bases.tolist(), strict=True)) if settings.population else None,
        protected=set(compress(frontier.labels, frontier.protected)),
    )
    return checker.check(list(people), question)
