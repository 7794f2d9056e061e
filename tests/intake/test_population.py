"""A population, and protected values."""

import pandas as pd
import pytest

from iaa import InputError
from iaa.intake.population import read_population
from iaa.output import sheets
from iaa.output.design import tables
from iaa.reading.read import read_table
from iaa.settings.parts import Attribute, Group, Selection
from tests.support import as_csv, design, source

SIZES = {("low", "f"): 6, ("low", "m"): 3, ("high", "f"): 4, ("high", "m"): 2}
CELLS = [label for label, size in SIZES.items() for _ in range(size)]
POOL = as_csv([(n, *label) for n, label in enumerate(CELLS)], ("score", "income", "sex"))


def solved(counts, by=("income", "sex")):
    population = read_population(read_table(source(counts), role="population_"), ["income", "sex"])
    return design(POOL, by=by, population=population)


def bases(result):
    return dict(zip(map(" ".join, result.frontier.labels), result.frontier.bases.tolist(), strict=True))


def told(result):
    return " ".join(map(str, result.notes))


def test_counts_are_matched_whatever_their_spelling_and_the_rest_are_reported():
    result = solved("SEX;Income;Population\nF;Low;9.802\nm;low ;1 200\nf;high;40\nm;high;70\nf;middle;5\n")
    assert bases(result) == {"high f": 40, "low f": 9802, "low m": 1200}
    assert "left out: high · m (70), middle · f (5)" in told(result)


def test_a_count_for_several_classes_is_split_by_their_applicants():
    result = solved("income,population\nlow,100\nhigh,10\n")
    assert bases(result) == {"high f": 7, "low f": 67, "low m": 33}
    assert "not counted by sex" in told(result)


def test_counts_are_added_over_other_columns_and_over_grouped_values():
    everyone = Attribute("sex", (Group("all", ("f", "m")),))
    result = solved("sex,town,population\nf,A,10\nf,B,20\nm,A,30\n", by=[everyone])
    assert bases(result) == {"all": 60}
    assert "added up over town" in told(result)
    assert "added up" not in told(solved("income,year,population\nlow,2026,100\nhigh,2026,10\n"))


@pytest.mark.parametrize("name", ["counts.xlsx", "counts.parquet"])
def test_a_stored_fraction_is_not_taken_for_thousands(name, tmp_path):
    frame = pd.DataFrame({"income": ["low", "high"], "population": [900.125, 70]})
    (frame.to_excel if name.endswith("xlsx") else frame.to_parquet)(tmp_path / name, index=False)
    with pytest.raises(InputError, match=r"“900\.125”.*whole numbers"):
        solved((tmp_path / name).read_bytes())


def test_the_empty_form_is_accepted_once_it_is_filled_in():
    form = sheets.to_csv(tables.population_form(design(POOL, by=("income", "sex")).frontier.pool, 3), sheets.Dialect())
    assert set(bases(solved(form.replace(b",\n", b",50\n"))).values()) == {50}
    with pytest.raises(InputError, match="no count for high · f, low · f, low · m"):
        solved(form)


@pytest.mark.parametrize(
    ("counts", "message"),
    [
        ("income,people\nlow,100\n", "no column “population”"),
        ("town,population\nA,100\n", "Give it the columns income, sex, population"),
        ("income,population\nlow,100\nhihg,10\n", r"no count for high\. .*spelling: hihg \(10\)"),
        ("income,population\nlow,8\nhigh,10\n", r"low \(8 against 9\)"),
        ("income,population\nlow,12.5\nhigh,-3\n", r"rows 2 \(“12.5”\), 3 \(“-3”\)"),
        ("income,population\nlow,100\nhigh,10\nLow,5\n", "twice, in rows 2, 4"),
        ("income,age,population\nlow,1,60\nlow,2,\nhigh,1,10\n", "blank in row 3"),
        ("income,age,population\nlow,1,60\nlow,All,99\nhigh,1,10\n", "subtotals in row 3"),
        ("income,age,population\nlow,a,60\nlow,Yhteensä,99\nlow,b,39\nhigh,a,10\n", "subtotals in row 3"),
        ("income,population\nlow,99999999999\nhigh,10\n", "over 10,000,000,000"),
    ],
)
def test_a_wrong_population_gets_the_cause_and_the_fix(counts, message):
    with pytest.raises(InputError, match=message):
        solved(counts)


def test_a_class_with_any_protected_value_is_protected():
    protect = (Selection("Income", ("HIGH",)), Selection("sex", ("m",)))
    assert design(POOL, by=("income", "sex"), protect=protect).frontier.protected.tolist() == [True, False, True]


@pytest.mark.parametrize(
    ("column", "value", "message"),
    [("income", "poor", "“poor”.*Choose from: high, low"), ("score", "1", "not a protected attribute.*income, sex")],
)
def test_a_wrong_protected_value_gets_the_cause_and_the_fix(column, value, message):
    with pytest.raises(InputError, match=message):
        design(POOL, by=("income", "sex"), protect=(Selection(column, (value,)),))
