"""Everything that determines one list. The page, the command line and the record all build this."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, fields, replace
from numbers import Integral
from typing import Self

from iaa.errors import require
from iaa.settings.declaration import Decision, Declaration, Stage, Topic, setting
from iaa.settings.parts import Attribute, Minimum, Population, ScorePart, Selection, TieBreak
from iaa.settings.reading import Join, Reading
from iaa.settings.rules import Rule

ROW_NUMBERS = ""  # as `Settings.id`: number the rows even if a column is called id
MEASURES = ("classes", "people", "furthest")  # the first is the paper's
REPEATS = ("last", "mean")
RULED_OUT = ("max_decrease", "lam", "at_least")  # by a rule in force
HIDE_UNDER = 10  # what is published says nothing of a smaller class, as its cut-off is one person's score
POOL, FRONTIER, CHOICE, DISPLAY = Stage


@dataclass(frozen=True)
class Settings:
    # fmt: off
    score: tuple[ScorePart, ...] = setting(
        "Score", POOL, Topic.QUESTION, "--score", default=(), metavar="COL[=WEIGHT]",
        help="The score; repeat for a weighted sum.",
    )
    attributes: tuple[Attribute, ...] = setting(
        "Protected attributes", POOL, Topic.QUESTION, "--by", default=(), metavar="COL",
        help="A protected attribute; repeat for more.",
    )
    rate: float | None = setting(
        "Target rate", FRONTIER, Topic.QUESTION, "--rate", default=None, for_any_file=True,
        help="The share to admit, such as 0.15.",
    )
    seats: int | None = setting(
        "Seats", FRONTIER, Topic.QUESTION, "--seats", default=None, applies_to=Decision.ONE_LIST, for_any_file=True,
        help="The number to admit, instead of --rate.",
    )
    max_decrease: float | None = setting(
        "Acceptable decrease", CHOICE, Topic.QUESTION, "--max-decrease", default=None,
        applies_to=Decision.DESIGNED_LIST | Decision.PLACEMENT,
        help="The acceptable decrease in mean score, in points.",
    )
    lam: float | None = setting(
        "λ asked for", CHOICE, Topic.QUESTION, "--lambda", default=None, applies_to=Decision.DESIGNED_LIST,
        help="λ, instead of --max-decrease.",
    )
    rule: Rule | None = setting(
        "Rule in force", CHOICE, Topic.QUESTION, "--rule", default=None,
        applies_to=Decision.RULE_LIST | Decision.PLACEMENT, metavar="FILE", for_any_file=True,
        help="A table of points, seats or running shares that decides every seat.",
    )
    compared_rule: Rule | None = setting(
        "Rule compared with", DISPLAY, Topic.QUESTION, None, default=None, applies_to=Decision.ONE_LIST,
        for_any_file=True,
        help="A rule that is shown beside the policy, and decides nothing.",
    )
    measure: str = setting(
        "Fairness", FRONTIER, Topic.FAIRNESS, "--measure", default="classes", choices=MEASURES, for_any_file=True,
        help="Every class counts the same, every person does, or the furthest go first.",
    )
    at_least: tuple[Minimum, ...] = setting(
        "Minimums", FRONTIER, Topic.FAIRNESS, "--at-least", default=(),
        applies_to=Decision.DESIGNED_LIST, metavar="AMOUNT COL=VALUE",
        help="A minimum of seats, such as 40% sex=female. Write a|b for either value.",
    )
    protect: tuple[Selection, ...] = setting(
        "Never lose seats", FRONTIER, Topic.FAIRNESS, "--protect", default=(),
        applies_to=Decision.DESIGNED_LIST, metavar="COL=VALUE",
        help="Classes with this value never lose seats.",
    )
    population: Population | None = setting(
        "Rates are out of", FRONTIER, Topic.FAIRNESS, "--population", default=None,
        applies_to=Decision.ONE_LIST, metavar="FILE",
        help="Counts by class that the rates are out of.",
    )
    either: tuple[str, ...] = setting(
        "Only the best counts of", POOL, Topic.SCORE, "--either", default=(), metavar="COL",
        help="Of these parts of the score, only the best counts.",
    )
    lower_is_better: bool = setting(
        "Lower is better", POOL, Topic.SCORE, "--lower-is-better", default=False,
        help="For scores that are ranks.",
    )
    only: tuple[Selection, ...] = setting(
        "Eligible", POOL, Topic.SCORE, "--only", default=(), metavar="COL=VALUE",
        help="Rank only the rows with this value.",
    )
    minimum_score: float | None = setting(
        "Minimum score", POOL, Topic.SCORE, "--minimum-score", default=None,
        help="Worse scores are not ranked.",
    )
    no_score: tuple[str, ...] = setting(
        "Codes for no score", POOL, Topic.SCORE, "--no-score", default=(), metavar="[COL=]CODE",
        help="A code that means no score.",
    )
    repeats: str | None = setting(
        "A person in several rows", POOL, Topic.SCORE, "--repeats", default=None, choices=REPEATS,
        help="Where an ID repeats, keep its last row or average its scores.",
    )
    min_class_size: int = setting(
        "Minimum class size", FRONTIER, Topic.CLASSES, "--min-class-size", default=3, for_any_file=True,
        help="Smaller classes go by score alone.",
    )
    count_not_stated: bool = setting(
        "“Not stated” counts as a value", POOL, Topic.CLASSES, "--count-not-stated", default=False, for_any_file=True,
        help="Count “Not stated” as a value.",
    )
    tie_breaks: tuple[TieBreak, ...] = setting(
        "Tie-breaks", POOL, Topic.TIES, "--tie-break", default=(), metavar="COL[=lowest]",
        help="Orders equal scores, highest first.",
    )
    id: str | None = setting(
        "ID", POOL, Topic.TIES, "--id", default=None, metavar="COL",
        help="The ID column. Without it, the column called id, or else row numbers.",
    )
    seed: int = setting(
        "Lottery seed", POOL, Topic.TIES, "--seed", default=0, for_any_file=True,
        help="The lottery's seed.",
    )
    reading: Reading = setting(
        "How the file is read", POOL, Topic.READING, None, default=Reading(), for_any_file=True,
        help="Each of its options has a flag of its own.",
    )
    join: Join | None = setting(
        "Joined file", POOL, Topic.READING, "--join", default=None, metavar="FILE", for_any_file=True,
        help="A second file, matched by ID.",
    )
    # fmt: on

    def __post_init__(self) -> None:
        require(None in (self.rate, self.seats), "Both a rate and seats are given.", "Give one.")
        require(None in (self.max_decrease, self.lam), "Both a decrease and λ are given.", "Give one.")
        chosen = self.max_decrease is not None or self.lam is not None
        require(not (self.rule and chosen), "A rule decides every seat, so it takes no decrease or λ.", "Give one.")
        require(
            not (self.rule and self.at_least),
            "A rule decides every seat, so it takes no minimum beside it.",
            "Write the minimum as a row of the rule, with seats such as “at least 40%”.",
        )
        require(
            self.rate is None or 0 < self.rate <= 1,
            f"The rate is {self.rate}.",
            "Give a share above 0 and at most 1, such as 0.15 for 15%.",
        )
        for name, whole in (("seats", self.seats or 0), ("the seed", self.seed)):
            require(isinstance(whole, Integral), f"{whole!r} is given for {name}.", "Give a whole number.")
        require(self.seats is None or self.seats >= 1, f"There are {self.seats} seats.", "Give 1 or more.")
        for name, value in (("The acceptable decrease", self.max_decrease), ("λ", self.lam)):
            require(0 <= (value or 0) < math.inf, f"{name} is {value}.", "Give 0 or a positive number.")
        require(self.min_class_size >= 1, "The minimum class size is under 1.", "Give 1 or more.")
        require(math.isfinite(self.minimum_score or 0), "The minimum score is no number.", "Remove it.")
        require(self.measure in MEASURES, f"There is no measure “{self.measure}”.", f"Choose {', '.join(MEASURES)}.")
        require(self.repeats in (None, *REPEATS), f"Repeats cannot be “{self.repeats}”.", "Choose last or mean.")

    def require_attributes(self) -> None:
        """Only a rule in force can do without them."""
        require(bool(self.attributes), "No protected attribute is chosen.", "Pick at least one.")

    @property
    def decision(self) -> Decision:
        """Of one list."""
        return Decision.RULE_LIST if self.rule else Decision.DESIGNED_LIST

    def choosing(self, max_decrease: float | None = None, lam: float | None = None) -> Self:
        """The same question, answered by another list of the frontier."""
        return replace(self, max_decrease=max_decrease, lam=lam, rule=None)

    def following(self, rule: Rule) -> Self:
        """The same question, answered by a rule."""
        return replace(self.used_by(Decision.RULE_LIST), rule=rule)

    def up_to(self, stage: Stage) -> Self:
        """All that a stage of the work depends on, with later settings at their defaults. It serves as a cache key."""
        return self.without(name for name, declared in DECLARED.items() if declared.stage > stage)

    def used_by(self, decision: Decision) -> Self:
        return self.without(self.unused_by(decision))

    def unused_by(self, decision: Decision) -> list[str]:
        """The names of the settings that are given, and that this kind of decision takes no account of."""
        given = [name for name in DECLARED if getattr(self, name) != getattr(DEFAULTS, name)]
        return [name for name in given if decision not in DECLARED[name].applies_to]

    def without(self, names: Iterable[str]) -> Self:
        return replace(self, **{name: getattr(DEFAULTS, name) for name in names})


DECLARED: dict[str, Declaration] = {field.name: field.metadata["declaration"] for field in fields(Settings)}
DEFAULTS = Settings()
