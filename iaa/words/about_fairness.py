"""Fairness in plain words: the measures, who is passed over, and what protection costs."""

from typing import NamedTuple

from iaa.analysis.passed_over import PassedOver, passed_over
from iaa.core.exact import Bools
from iaa.core.frontier import PoolFrontier
from iaa.decide.design import Design
from iaa.errors import counted
from iaa.words import labels


class MeasureWords(NamedTuple):
    title: str
    line: str  # what it does
    when: str  # to choose it
    gap: str  # the name of the gap that it lowers
    gap_meaning: str
    penalty: str  # what λ multiplies


_NONE_PASSED_OVER = "Unless you protect a group or set a minimum, it passes no applicant over."
MEASURES = {
    "classes": MeasureWords(
        "Every class counts the same",
        "The default. Small classes reach the target first.",
        "Choose it when a small class matters as much as a large one, and you accept that some may be passed over.",
        "average gap",
        "It says how far a class's admission rate is from the target, on average over the classes.",
        "the sum of all classes' gaps, whether above or below the target",
    ),
    "people": MeasureWords(
        "Every person counts the same",
        "A seat counts the same in a large class as in a small one.",
        f"Choose it to help the most people. {_NONE_PASSED_OVER}",
        "gap per person",
        "It says how far the admission rate of a person's class is from the target, on average over the people.",
        "the classes' gaps, above or below the target, averaged over their people",
    ),
    "furthest": MeasureWords(
        "The furthest first",
        "The classes furthest from the target move first.",
        f"Choose it when the widest gaps matter most. {_NONE_PASSED_OVER}",
        "overall gap",
        "It averages over people how far their class is from the target, and large gaps count for more "
        "(the root mean square).",
        "the squares of the classes' gaps, averaged over their people",
    ),
}

PASSED_OVER = (
    "An applicant is passed over if they are refused while a lower score gets in from a class that is admitted "
    "more often than their own."
)


def gap_name(frontier: PoolFrontier) -> str:
    return MEASURES[frontier.fairness.measure].gap


def out_of(frontier: PoolFrontier) -> str:
    """Follows a rate."""
    return " of the population" if frontier.of_population else ""


def who_is_passed_over(found: PassedOver, frontier: PoolFrontier, shown: Bools | None = None) -> str:
    meaning = "(refused, while a lower score gets in from a class that is admitted more often)"
    if not found.count:
        return f"Nobody is passed over {meaning}."
    sentence = f"{counted(found.count, 'applicant is', 'applicants are')} passed over {meaning}."
    if (pair := found.starkest(shown)) is None:
        return sentence
    names, scale = labels.inside_names(frontier), frontier.pool.scale

    def described(n: int) -> str:
        return f"{names[n]} ({labels.percent(found.seats[n] / found.bases[n])}{out_of(frontier)} admitted)"

    cutoff = int(found.cutoffs[pair.refused])
    if found.seats[pair.refused] and cutoff >= pair.best_refused:
        bar = f"needs {labels.score(cutoff, scale)}"
    else:
        bar = f"is refused with {labels.score(pair.best_refused, scale)}"
    lower_bar = labels.score(pair.last_admitted, scale)
    starkest = f"{described(pair.refused)} {bar}, while {described(pair.admitted)} needs only {lower_bar}"
    return f"{sentence} At the starkest, {starkest}."


def protection(design: Design, with_seats: bool = True) -> str | None:
    """What protecting some classes costs, at the same acceptable decrease."""
    if not design.settings.protect or design.calls:
        return None
    frontier, policy = design.frontier, design.policy
    free = design.at_same_decrease(frontier.unprotected)
    kept = int((frontier.baseline - free.seats).clip(0)[frontier.protected].sum())
    if not kept and policy.gap == free.gap:
        return "Protection costs nothing here: no protected class would lose a seat."
    cost = (
        f"The {gap_name(frontier)} is {100 * policy.gap:.2f} percentage points with protection and "
        f"{100 * free.gap:.2f} without. The number passed over is {passed_over(policy).count:,} with it and "
        f"{passed_over(free).count:,} without."
    )
    return f"Protection keeps {counted(kept, 'seat')} in the protected classes. {cost}" if with_seats else cost
