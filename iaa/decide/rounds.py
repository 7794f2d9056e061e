"""Later rounds, which one list and a placement both have. Each builds on the one before, and takes nothing back."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Self

from iaa.core.exact import Bools
from iaa.intake.applicants.read import Roster
from iaa.intake.withdrawals import Withdrawals, read_withdrawals
from iaa.reading.source import Source
from iaa.settings.parts import Selection
from iaa.settings.reading import Reading


@dataclass(frozen=True)
class Entry:
    """What the office enters for a round."""

    files: Mapping[str, Source]  # of IDs, by role: withdrawn, and in a placement settled
    added_seats: int = 0  # only to a list
    withdrawn_if: tuple[Selection, ...] = ()
    skip_hidden: bool = False
    read_as: Mapping[str, Reading] = field(default_factory=dict)  # by role, in place of detection

    def read(self, role: str, applicants: Roster, listed_before: Bools) -> Withdrawals | None:
        if role not in self.files:
            return None
        only_if = self.withdrawn_if if role == "withdrawn" else ()
        reading = self.read_as.get(role)
        return read_withdrawals(self.files[role], applicants, listed_before, reading, only_if, self.skip_hidden)


@dataclass(frozen=True, eq=False, kw_only=True)
class AsOfRound:
    """A decision as it stands after some rounds, with what was entered for the last. Round 0 is the first decision."""

    earlier: tuple[Self, ...] = ()
    withdrawals: Withdrawals | None = None
    settlers: Withdrawals | None = None
    added_seats: int = 0

    @property
    def round(self) -> int:
        return len(self.earlier)

    @property
    def history(self) -> tuple[Self, ...]:
        """The first decision, and each round up to this one."""
        return *self.earlier, self

    @property
    def previous(self) -> Self:
        """As it stood before the last round, if there was one."""
        return self.earlier[-1] if self.earlier else self

    @property
    def round_files(self) -> dict[str, Withdrawals]:
        """By role."""
        files = {"withdrawn": self.withdrawals, "settled": self.settlers}
        return {role: file for role, file in files.items() if file}
