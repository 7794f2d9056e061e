"""Put text, tables, figures and downloads on a page. Users' text stays text."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any, TypeVar

import pandas as pd
import plotly.graph_objects as go
import streamlit as st

from iaa.errors import InputError, Note
from iaa.output.plots import style
from iaa.output.plots.by_class import MOST_ROWS
from iaa.progress import Progress
from iaa.reading.source import fingerprint_of
from iaa.ui import bind, browser, downloads, visit
from iaa.ui.markdown import literal as literal
from iaa.words.method import EXPLAINED

T = TypeVar("T")
Views = Mapping[str, Callable[[T], None]]  # by the title of their tab
_MOST_LISTED = 200
_ROW_HEIGHT = 30
_SCROLLED_ROWS = 16


def sentences(*texts: str | None, small: bool = False) -> None:
    if text := " ".join(filter(None, texts)):
        (st.caption if small else st.markdown)(literal(text))


def title(name: str, line: str, uses_applicants: bool = True) -> None:
    """What a page is for. It starts every page."""
    with st.container(key="title", horizontal=True, vertical_alignment="center", gap="xsmall"):
        st.header(name, anchor=False, width="content")
        if line:
            st.caption(line, width="content")
        if uses_applicants and visit.current().on_sample:
            st.badge("Synthetic sample", color="orange", help="Nobody in it is real. Upload your file in the sidebar.")


@contextmanager
def progress(doing: str) -> Iterator[Progress]:
    """A bar for long work, which reports the share that it has done."""
    bar = visit.current().status.progress(0, doing)
    try:
        yield lambda share: bar.progress(min(share, 1.0), doing)
    finally:
        bar.empty()


def tabs(key: str, views: Views[T], subject: T) -> None:
    """Only the open one is drawn."""
    for tab, view in zip(st.tabs(list(views), key=key, on_change="rerun"), views.values(), strict=True):
        if tab.open:
            with tab:
                view(subject)


@contextmanager
def problems() -> Iterator[None]:
    """Bad input ends the block, and the page says why."""
    try:
        yield
    except InputError as problem:
        error(problem)


def error(problem: InputError) -> None:
    st.error("  \n".join(map(literal, str(problem).splitlines())))


def headline(text: str) -> None:
    st.container(key="answer").markdown(literal(text))


def warnings(texts: Iterable[object]) -> None:
    if lines := [literal(text) for text in texts if text]:
        st.warning("  \n".join(lines), icon=":material/warning:")


def notes(found: Sequence[Note], title: str) -> None:
    """Every note in full, folded away."""
    if not found:
        return
    with st.expander(f"{title} ({len(found)})"):
        for note in found:
            st.text(note.spelled_out(_MOST_LISTED))
        if any(len(note.items) > _MOST_LISTED for note in found):
            download(
                "Download the notes in full",
                lambda: _in_full(found),
                "notes.txt",
                fingerprint_of(*map(str, found)),
                key=title,
            )


def _in_full(found: Sequence[Note]) -> bytes:
    return "\n\n".join(note.spelled_out(len(note.items)) for note in found).encode("utf-8-sig")


def plot(figure: go.Figure, key: str, alt: str) -> None:
    if browser.is_narrow():
        style.fit_narrow(figure)
    st.plotly_chart(figure, key=f"plot-{key}", config=style.CONFIG, alt=alt)


def table(
    frame: pd.DataFrame,
    formats: Mapping[str, str] | None = None,
    rates: Sequence[str] = (),
    gaps: Sequence[str] = (),
    rows: int = MOST_ROWS,
    **options: Any,
) -> None:
    """Up to `rows` rows are all in view; a longer table scrolls, and says so.

    `formats` are by column, such as ".2f points". Counts get thousands separators, `rates` are shown in per cent, and
    `gaps` in percentage points.
    """
    frame = frame.assign(**{name: 100 * frame[name] for name in (*rates, *gaps)})
    counts = {name: ",.0f" for name in frame.columns if pd.api.types.is_integer_dtype(frame[name])}
    formats = counts | dict.fromkeys(rates, ".1f%") | dict.fromkeys(gaps, ".1f pp") | dict(formats or {})
    if browser.is_narrow() and len(frame) <= rows and not options:  # a grid would hide its last columns
        texts = {name: [_printed(cell, formats.get(name, "")) for cell in frame[name]] for name in frame.columns}
        wrapped_table(pd.DataFrame(texts).set_index(frame.columns[0]))
        return
    columns = {
        name: st.column_config.NumberColumn(format=f"%{form.replace('%', '%%')}") for name, form in formats.items()
    }
    if "Program" in frame:  # their long names would push the figures out of view
        columns["Program"] = st.column_config.TextColumn(width=170 if browser.is_narrow() else 260)
    options = {"hide_index": True, **table_size(len(frame), rows), **options}
    with st.container(gap="xxsmall"):
        st.dataframe(frame, column_config=columns, placeholder="–", **options)
        if len(frame) > rows:
            st.caption(f"The table has {len(frame):,} rows. Scroll in it for the rest.")


def _printed(cell: Any, form: str) -> str:
    if isinstance(cell, bool):
        return "yes" if cell else "no"
    pattern, *unit = re.split("(?<=[fg])", form, maxsplit=1)
    return "–" if pd.isna(cell) else format(cell, pattern) + "".join(unit)


def wrapped_table(table: pd.DataFrame) -> None:
    """It wraps long text where `table` cuts it, which could hide a column or make two labels look the same."""
    if len(table):
        st.table(table.map(literal).rename(index=literal, columns=literal), border="horizontal")


def table_size(count: int, rows: int = MOST_ROWS) -> dict[str, Any]:
    height = "content" if count <= rows else _ROW_HEIGHT * min(rows, _SCROLLED_ROWS) + 38
    return {"height": height, "row_height": _ROW_HEIGHT}


def download(
    label: str, build: Callable[[], bytes], name: str, fingerprint: str, sample: bool | None = None, **options: Any
) -> None:
    """A button for a file that is built after the click, from what the page then shows.

    The label identifies the button. Give a `key` where it changes with the settings, or occurs twice on a page.
    `sample` says whether the file is made from the synthetic sample, where that is not the sidebar's file.
    """
    requests = downloads.requests()
    key = f"download-{options.pop('key', label)}"
    wanted = requests.take_up(key)
    icon = "spinner" if wanted else ":material/download:"
    st.button(label, key, on_click=requests.ask, args=(key,), icon=icon, **options)
    if not wanted:
        return
    try:
        bind.require_all_accepted()
        with visit.current().working("Making the file…"):
            content = build()
    except Exception as problem:
        requests.close(key)
        if not isinstance(problem, InputError):
            raise
        st.error(literal(f"The file could not be made. {problem}"))
    else:
        stem, _, extension = name.rpartition(".")
        synthetic = visit.current().on_sample if sample is None else sample
        mark = "synthetic-" if synthetic else ""
        requests.hand_over(key, content, f"{mark}{stem}-{fingerprint}.{extension}")


def fingerprint(value: str) -> None:
    """Beside downloads, so that a file can be matched with the page."""
    st.caption(f"Fingerprint {value}: it marks this result's files.", help=EXPLAINED["fingerprint"], width="content")


def unique(names: Sequence[str]) -> list[str]:
    """A table on the page cannot have two columns of one name."""
    return [f"{name} ({n + 1})" if name in names[:n] else name for n, name in enumerate(names)]
