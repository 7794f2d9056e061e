"""After a round: who holds an offer, whose is new, and who waits. The user's columns as typed, and then ours."""

import numpy as np
import pyarrow as pa

from iaa.core.exact import Ints
from iaa.decide.offers import Offers
from iaa.decide.rules.rivals import BY_SCORE
from iaa.output.design import lists


def offers_list(offers: Offers, people: Ints) -> pa.Table:
    ours = {"offer_round": pa.array(offers.offered_in[people])}
    if offers.given_by is not None:
        ours["given_by"] = pa.array(offers.given_by[people], pa.large_string())
    return _listed(offers, people, ours)


def waiting_list(offers: Offers, first: int | None = None) -> pa.Table:
    """All of it, or its first few: in the order in which extra seats would go, or under a rule, best first."""
    if offers.calls:
        people = offers.waiting_lists[BY_SCORE][:first]
        ours = _places_in_rows(offers, people)
    else:
        people = offers.next_in_line(len(offers.waiting) if first is None else first)
        ours = {"place_in_class": pa.array(offers.places[people])}
    return _listed(offers, people, ours | {"order": pa.array(np.arange(len(people)) + 1)})


def _places_in_rows(offers: Offers, people: Ints) -> dict[str, pa.Array]:
    """A column for each row that sets seats aside, blank for those whom it does not cover."""
    columns = {}
    for label, line in offers.waiting_lists.items():
        if label != BY_SCORE:
            places = np.zeros_like(offers.offered_in)
            places[line] = np.arange(len(line)) + 1
            columns[f"place_in_{label}"] = pa.array(places[people], mask=places[people] == 0)
    return columns


def _listed(offers: Offers, people: Ints, ours: dict[str, pa.Array]) -> pa.Table:
    design = offers.design
    rows = design.applicants.rows[people]
    return lists.beside_own_columns(design.applicants.table, rows, lists.identity_columns(design, rows, people) | ours)


def list_file(offers: Offers, which: str, name: str) -> bytes:
    """The “admitted”, “new” or “waiting” list, in the format that the name's extension asks for."""
    if which == "waiting":
        listed = waiting_list(offers)
    else:
        listed = offers_list(offers, offers.best_first(offers.holds) if which == "admitted" else offers.newcomers)
    return lists.as_file(offers.design, listed, name)
