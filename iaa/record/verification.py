"""Rebuild a record's list from the data, compare the two, and prove the list optimal."""

from dataclasses import dataclass, replace
from fractions import Fraction

from iaa.decide.design import Design
from iaa.errors import InputError, counted
from iaa.intake.applicants import read_applicants, read_sources
from iaa.reading.source import Source
from iaa.record import checker
from iaa.record.record import Record, Result

_LISTED_CLASSES = 12


@dataclass(frozen=True)
class Finding:
    holds: bool
    text: str


def verify(record: Record, sources: list[Source]) -> list[Finding]:
    if len(sources) != len(record.files):
        cause = f"The record was made from {counted(len(record.files), 'file')}, not {len(sources)}."
        raise InputError(cause, "Give the same files, in the same order.")
    findings = [
        Finding(same, f"{source.name} is {'the' if same else 'not the'} file that the record was made from.")
        for source, file in zip(sources, record.files, strict=True)
        for same in [source.digest == file.sha256]
    ]
    settings = record.settings
    if all(finding.holds for finding in findings):
        # Read as it was read then, whatever a later release would detect.
        join = settings.join and replace(settings.join, reading=record.files[1].read_as)
        settings = replace(settings, reading=record.files[0].read_as, join=join)
    design = Design.solve(read_applicants(read_sources(sources, settings), settings), settings)

    differences = _differences(record.result, Record.of(design).result)
    findings += [Finding(False, text) for text in differences]
    if not differences:
        findings.append(Finding(True, f"The rebuilt list has the same {record.result.seats:,} people, seats and λ."))
    faults = _optimality_faults(design)
    subject = "the rebuilt list" if differences else "the list"
    proof = Finding(True, f"An independent check in exact arithmetic proves {subject} optimal.")
    return findings + ([Finding(False, fault) for fault in faults] or [proof])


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
    lam = pool.scale.units(design.policy.lam)
    return checker.check(list(people), design.frontier.seats, lam, settings.min_class_size, settings.seed)
