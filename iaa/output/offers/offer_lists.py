"""After a round: who holds an offer, whose is new, and who waits. The user's columns as typed, and then ours."""

import numpy as np
import pyarrow as pa

from iaa.core.exact import Ints
from iaa.decide.offers import Offers
from iaa.output.design import lists


def holders(offers: Offers) -> Ints:
    return offers.best_first(offers.holds)


def newcomers(offers: Offers) -> Ints:
    """The approved list is no round, so it has none."""
    return offers.best_first(offers.new & (offers.round > 0))


def offers_list(offers: Offers, people: Ints) -> pa.Table:
    return _listed(offers, people, {"offer_round": offers.offered_in[people]})


def waiting_list(offers: Offers, first: int | None = None) -> pa.Table:
    """In the order in which extra seats would go: all of it, or its first few."""
    people = offers.next_in_line(len(offers.waiting) if first is None else first)
    return _listed(offers, people, {"place_in_class": offers.places[people], "order": np.arange(len(people)) + 1})


def _listed(offers: Offers, people: Ints, numbers: dict[str, Ints]) -> pa.Table:
    design = offers.design
    rows = design.applicants.rows[people]
    ours = lists.identity_columns(design, rows, people) | {name: pa.array(values) for name, values in numbers.items()}
    return lists.beside_own_columns(design.applicants.table, rows, ours)


def list_file(offers: Offers, which: str, name: str) -> bytes:
    """The “admitted”, “new” or “waiting” list, in the format that the name's extension asks for."""
    if which == "waiting":
        listed = waiting_list(offers)
    else:
        listed = offers_list(offers, holders(offers) if which == "admitted" else newcomers(offers))
    return lists.as_file(offers.design, listed, name)
