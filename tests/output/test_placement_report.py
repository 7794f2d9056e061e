from iaa.output.placement.report import report
from iaa.output.report_frame import Cover
from tests.markets import place
from tests.support import as_csv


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
