"""No setting changes unless the visitor changes it, or is told."""

from dataclasses import replace

from iaa.analysis.slider_steps import opening_decrease
from iaa.core.frontier import PoolFrontier
from iaa.errors import listing
from iaa.reading.table import Table
from iaa.settings.design import Settings
from iaa.settings.reading import Reading
from iaa.ui import visit
from iaa.ui.desk import Desk, missing_columns
from iaa.words import about_settings, labels

_WITH_THE_COLUMNS = "the score, the attributes and the acceptable decrease"
_THE_REST = "The rate and the other settings stay."


def follow_columns(table: Table) -> None:
    """The desk stays as it is for any file that has the columns in use."""
    this = visit.current()
    desk = this.desk
    lacking = desk.lacking(table)
    if lacking:
        saved = this.restored
        this.desk = Desk.of(saved) if saved and not missing_columns(saved, table) else Desk()
    if this.pending_record or this.on_sample:
        return
    if lacking:
        anew = "are the saved policy's again" if this.desk.start else "start afresh"
        this.tell(f"This file lacks {listing(lacking, 'column')}, so {_WITH_THE_COLUMNS} {anew}. {_THE_REST}")
    elif desk.columns is None and desk.start is None and this.sample_desk.touched:
        this.tell(f"For your own file, {_WITH_THE_COLUMNS} start afresh. {_THE_REST}")


def follow_settings(table: Table, settings: Settings) -> None:
    """Say what another file has changed. A change by the visitor ends the last notice."""
    this = visit.current()
    desk = this.desk
    before = desk.settings
    files = tuple(origin.digest for origin in table.origins)
    if before and before != settings:
        if files == desk.files:
            desk.touched = True
            this.notice = None
        elif changes := _changes(before, settings):
            this.tell(f"Since the last file: {'; '.join(changes)}.")
    desk.settings = settings
    desk.files = files


def _changes(before: Settings, after: Settings) -> list[str]:
    old, new = _in_words(before), _in_words(after)
    changes = [
        f"“{name}” went from {old.get(name, 'none')} to {new.get(name, 'none')}"
        for name in old | new
        if old.get(name) != new.get(name)
    ]
    if before.reading != after.reading:
        changes.append("your choices under “How the file is read” no longer apply")
    return changes


def _in_words(settings: Settings) -> dict[str, str]:
    return about_settings.settings_in_words(replace(settings, reading=Reading()))


def follow_score(frontier: PoolFrontier, settings: Settings) -> None:
    """Two points mean something else on another score, so there the slider starts again."""
    this = visit.current()
    desk = this.desk
    score = tuple(term.column for term in settings.score)
    another_score = desk.score not in (None, score)
    desk.score = score
    if another_score or (desk.max_decrease is None and desk.lam is None):
        desk.max_decrease = opening_decrease(frontier)
        desk.lam = None
        if another_score:
            this.tell(
                f"With another score, the acceptable decrease starts again, at {labels.plain(desk.max_decrease)}."
            )
