import streamlit as st

from iaa.decide.design import Design
from iaa.ui import inputs, show, visit
from iaa.ui.sections.design import cautions, effects, fairness, minimums, population, rule
from iaa.ui.sections.design import first_screen as section

TABS = {"Rates by class": effects.rates, "Seats and cut-offs": effects.seats, "Totals": effects.totals}


@st.fragment  # a new choice redraws the page without the sidebar
def page(asked: Design) -> None:
    design = asked if asked.calls else inputs.with_latest_choice(asked)
    trades = design.frontier.trades and not design.calls

    if trades:
        section.choice(design)
    section.answer(design)
    with st.container():
        cautions.about_the_list(design)
    if trades:
        section.plots(design)
    elif design.calls and design.frontier.count:
        rule.plots(design)
    if design.frontier.count:
        show.tabs("design-tab", TABS, design)
    section.small_print(design)
    if trades:
        section.lambda_box(design)


this = visit.current()
given = inputs.current()
is_welcome = this.on_sample and not this.settings.rule
purpose = "See what the rule does to each class." if this.settings.rule else "Trade score for more equal rates."
with st.container(key="heading", horizontal=True, vertical_alignment="center", gap="xsmall"):
    show.title("Design", "" if is_welcome else purpose)
    if not this.settings.rule:
        minimums.control(given)
    fairness.choices(given)
    rule.from_a_file(given)
with st.container(gap="xsmall"):
    if is_welcome:
        section.welcome()
    cautions.about_the_data(given)
    population.reminder(given)
results = st.container()
population.panel(given)  # first, as a wrong population ends the run in the results
with results:
    page(inputs.design())
