"""Lists of applicants on a page."""

import math
from collections.abc import Callable, Sequence

import pandas as pd
import pyarrow as pa
import streamlit as st

from iaa.analysis.search import look_up
from iaa.core.exact import Ints
from iaa.errors import counted
from iaa.output.design import lists
from iaa.reading.table import Table, as_text
from iaa.ui import show, visit

_PAGE = 10


def paged(entries: Ints, draw: Callable[[Ints], None], key: str) -> None:
    """One page at a time, so that the browser never gets the whole pool."""
    if not len(entries):
        return
    place, pages = st.container(), math.ceil(len(entries) / _PAGE)
    with st.container(horizontal=True, vertical_alignment="center"):
        st.caption(counted(len(entries), "applicant"))
        page = st.pagination(pages, key=f"page-{key}-{len(entries)}") if pages > 1 else 1
    with place:
        draw(entries[(page - 1) * _PAGE : page * _PAGE])


def table(applicants: Table, id_column: str | None, listed: pa.Table, leading: Sequence[str] = ()) -> None:
    """An exported list, with the ID and then the `leading` ones of our columns moved to the front."""
    own = applicants.names
    ours = listed.column_names[len(own) :]
    names = show.unique([*own, *ours])
    frame = pd.DataFrame({name: as_text(cells).to_pylist() for name, cells in zip(names, listed.columns, strict=True)})
    front = [id_column] if id_column else []
    for wanted in ("id", *leading):
        front += [name for name in ours if name.replace("_iaa", "") == wanted]
    show.table(frame, column_order=list(dict.fromkeys([*front, *names])))


def find(applicants: Table, id_column: str | None, ids: pa.ChunkedArray, text: str) -> int | None:
    """Show the rows that match what was typed. If that is one applicant, return their row."""
    if not text.strip():
        return None

    def draw(rows: Ints) -> None:
        ours = {} if id_column else {"id": pa.array(rows + 1)}
        table(applicants, id_column, lists.beside_own_columns(applicants, rows, ours))

    found = visit.current().remember("look-up", (applicants, id_column, text), lambda: look_up(applicants, ids, text))
    if len(found) == 1:
        draw(found)
        return int(found[0])
    st.markdown("Several applicants match. Type one's ID." if len(found) else "No applicant matches.")
    paged(found, draw, "matches")
    return None
