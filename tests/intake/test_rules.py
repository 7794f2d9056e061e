"""What a rule's table may say, and how a slip in it is answered."""

import io
from fractions import Fraction

import openpyxl
import pytest

from iaa.errors import InputError
from iaa.intake.rules.decided import read_decided
from iaa.settings.parts import Attribute, Group, Selection
from tests.rule_support import calls, rule_of
from tests.support import as_csv, design

HEADER = ("id", "score", "group", "town", "age", "label", "result")
ROWS = [
    (1, 90, "a", "North", 30, "x", "in"),
    (2, 80, "a", "south", 31, "x", "waiting"),
    (3, 70, "a", "n|s", 19, "y", ""),
    (4, 60, "b", "North", 18, "x", "in"),
    (5, 50, "b", "South ", 40, "x", "out"),
    (6, 40, "b", "east", 17, "x", "out"),
    (7, 30, "c", "east", 50, "x", "out"),
    (8, 20, "", "east", 22, "x", "out"),
    (9, "", "d", "west", 22, "x", "in"),
]


def question(**options):
    return design(as_csv(ROWS, HEADER), seats=4, **options)


def covered(column, cell, **options):
    """The IDs that one row covers, if there are four at most."""
    found = calls(question(**options), as_csv([("it", cell, 100)], ("label", column, "points")))
    return [int(name) for name, label in found if label == "it"]


@pytest.mark.parametrize(
    ("column", "cell", "expected"),
    [
        ("town", "SOUTH", [2, 5]),
        ("Town ", "north | south", [1, 2, 4, 5]),
        ("town", "n|s", [3]),
        ("town", "west", []),
        ("group", "d", []),
        ("group", "(Outside)", [7, 8]),
        ("group", "c|(outside)", [7, 8]),
        ("id", "3|8", [3, 8]),
        ("applicant:label", "y", [3]),
    ],
)
def test_whom_a_cell_covers(column, cell, expected):
    assert covered(column, cell) == expected


def test_a_protected_attribute_is_matched_as_grouped_or_cut():
    grouped = Attribute("group", groups=(Group("later", ("b", "c")),))
    assert covered("group", "later", by=[grouped]) == [4, 5, 6, 7]
    assert covered("age", "under 20", by=[Attribute("age", cuts=(20,))]) == [3, 4, 6]
    assert covered("group", "Not stated", count_not_stated=True) == [8]
    with pytest.raises(InputError, match=r"“b” in “group”, as it is grouped or cut\. Choose from: a, later"):
        covered("group", "b", by=[grouped])


def test_a_blank_in_one_attribute_leaves_a_person_covered_by_another():
    assert covered("town", "east", by=["group", "town"]) == [6, 7, 8]


@pytest.mark.parametrize(
    ("rule", "message"),
    [
        ("group,twon,seats\na,,1\n,east,1\n", "Row 3 of the rule: There is no column “twon”.*Did you mean “town”"),
        ("group,seats\na,1\nz,1\n", "Row 3 of the rule: no applicant has “z” in “group”. Choose from: a, b, c"),
        ("group,seats\ny,1\nz,1\n", "(?s)Row 2 .*“y”.*Row 3 .*“z”"),
        ("group,seats\na,3\nb,50%\n", "Row 3 of the rule: it brings the rule's seats to 5, out of 4 seats.*Lower"),
        ("label,group,seats,unfilled_to\nA,a,1,B\n", "Row 2 .*names “B”, but no row has that label. Choose from: A"),
        ("label,group,seats,unfilled_to\nA,a,1,\nA,b,1,A\n", "Row 3 .*the label of rows 2, 3. Rename"),
        ("label,group,points,unfilled_to\nA,a,1,A\n", "Row 2 .*only seats can be unfilled. Clear it"),
        ("group,seats,points\na,1,\nb,,5\n", "Row 3 .*has “points”, while row 2 has “seats”.*keep one"),
        ("group,quota\na,1\n", "its columns are group, quota. Fill in one column called points, seats or"),
        ("group,seats\na,1\nb,\n", "Row 3 .*“seats” is blank. Write a whole number"),
        ("group,seats\na,many\n", "Row 2 .*“many” in “seats” is not a number"),
        ("group,seats\na,1.5\n", "Row 2 .*cannot be 1.5"),
        ("group,seats\na,-1\n", "Row 2 .*cannot be -1"),
        ('group,seats\na,"1,500"\n', "Row 2 .*reads both as thousands and as three decimals"),
        ("group,points\na,5%\n", "Row 2 .*points cannot be a per cent"),
        ("group,points\na,1e30\n", "Row 2 .*too many digits"),
        ("group,running_share\na,0.25\n", "Row 2 .*under 1 and has no per cent sign"),
        ("group,running_share\na,120%\n", "Row 2 .*cannot be 120%"),
        ("group,running_share\na,10\nb,10\nc,10\n", "Row 4 .*one or two rows"),
    ],
)
def test_a_slip_gets_its_row_its_cause_and_the_fix(rule, message):
    with pytest.raises(InputError, match=message):
        calls(question(), rule)


def amounts(content):
    return [(row.amount, row.is_percent) for row in rule_of(content).rows]


def test_amounts_are_read_however_a_spreadsheet_saved_them():
    assert amounts("group;seats;points\na;12,125 %;\nb;3;\n") == [(Fraction("12.125"), True), (3, False)]
    assert amounts("Group;Running share\na;20\n") == [(20, True)]
    book, out = openpyxl.Workbook(), io.BytesIO()
    for row in [("group", "seats"), ("a", 0.35), ("b", 2)]:
        book.active.append(row)
    book.active["B2"].number_format = "0%"
    book.save(out)
    assert amounts(out.getvalue()) == [(35, True), (2, False)]


@pytest.mark.parametrize(
    "text",
    [
        "label,group,seats\nfirst,a,1\nTotal,,2\n",
        "label,group,seats\n,,1\n,,2\n,,4\n,,8\n,,15\n",
        "group,seats\na|b,1\nb|c,2\n",
        "seats\n2\n",
        "label,town,points\nNote: distance,east,5\nmean,,1\n",
    ],
)
def test_no_row_of_a_rule_is_skipped(text):
    assert [row.number for row in rule_of(text).rows] == list(range(2, text.count("\n") + 1))


@pytest.mark.parametrize(
    ("values", "admitted"), [(("IN",), [1, 4]), (("in", "waiting"), [1, 2, 4]), (("*",), [1, 2, 4, 5, 6, 7, 8])]
)
def test_a_list_that_exists_counts_its_ranked_and_names_the_rest(values, admitted):
    decided = read_decided(question().applicants, [Selection("result", values)])
    assert (decided.admitted.nonzero()[0] + 1).tolist() == admitted
    assert {str(reason): count for reason, count in decided.unranked.items()} == {"“score” is blank": 1}


@pytest.mark.parametrize(
    ("column", "values", "message"),
    [
        ("result", ("yes",), "Choose from: in, out, waiting"),
        ("result", ("in", "wating"), "Nobody has “wating”"),
        ("town", ("west",), "admits nobody who is ranked"),
    ],
)
def test_a_wrong_list_is_refused(column, values, message):
    with pytest.raises(InputError, match=message):
        read_decided(question().applicants, [Selection(column, values)])
