"""Rebuild a record's placement from the data, compare the two, and prove the placement stable."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from fractions import Fraction

from iaa.core.deferred_acceptance import UNPLACED
from iaa.decide.placement.run import Placement
from iaa.errors import counted, listing
from iaa.intake.market.admissions import read_admissions
from iaa.intake.market.tables import Tables
from iaa.progress import Progress, unwatched
from iaa.reading.source import Source
from iaa.record.findings import LISTED, Rebuilt
from iaa.record.placement import placement_checker as checker
from iaa.record.placement.record import PlacementRecord, PlacementResult, Program
from iaa.settings.placement import BY_SEATS


def rebuilt(record: PlacementRecord, files: Mapping[str, Source], progress: Progress = unwatched) -> Iterator[Rebuilt]:
    """`files` has one for each of the record's digests."""
    placement = rebuild(record, [files[file.sha256] for file in record.files], progress)
    result = PlacementRecord.of(placement).result
    differences = _differences(record.result, result)
    people = counted(result.placed, "person", "people")
    yield Rebuilt(
        decision=placement,
        origins=list(placement.admissions.tables.origins.values()),
        notes=placement.admissions.notes,
        differences=differences,
        agreement=f"The rebuilt placement has the same terms, and the same {people} in the same programs.",
        faults=stability_faults(placement, result.programs),
        proof=_proof(placement, "the rebuilt placement" if differences else "it"),
    )


def rebuild(record: PlacementRecord, files: list[Source], progress: Progress = unwatched) -> Placement:
    """The record's own files are read as they were then, whatever a later release would detect."""
    settings = record.settings
    question = settings.question
    readings = record.readings
    sources = {}
    for stored, source in zip(record.files, files, strict=True):
        sources[stored.role] = source
        if source.digest == stored.sha256:
            readings[stored.role] = stored.read_as
    join = question.join and replace(question.join, reading=readings["join"])
    as_read = replace(question, reading=readings["applicants"], join=join)
    tables = Tables.read(sources, as_read, readings["applications"], readings["programs"])
    return Placement.solve(read_admissions(tables, settings.columns, question), settings, progress)


def _differences(recorded: PlacementResult, rebuilt: PlacementResult) -> list[str]:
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


def _proof(placement: Placement, subject: str) -> str:
    over = "over its seats but for ties" if placement.settings.admit_all_tied else "over its seats"
    if placement.settings.method == BY_SEATS:
        over += " or past its acceptable decrease"
    return (
        f"An independent check of {subject}, in exact arithmetic, finds no program {over}, "
        "and no applicant whom a preferred program would choose."
    )


def stability_faults(placement: Placement, programs: tuple[Program, ...]) -> list[str]:
    """The checker is given the terms as a record stores them, and nothing of the solvers' own."""
    settings = placement.settings
    units, sign = placement.market.people.scale.units, placement.market.people.scale.sign
    stored = {
        program.program: checker.Program(
            seats=program.seats,
            limit=units(Fraction(program.max_decrease)),
            lam=units(Fraction(program.lam)),
            target=Fraction(program.target),
            bases={own.values: own.base for own in program.classes},
            points={own.values: sign * units(Fraction(own.points)) for own in program.classes if own.points},
        )
        for program in programs
    }
    question = settings.question
    procedure = checker.Procedure(settings.method == BY_SEATS, question.measure, settings.admit_all_tied, question.seed)
    return checker.check(_applicants(placement), stored, procedure)


def _applicants(placement: Placement) -> list[checker.Applicant]:
    market = placement.market
    people = market.people
    choices: list[list[checker.Choice]] = [[] for _ in range(len(people))]
    for person, program, score in zip(
        market.person.tolist(), market.program.tolist(), market.score.tolist(), strict=True
    ):
        choices[person].append(checker.Choice(market.codes[program], score))

    labels = [*people.labels, None]
    groups = [labels[own_class] for own_class in people.classes.tolist()]
    precedence = [0] * len(people) if people.ties.precedence is None else people.ties.precedence.tolist()
    programs = market.programs_of(placement.accepted).tolist()
    placed_in = [None if program == UNPLACED else market.codes[program] for program in programs]
    return list(map(checker.Applicant, placement.admissions.ids.to_pylist(), groups, precedence, choices, placed_in))
