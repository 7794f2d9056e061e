"""Spaces around punctuation, and cells that tick several values."""

import pytest

from iaa.intake.applicants.classes import small_classes_notes, values_of
from iaa.reading.ticks import covered
from iaa.settings.parts import Attribute, Group, Selection
from tests.intake.test_values import groups, with_groups
from tests.reading.files import people
from tests.support import design, notes

CELLS = ["Deaf", "Blind; Deaf", "Deaf;Blind", "Deafblind", "Blind", "None"]


@pytest.mark.parametrize(
    "cells",
    [
        ["ST/SC", "ST / SC", "st/ sc"],
        ["Rural (north)", "Rural(north)", "Rural ( north )"],
        ["Aymara, Mapuche", "Mapuche,Aymara", "mapuche; aymara"],
        ["汉族、回族", "回族、汉族", "回族，汉族"],
    ],
)
def test_spacing_and_the_order_of_ticks_do_not_split_a_value(cells):
    cells = [cells[0], *cells]
    assert groups(cells) == [cells[0]] * 4
    [note] = design(with_groups(cells)).applicants.notes
    assert (note.corrects("1.1.0"), note.corrects("1.2.0")) == (True, False)


@pytest.mark.parametrize(
    "cells", [["1,5", "5,1"], ["A-B", "B-A"], ["A+", "A-"], ["10,000 to 20,000", "20,000 to 10,000"]]
)
def test_other_orders_and_signs_stay_apart(cells):
    assert groups(cells) == cells


@pytest.mark.parametrize(
    ("named", "positions"),
    [("deaf", [0]), ("ticks:deaf", [0, 1, 2]), ("Ticks: Deaf, Blind", [1, 2]), ("Deaf, Blind", [1, 2]), ("ticks:", [])],
)
def test_what_a_name_covers(named, positions):
    assert covered(named, CELLS) == positions


def test_ticked_codes_and_brackets():
    assert covered("ticks:3", ["1,3", "13", "3", "2;3"]) == [0, 2, 3]
    assert covered("ticks:Indian", ["Asian (Chinese, Indian)", "White, Indian"]) == [1]


def test_a_group_takes_any_cell_that_ticks_its_value():
    both = Attribute("group", (Group("hearing", ("ticks:Deaf",)), Group("sight", ("ticks:Blind",))), others="other")
    assert groups(CELLS, both) == ["hearing", "hearing", "hearing", "other", "sight", "other"]
    assert "tick several groups, and go to the first: “Blind; Deaf”" in notes(design(with_groups(CELLS), by=[both]))


def test_a_named_value_that_stands_inside_other_cells_is_pointed_out():
    warning = "“Deaf” does not cover 2 cells of “group” where it is ticked beside other values"
    content = with_groups(CELLS)
    assert warning in notes(design(content, by=[Attribute("group", (Group("hearing", ("Deaf",)),))]))
    assert warning in notes(design(content, only=(Selection("group", ("Deaf",)),)))
    ticking = {"only": (Selection("group", ("ticks:Deaf",)),)}
    assert [name for name, *_ in people(content, **ticking)] == ["p0", "p1", "p2"]
    assert "does not cover" not in notes(design(content, **ticking))


def test_what_can_be_ticked_is_offered():
    table = design(with_groups(CELLS)).applicants.table
    assert values_of(table, "group", ticks=True)[-3:] == ["None", "ticks:Blind", "ticks:Deaf"]


def test_classes_that_are_too_small_are_named():
    pool = design(with_groups(["rural"] * 3 + ["rurla"])).applicants.pool
    assert [note.items for note in small_classes_notes(pool, 3)] == [["“rurla” (1)"]]
