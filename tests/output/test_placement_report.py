import re

import pytest

from iaa.analysis.placement.placement_figures import PlacementFigures
from iaa.output.placement import tables
from iaa.output.placement.report import report
from iaa.output.report_frame import Cover
from iaa.words import about_placement
from tests.markets import SAMPLES, after, place
from tests.support import THREE, as_csv


def test_the_report_names_programs_as_text_and_no_small_class():
    sizes = {"wealthy": 40, "modest": 30, "rural": 12, "Zzyzx": 4}
    rows = [(f"person-{group}{n}", group, size + 2 * n, "A") for group, size in sizes.items() for n in range(size)]
    programs = "program,name,seats\nA,<b>Art</b>,65\n"
    outcome = place(as_csv(rows, ("id", "group", "score", "program")), None, programs, method="seats", max_decrease=2)
    hidden = report(outcome, cover=Cover(title="For the senate")).decode()
    assert "<h1>For the senate</h1>" in hidden
    assert "The policy places 65 of 86 applicants in 1 program" in hidden
    assert "A &lt;b&gt;Art&lt;/b&gt;" in hidden
    assert "person-" not in hidden
    assert [group for group in sizes if group in hidden] == ["wealthy", "modest"]
    assert "Zzyzx" in report(outcome, hide_under=0).decode()


RULE = "label,income,seats\nreserve,low income,40%\n"


def first_page(outcome):
    opening = report(outcome).decode().partition("<body>")[2].partition('class="appendix"')[0]
    return re.sub(r"(?s)<script.*?</script>|<[^>]*>", " ", opening)


@pytest.mark.parametrize("way", [{"rule": RULE}, {"max_decrease": 1}, {"max_decrease": 1, "method": "seats"}])
def test_the_first_page_is_short_before_and_after_a_round(way):
    outcome = place(*SAMPLES, by=THREE, **way)
    later = after(outcome, withdrawn=outcome.placement.applicants.ids.to_pylist()[::5])
    for page in map(first_page, (outcome, later)):
        assert "Who gains and who loses" in page
        assert len(page.split()) < 300
    assert ("The rule: 40% of the seats for income: low income." in first_page(outcome)) == ("rule" in way)
    assert "of 6,400 remaining applicants" in first_page(later)


def test_a_rule_stands_beside_score_alone_and_the_design():
    by_rule = place(*SAMPLES, by=THREE, rule=RULE)
    designed = PlacementFigures(by_rule.placement.designed(1, "seats"))
    alone = place(*SAMPLES, by=THREE, max_decrease=1, method="seats")
    assert designed.after.tolist() == alone.after.tolist()

    outcomes = {"Rule": by_rule, "Design": designed}
    table = tables.side_by_side_table(outcomes).set_index("Placement")
    assert table["Mean score"].idxmax() == table["Gap"].idxmax() == "Score alone"
    classes = tables.classes_side_by_side_table(outcomes)
    assert classes[list(table.index)].sum().tolist() == table["Placed"].tolist()
    differing = (by_rule.after != alone.after).sum()
    assert f"differs for {differing:,} applicants" in about_placement.beside_the_design(by_rule, designed)


def test_sentences_follow_the_settings():
    rows = as_csv(
        [(n, "ab"[n % 2], n + 5 * (n % 2), "A", 3) for n in range(8)], ("id", "group", "score", "program", "seats")
    )
    lower = place(rows, rule="group,seats\nb,2\n", lower_is_better=True, all_tied=True, seed=1)
    assert "placed rises by" in about_placement.moves(lower)
    assert about_placement.tie_warning(lower).endswith("have no effect.")
    page = report(lower).decode()
    for false_here in ("a better score always goes first", "lottery number is", "Separate lists", "Placing by seats"):
        assert false_here not in page
