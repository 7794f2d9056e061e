"""From admissions and settings to a placement. The page, the command line and the record all come this way."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from hashlib import sha256

import numpy as np

from iaa.core.allocation import Allocation
from iaa.core.deferred_acceptance import Choose
from iaa.core.exact import Bools, Ints, fraction
from iaa.core.market import Market
from iaa.core.shortlists import ProgramTerms
from iaa.decide.placement import by_seats
from iaa.decide.placement.by_rule import ByRule, program_choices
from iaa.decide.placement.tracks import Tracks, half_points_of, terms_of
from iaa.decide.rules.rule_list import RuleList
from iaa.errors import InputError
from iaa.intake.market.admissions import Admissions
from iaa.intake.withdrawals import Withdrawals
from iaa.progress import Progress, unwatched
from iaa.reading.spelling import code_key
from iaa.reading.table import Origin
from iaa.settings.parts import Selection
from iaa.settings.placement import BY_RULE, BY_SEATS, PlacementSettings


@dataclass(frozen=True, eq=False)
class Baseline:
    """All that depends neither on the acceptable decrease nor on the method, so a page can keep it."""

    market: Market
    settings: PlacementSettings

    @cached_property
    def score_only(self) -> Ints:
        return self.market.place(self.market.by_score(self.settings.admit_all_tied))

    @cached_property
    def tracks(self) -> Tracks:
        real = self.market.real_placement
        return Tracks.of(self.market, self.score_only if real is None else real, self.settings.question)


@dataclass(frozen=True, eq=False)
class Round:
    """What the office entered, since the placement `before`."""

    before: "Placement"
    withdrawals: Withdrawals | None
    withdrawn_if: tuple[Selection, ...]
    settlers: Withdrawals | None
    withdrawn: Bools  # for each person, in this round or an earlier one
    settled: Bools  # likewise

    @property
    def origins(self) -> dict[str, Origin]:
        """Each file, by the part that it plays."""
        files = {"withdrawn": self.withdrawals, "settled": self.settlers}
        return {role: file.origin for role, file in files.items() if file}


@dataclass(frozen=True, eq=False)
class Placement:
    """A question and its answer, as of some round: all that any figure or file is made from."""

    admissions: Admissions
    settings: PlacementSettings
    baseline: Baseline
    choose: Sequence[Choose]  # for each program
    accepted: Ints  # for each person an application, or UNPLACED
    terms: Sequence[ProgramTerms] = ()  # by points, those from which the points follow; none by a rule
    half_points: Ints | None = None  # only by points
    round: Round | None = None  # the one that led to it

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

    @property
    def market(self) -> Market:
        """With only the applications that still stand."""
        return self.baseline.market

    @cached_property
    def rules(self) -> list[ByRule]:
        """For each program; empty unless it is placed by a rule."""
        return [choice for choice in self.choose if isinstance(choice, ByRule)]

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

    @property
    def previous(self) -> "Placement":
        """As it stood before the last round, if there was one."""
        return self.round.before if self.round else self

    @property
    def history(self) -> list["Placement"]:
        """The first placement, and that of each round up to this one."""
        return [*self.round.before.history, self] if self.round else [self]

    @property
    def round_number(self) -> int:
        return len(self.history) - 1

    @property
    def withdrawn(self) -> Bools:
        return self.round.withdrawn if self.round else np.zeros(len(self.accepted), dtype=bool)

    @property
    def settled(self) -> Bools:
        return self.round.settled if self.round else np.zeros(len(self.accepted), dtype=bool)

    @property
    def fingerprint(self) -> str:
        """Changes whenever the data, a setting or a round does."""
        digests = [origin.digest for origin in self.admissions.tables.origins.values()]
        digest = sha256(repr((digests, self.settings)).encode())
        for later in self.history[1:]:
            digest.update(later.withdrawn.tobytes() + later.settled.tobytes())
        return digest.hexdigest()[:10]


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
