"""Make a record's list and rounds again from its files, and compare them with what it holds."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from fractions import Fraction

from iaa.decide.design import Design
from iaa.decide.offers import Offers, Round
from iaa.errors import counted, listing
from iaa.intake.applicants.edge_rows import DoubtfulRows
from iaa.intake.applicants.read import read_applicants, read_sources
from iaa.intake.withdrawals import read_withdrawals
from iaa.reading.source import Source
from iaa.record.findings import LISTED, Rebuilt
from iaa.record.list_proof import Proof
from iaa.record.record import Record, Result, StoredRound


def rebuilt(record: Record, files: Mapping[str, Source]) -> Iterator[Rebuilt]:
    """The list, and then each round. `files` has one for each of the record's digests."""
    design = rebuild(record, files)
    offers = Offers.first(design)
    proof = Proof(design)
    found = differences(record.result, Record.of(design).result)
    people = counted(int(design.admitted.sum()), "person", "people")
    subject = "the rebuilt list" if found else "the list"
    yield Rebuilt(
        decision=offers,
        notes=design.notes,
        differences=found,
        agreement=f"The rebuilt list has the same {people}{' and seats' if design.calls else ', seats and λ'}.",
        faults=proof.faults,
        proof=f"An independent check in exact arithmetic proves that {subject} {proof.claim}.",
        remarks=_doubtful_rows(record, design),
    )
    for stored in record.rounds:
        round_ = replay(offers, stored, files)
        offers = round_.offers
        yield Rebuilt(
            decision=offers,
            notes=round_.withdrawals.notes if round_.withdrawals else [],
            differences=round_differences(stored, round_),
            agreement=f"{_name(round_)} gives the same offers: {_counts(stored)}.",
            faults=[f"{_name(round_)}: {fault}" for fault in proof.round_faults(round_)],
            proof=f"The independent check proves round {offers.round}: each free seat went to the one next in line, "
            "and no offer was taken back.",
        )


def rebuild(record: Record, files: Mapping[str, Source]) -> Design:
    """The record's own files are read as they were then, whatever a later release would detect."""
    sources = [files[file.sha256] for file in record.files]
    settings = as_read = record.settings
    if record.is_about([source.digest for source in sources]):
        join = settings.join and replace(settings.join, reading=record.files[1].read_as)
        as_read = replace(settings, reading=record.files[0].read_as, join=join)
    try:
        applicants = read_applicants(read_sources(sources, as_read), settings)
    except DoubtfulRows as question:
        if as_read is settings:
            raise
        # Had they been asked about and skipped, the record would say so.
        kept = (*settings.reading.keep_rows, *question.rows)
        settings, as_read = (replace(one, reading=replace(one.reading, keep_rows=kept)) for one in (settings, as_read))
        applicants = read_applicants(read_sources(sources, as_read), settings)
    return Design.solve(applicants, settings)


def replay(before: Offers, stored: StoredRound, files: Mapping[str, Source]) -> Round:
    withdrawals = None
    if stored.sha256:
        source = files[stored.sha256]
        reading = stored.read_as if source.digest == stored.sha256 else None
        applicants = before.design.applicants
        withdrawals = read_withdrawals(source, applicants, before.withdrawn, reading, stored.withdrawn_if)
    return Round.following(before, withdrawals, stored.added_seats)


def differences(recorded: Result, rebuilt: Result) -> list[str]:
    names = {"rows": "Rows read", "applicants": "Ranked applicants", "seats": "Seats"}
    names |= {"lam": "λ", "utility_decrease": "The decrease"}
    found = []
    for key, name in names.items():
        then, now = (Fraction(getattr(result, key) or 0) for result in (recorded, rebuilt))
        if then != now:
            found.append(f"{name}: {float(then):,.12g} in the record, {float(now):,.12g} now.")
    before, after = (
        {c.values: f"{c.seats:,} of {c.applicants:,} admitted" for c in result.classes}
        for result in (recorded, rebuilt)
    )
    classes = [
        f"{' · '.join(label)}: {before.get(label, 'absent')} in the record, {after.get(label, 'absent')} now."
        for label in before | after
        if before.get(label) != after.get(label)
    ]
    found += classes[:LISTED]
    if len(classes) > LISTED:
        found.append(f"{len(classes) - LISTED:,} more classes differ.")
    if recorded.admitted_sha256 != rebuilt.admitted_sha256:
        found.append("The admitted people are not those of the record.")
    return found


def round_differences(stored: StoredRound, round_: Round) -> list[str]:
    now = StoredRound.of(round_)
    if _counts(now) != _counts(stored):
        return [f"{_name(round_)}: {_counts(stored)} in the record, but {_counts(now)} now."]
    if now.admitted_sha256 != stored.admitted_sha256:
        return [f"{_name(round_)}: those who hold an offer are not those of the record."]
    return []


def _doubtful_rows(record: Record, design: Design) -> list[str]:
    rows = sorted(set(design.applicants.table.reading.keep_rows) - set(record.files[0].read_as.keep_rows))
    text = f"As in the record, {listing(rows)} counted among the applicants. iaa now asks about such rows."
    return [f"{text} Check that none is an average or the full marks."] if rows else []


def _name(round_: Round) -> str:
    name = f"Round {round_.offers.round}"
    return f"{name} ({round_.withdrawals.origin.name})" if round_.withdrawals else name


def _counts(round_: StoredRound) -> str:
    return f"{round_.withdrawn:,} withdrawn, {round_.given_up:,} given up, {round_.new_offers:,} new"
