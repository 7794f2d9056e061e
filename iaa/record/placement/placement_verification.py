"""Make a record's placement and rounds again from its files, and compare them with what it holds."""

from collections.abc import Iterator, Mapping
from dataclasses import fields, replace

from iaa.analysis.placement.moves import RoundCounts
from iaa.decide.placement.rounds import next_round, round_notes
from iaa.decide.placement.run import Placement
from iaa.errors import counted, listing
from iaa.intake.market.admissions import Admissions, read_admissions
from iaa.intake.market.tables import Tables
from iaa.progress import Progress, unwatched
from iaa.reading.source import Source
from iaa.record.findings import LISTED, Rebuilt
from iaa.record.placement.placement_proof import Proof
from iaa.record.placement.record import PlacementFile, PlacementRecord, PlacementResult, PlacementRound
from iaa.settings.reading import Reading

Files = Mapping[str, Source]  # one for each of a record's digests


def rebuilt(record: PlacementRecord, files: Files, progress: Progress = unwatched) -> Iterator[Rebuilt]:
    """The placement, with its terms fitted again, and then each round."""
    placement = Placement.solve(admissions_of(record, files), record.settings, progress)
    result = PlacementResult.of(placement)
    found = differences(record.result, result)
    proof = Proof(placement, result.programs)
    people = counted(result.placed, "person", "people")
    terms = "seats" if placement.rules else "terms"
    yield Rebuilt(
        decision=placement,
        notes=placement.admissions.notes,
        differences=found,
        agreement=f"The rebuilt placement has the same {terms}, and the same {people} in the same programs.",
        faults=proof.faults(placement),
        proof=proof.in_words("the rebuilt placement" if found else "it"),
    )
    for number, stored in enumerate(record.rounds, start=1):
        placement = replay(placement, stored, files)
        yield Rebuilt(
            decision=placement,
            notes=round_notes(placement),
            differences=round_differences(stored, placement),
            agreement=f"Round {number} gives the same placement: {_in_words(stored.counts)}.",
            faults=[f"Round {number}: {fault}" for fault in proof.faults(placement)],
            proof=f"The independent check proves round {number}: no preferred program would choose anybody who "
            "still waits for it, and nobody is worse off.",
        )


def admissions_of(record: PlacementRecord, files: Files) -> Admissions:
    """The record's own files are read as they were then, whatever a later release would detect."""
    question = record.settings.question
    readings = record.readings | _as_then(record.files, files)
    sources = {file.role: files[file.sha256] for file in record.files}
    join = question.join and replace(question.join, reading=readings["join"])
    as_read = replace(question, reading=readings["applicants"], join=join)
    tables = Tables.read(sources, as_read, readings["applications"], readings["programs"])
    return read_admissions(tables, record.settings.columns, question)


def replay(before: Placement, stored: PlacementRound, files: Files) -> Placement:
    sources = {file.role: files[file.sha256] for file in stored.files}
    read_as = _as_then(stored.files, files)
    return next_round(before, sources.get("withdrawn"), sources.get("settled"), stored.withdrawn_if, read_as=read_as)


def _as_then(stored: tuple[PlacementFile, ...], files: Files) -> dict[str, Reading]:
    """By role, but not for a file that only stands in for the record's own."""
    return {file.role: file.read_as for file in stored if files[file.sha256].digest == file.sha256}


def differences(recorded: PlacementResult, rebuilt: PlacementResult) -> list[str]:
    found = []
    if recorded.applicants != rebuilt.applicants:
        found.append(f"Applicants: {recorded.applicants:,} in the record, {rebuilt.applicants:,} now.")
    if recorded.placed != rebuilt.placed:
        found.append(f"Placed: {recorded.placed:,} in the record, {rebuilt.placed:,} now.")
    if odd := set(recorded.programs) ^ set(rebuilt.programs):
        codes = sorted({program.program for program in odd})
        found.append(f"The terms or seats are not those of the record in {listing(codes, 'program', LISTED)}.")
    if recorded.placed_sha256 != rebuilt.placed_sha256:
        found.append("People are not placed as in the record.")
    return found


def round_differences(stored: PlacementRound, placement: Placement) -> list[str]:
    now = PlacementRound.of(placement)
    name = f"Round {placement.round_number}"
    if now.counts != stored.counts:
        return [f"{name}: {_in_words(stored.counts)} in the record, but {_in_words(now.counts)} now."]
    if now.placed_sha256 != stored.placed_sha256:
        return [f"{name}: people are not placed as in the record."]
    return []


def _in_words(counts: RoundCounts) -> str:
    return ", ".join(f"{getattr(counts, field.name):,} {field.name.replace('_', ' ')}" for field in fields(counts))
