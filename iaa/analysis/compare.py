"""The chosen policy beside others: other measures, other rates, single attributes, and pinned alternatives."""

from collections.abc import Hashable
from contextlib import suppress
from dataclasses import dataclass
from hashlib import sha256

import numpy as np
from numpy.typing import NDArray

from iaa.analysis.list_figures import ListFigures
from iaa.core.allocation import Allocation
from iaa.core.exact import seats_for
from iaa.core.frontier import PoolFrontier
from iaa.core.pool import Label
from iaa.decide.design import Design
from iaa.decide.possible_minimums import require_possible
from iaa.errors import InputError
from iaa.reading.source import fingerprint_of
from iaa.settings.declaration import Stage
from iaa.settings.design import MEASURES, Settings
from iaa.settings.rules import Rule


def policy_on(design: Design, frontier: PoolFrontier) -> Allocation:
    """On its own frontier the design keeps its list, which a typed λ may have picked among several of one cost."""
    if frontier is design.frontier and design.settings.rule is None:
        return design.policy
    return design.at_same_decrease(frontier)


def lists_on(design: Design, frontiers: dict[str, PoolFrontier]) -> dict[str, ListFigures]:
    """Each frontier's list at the design's decrease, all judged on the design's classes."""
    return {name: ListFigures(design, policy_on(design, one).admitted) for name, one in frontiers.items()}


def under_each_measure(frontier: PoolFrontier) -> dict[str, PoolFrontier]:
    return {name: frontier if name == frontier.fairness.measure else frontier.like(measure=name) for name in MEASURES}


def at_rates(frontier: PoolFrontier, rates: list[float]) -> list[PoolFrontier]:
    """The frontier itself and one for each other number of seats that can meet the minimums, the fewest first."""
    frontiers = []
    for seats in sorted({frontier.seats, *(seats_for(rate, len(frontier.pool)) for rate in rates)}):
        one = frontier if seats == frontier.seats else frontier.like(seats=seats)
        with suppress(InputError):
            require_possible(one)
            frontiers.append(one)
    return frontiers


def single_attribute_frontiers(frontier: PoolFrontier) -> dict[str, PoolFrontier]:
    """For each attribute one that sees it alone, and last the frontier itself."""
    singles = {f"Only {name}": frontier.by_one_attribute(index) for index, name in enumerate(frontier.pool.attributes)}
    return singles | {"All attributes together": frontier}


@dataclass(frozen=True)
class NamedClass:
    name: str
    base: int  # its applicants, or its population
    seats: int


@dataclass(frozen=True, eq=False)
class Scenario:
    """A pinned policy, rule or list. It keeps one bit for each row, and no frontier."""

    name: str
    settings: Settings
    lam: float | None  # only a policy has one
    rule: Rule | None
    decrease: float
    gaps: dict[str, float]  # by measure: per class, per person, and the one that it lowers
    passed_over: int
    seats: int
    applicants: int
    classes: dict[Label, NamedClass]  # inside the policy, the most admitted by score alone first
    rows_key: Hashable  # equal where the bits stand for the same people
    admitted: NDArray[np.uint8]

    @classmethod
    def of(
        cls, name: str, figures: ListFigures, class_names: list[str], lam: float | None = None, rule: Rule | None = None
    ) -> "Scenario":
        design, frontier = figures.design, figures.frontier
        classes = {
            frontier.labels[n]: NamedClass(class_names[n], int(frontier.bases[n]), int(figures.seats[n]))
            for n in np.argsort(-frontier.baseline / frontier.bases, kind="stable")
        }
        rows = np.zeros(len(design.applicants.table), dtype=bool)
        rows[design.applicants.rows] = figures.admitted
        return cls(
            name=name,
            settings=design.settings,
            lam=lam,
            rule=rule,
            decrease=figures.decrease,
            gaps={measure: figures.gap_by(measure) for measure in ("classes", "people", design.settings.measure)},
            passed_over=figures.passed_over.count,
            seats=frontier.seats,
            applicants=len(frontier.pool),
            classes=classes,
            rows_key=_rows_key(design),
            admitted=np.packbits(rows),
        )

    @property
    def is_rule(self) -> bool:
        """Or a list that exists: anything but a policy of the frontier."""
        return self.lam is None

    @property
    def key(self) -> str:
        """Changes with its name, its data, its settings and its list."""
        return fingerprint_of(self.name, self.rows_key, self.settings, self.admitted.tobytes())

    def same_rows(self, design: Design) -> bool:
        return self.rows_key == _rows_key(design)

    def judged_by(self, design: Design) -> ListFigures | None:
        """Its list under a design's measure, if the two are about the same scores, classes and seats."""
        same_pool = self.same_rows(design) and self.settings.up_to(Stage.POOL) == design.settings.up_to(Stage.POOL)
        if not same_pool or self.seats != design.frontier.seats:
            return None
        return ListFigures(design, np.unpackbits(self.admitted).astype(bool)[design.applicants.rows])

    def admitted_only_here(self, other: "Scenario") -> int | None:
        """How many this admits and the other does not. None if they are about different rows."""
        if self.rows_key != other.rows_key:
            return None
        return int(np.bitwise_count(self.admitted & ~other.admitted).sum())


def _rows_key(design: Design) -> Hashable:
    table = design.applicants.table
    return table.origins[0].digest, table.reading.sheet, sha256(table.row_numbers.tobytes()).hexdigest()
