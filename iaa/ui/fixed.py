"""A list that is approved, or a placement that has had a round or came from a record. No setting reaches it."""

from dataclasses import dataclass
from typing import Generic, Self, TypeVar

from iaa.decide.offers import Offers
from iaa.decide.placement.run import Placement
from iaa.decide.rounds import AsOfRound
from iaa.ui import visit

D = TypeVar("D", bound=AsOfRound)


@dataclass
class Fixed(Generic[D]):
    decision: D | None = None  # as of its latest round
    on_sample: bool = False
    edition: int = 0  # a new one empties the boxes that belong to the last

    @classmethod
    def current(cls) -> Self:
        """What was tried on the sample ends with the visitor's own file."""
        fixed = visit.current().state(cls)
        if fixed.decision and fixed.on_sample and not visit.current().on_sample:
            fixed.go_on_with(None)
        return fixed

    def go_on_with(self, decision: D | None) -> None:
        if self.decision is None:
            self.on_sample = visit.current().on_sample
        self.decision = decision
        self.edition += 1

    def start_with(self, decision: D) -> None:
        """In place of any other."""
        self.decision = None
        self.go_on_with(decision)

    @property
    def key(self) -> str:
        """For its widgets."""
        return f"{type(self).__name__}-{self.edition}"


class FixedList(Fixed[Offers]):
    """Admitted and Offers follow it, whatever Design shows."""


class FixedPlacement(Fixed[Placement]):
    """Programs follows it."""
