"""What fairness means: the measure, the protected groups, and who is passed over for it."""

from collections import defaultdict
from functools import partial

import streamlit as st

from iaa.analysis.compare import policy_on, under_each_measure
from iaa.analysis.passed_over import passed_over
from iaa.core.pool import Pool
from iaa.decide.design import Design
from iaa.settings.parts import Selection
from iaa.ui import bind, show, visit
from iaa.ui.inputs import Inputs
from iaa.ui.sidebar import population_file
from iaa.words import about_fairness
from iaa.words.about_fairness import MEASURES, PASSED_OVER


def choices(given: Inputs, measure_only: bool = False) -> None:
    """Folded into one button, which names the measure."""
    label = f"Fairness: {MEASURES[visit.current().settings.measure].title.lower()}"
    with st.popover(label, key="fairness", icon=":material/balance:"), st.container(width=430):
        _measure(given.design)
        if not measure_only:
            if visit.current().settings.rule is None:
                _protected_groups(given)
            hint = "Such as all school leavers. A class that seldom applies then counts as under-admitted."
            field = bind.Field("Count rates against a population", population_file.is_on(), population_file.switch)
            bind.toggle(field, help=hint)


def _measure(design: Design | None) -> None:
    bind.radio(
        bind.Field("What counts as fair", visit.current().settings.measure, partial(_switch, design=design)),
        MEASURES,
        format_func=lambda measure: MEASURES[measure].title,
        captions=[f"{words.line} {words.when}" for words in MEASURES.values()],
        help=PASSED_OVER,
    )


def _switch(measure: str, design: Design | None) -> None:
    """At the same decrease, since λ means something else under each measure."""
    this = visit.current()
    this.change(measure=measure)
    if design and this.settings.lam is not None:
        this.choose(design.choosing(lam=this.settings.lam).decrease_to_type)


def _protected_groups(given: Inputs) -> None:
    this = visit.current()

    def keep(groups: tuple[tuple[str, str], ...]) -> None:
        values = defaultdict(list)
        for column, value in groups:
            values[column].append(value)
        this.change(protect=tuple(Selection(column, tuple(named)) for column, named in values.items()))

    chosen = tuple((selection.column, value) for selection in this.settings.protect for value in selection.values)
    bind.multiselect(
        bind.Field("Groups that never lose seats", chosen, keep),
        groups_of(given.applicants.pool) if given.applicants else [],
        format_func=": ".join,
        placeholder="None",
        help="Each of their classes keeps at least the seats that score alone gives it.",
    )


def groups_of(pool: Pool) -> list[tuple[str, str]]:
    """Every value of every attribute."""
    pairs = []
    for index, attribute in enumerate(pool.attributes):
        pairs += [(attribute, value) for value in dict.fromkeys(label[index] for label in pool.labels)]
    return pairs


def consequences(design: Design) -> None:
    policy = design.policy
    if design.settings.protect:
        visit.current().remember("unprotected", design.frontier, lambda: design.frontier.unprotected)
        show.sentences(about_fairness.protection(design))
    found = passed_over(policy)
    if not found.count:
        show.sentences(about_fairness.who_is_passed_over(found, design.frontier), small=True)
        return
    remedy = _remedy(design)
    with st.container(key="passed-over", horizontal=True, vertical_alignment="center"):
        unavoidable = None if remedy else "With these settings, no choice under Fairness avoids it."
        show.sentences(about_fairness.who_is_passed_over(found, design.frontier), unavoidable)
        if remedy and st.button("Pass nobody over", help=f"Switch to “{MEASURES[remedy].title}”, at this decrease."):
            _switch(remedy, design)
            st.rerun()


def _remedy(design: Design) -> str | None:
    """A measure that passes nobody over. Only protection and minimums can make the later two do so."""
    if not (design.settings.protect or design.settings.at_least):
        return "people"
    frontiers = visit.current().remember("measures", design.frontier, lambda: under_each_measure(design.frontier))
    with visit.current().working("Trying the other measures…"):
        return next((name for name, one in frontiers.items() if not passed_over(policy_on(design, one)).count), None)
