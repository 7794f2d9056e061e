"""The people who compete for seats."""

from dataclasses import dataclass, replace
from fractions import Fraction

import numpy as np

from iaa.core.exact import Floats, Ints
from iaa.core.ranking import TieRule

NOT_STATED = -1  # the class of those with a blank attribute

Label = tuple[str, ...]


@dataclass(frozen=True)
class Scale:
    """Scores are held as whole units of their last decimal place, negated where lower is better."""

    decimals: int = 0
    sign: int = 1

    def points(self, units: int | Fraction) -> Fraction:
        """A difference of scores, in the user's points."""
        return Fraction(units) / 10**self.decimals

    def units(self, points: Fraction) -> Fraction:
        return points * 10**self.decimals

    def score(self, units: int | Fraction) -> float:
        return float(self.sign * self.points(units))

    def scores(self, units: Ints | Floats) -> Floats:
        return self.sign * units / 10.0**self.decimals


@dataclass(frozen=True, eq=False)
class Pool:
    scores: Ints
    scale: Scale
    classes: Ints  # for each person an index into `labels`, or NOT_STATED
    labels: list[Label]  # for each class, one value of each attribute
    attributes: tuple[str, ...]
    ties: TieRule

    def __len__(self) -> int:
        return len(self.scores)

    def class_sizes(self) -> Ints:
        return np.bincount(self.classes + 1, minlength=len(self.labels) + 1)[1:]

    def by_one_attribute(self, index: int) -> "Pool":
        """The same people, classed by a single attribute. Those with any blank stay outside."""
        values = list(dict.fromkeys(label[index] for label in self.labels))
        merged = np.array([values.index(label[index]) for label in self.labels] + [NOT_STATED])
        labels: list[Label] = [(value,) for value in values]
        return replace(self, classes=merged[self.classes], labels=labels, attributes=(self.attributes[index],))

    def part(self, people: Ints) -> "Pool":
        scores, classes = self.scores[people], self.classes[people]
        return replace(self, scores=scores, classes=classes, ties=self.ties.among(people))
