"""No setting makes a sentence of the report, a letter or the notice false."""

import random
import re
from itertools import compress, product

import numpy as np
import pytest

from iaa.analysis.list_figures import ListFigures
from iaa.analysis.lottery import drawn
from iaa.decide.offers import Offers
from iaa.output.design import report_plots
from iaa.output.design.report import report
from iaa.output.notice import notice
from iaa.settings.design import MEASURES
from iaa.settings.parts import Count, Minimum, Population, Selection
from iaa.words.letters.list_letters import Letters
from iaa.words.letters.template import Template
from tests.output.test_report import words_of
from tests.rule_support import rule_of
from tests.support import as_csv, design

CLASSES = {"a": (40, 70), "b": (60, 50), "c": (15, 62), "": (12, 55)}  # their sizes and mean scores
RANDOM = random.Random(3)
ROWS = [
    (f"{name}{n}", round(RANDOM.gauss(mean, 12)), name) for name, (size, mean) in CLASSES.items() for n in range(size)
]
OPTIONS = {
    "protect": (Selection("group", ("a",)),),
    "population": Population(("group",), (Count(("a",), 50), Count(("b",), 300), Count(("c",), 20))),
    "at_least": (Minimum("group", ("c",), 30, is_percent=True),),
    "rule": rule_of("group,seats,points\nc,12,\nb,,4\n"),
}
COMBINATIONS = [
    {name for name, chosen in zip(OPTIONS, choices, strict=True) if chosen}
    for choices in product([False, True], repeat=len(OPTIONS))
]
POSSIBLE = [names for names in COMBINATIONS if not ("rule" in names and names & {"protect", "at_least"})]


@pytest.mark.parametrize("names", POSSIBLE, ids=lambda names: "+".join(sorted(names)))
@pytest.mark.parametrize("measure", MEASURES)
def test_each_claim_is_made_only_where_it_holds(measure, names, monkeypatch):
    monkeypatch.setattr(report_plots, "plots", lambda *_: {})
    options = {name: OPTIONS[name] for name in names - {"rule"}}
    result = design(as_csv(ROWS), seats=36, max_decrease=6, measure=measure, **options)
    ruled = "rule" in names
    if ruled:
        result = result.following(OPTIONS["rule"])
    figures = ListFigures(result, result.admitted)
    board = words_of(report(result).decode())
    public = words_of(notice(result.settings).decode())
    letters = Letters(Offers.first(result), Template.shipped("list"), 10).to(np.arange(len(ROWS))).to_pylist()
    everything = " ".join([board, public, *letters])

    assert ("Nobody is passed over" in board) == (figures.passed_over.count == 0)
    assert ("from the target rate falls" in board) == (figures.gap < figures.baseline.gap)
    assert ("Rate in the population" in board) == ("population" in names)
    assert ("never applied" in board) == ("population" not in names)
    assert ("meets the minimum" in board) == ("guarantees these minimums" in public) == ("at_least" in names)
    assert ("never gets fewer seats" in public) == ("protect" in names)
    assert ("group's population" in public) == ("population" in names and not ruled)
    assert ("The lottery decided nothing" in board) == (len(drawn(Offers.first(result))) == 0)
    for claim in ("λ", "score alone decides", "decided by score alone", "on your score alone", "shared among groups"):
        assert not (ruled and claim in everything), claim
    assert not (ruled and "reach the target first" in board)
    assert not re.search(r"\blawful|no applicant's data|\b1 (points|seats)", everything)

    for (_, score, group), admitted, letter in zip(ROWS, result.admitted, letters, strict=True):
        assert ("Congratulations" in letter) == admitted
        if "went to better scores" in letter:
            assert all(score < row[1] for row in compress(ROWS, result.admitted) if row[2] == group)
        assert "minimum" not in letter or "at_least" in names
