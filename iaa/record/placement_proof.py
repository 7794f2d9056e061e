"""Hand a placement to the independent checker: its terms as a record stores them, and nothing of the solvers' own."""

from fractions import Fraction

import numpy as np

from iaa.core.deferred_acceptance import UNPLACED
from iaa.decide.placement.run import Placement
from iaa.record import placement_checker as checker
from iaa.record import rule_checker
from iaa.record.list_proof import checker_row, claimed
from iaa.record.placement_record import Program
from iaa.settings.placement import BY_SEATS
from iaa.settings.rules import Condition


class PlacementProof:
    """Of a first placement and of its rounds."""

    round_claim = "no preferred program would choose anybody who still waits for it, and nobody is worse off"

    def __init__(self, first: Placement, programs: tuple[Program, ...]) -> None:
        self._first = first
        self._scale = first.market.people.scale
        self._covers: dict[tuple[Condition, ...], list[bool]] = {}
        self._programs = {program.program: self._program(n, program) for n, program in enumerate(programs)}
        settings = first.settings
        question = settings.question
        by_seats = settings.method == BY_SEATS
        self._procedure = checker.Procedure(by_seats, question.measure, settings.admit_all_tied, question.seed)

        market = first.market
        self._choices: list[list[checker.Choice]] = [[] for _ in range(len(market.people))]
        applications = zip(market.person.tolist(), market.program.tolist(), market.score.tolist(), strict=True)
        for person, program, score in applications:
            self._choices[person].append(checker.Choice(market.codes[program], score))

    def faults(self, placement: Placement) -> list[str]:
        applicants = self._applicants(placement)
        if not placement.round:
            return checker.check(applicants, self._programs, self._procedure)
        # A round fits nothing anew, so an own decrease may pass its limit.
        programs = {code: program._replace(limit=None) for code, program in self._programs.items()}
        faults = checker.check_round(self._applicants(placement.previous), applicants)
        return faults + checker.check(applicants, programs, self._procedure)

    def in_words(self, subject: str) -> str:
        over = "over its seats but for ties" if self._procedure.admit_all_tied else "over its seats"
        if self._procedure.by_seats:
            over += " or past its acceptable decrease"
        chooser = "a preferred program's rule" if self._first.rules else "a preferred program"
        return (
            f"An independent check of {subject} placement, in exact arithmetic, finds no program {over}, "
            f"and no applicant whom {chooser} would choose."
        )

    def _program(self, number: int, program: Program) -> checker.Program:
        units = self._scale.units
        by_seats = self._first.settings.method == BY_SEATS
        return checker.Program(
            seats=program.seats,
            limit=units(program.max_decrease or Fraction(0)) if by_seats else None,
            lam=units(program.lam or Fraction(0)),
            target=program.target or Fraction(0),
            bases={own.values: own.base for own in program.classes},
            points={own.values: self._scale.sign * units(own.points) for own in program.classes if own.points},
            rule=self._rows(number),
        )

    def _rows(self, program: int) -> list[rule_checker.Row] | None:
        rules = self._first.admissions.rules
        if not (rules and self._first.rules):
            return None
        rows = []
        for row in rules.each[program].rows:
            if row.conditions not in self._covers:
                self._covers[row.conditions] = rules.coverage.of(row).tolist()
            rows.append(checker_row(row, self._scale, self._covers[row.conditions]))
        return rows

    def _applicants(self, placement: Placement) -> list[checker.Applicant]:
        market = placement.market
        people = market.people
        labels = [*people.labels, None]
        programs = market.programs_of(placement.accepted).tolist()
        return list(
            map(
                checker.Applicant,
                placement.applicants.ids.to_pylist(),
                [labels[own_class] for own_class in people.classes.tolist()],
                people.ties.levels(np.arange(len(people))).tolist(),
                self._choices,
                [None if program == UNPLACED else market.codes[program] for program in programs],
                _given_by(placement),
                placement.withdrawn.tolist(),
                placement.settled.tolist(),
            )
        )


def _given_by(placement: Placement) -> list[rule_checker.GivenBy]:
    """For each person, the rows that the lists credit with their seat."""
    given_by: rule_checker.Calls = {}
    for choice, admitted in zip(placement.rules, placement.rule_lists, strict=True):
        given_by |= claimed(admitted.calls, placement.market.person[choice.listed[admitted.called]])
    return [given_by.get(person, ()) for person in range(len(placement.accepted))]
