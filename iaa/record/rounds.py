"""Rounds of later offers as a record holds them: digests and counts, and nobody's data."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from iaa.decide.offers import Offers, Round
from iaa.errors import require
from iaa.intake.withdrawals import read_withdrawals
from iaa.reading.source import Source
from iaa.record.digest import ids_digest
from iaa.record.findings import Finding
from iaa.settings.reading import Reading


@dataclass(frozen=True)
class StoredRound:
    sha256: str | None  # of the withdrawals file; None where seats were only added
    read_as: Reading | None
    added_seats: int
    withdrawn: int
    given_up: int
    new_offers: int
    admitted_sha256: str  # of all who hold an offer after the round

    def __post_init__(self) -> None:
        counts = (self.added_seats, self.withdrawn, self.given_up, self.new_offers)
        require(all(0 <= count < 2**63 for count in counts), "A round's count is out of range.", "")

    @classmethod
    def of(cls, round_: Round) -> "StoredRound":
        offers, applicants = round_.offers, round_.offers.design.applicants
        origin = round_.withdrawals.origin if round_.withdrawals else None
        return cls(
            sha256=origin.digest if origin else None,
            read_as=origin.reading if origin else None,
            added_seats=round_.added_seats,
            withdrawn=int(offers.left.sum()),
            given_up=int(offers.given_up.sum()),
            new_offers=int(offers.new.sum()),
            admitted_sha256=ids_digest(applicants.ids.filter(offers.admitted_rows)),
        )


def replay(first: Offers, stored: Sequence[StoredRound], files: Mapping[str, Source]) -> list[Round]:
    """Make a record's rounds again, given a file for each digest. Each of its own is read as it was then."""
    offers, rounds = first, []
    for recorded in stored:
        withdrawals = None
        if recorded.sha256:
            source = files[recorded.sha256]
            reading = recorded.read_as if source.digest == recorded.sha256 else None
            withdrawals = read_withdrawals(source, first.design.applicants, offers.withdrawn, reading)
        rounds.append(Round.following(offers, withdrawals, recorded.added_seats))
        offers = rounds[-1].offers
    return rounds


def findings(stored: Sequence[StoredRound], replayed: Sequence[Round]) -> list[Finding]:
    found = []
    for recorded, round_ in zip(stored, replayed, strict=True):
        now = StoredRound.of(round_)
        name = f"Round {round_.offers.round}"
        if round_.withdrawals:
            name += f" ({round_.withdrawals.origin.name})"
        if _counts(now) != _counts(recorded):
            found.append(Finding(False, f"{name}: {_counts(recorded)} in the record, but {_counts(now)} now."))
        elif now.admitted_sha256 != recorded.admitted_sha256:
            found.append(Finding(False, f"{name}: those who hold an offer are not those of the record."))
        else:
            found.append(Finding(True, f"{name} gives the same offers: {_counts(now)}."))
    return found


def _counts(round_: StoredRound) -> str:
    return f"{round_.withdrawn:,} withdrawn, {round_.given_up:,} given up, {round_.new_offers:,} new"
