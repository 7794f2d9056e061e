from iaa.analysis.list_figures import totals
from iaa.settings.parts import Count, Population
from tests.support import as_csv, design


def test_totals_count_those_outside_the_policy_under_the_values_that_they_state():
    rows = [(9, "f", ""), (8, "f", "x"), (7, "m", "x"), (6, "", "x"), (5, "f", "x"), (4, "m", "x")]
    result = design(as_csv(rows, ("score", "sex", "school")), by=("sex", "school"), seats=2, min_class_size=1, lam=0)
    assert [(t.value, t.applicants, t.seats, t.share) for t in totals(result, result.policy.admitted)] == [
        ("f", 3, 2, 1),
        ("m", 2, 0, 0),
        ("Not stated", 1, 0, 0),
        ("x", 5, 1, 0.5),
        ("Not stated", 1, 1, 0.5),
    ]


def test_a_rate_is_out_of_the_population_where_there_is_one():
    population = Population(("group",), (Count(("a",), 10), Count(("b",), 40)))
    result = design(as_csv([(n, n, "ab"[n % 2]) for n in range(8)]), population=population, lam=0)
    assert [total.rate for total in totals(result, result.policy.admitted)] == [0.2, 0.05]
