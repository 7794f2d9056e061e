"""An approved policy and its rounds of later offers. The page and the command line both go on from one of these."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from iaa.decide.design import Design
from iaa.decide.offers import Offers, Round
from iaa.errors import InputError
from iaa.intake.withdrawals import read_withdrawals
from iaa.reading.source import Source
from iaa.record import list_verification
from iaa.record.files import by_digest
from iaa.record.record import Record, StoredRound
from iaa.settings.parts import Selection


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
        files = by_digest(record.needs, sources)
        design = list_verification.rebuild(record, files)
        fix = "Verify the record to see what differs."
        if list_verification.differences(record.result, Record.of(design).result):
            raise InputError("The record's settings no longer give the list that it holds.", fix)
        approved = cls(record, Offers.first(design))
        for stored in record.rounds:
            round_ = list_verification.replay(approved.offers, stored, files)
            if differences := list_verification.round_differences(stored, round_):
                raise InputError(differences[0], fix)
            approved = replace(approved, rounds=(*approved.rounds, round_))
        return approved

    @property
    def design(self) -> Design:
        return self.first.design

    @property
    def offers(self) -> Offers:
        return self.rounds[-1].offers if self.rounds else self.first

    def with_round(
        self,
        source: Source | None,
        added_seats: int = 0,
        withdrawn_if: tuple[Selection, ...] = (),
        skip_hidden: bool = False,
    ) -> "Approved":
        """The last two are as in `read_withdrawals`."""
        withdrawals = None
        if source:
            gone = self.offers.withdrawn
            withdrawals = read_withdrawals(source, self.design.applicants, gone, None, withdrawn_if, skip_hidden)
        round_ = Round.following(self.offers, withdrawals, added_seats)
        record = replace(self.record, rounds=(*self.record.rounds, StoredRound.of(round_, withdrawn_if)))
        return Approved(record, self.first, (*self.rounds, round_))

    def until(self, number: int) -> "Approved":
        """As it stood after this round."""
        record = replace(self.record, rounds=self.record.rounds[:number])
        return Approved(record, self.first, self.rounds[:number])
