import numpy as np

from iaa.decide.offers import Offers
from iaa.output.design import public_list
from iaa.settings.parts import Selection
from tests.support import as_csv, csv_rows, design

ROWS = [(10, 9, "a", "yes"), (9, 8, "a", "yes"), (8, 7, "a", "yes"), (7, 6, "a", "yes"), (6, 9, "a", "no")]
FILE = as_csv(ROWS, ("id", "score", "group", "carer"))
CARERS = design(FILE, seats=2, only=(Selection("carer", ("yes",)),))


def test_after_a_round_it_shows_who_holds_a_seat_now():
    offers = Offers.first(CARERS).after(np.array([0]))
    listed = csv_rows(public_list.public_file(offers, "x.csv"))
    assert [tuple(row.values()) for row in listed] == [
        ("6", "not ranked"),
        ("7", "not admitted"),
        ("8", "admitted"),
        ("9", "admitted"),
        ("10", "withdrawn"),
    ]


def test_it_warns_of_what_it_tells_beyond_the_decisions():
    assert public_list.cautions(design(FILE), ["carer"]) == []
    condition, columns = public_list.cautions(CARERS, ["group"])
    assert "who met the condition on “carer”" in condition
    assert "read their “group”" in columns
