import streamlit as st

from iaa.decide.design import Design
from iaa.ui import inputs, show
from iaa.ui.sections.design import effects, fairness, population, rule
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
        section.warnings(design)
    if trades:
        section.plots(design)
    elif design.calls and design.frontier.count:
        rule.plots(design)
    if design.frontier.count:
        show.tabs("design-tab", TABS, design)
    section.small_print(design)


given = inputs.current()
with st.container(key="heading", horizontal=True, vertical_alignment="center"):
    show.title("Design", "Choose how much score to trade for more equal admission rates.")
    fairness.choices(given)
    rule.from_a_file(given)
with st.container():
    population.panel(given)
page(inputs.design())
