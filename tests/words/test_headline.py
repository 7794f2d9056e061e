from iaa.analysis.list_figures import figures_of
from iaa.words import about_policy
from tests.support import as_csv, design


def test_means_that_differ_only_in_their_last_digits_are_given_once():
    rows = [(1, 151.64, "a"), (2, 151.62, "a"), (3, 151.61, "b"), (4, 100, "b"), (5, 90, "a"), (6, 80, "b")]
    answer = about_policy.answer(figures_of(design(as_csv(rows), seats=2, max_decrease=1)))
    assert "points of mean score (it stays near 151.6)" in answer
