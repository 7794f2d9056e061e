"""From admissions and settings to a placement. The page, the command line and the record all come this way."""

from dataclasses import dataclass
from fractions import Fraction
from hashlib import sha256

from iaa.core.allocation import Allocation
from iaa.core.exact import Ints, fraction
from iaa.core.market import Market
from iaa.core.shortlists import ProgramTerms
from iaa.decide.placement import by_points, by_seats
from iaa.decide.placement.tracks import Tracks, terms_of
from iaa.errors import InputError
from iaa.intake.market.admissions import Admissions
from iaa.progress import Progress, unwatched
from iaa.reading.spelling import value_key
from iaa.settings.placement import BY_SEATS, PlacementSettings


@dataclass(frozen=True, eq=False)
class Baseline:
    """All that depends neither on the acceptable decrease nor on the method, so a page can keep it."""

    score_only: Ints
    tracks: Tracks

    @classmethod
    def of(cls, market: Market, settings: PlacementSettings, progress: Progress = unwatched) -> "Baseline":
        score_only = market.place_by_score(settings.admit_all_tied)
        pools_from = score_only if market.real_placement is None else market.real_placement
        return cls(score_only, Tracks.of(market, pools_from, settings.question, progress))


@dataclass(frozen=True, eq=False)
class Placement:
    """A question and its answer: all that any figure or file is made from."""

    admissions: Admissions
    settings: PlacementSettings
    baseline: Baseline
    limits: list[Fraction]  # each program's acceptable decrease
    separate: dict[int, Allocation]  # each program's list, were it alone
    accepted: Ints  # for each person an application, or UNPLACED
    terms: list[ProgramTerms]  # by points, those from which the points follow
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
        limits = _limits(market, settings)
        baseline = baseline or Baseline.of(market, settings)
        separate = baseline.tracks.policies(limits)
        if settings.method == BY_SEATS:
            terms, accepted = by_seats.fit_and_place(market, baseline.tracks, limits, settings.question, progress)
            return cls(admissions, settings, baseline, limits, separate, accepted, terms)
        points = by_points.half_points(market, separate)
        accepted = market.place_by_score(settings.admit_all_tied, points)
        return cls(admissions, settings, baseline, limits, separate, accepted, terms_of(separate, len(limits)), points)

    @property
    def market(self) -> Market:
        return self.admissions.market

    @property
    def fingerprint(self) -> str:
        """Changes whenever the data or a setting does."""
        digests = [origin.digest for origin in self.admissions.tables.origins.values()]
        return sha256(repr((digests, self.settings)).encode()).hexdigest()[:10]


def _limits(market: Market, settings: PlacementSettings) -> list[Fraction]:
    own: dict[str, float] = {}
    keys = list(map(value_key, market.codes))
    for override in settings.overrides:
        key = value_key(override.program)
        if key not in keys:
            fix = f"Give a known program and a decrease, like {market.codes[0]}=2."
            raise InputError(f"There is no program “{override.program}” to give its own decrease.", fix)
        if own.setdefault(key, override.max_decrease) != override.max_decrease:
            raise InputError(f"Program “{override.program}” is given two acceptable decreases.", "Keep one.")
    return [fraction(own.get(key, settings.question.max_decrease or 0)) for key in keys]
