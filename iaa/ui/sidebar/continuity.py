"""The working copy follows the file. No setting changes unless the visitor changes it, or is told."""

from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any

from iaa.analysis.slider_steps import opening_decrease
from iaa.core.frontier import PoolFrontier
from iaa.errors import InputError, listing
from iaa.intake.applicants.guess import Guess, guess_columns
from iaa.intake.applicants.ids import id_column
from iaa.intake.rules.classes import classes_of_rule
from iaa.reading.table import Table
from iaa.settings.design import DECLARED, ROW_NUMBERS, RULED_OUT, Settings
from iaa.settings.parts import Attribute, ScorePart
from iaa.ui import visit
from iaa.words import labels
from iaa.words.about_settings import settings_in_words

_IN_WORDS = "the score, the attributes and the acceptable decrease"
_THE_REST = "The rate and the other settings stay."


@dataclass
class _Fit:
    """What the working copy was last fitted to. Replaced settings have not been fitted to anything."""

    columns: list[str] | None = None
    score: tuple[str, ...] | None = None  # the columns for which the decrease was chosen


@dataclass
class _History:
    on_sample: bool | None = None
    set_aside: list[Settings] = field(default_factory=list)  # latest first, until a file has their columns again


def guess(table: Table) -> Guess:
    return visit.current().remember("guess", table, lambda: guess_columns(table))


def follow_columns(table: Table) -> None:
    """The settings stay for any of the visitor's files that has their columns. The sample has settings of its own."""
    this = visit.current()
    history = this.state(_History)
    is_restored = history.on_sample is not None and this.draft(_Fit).columns is None
    was_on_sample = this.on_sample if is_restored else history.on_sample
    if was_on_sample == this.on_sample and this.draft(_Fit).columns == table.names:
        this.settings = _with_classes_of_rule(this.settings, table)
        return

    lacking = lacking_columns(this.settings, table)
    if is_restored or was_on_sample is False:
        history.set_aside.insert(0, this.settings)
    if lacking or was_on_sample != this.on_sample:
        _start_again(table, lacking if was_on_sample is False else [])
    this.settings = _spelt_as_in(table, _without_missing_columns(this.settings, table))
    this.draft(_Fit).columns = table.names
    history.on_sample = this.on_sample


def _start_again(table: Table, lacking: list[str]) -> None:
    """From the latest settings that fit the table, or else from a guess."""
    this = visit.current()
    fitting = (
        [] if this.on_sample else [old for old in this.state(_History).set_aside if not lacking_columns(old, table)]
    )
    start = fitting[0] if fitting else Settings(id=guess(table).id or ROW_NUMBERS)
    if this.settings.rule:
        start = start.without(RULED_OUT)
    taken = {name: getattr(start, name) for name, declared in DECLARED.items() if not declared.for_any_file}
    this.start_from(replace(this.settings, **taken))
    if this.on_sample:
        return
    if lacking:
        anew = "are your earlier ones again" if fitting else "start afresh"
        this.tell(f"This file lacks {listing(lacking, 'column')}, so {_IN_WORDS} {anew}. {_THE_REST}")
    elif this.has_changed and not fitting:
        this.tell(f"For your own file, {_IN_WORDS} start afresh. {_THE_REST}")


def lacking_columns(settings: Settings, table: Table) -> list[str]:
    names = [attribute.column for attribute in settings.attributes] + [part.column for part in settings.score]
    return [name for name in names if table.find(name) is None]


def _without_missing_columns(before: Settings, table: Table) -> Settings:
    after = replace(
        before,
        only=tuple(selection for selection in before.only if table.find(selection.column) is not None),
        tie_breaks=tuple(tie for tie in before.tie_breaks if table.find(tie.column) is not None),
    )
    if before.id and table.find(before.id) is None:
        after = replace(after, id=guess(table).id or ROW_NUMBERS)
    old, new = settings_in_words(before), settings_in_words(after)
    changes = [
        f"“{name}” went from {old[name]} to {new.get(name, 'none')}" for name in old if old[name] != new.get(name)
    ]
    if changes:
        visit.current().tell(f"This file lacks a column that was in use: {'; '.join(changes)}.")
    return after


def _spelt_as_in(table: Table, settings: Settings) -> Settings:
    """With every column named as the table names it, and a guess for what is not chosen yet."""

    def spelt(parts: tuple[Any, ...]) -> tuple[Any, ...]:
        return tuple(replace(part, column=table.name(part.column)) for part in parts)

    guessed = guess(table)
    if not settings.score and guessed.score:
        settings = replace(settings, score=(ScorePart(guessed.score),), lower_is_better=guessed.score in guessed.ranks)
    settings = _with_classes_of_rule(settings, table)
    if not settings.attributes:
        settings = replace(settings, attributes=tuple(map(Attribute, guessed.attributes)))
    return replace(
        settings,
        score=spelt(settings.score),
        either=tuple(map(table.name, settings.either)),
        attributes=spelt(settings.attributes),
        only=spelt(settings.only),
        tie_breaks=spelt(settings.tie_breaks),
        id=id_column(table, settings.id) or ROW_NUMBERS,
    )


def _with_classes_of_rule(settings: Settings, table: Table) -> Settings:
    if settings.rule:
        with suppress(InputError):  # the page says that the rule does not fit, and the sidebar must stay whole
            return classes_of_rule(settings, settings.rule, table)
    return settings


def follow_score(frontier: PoolFrontier) -> None:
    """Two points mean something else on another score, so there the slider starts again."""
    this = visit.current()
    fit = this.draft(_Fit)
    score = tuple(part.column for part in this.settings.score)
    is_another_score = fit.score not in (None, score)
    fit.score = score
    if is_another_score or (this.settings.max_decrease is None and this.settings.lam is None):
        decrease = opening_decrease(frontier)
        this.settings = this.settings.choosing(decrease)
        if is_another_score:
            this.tell(f"With another score, the acceptable decrease starts again, at {labels.plain(decrease)}.")
