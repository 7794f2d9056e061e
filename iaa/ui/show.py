"""Put text, tables, figures and downloads on a page. Users' text stays text."""

import re
from collections.abc import Callable, Iterable, Sequence
from typing import Any

import pandas as pd
import plotly.graph_objects as go
import streamlit as st

from iaa.errors import Note
from iaa.output.figures.style import CONFIG

_WORD_JOINER = "\u2060"
_MOST_LISTED = 2_000
_ROW_HEIGHT = 30


def literal(text: object) -> str:
    """Text that Markdown shows as it is."""
    # Links, emoji codes and arrows are found after unescaping, so an invisible character breaks them up.
    broken = re.sub(r"(?i)(:(?=\S)|@|(?<=www)(?=\.)|[-<>~](?=[-=>]))", rf"\1{_WORD_JOINER}", str(text))
    return re.sub(r"([!-/:-@\[-`{-~])", r"\\\1", " ".join(broken.split()))


def sentences(*texts: str | None, small: bool = False) -> None:
    if text := " ".join(filter(None, texts)):
        (st.caption if small else st.markdown)(literal(text))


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
            st.container(height=160 if len(note.items) > 200 else "content").text(note.spelled_out(_MOST_LISTED))
        if any(len(note.items) > _MOST_LISTED for note in found):
            st.download_button(
                "Download the notes in full",
                lambda: "\n\n".join(note.spelled_out(len(note.items)) for note in found).encode("utf-8-sig"),
                f"notes-{id(found[0]):x}.txt",
                on_click="ignore",
            )


def plot(figure: go.Figure, key: str, alt: str) -> None:
    st.plotly_chart(figure, key=f"plot-{key}", config=CONFIG, alt=alt)


def table(
    frame: pd.DataFrame,
    formats: dict[str, str] | None = None,
    rows: int = 13,
    narrow: Sequence[str] = (),
    **options: Any,
) -> None:
    """Counts get thousands separators; `formats` are printf patterns by column; `narrow` columns are cut short."""
    counts = {name: "%,d" for name in frame.columns if pd.api.types.is_integer_dtype(frame[name])}
    columns = {name: st.column_config.NumberColumn(format=form) for name, form in (counts | (formats or {})).items()}
    columns |= {name: st.column_config.TextColumn(width=260) for name in narrow}
    height = "content" if len(frame) <= rows else _ROW_HEIGHT * rows + 38
    options = {"hide_index": True, "height": height, **options}
    st.dataframe(frame, column_config=columns, row_height=_ROW_HEIGHT, placeholder="–", **options)


def shares(frame: pd.DataFrame, *names: str, unit: str = "%%") -> tuple[pd.DataFrame, dict[str, str]]:
    """A table and its formats, with these columns in per cent or percentage points."""
    return frame.assign(**{name: 100 * frame[name] for name in names}), dict.fromkeys(names, f"%.1f{unit}")


def download(label: str, build: Callable[[], bytes], name: str, fingerprint: str, **options: Any) -> None:
    """Built on click. Streamlit tells large files apart by name, so the name carries a fingerprint."""
    stem, _, extension = name.rpartition(".")
    file_name = f"{stem}-{fingerprint}.{extension}"
    st.download_button(label, build, file_name, on_click="ignore", icon=":material/download:", **options)


def unique(names: Sequence[str]) -> list[str]:
    """A table on the page cannot have two columns of one name."""
    return [f"{name} ({n + 1})" if name in names[:n] else name for n, name in enumerate(names)]
