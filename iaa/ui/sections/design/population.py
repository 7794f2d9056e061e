"""The Design page's population: typed into a table of the classes, or uploaded."""

from contextlib import suppress
from hashlib import sha256

import pandas as pd
import streamlit as st

from iaa.errors import InputError
from iaa.intake.applicants.read import Applicants
from iaa.intake.population import class_bases
from iaa.output import sheets
from iaa.output.design import tables
from iaa.settings.design import Settings
from iaa.settings.parts import MAX_POPULATION, Count, Population
from iaa.ui import files, show, visit
from iaa.ui.inputs import Inputs
from iaa.ui.sidebar import aim
from iaa.words import labels

_COUNT = "Population"


def panel(given: Inputs) -> None:
    desk = visit.current().desk
    if not desk.uses_population:
        return
    title = "Population"
    if given.design and given.design.frontier.of_population:
        title = f"Rates are out of a population of {given.design.frontier.bases.sum():,}"
    elif given.design:
        title = "Population: give a count for every class. Until then, rates are out of the applicants"
    # It folds once a file or a record has given the counts, but not under somebody who is typing them.
    supplied = given.design is not None and bool(aim.population_reader() or (desk.start and desk.start.population))
    with st.expander(title, expanded=not supplied, key=f"population-panel-{supplied}"):
        left, right = st.columns([3, 2], gap="medium")
        with right:
            st.caption("Count everyone in each class who could have applied, such as all school leavers.")
            _file(given)
        if given.applicants and given.settings:
            with left:
                _table(given.applicants, given.settings)


def _file(given: Inputs) -> None:
    hint = "A column for each protected attribute, or for some of them, and one called population."
    files.upload(visit.current().desk.population_slot, "Population file", hint)
    if reader := aim.population_reader():
        with suppress(InputError):  # the page says what is wrong
            reader.read()
        with st.popover("How the population is read"):
            reader.controls()
    elif given.applicants and given.settings:
        dialect = sheets.Dialect.of(given.applicants.table)
        form = tables.population_form(given.applicants.pool, given.settings.min_class_size)
        classes = sha256(repr(form.to_pylist()).encode()).hexdigest()[:10]
        show.download("Download an empty file", lambda: sheets.to_csv(form, dialect), "population.csv", classes)


def _table(applicants: Applicants, settings: Settings) -> None:
    pool, desk = applicants.pool, visit.current().desk
    columns = {"Class": labels.class_names(pool), "Applicants": pool.class_sizes()}
    frame = pd.DataFrame(columns | {_COUNT: pd.array(_counts(applicants, settings), dtype="Int64")})
    frame = frame[frame["Applicants"] >= settings.min_class_size]
    if aim.population_reader():
        show.table(frame)
        return

    counts = st.column_config.NumberColumn(min_value=0, max_value=MAX_POPULATION // 1000, step=1, format="%,d")
    # No form: the table reports an edit a moment late, and a button pressed at once would miss it.
    typed = st.data_editor(
        frame,
        column_config={_COUNT: counts, "Applicants": st.column_config.NumberColumn(format="%,d")},
        disabled=["Class", "Applicants"],
        hide_index=True,
        placeholder="type or paste",
        key=f"counts-{hash((*pool.labels, settings.min_class_size, desk.serial))}",
        **show.table_size(len(frame)),
    )[_COUNT]
    still_filling = desk.population is None and typed.isna().any()
    if still_filling or typed.equals(frame[_COUNT]):
        return
    rows = tuple(Count(pool.labels[index], int(count)) for index, count in typed.dropna().items())
    population = Population(pool.attributes, rows) if rows else None
    if population != desk.population:
        desk.population = population
        st.rerun()


def _counts(applicants: Applicants, settings: Settings) -> list[int | None]:
    """For each class. Counts that are refused stay in the table, so that they can be put right."""
    pool, population = applicants.pool, settings.population
    if population is None:
        return [None] * len(pool.labels)
    try:
        return list(class_bases(applicants, population, settings.min_class_size)[0].tolist())
    except InputError:
        given = {count.values: count.population for count in population.counts}
        return [given.get(label) for label in pool.labels]
