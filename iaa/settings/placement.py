"""Everything that determines a placement in many programs. The page, the command line and the record all build this."""

import math
from dataclasses import dataclass, field, replace
from typing import Self

from iaa.errors import listing, require
from iaa.settings.declaration import Decision
from iaa.settings.design import DECLARED, Settings
from iaa.settings.reading import Reading
from iaa.settings.rules import Kind, Rule

BY_POINTS = "points"
BY_SEATS = "seats"
BY_RULE = "rule"
METHODS = (BY_POINTS, BY_SEATS)  # of a designed placement


@dataclass(frozen=True)
class Weight:
    column: str  # in the programs file
    test: str  # in the applicants file


@dataclass(frozen=True)
class ProgramColumns:
    """Which column is which. An empty one is not used."""

    # In the file that lists the choices: the applications, or else the applicants.
    application_id: str = ""
    application_rank: str = ""
    application_program: tuple[str, ...] = ()  # several where, say, a course and a shift name a program
    application_score: str = ""
    choices: tuple[str, ...] = ()  # a wide file's columns, first choice first
    choice_parts: tuple[str, ...] = ()  # for each of those a second, where two columns name a program
    choice_scores: tuple[str, ...] = ()  # one for each of those
    # In the programs file, or else beside each application.
    program: tuple[str, ...] = ()
    program_name: str = ""
    seats: str = ""
    minimum_score: str = ""
    weights: tuple[Weight, ...] = ()
    either: tuple[str, ...] = ()  # where weights pass 100%, only the best of these counts
    # In the applicants file.
    placed_in: str = ""

    @property
    def of_scores(self) -> tuple[str, ...]:
        """Those that the applications' scores are read from. With none, each has its applicant's score."""
        own = [self.application_score] if self.application_score else []
        return (*own, *self.choice_scores, *(weight.test for weight in self.weights))


@dataclass(frozen=True)
class Override:
    """One program's own acceptable decrease."""

    program: str
    max_decrease: float

    def __post_init__(self) -> None:
        require(
            0 <= self.max_decrease < math.inf,
            f"The acceptable decrease of program {self.program} is {self.max_decrease}.",
            "Give 0 or a positive number.",
        )


@dataclass(frozen=True)
class PlacementSettings:
    question: Settings  # what each program is asked, as a single list would be
    columns: ProgramColumns
    method: str = BY_POINTS
    admit_all_tied: bool = False
    overrides: tuple[Override, ...] = ()
    applications_reading: Reading = field(default_factory=Reading)
    programs_reading: Reading = field(default_factory=Reading)

    def __post_init__(self) -> None:
        question = self.question
        unused = [f"“{DECLARED[name].label}”" for name in question.unused_by(Decision.PLACEMENT)]
        require(not unused, f"Only a single list takes {listing(unused, '')}.", "Leave that out.")
        if question.rule:
            self._check_rule(question.rule)
        else:
            self._check_design()

    def following(self, rule: Rule) -> Self:
        """The same question, answered by a rule."""
        return replace(self, question=self.question.following(rule), method=BY_RULE, overrides=())

    def designing(self, max_decrease: float, method: str) -> Self:
        """The same question, answered by each program's designed policy."""
        all_tied = self.admit_all_tied and method == BY_POINTS
        return replace(self, question=self.question.choosing(max_decrease), method=method, admit_all_tied=all_tied)

    def _check_rule(self, rule: Rule) -> None:
        require(self.method == BY_RULE, "A rule decides every seat, so it takes no method.", "Leave out --method.")
        require(not self.overrides, "A rule decides every seat, so it takes no decrease.", "Leave out --override.")
        require(
            not (self.admit_all_tied and rule.kind is Kind.RUNNING_SHARE),
            "A running share cannot admit everyone who is tied: it calls applicants one by one, "
            "so the tie rule must put them in order.",
            "Leave out --admit-all-tied.",
        )

    def _check_design(self) -> None:
        require(self.method in METHODS, f"There is no method “{self.method}”.", "Choose points or seats.")
        given = self.question.max_decrease is not None
        require(given, "The acceptable decrease is not given.", "Add --max-decrease, or a rule with --rule.")
        self.question.require_attributes()
        require(
            not (self.admit_all_tied and self.method == BY_SEATS),
            "Placing by seats cannot admit everyone who is tied: a program compares its applicants seat by seat, "
            "so the tie rule must put them in order.",
            "Leave out --admit-all-tied, or place by points.",
        )
