"""Lists of applicants on a page."""

import math
from collections.abc import Callable, Sequence

import pandas as pd
import pyarrow as pa
import streamlit as st

from iaa.analysis.search import look_up
from iaa.core.exact import Ints
from iaa.decide.design import Design
from iaa.decide.offers import Offers
from iaa.errors import counted
from iaa.intake.applicants.read import Roster
from iaa.output.design import lists
from iaa.output.offers import offer_lists
from iaa.reading.table import as_text
from iaa.ui import show, visit

_PAGE = 10


def paged(entries: Ints, draw: Callable[[Ints], None], key: str) -> None:
    """One page at a time, so that the browser never gets the whole pool."""
    if not len(entries):
        return
    place = st.container()
    pages = math.ceil(len(entries) / _PAGE)
    with st.container(horizontal=True, vertical_alignment="center"):
        st.caption(counted(len(entries), "applicant"))
        page = st.pagination(pages, key=f"page-{key}-{len(entries)}") if pages > 1 else 1
    with place:
        draw(entries[(page - 1) * _PAGE : page * _PAGE])


def ranked(design: Design, listed: pa.Table, *leading: str) -> None:
    """An exported list, with the ID, the score and the `leading` ones of our columns in front."""
    applicants = design.applicants
    parts = design.settings.score
    score = [applicants.table.name(parts[0].column)] if len(parts) == 1 else []
    _table(applicants, listed, score, ["weighted_score", *leading, "given_by", "class"])


def holders(offers: Offers, people: Ints, key: str) -> None:
    paged(people, lambda some: ranked(offers.design, offer_lists.offers_list(offers, some), "offer_round"), key)


def _table(applicants: Roster, listed: pa.Table, own_first: Sequence[str] = (), ours_first: Sequence[str] = ()) -> None:
    own = applicants.table.names
    ours = listed.column_names[len(own) :]
    names = show.unique([*own, *ours])
    frame = pd.DataFrame({name: as_text(cells).to_pylist() for name, cells in zip(names, listed.columns, strict=True)})
    our_name = {name.replace("_iaa", ""): name for name in ours}
    front = [applicants.id_column or our_name["id"], *own_first]
    front += [our_name[name] for name in ours_first if name in our_name]
    show.table(frame, column_order=list(dict.fromkeys([*front, *names])))


def find(applicants: Roster, text: str) -> int | None:
    """Show the rows that match what was typed. If that is one applicant, return their row."""

    def draw(rows: Ints) -> None:
        ours = {} if applicants.id_column else {"id": pa.array(rows + 1)}
        _table(applicants, lists.beside_own_columns(applicants.table, rows, ours))

    key = (applicants.table, applicants.id_column, text)
    found = visit.current().remember("look-up", key, lambda: look_up(applicants.table, applicants.ids, text))
    if len(found) == 1:
        draw(found)
        return int(found[0])
    st.markdown("Several applicants match. Type one's ID." if len(found) else "No applicant matches.")
    paged(found, draw, "matches")
    return None
