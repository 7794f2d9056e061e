"""The method in plain words, for the Method page and the report."""

from iaa.words.about_measures import MEASURES, PASSED_OVER

CITATION = (
    "Barnabò, Castillo, Mathioudakis and Celis, “Intersectional Affirmative Action Policies for Top-k "
    "Candidates Selection”, arXiv 2007.14775."
)

PARITY = "Parity is where every class is admitted at about the target rate, and its price is the decrease needed."


def how_it_works(measure: str) -> dict[str, str]:
    words = MEASURES[measure]
    return {
        "Classes": (
            "A class is one combination of the protected attributes, such as low income, public school and "
            f"remote region. Its gap is its admission rate minus the target rate. {PARITY}"
        ),
        words.title: words.line,
        "What is optimised": (
            "Of all lists that fill exactly the seats, the method takes the one with the highest total score "
            f"after a penalty: λ times {words.penalty}. Within a class, a better score always goes first."
        ),
        "What λ means": (
            "λ is the weight of fairness against score. At 0 the score alone decides. You need not pick it: say "
            "how far the mean score of the admitted may fall, and the λ that goes furthest within that limit "
            "is found for you."
        ),
        "Who is left to score alone": (
            "Applicants in very small classes, and those with an attribute not stated, get the decision that "
            "score alone gives them. Equal scores go to your tie-break columns and then to a lottery that "
            "anyone can check."
        ),
    }


def limits(measure: str, of_population: bool = False) -> dict[str, str]:
    found = {}
    if measure == "classes":
        found["It helps large classes last"] = (
            "One seat moves a small class's rate further, so small classes reach the target first, and a large "
            f"class can stay far from it while the average looks good. {PASSED_OVER} This measure allows that."
        )
    found["It does not only help"] = (
        "A class above the target is moved down toward it, even if its members are disadvantaged, unless it is "
        "protected. Protection can leave some applicants passed over, under any measure."
    )
    if not of_population:
        found["It does not see who never applied"] = (
            "Equal rates among applicants are not equal chances in the population, unless you give its counts."
        )
    found["Its λ does not travel"] = (
        "λ grows with the number of applicants. For another year, carry over the acceptable decrease."
    )
    found["It does not judge the score"] = "The score is taken as given, with whatever bias it holds."
    return found


LAW = (
    "A policy gives classes different cut-offs. Different cut-offs by race or sex are unlawful in some "
    "places, among them admissions and employment testing in the United States. Check your own law before "
    "you use a list. This tool shows a trade-off and gives no legal or moral verdict."
)
