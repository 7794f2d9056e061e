"""From admissions and settings to a placement. The page, the command line and the record all come this way."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property

import numpy as np

from iaa.core.allocation import Allocation
from iaa.core.deferred_acceptance import UNPLACED, Choose
from iaa.core.exact import Bools, Ints, fraction
from iaa.core.market import Market
from iaa.core.shortlists import ProgramTerms
from iaa.decide.placement import by_seats
from iaa.decide.placement.by_rule import RuleChoice, program_choices
from iaa.decide.placement.tracks import Baseline, half_points_of, terms_of
from iaa.decide.rounds import AsOfRound, Entry
from iaa.decide.rules.rule_list import RuleList
from iaa.errors import InputError, Note, counted, warn_of
from iaa.intake.applicants.read import Applicants
from iaa.intake.market.admissions import Admissions
from iaa.intake.withdrawals import Withdrawals
from iaa.progress import Progress, unwatched
from iaa.reading.source import fingerprint_of
from iaa.reading.spelling import code_key
from iaa.settings.placement import BY_RULE, BY_SEATS, PlacementSettings


@dataclass(frozen=True, eq=False)
class Placement(AsOfRound):
    """A question and its answer, as of some round: all that any figure or file is made from."""

    admissions: Admissions
    settings: PlacementSettings
    baseline: Baseline
    choose: Sequence[Choose]  # for each program
    accepted: Ints  # for each person an application, or UNPLACED
    terms: Sequence[ProgramTerms] = ()  # by points, those from which the points follow; none by a rule
    half_points: Ints | None = None  # only by points

    @classmethod
    def solve(
        cls,
        admissions: Admissions,
        settings: PlacementSettings,
        progress: Progress = unwatched,
        baseline: Baseline | None = None,
    ) -> "Placement":
        market = admissions.market
        baseline = baseline or Baseline(market, settings)
        progress(0.05)
        if settings.method == BY_RULE:
            rules = program_choices(admissions, settings.admit_all_tied)
            progress(0.3)
            return cls(admissions, settings, baseline, rules, market.place(rules))

        limits = _limits(market, settings)
        tracks = baseline.tracks
        progress(0.2)
        if settings.method == BY_SEATS:
            terms, choose, accepted = by_seats.fit_and_place(market, tracks, limits, settings.question, progress)
            return cls(admissions, settings, baseline, choose, accepted, terms)
        separate = tracks.policies(limits)
        progress(0.6)
        terms = terms_of(separate, len(limits))
        return cls.under(admissions, settings, baseline, terms, half_points_of(separate, market))

    @classmethod
    def under(
        cls,
        admissions: Admissions,
        settings: PlacementSettings,
        baseline: Baseline,
        terms: Sequence[ProgramTerms],
        half_points: Ints | None,
    ) -> "Placement":
        """With terms or points that are already fitted."""
        market = admissions.market
        if half_points is None:
            choose = [market.by_terms(program, own) for program, own in enumerate(terms)]
        else:
            choose = market.by_score(settings.admit_all_tied, half_points)
        return cls(admissions, settings, baseline, choose, market.place(choose), terms, half_points)

    def designed(self, max_decrease: float, method: str, progress: Progress = unwatched) -> "Placement":
        """The designed first placement of the same applicants and seats, to set beside a rule's."""
        settings = self.settings.designing(max_decrease, method)
        same_ties = settings.admit_all_tied == self.settings.admit_all_tied
        return self.solve(self.admissions, settings, progress, self.history[0].baseline if same_ties else None)

    def next_round(self, entry: Entry) -> "Placement":
        """Those who remain are placed again, under the same terms, points or rule.

        Those who settle keep their program, and leave the queues of those that they prefer. Applications only ever
        leave the market, and fewer rivals never harm anyone. So nobody ends worse off.
        """
        withdrawals = entry.read("withdrawn", self.applicants, self.withdrawn)
        settlers = entry.read("settled", self.applicants, self.settled)
        now = replace(self, earlier=self.history, withdrawals=withdrawals, settlers=settlers)
        person = self.market.person
        preferred = np.arange(len(person)) < self.accepted[person]
        remaining = self.market.without(now.withdrawn[person] | (now.settled[person] & preferred))
        return replace(now, baseline=Baseline(remaining, self.settings), accepted=remaining.place(self.choose))

    @property
    def applicants(self) -> Applicants:
        return self.admissions.applicants

    @property
    def market(self) -> Market:
        """With only the applications that still stand."""
        return self.baseline.market

    @cached_property
    def rules(self) -> list[RuleChoice]:
        """For each program; empty unless it is placed by a rule."""
        return [choice for choice in self.choose if isinstance(choice, RuleChoice)]

    @cached_property
    def rule_lists(self) -> list[RuleList]:
        """For each program, its rule applied to its pool."""
        pooled = self.market.pooled(self.accepted)
        return [choice.list_among(pooled) for choice in self.rules]

    @cached_property
    def limits(self) -> list[Fraction]:
        """Each program's acceptable decrease; empty by a rule."""
        return [] if self.rules else _limits(self.market, self.settings)

    @cached_property
    def separate(self) -> dict[int, Allocation]:
        """Each program's designed list, were it alone; empty by a rule."""
        return {} if self.rules else self.baseline.tracks.policies(self.limits)

    @cached_property
    def withdrawn(self) -> Bools:
        """For each person, in this round or an earlier one."""
        return self._listed(later.withdrawals for later in self.history)

    @cached_property
    def settled(self) -> Bools:
        """Likewise. Only somebody with a seat can settle."""
        if not self.round:
            return np.zeros_like(self.withdrawn)
        listed = self.previous.settled | self._listed([self.settlers])
        return listed & (self.previous.accepted != UNPLACED) & ~self.withdrawn

    def _listed(self, files: Iterable[Withdrawals | None]) -> Bools:
        listed = np.zeros(len(self.accepted), dtype=bool)
        for file in filter(None, files):
            listed[file.people] = True
        return listed

    @property
    def notes(self) -> Sequence[Note]:
        """About the files that led to this round."""
        if not self.round:
            return self.admissions.notes
        notes = list(self.withdrawals.notes) if self.withdrawals else []
        if self.settlers:
            notes += self.settlers.notes_as_settlers()
        settling = self._listed([self.settlers])
        in_vain = {
            "also listed as withdrawing, and the withdrawal stands": settling & self.withdrawn,
            "without a seat to settle for, and still waiting": settling & ~self.withdrawn & ~self.settled,
        }
        for why, people in in_vain.items():
            ids = self.applicants.ids.filter(people).to_pylist()
            notes += warn_of(f"Of those who settle, {counted(len(ids), 'is', 'are')} {why}", ids)
        return notes

    @cached_property
    def fingerprint(self) -> str:
        """Changes whenever the data, a setting or a round does."""
        if not self.round:
            return fingerprint_of(self.admissions.tables.digests, self.settings)
        return fingerprint_of(self.previous.fingerprint, np.packbits([self.withdrawn, self.settled]).tobytes())


def _limits(market: Market, settings: PlacementSettings) -> list[Fraction]:
    own: dict[str, float] = {}
    keys = list(map(code_key, market.codes))
    for override in settings.overrides:
        key = code_key(override.program)
        if key not in keys:
            fix = f"Give a known program and a decrease, like {market.codes[0]}=2."
            raise InputError(f"There is no program “{override.program}” to give its own decrease.", fix)
        if own.setdefault(key, override.max_decrease) != override.max_decrease:
            raise InputError(f"Program “{override.program}” is given two acceptable decreases.", "Keep one.")
    return [fraction(own.get(key, settings.question.max_decrease or 0)) for key in keys]
