"""Rounds of later offers as a record holds them: digests and counts."""

from dataclasses import dataclass

from iaa.decide.offers import Round
from iaa.errors import require
from iaa.record.digest import ids_digest
from iaa.settings.parts import Selection
from iaa.settings.reading import Reading


@dataclass(frozen=True)
class StoredRound:
    sha256: str | None  # of the withdrawals file; None where seats were only added
    read_as: Reading | None
    withdrawn_if: tuple[Selection, ...]  # only the rows that meet these withdraw
    added_seats: int
    withdrawn: int
    given_up: int
    new_offers: int
    admitted_sha256: str  # of all who hold an offer after the round

    def __post_init__(self) -> None:
        counts = (self.added_seats, self.withdrawn, self.given_up, self.new_offers)
        require(all(0 <= count < 2**63 for count in counts), "A round's count is out of range.", "")
        has_file = bool(self.sha256)
        fits = has_file == bool(self.read_as) and (has_file or not self.withdrawn_if)
        require(fits, "It says how to read a round's file that it does not name, or the reverse.", "")

    @classmethod
    def of(cls, round_: Round, withdrawn_if: tuple[Selection, ...] = ()) -> "StoredRound":
        offers, applicants = round_.offers, round_.offers.design.applicants
        origin = round_.withdrawals.origin if round_.withdrawals else None
        return cls(
            sha256=origin.digest if origin else None,
            read_as=origin.reading if origin else None,
            withdrawn_if=withdrawn_if if origin else (),
            added_seats=round_.added_seats,
            withdrawn=int(offers.left.sum()),
            given_up=int(offers.given_up.sum()),
            new_offers=int(offers.new.sum()),
            admitted_sha256=ids_digest(applicants.ids.filter(offers.admitted_rows)),
        )
