"""Loading a record. It may arrive before its files, so it waits, and is applied anew as each of them comes."""

from dataclasses import dataclass, replace

import streamlit as st

from iaa.errors import InputError
from iaa.reading.source import Source
from iaa.record.record import Record, load
from iaa.settings.reading import Reading
from iaa.ui import visit


@dataclass
class _Waiting:
    record: Record | None = None
    tried_on: list[str] | None = None  # the digests of the files that were here then


def is_waiting() -> bool:
    return visit.current().state(_Waiting).record is not None


def uploader() -> None:
    st.file_uploader("Policy record", key="record", on_change=_take_upload, max_upload_size=20)


def _take_upload() -> None:
    this = visit.current()
    file = st.session_state["record"]
    this.notice = None
    wait_for_files(None)
    try:
        wait_for_files(load(file.getvalue()) if file else None)
    except InputError as problem:
        this.tell(str(problem))


def wait_for_files(record: Record | None) -> None:
    waiting = visit.current().state(_Waiting)
    waiting.record = record
    waiting.tried_on = None


def apply(sources: list[Source]) -> None:
    this = visit.current()
    waiting = this.state(_Waiting)
    digests = [source.digest for source in sources]
    if waiting.record is None or waiting.tried_on == digests:
        return
    waiting.tried_on = digests

    settings, on_other_data = waiting.record.settings_for(digests)
    chosen = this.file_reading("applicants").reading
    if on_other_data and (this.on_sample or chosen != Reading()):
        settings = replace(settings, reading=chosen)  # such as the sheet that the visitor has just picked
    this.restore(settings)

    if on_other_data and (this.on_sample or len(sources) != len(waiting.record.files)):
        second = " and join the second file" if settings.join else ""
        this.tell(f"The record's settings are loaded. Now upload the applicants{second}.")
    else:
        this.notice = on_other_data
        waiting.record = None
