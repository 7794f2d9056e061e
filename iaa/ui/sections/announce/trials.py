"""A rule put to the test: by chance, on other years, and against a changed answer."""

from dataclasses import dataclass, field, replace

import streamlit as st

from iaa.analysis.drafting.trials import YearResult, by_chance, read_year, result_on
from iaa.errors import InputError
from iaa.output.compare import draft_summary
from iaa.output.plots.rules import years_figure
from iaa.reading.source import Source
from iaa.settings.declaration import Stage
from iaa.ui import files, show, visit
from iaa.ui.sections.announce.proposal import Proposal
from iaa.words import about_drafts


@dataclass
class _OtherYears:
    """They are kept here, as an uploader loses its files on a change of tab."""

    sources: dict[str, Source] = field(default_factory=dict)  # by digest
    uploads: int = 0  # only a new key empties an uploader


def will_it_hold(proposal: Proposal) -> None:
    this, design = visit.current(), proposal.comparison.design
    with show.progress("Drawing other pools…") as report:
        chance = this.remember("chance", proposal, lambda: by_chance(design, proposal.rule, report))
    left, right = st.columns([6, 5], gap="medium")
    with left:
        show.sentences(about_drafts.by_chance(chance, design))
        years = {about_drafts.THIS_FILE: proposal.comparison}
        for source in _other_years():
            with show.problems():
                result = _tested(proposal, source)
                years[result.name] = result.comparison
                show.sentences(about_drafts.on_year(result, design))
                show.warnings(note for note in (*result.notes, *result.comparison.design.notes) if note.warning)
    with right:
        show.plot(years_figure(years, chance), "years", "The rule in each year, beside that year's designed policies")
    if len(years) > 1:
        show.wrapped_table(draft_summary.years_table(years).set_index("Applicants"))


def _other_years() -> list[Source]:
    this = visit.current()
    years = this.state(_OtherYears)
    key = f"other-years-{years.uploads}"

    def add() -> None:
        years.uploads += 1
        for file in st.session_state.get(key, ()):
            source = Source(file.name, file.getvalue())
            years.sources[source.digest] = source
            this.restore_reading(_slot(source), this.settings.reading.for_another_file())

    def remove(source: Source) -> None:
        years.sources.pop(source.digest, None)
        this.forget_results()

    hint = "They are read with the same settings."
    st.file_uploader("Other years' files", accept_multiple_files=True, key=key, on_change=add, help=hint)
    names = show.unique([source.name for source in years.sources.values()])  # years are often folders with one name
    sources = [replace(source, name=name) for source, name in zip(years.sources.values(), names, strict=True)]
    with st.container(horizontal=True):
        for source in sources:
            label = f"Remove {show.literal(source.name)}"
            st.button(label, _slot(source), on_click=remove, args=(source,), icon=":material/close:", type="tertiary")
    return sources


def _slot(source: Source) -> str:
    return f"year-{source.digest}"


def _tested(proposal: Proposal, source: Source) -> YearResult:
    this, design = visit.current(), proposal.comparison.design
    slot = _slot(source)
    reader = files.Reader(slot, source, role="test_on_")
    key = (source.name, design.settings.up_to(Stage.FRONTIER), reader.reading)
    try:
        year = this.remember(slot, key, lambda: read_year(design, source, reader.reading), "Reading the other year…")
    except InputError:
        with st.expander(f"How {show.literal(source.name)} is read"):
            reader.controls(preview=False)
        raise
    return this.remember(f"tested-{slot}", (year, proposal), lambda: result_on(year, design, proposal.rule))


def worth_of_an_answer(proposal: Proposal) -> None:
    comparison = proposal.comparison
    worths = visit.current().remember(
        "worths", proposal, lambda: draft_summary.worths_beside_policy(proposal.title, comparison, proposal.points_for)
    )
    show.sentences(about_drafts.WORTH)
    show.wrapped_table(draft_summary.worth_table(worths).set_index("Answer"))
    show.warnings(draft_summary.worth_warnings(worths, comparison.design))
