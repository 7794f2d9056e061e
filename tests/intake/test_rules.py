"""What a rule's table may say, and how a slip in it is answered."""

import io
from dataclasses import replace
from fractions import Fraction

import openpyxl
import pandas as pd
import pytest

import iaa
from iaa.errors import InputError
from iaa.intake.rules.classes import classes_of_rule
from iaa.intake.rules.coverage import surely_meant
from iaa.intake.rules.decided import read_decided
from iaa.intake.rules.read import read_rule
from iaa.output.compare.rule_files import rule_file
from iaa.reading.read import read_table
from iaa.settings.parts import Attribute, Group, Selection
from iaa.settings.reading import Reading
from tests.rule_support import applied, calls, rule_of
from tests.support import as_csv, design, source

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
        ("age", "under 18|22 to under 31|50 or more", [1, 6, 7, 8]),
        ("town", "ticks:s", [3]),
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
        (
            "town,seats\neast,1\nnorht,1\n",
            "Row 3 of the rule: no applicant has “norht” in “town”. Did you mean “North”",
        ),
        ("town,seats\nest,1\nsóuth,1\n", "(?s)Row 2 .*“est”.*Row 3 .*“sóuth”"),
        ("seats,unfilled_to\nx,y\n-1,\n", "(?s)Row 2 .*“x”.*Row 2 .*“y”.*Row 3 .*-1"),
        ("label,seats,unfilled_to\nA,1,(nobody)|A\n", r"Row 2 .*Put \(nobody\) last"),
        ("group,seats,points\na,1,5\n", "Row 2 .*both “points” and “seats”. Give each a row"),
        ("group,seats,points\na,,\n", "Row 2 .*Fill in points or seats"),
        ("group,seats\na,3\nb,50%\n", "Row 3 of the rule: it brings the rule's seats to 5, out of 4 seats.*Lower"),
        (
            "label,group,seats,unfilled_to\nA,a,1,B\n",
            "Row 2 .*names “B”, but no row of seats has that label. Choose from: A",
        ),
        ("label,group,seats,unfilled_to\nA,a,1,\nA,b,1,A\n", "Row 3 .*the label of rows 2, 3. Rename"),
        ("label,group,points,unfilled_to\nA,a,1,A\n", "Row 2 .*only seats can be unfilled. Clear it"),
        ("group,seats,running_share\na,1,\nb,,5\n", "Row 3 .*has “running_share”, while row 2 has “seats”.*keep one"),
        ("group,quota\na,1\n", "its columns are group, quota. Fill in one column called points, seats or"),
        ("group,seats\na,1\nb,\n", "Row 3 .*“seats” is blank. Write a whole number"),
        ("group,seats\na,many\n", "Row 2 .*“many” in “seats” is not a number"),
        ("group,seats\na,1.5\n", "Row 2 .*cannot be 1.5"),
        ("group,seats\na,1.000\n", "Row 2 .*may be thousands of seats"),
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


@pytest.mark.parametrize(
    ("typed", "value", "is_slip"),
    [
        ("femal", "female", True),
        ("lwo", "low", True),
        ("publik school", "public school", True),
        ("Indigena", "Indígena", True),
        ("OBC NCL", "OBC-NCL", True),
        ("ST", "SC", False),
        ("PPIQ", "PPI", False),
        ("male", "female", False),
        ("Iraq", "Iran", False),
        ("region 12", "region 13", False),
        ("Group A", "Group B", False),
        ("category II", "category III", False),
        ("A+", "A", False),
        ("1.5", "15", False),
    ],
)
def test_what_is_surely_mistyped(typed, value, is_slip):
    assert surely_meant(typed, [value]) == (value if is_slip else None)


@pytest.mark.parametrize(
    ("rule", "warning"),
    [
        ("group,seats\nz,1\n", "Row 2 of the rule covers nobody, so its seats pass on. No ranked applicant has “z”"),
        ("group,town,points\nc,south,1\n", "Row 2 of the rule covers nobody."),
        ("group,points\na|z,1\n", "Row 2 of the rule names a value that covers nobody."),
        ("town,points\nsouth,1\nmouth,2\n", "Row 3 of the rule covers nobody."),
        ("town,points\nn,1\n", "write ticks:n"),
    ],
)
def test_a_row_that_covers_nobody_is_a_warning(rule, warning):
    assert any(warning in note.text and note.warning for note in applied(question(), rule).notes)


def for_programs(content):
    return read_rule(read_table(source(content), Reading(), "rule_"), for_programs=True)


LAW = """label,group,applicant:program,points,seats,unfilled_to,program
open,,,,regular,,
bonus,a|b,x,2.5,,,
extra,b,,,at least 12.5%,open|(nobody),
own,c,,,1,,P1
own,a,,,2,,P2|P3
last,a,,,1,own,
"""


def test_a_rule_is_written_as_it_is_read():
    rule = for_programs(LAW)
    assert for_programs(rule_file(rule, "rule.csv", question().applicants.table)) == rule


def test_each_program_gets_its_own_rows_and_seats():
    rows = for_programs(LAW).for_program(["P3"], {"regular": 30}).rows
    assert [(row.number, row.amount) for row in rows] == [(2, 30), (3, 2.5), (4, 12.5), (6, 2), (7, 1)]
    assert rows[-1].unfilled_to == (6,)


def test_in_a_single_list_program_is_one_of_the_applicants_columns():
    assert rule_of("program,seats\nlaw,1\n").columns == ["program"]


def test_without_attributes_the_classes_are_those_of_the_rules_columns():
    asked = question()
    rule = rule_of("id,Town,age,points\n3,,,1\n,east,under 20,2\n")
    settings = classes_of_rule(replace(asked.settings, attributes=()), rule, asked.applicants.table)
    assert settings.attributes == (Attribute("town"), Attribute("age", cuts=(20,)))
    assert classes_of_rule(asked.settings, rule, asked.applicants.table) == asked.settings


def test_a_column_that_is_blank_this_year_makes_no_classes():
    asked = design("id,score,group,disabled\n1,9,a,\n2,8,b,\n")
    bare, table = replace(asked.settings, attributes=()), asked.applicants.table
    rule = rule_of("disabled,group,seats\nyes,,1\n,b,1\n")
    assert classes_of_rule(bare, rule, table).attributes == (Attribute("group"),)
    with pytest.raises(InputError, match="no classes to measure its gaps on"):
        classes_of_rule(bare, rule_of("id,points\n1,1\n"), table)
    with pytest.raises(InputError, match="Row 2 of the rule: There is no column “grop”"):
        classes_of_rule(bare, rule_of("grop,points\na,1\n"), table)


def test_python_warns_of_a_row_that_covers_nobody():
    applicants = pd.DataFrame({"score": [9, 8], "caste": ["general", "SC"]})
    with pytest.warns(UserWarning, match="covers nobody, so its seats pass on"):
        decided = iaa.apply_rule(
            applicants, pd.DataFrame({"caste": ["ST"], "seats": ["at least 1%"]}), "score", seats=1
        )
    assert decided["admitted"].tolist() == [True, False]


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
