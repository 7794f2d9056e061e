"""An approved policy and its rounds of later offers. The page and the command line both go on from one of these."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from iaa.decide.design import Design
from iaa.decide.offers import Offers, Round
from iaa.errors import InputError, listing
from iaa.intake.withdrawals import read_withdrawals
from iaa.reading.source import Source
from iaa.record import rounds as stored_rounds
from iaa.record.record import Record
from iaa.record.rounds import StoredRound
from iaa.record.verification import differences_from, rebuild


@dataclass(frozen=True, eq=False)
class Approved:
    record: Record  # with every round so far
    first: Offers
    rounds: tuple[Round, ...] = ()

    @classmethod
    def of(cls, design: Design) -> "Approved":
        return cls(Record.of(design), Offers.first(design))

    @classmethod
    def reopen(cls, record: Record, sources: Sequence[Source]) -> "Approved":
        """From a record and its files, in any order. Offers may only go on from exactly what was recorded."""
        if lacking := cls.lacking(record, sources):
            raise InputError(
                f"The record needs {listing(lacking, '')}.",
                "Give each file exactly as it was then: one that was edited or saved again is another file.",
            )
        by_digest = {source.digest: source for source in sources}
        design = rebuild(record, [by_digest[file.sha256] for file in record.files])
        fix = "Verify the record to see what differs."
        if differences_from(record, design):
            raise InputError("The record's settings no longer give the list that it holds.", fix)
        first = Offers.first(design)
        rounds = stored_rounds.replay(first, record.rounds, by_digest)
        for finding in stored_rounds.findings(record.rounds, rounds):
            if not finding.holds:
                raise InputError(finding.text, fix)
        return cls(record, first, tuple(rounds))

    @property
    def design(self) -> Design:
        return self.first.design

    @property
    def offers(self) -> Offers:
        return self.rounds[-1].offers if self.rounds else self.first

    def with_round(self, source: Source | None, added_seats: int = 0) -> "Approved":
        withdrawals = read_withdrawals(source, self.design.applicants, self.offers.withdrawn) if source else None
        round_ = Round.following(self.offers, withdrawals, added_seats)
        record = replace(self.record, rounds=(*self.record.rounds, StoredRound.of(round_)))
        return Approved(record, self.first, (*self.rounds, round_))

    def until(self, number: int) -> "Approved":
        """As it stood after this round."""
        return replace(
            self, record=replace(self.record, rounds=self.record.rounds[:number]), rounds=self.rounds[:number]
        )

    @staticmethod
    def lacking(record: Record, sources: Sequence[Source]) -> list[str]:
        """The record's files that are not among these."""
        digests = {source.digest for source in sources}
        roles = zip(("the applicants' file", "the joined file"), record.files, strict=False)
        lacking = [role for role, file in roles if file.sha256 not in digests]
        for number, round_ in enumerate(record.rounds, start=1):
            if round_.sha256 and round_.sha256 not in digests:
                lacking.append(f"the withdrawals of round {number}")
        return lacking
