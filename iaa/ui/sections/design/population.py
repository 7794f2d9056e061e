"""The Design page's population: typed into a table of the classes, or uploaded."""

from contextlib import suppress

import pandas as pd
import streamlit as st

from iaa.errors import InputError
from iaa.intake.applicants.read import Applicants
from iaa.intake.population import class_bases
from iaa.output import sheets
from iaa.output.design import tables
from iaa.reading.source import fingerprint_of
from iaa.settings.design import Settings
from iaa.settings.parts import MAX_POPULATION, Count, Population
from iaa.ui import bind, files, show, visit
from iaa.ui.inputs import Inputs
from iaa.ui.sidebar import population_file
from iaa.words import labels

_COUNT = "Population"


def reminder(given: Inputs) -> None:
    if population_file.is_on() and given.design and not given.design.frontier.of_population:
        st.info("Rates stay out of the applicants until you [give the population's counts, below](#population).")


def panel(given: Inputs) -> None:
    if not population_file.is_on():
        return
    with st.container(border=True):
        st.subheader("Population", anchor="population")
        left, right = st.columns([3, 2], gap="medium")
        with right:
            if given.design and given.design.frontier.of_population:
                st.markdown(f"Rates are out of a population of {given.design.frontier.bases.sum():,}.")
            st.caption("Count everyone in each class who could have applied, such as all school leavers.")
            _file(given)
        if given.applicants:
            with left:
                _table(given.applicants, visit.current().settings)


def _file(given: Inputs) -> None:
    hint = "A column for each protected attribute, or for some of them, and one called population."
    files.upload(population_file.draft().slot, "Population file", hint, on_change=lambda: _keep(None))
    if reader := population_file.reader():
        with suppress(InputError):  # the page says what is wrong
            reader.read()
        with st.popover("How the population is read"):
            reader.controls()
    elif given.applicants:
        dialect = sheets.Dialect.of(given.applicants.table)
        form = tables.population_form(given.applicants.pool, visit.current().settings.min_class_size)
        classes = fingerprint_of(form.to_pylist())
        show.download("Download an empty file", lambda: sheets.to_csv(form, dialect), "population.csv", classes)


def _table(applicants: Applicants, settings: Settings) -> None:
    pool = applicants.pool
    columns = {"Class": labels.class_names(pool), "Applicants": pool.class_sizes()}
    frame = pd.DataFrame(columns | {_COUNT: pd.array(_counts(applicants, settings), dtype="Int64")})
    frame = frame[frame["Applicants"] >= settings.min_class_size]
    if population_file.reader():
        show.table(frame)
        return

    # The counts are text, as a column of numbers drops a comma. No form: the table reports an edit a moment late,
    # and a button pressed at once would miss it.
    key = f"counts-{hash((*pool.labels, settings.min_class_size, population_file.draft().slot))}"
    cells = st.data_editor(
        frame.astype({_COUNT: "string"}),
        column_config={"Applicants": st.column_config.NumberColumn(format="%,d")},
        disabled=["Class", "Applicants"],
        hide_index=True,
        placeholder="type or paste",
        key=key,
        **show.table_size(len(frame)),
    )[_COUNT]
    typed = bind.number_cells(key, cells.fillna(""), frame["Class"], most=MAX_POPULATION // 1000, least=0, whole=True)
    if typed is None or typed == frame[_COUNT].dropna().to_dict():
        return
    still_filling = settings.population is None and len(typed) < len(frame)
    rows = tuple(Count(pool.labels[index], count) for index, count in typed.items())
    population = Population(pool.attributes, rows) if rows else None
    if population != settings.population and not still_filling:
        _keep(population)
        st.rerun()


def _keep(population: Population | None) -> None:
    population_file.draft().is_asked_for = True
    visit.current().change(population=population)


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
