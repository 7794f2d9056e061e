"""Go on from a placement's record. Its stored terms are applied as they are: only verifying fits them again."""

from collections.abc import Sequence
from fractions import Fraction

import numpy as np

from iaa.core.market import Market
from iaa.core.measures import MEASURES
from iaa.core.shortlists import ProgramTerms
from iaa.core.terms import Terms
from iaa.decide.placement.run import Baseline, Placement
from iaa.errors import InputError, require
from iaa.intake.market.admissions import Admissions
from iaa.progress import Progress, unwatched
from iaa.reading.source import Source
from iaa.record.files import by_digest
from iaa.record.placement.placement_verification import admissions_of, differences, replay, round_differences
from iaa.record.placement.record import PlacementRecord, PlacementResult, Program
from iaa.settings.placement import BY_POINTS, BY_RULE

_CHANGED = "The record's settings no longer give the placement that it holds."
_FIX = "Verify the record to see what differs."


def reopen(record: PlacementRecord, sources: Sequence[Source], progress: Progress = unwatched) -> Placement:
    """As of its last round, from its files in any order. Rounds may only go on from exactly what was recorded."""
    files = by_digest(record.needs, sources)
    progress(0.05)
    placement = _first(record, admissions_of(record, files))
    require(not differences(record.result, PlacementResult.of(placement)), _CHANGED, _FIX)
    for number, stored in enumerate(record.rounds, start=1):
        progress(number / (len(record.rounds) + 1))
        placement = replay(placement, stored, files)
        if found := round_differences(stored, placement):
            raise InputError(found[0], _FIX)
    return placement


def _first(record: PlacementRecord, admissions: Admissions) -> Placement:
    settings = record.settings
    if settings.method == BY_RULE:
        return Placement.solve(admissions, settings)
    market = admissions.market
    programs = record.result.programs
    require([program.program for program in programs] == market.codes, _CHANGED, _FIX)
    terms = [_terms(program, market, settings.question.measure) for program in programs]

    half_points = None
    if settings.method == BY_POINTS:
        scale = market.people.scale
        half_points = np.zeros((len(programs), len(market.people.labels) + 1), dtype=np.int64)
        for number, program in enumerate(programs):
            added = [2 * scale.sign * scale.units(own.points or Fraction(0)) for own in program.classes]
            require(all(abs(points) < 2**62 for points in added), _CHANGED, _FIX)
            half_points[number, terms[number].classes] = list(map(int, added))
    return Placement.under(admissions, settings, Baseline(market, settings), terms, half_points)


def _terms(program: Program, market: Market, measure: str) -> ProgramTerms:
    people = market.people
    require(all(own.values in people.labels and 0 < own.base <= len(people) for own in program.classes), _CHANGED, _FIX)
    lam, target = program.lam or Fraction(0), program.target or Fraction(0)
    require(lam >= 0 and 0 <= target <= 1, _CHANGED, _FIX)
    classes = np.array([people.labels.index(own.values) for own in program.classes], dtype=np.int64)
    bases = np.array([own.base for own in program.classes], dtype=np.int64)
    measured = MEASURES[measure](bases, int(target * int(bases.sum())))
    return ProgramTerms(Terms(measured, people.scale.units(lam), np.zeros_like(bases)), classes)
