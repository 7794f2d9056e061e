"""The measures of fairness in plain words."""

from typing import NamedTuple


class MeasureWords(NamedTuple):
    title: str
    line: str  # what it does
    when: str  # to choose it
    gap: str  # the name of the gap that it lowers
    gap_meaning: str
    penalty: str  # what λ multiplies


MEASURES = {
    "classes": MeasureWords(
        "Every class counts the same",
        "The paper's measure. Small classes reach the target first.",
        "Choose it when a small class matters as much as a large one, and you accept that some may be passed over.",
        "average gap",
        "How far a class's admission rate is from the target, on average over the classes.",
        "the sum of all classes' gaps, whether above or below the target",
    ),
    "people": MeasureWords(
        "Every person counts the same",
        "A seat counts the same in a large class as in a small one.",
        "Choose it to help the most people. Only protection or a minimum can then leave somebody passed over.",
        "gap per person",
        "How far the admission rate of a person's class is from the target, on average over the people.",
        "the classes' gaps, above or below the target, averaged over their people",
    ),
    "furthest": MeasureWords(
        "The furthest first",
        "The classes furthest from the target move first.",
        "Choose it when the widest gaps matter most. Only protection or a minimum can then leave somebody passed over.",
        "overall gap",
        "An average over people of how far their class is from the target, in which large gaps count for more "
        "(the root mean square).",
        "the squares of the classes' gaps, averaged over their people",
    ),
}

PASSED_OVER = (
    "An applicant is passed over if they are refused while a lower score gets in from a class that is admitted "
    "more often than their own."
)
