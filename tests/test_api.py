import numpy as np
import pandas as pd
import pytest

import iaa
from tests.support import SAMPLE, THREE, admitted_ids, design


def test_a_dataframe_gives_the_same_list_as_its_file_on_its_own_index():
    frame = pd.read_csv(SAMPLE).sample(frac=1, random_state=0)
    before = frame.copy()
    frontier = iaa.frontier(frame, score="score", by=list(THREE), rate=0.15)
    policy = frontier.within(2.0)
    assert policy.admitted.dtype == bool
    assert policy.admitted.index.equals(frame.index)
    assert set(frame["id"][policy.admitted]) == admitted_ids(design(SAMPLE, by=THREE, rate=0.15, max_decrease=2))
    assert policy.mean_score == pytest.approx(frame["score"][policy.admitted].mean())
    assert frontier.at(policy.lam).admitted.equals(policy.admitted)
    pd.testing.assert_frame_equal(frame, before)


@pytest.mark.parametrize("scores", ["float64", "float32", "Float64", "object", "string"])
@pytest.mark.parametrize("groups", ["float64", "Int64", "category", "object"])
def test_missing_values_of_any_type(scores, groups):
    frame = pd.DataFrame(
        {
            "score": pd.Series([0.9, 0.8, np.nan, 0.2, 0.1, 1.0]).astype(scores),
            "group": pd.Series([1, 1, 1, 2, 2, np.nan]).astype(groups),
        }
    )
    frontier = iaa.frontier(frame, "score", "group", seats=3, min_class_size=2)
    assert frontier.within(0.2).admitted.tolist() == [True, False, False, True, False, True]
    assert frontier.notes == ["1 applicant not ranked, as “score” is blank: row 3."]


@pytest.mark.parametrize(
    ("rows", "arguments", "message"),
    [
        (2, {}, "Neither a rate nor"),
        (2, {"rate": 0.5, "id": "nobody"}, "no column “nobody”"),
        (2, {"seats": 1.5}, "whole number"),
        (2, {"seats": 1, "seed": 0.5}, "whole number"),
        (0, {"rate": 0.5}, "no rows"),
    ],
)
def test_bad_arguments_raise_our_error(rows, arguments, message):
    with pytest.raises(iaa.InputError, match=message):
        iaa.frontier(pd.DataFrame({"score": [1, 2], "group": "a"}).head(rows), "score", "group", **arguments)


def test_a_measure_protection_and_a_population():
    frame, counts = pd.read_csv(SAMPLE), pd.DataFrame({"school": ["public", "private"], "population": [30_000, 3_000]})
    options = {"score": "score", "by": list(THREE), "rate": 0.15}
    assert iaa.frontier(frame, **options).within(2).passed_over > 0
    assert iaa.frontier(frame, **options, measure="people").within(2).passed_over == 0
    policy = iaa.frontier(frame, **options, protect={"region": ["remote"]}, population=counts).within(5)
    losers = [group for group in policy.classes if group["admitted"] < group["score_only_admitted"]]
    assert {group["attributes"]["region"] for group in losers} == {"central"}
    assert sum(group["population"] for group in policy.classes) == 33_000
