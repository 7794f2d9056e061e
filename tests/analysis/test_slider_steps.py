from itertools import pairwise

from iaa.analysis.slider_steps import slider_marks, slider_stops
from tests.support import SAMPLE, THREE, design


def test_the_sliders_marks_are_round_and_have_room():
    stops = list(slider_stops(design(SAMPLE, by=THREE, rate=0.15).frontier).values())
    marks = slider_marks(stops)
    assert (marks[0], marks[-1]) == (0, len(stops) - 1)
    assert {1, 2, 5, 10} <= {stops[mark] for mark in marks}
    assert min(after - before for before, after in pairwise(marks)) > len(stops) / 13
