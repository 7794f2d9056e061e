"""The method in plain words, for the Method page and the report."""

from iaa.settings.design import Settings
from iaa.words.about_fairness import MEASURES, PASSED_OVER

CITATION = (
    "Barnabò, Castillo, Mathioudakis and Celis, “Intersectional Affirmative Action Policies for Top-k "
    "Candidates Selection”, arXiv 2007.14775."
)

PARITY = "Parity is where every class is admitted at about the target rate, and its price is the decrease needed."

RECORD_REVEALS = (
    "A record names nobody, but it can reveal a person's result or score, above all in a small class. "
    "It is for your office and its auditors, not for publishing."
)

# One line each, for where a word first appears.
EXPLAINED = {
    "λ": "λ is the weight of fairness against score. You need not set it: your acceptable decrease picks it.",
    "class": "A class is everyone who shares the same protected attributes, such as low income and a public school.",
    "passed over": PASSED_OVER,
    "fingerprint": (
        "A fingerprint is a short code that changes with your file or any setting. Papers with the same one belong "
        "together."
    ),
}


def how_it_works(settings: Settings) -> dict[str, str]:
    words = MEASURES[settings.measure]
    ties = "your tie-break columns and then to a lottery" if settings.tie_breaks else "a lottery"
    found = {"Classes": f"{EXPLAINED['class']} Its gap is its admission rate minus the target rate. {PARITY}"}
    found[words.title] = words.gap_meaning if settings.rule else words.line
    if settings.rule:
        found["What decides"] = "The rule decides every seat. The classes and their gaps only measure what it does."
    else:
        found |= _design(settings)
    found["Equal scores"] = f"They go to {ties} that anyone can check."
    return found


def _design(settings: Settings) -> dict[str, str]:
    conditions = ["fill exactly the seats"]
    if settings.at_least:
        conditions.append("meet the minimums")
    if settings.protect:
        conditions.append("take no seat from a protected class")
    found = {
        "What is optimised": (
            f"Of all lists that {' and '.join(conditions)}, the method looks for the one with the highest total score "
            f"after a penalty: λ times {MEASURES[settings.measure].penalty}. Within a class, a better score always "
            "goes first."
        ),
        "What λ means": (
            "λ is the weight of fairness against score. At 0 the gaps count for nothing. You need not pick it: say "
            "how far the mean score of the admitted may fall, and the λ that goes furthest within that limit "
            "is found for you."
        ),
    }
    outside = []
    if settings.min_class_size > 1:
        outside.append(f"in classes of fewer than {settings.min_class_size}")
    if not settings.count_not_stated:
        outside.append("with an attribute not stated")
    if outside:
        found["Who is left to score alone"] = (
            f"Applicants {' and those '.join(outside)} get the decision that score alone gives them."
        )
    return found


def limits(settings: Settings) -> dict[str, str]:
    found = {} if settings.rule else _limits_of_design(settings)
    if settings.population is None:
        found["It does not see who never applied"] = (
            "Equal rates among applicants are not equal chances in the population, unless you give its counts."
        )
    found["It does not judge the score"] = "The score is taken as given, with whatever bias it holds."
    return found


def _limits_of_design(settings: Settings) -> dict[str, str]:
    found = {}
    if settings.measure == "classes":
        found["It helps large classes last"] = (
            "One seat moves a small class's rate further, so small classes reach the target first, and a large "
            f"class can stay far from it while the average looks good. {PASSED_OVER} This measure allows that."
        )
    found["It does not only help"] = (
        "A class above the target is moved down toward it, even if its members are disadvantaged, unless protection "
        "or a minimum holds it there. Either can leave some applicants passed over, under any measure."
    )
    found["A λ fits one file only"] = (
        "λ grows with the number of applicants. For another year, carry over the acceptable decrease."
    )
    return found


LAW = (
    "A policy can give classes different cut-offs. Different cut-offs by race or sex are unlawful in some "
    "places, among them admissions and employment testing in the United States. Check your own law before "
    "you use a list. This tool shows a trade-off and gives no legal or moral verdict."
)
