"""The Compare page's parts."""

from dataclasses import replace
from functools import partial

import streamlit as st

from iaa.analysis.compare import Scenario, rates_on, single_attribute_frontiers
from iaa.core.allocation import Allocation
from iaa.core.exact import fraction
from iaa.core.frontier import PoolFrontier
from iaa.decide.design import Design, build_frontier
from iaa.output import comparisons, lists
from iaa.output.figures import by_class, trade_off
from iaa.ui import inputs, show, visit
from iaa.ui.sections.applicants import drawn
from iaa.ui.sections.design import class_plot
from iaa.words import labels, method

_PAPERS_RATES = [5, 15, 30, 50]


def _within(frontier: PoolFrontier, design: Design) -> Allocation:
    """At the same acceptable decrease. Where λ was typed, at the decrease that it gave."""
    limit = design.settings.max_decrease
    decrease = design.frontier.decrease(design.policy.step) if limit is None else fraction(limit)
    return Allocation(frontier, frontier.step_within(decrease))


def several_rates(design: Design) -> None:
    pool, settings = design.frontier.pool, design.settings
    percents = st.multiselect(
        "Rates", range(1, 100), _PAPERS_RATES, "{}%".format, max_selections=8, **visit.kept("rates")
    )
    if not percents:
        return
    questions = {f"{p}%": replace(settings.choosing(), rate=p / 100, seats=None) for p in sorted(percents)}
    frontiers = visit.current().remember(
        "rates", (pool, *questions.values()), lambda: {t: build_frontier(pool, q) for t, q in questions.items()}
    )
    policies = {title: _within(frontier, design) for title, frontier in frontiers.items()}
    show.plot(trade_off.frontiers_figure(policies), "rates", "Average discrepancy against the decrease, at each rate")
    st.caption(f"A dot marks your decrease, and a diamond parity. {method.PARITY} Gaps are in percentage points (pp).")
    frame, formats = show.shares(
        comparisons.rates_table(policies), "Gap by score alone", "Gap at your decrease", unit=" pp"
    )
    digits = labels.decimals_for(frame["Price of parity"].max())
    show.table(frame, formats | {"Mean by score alone": f"%.{digits}f", "Price of parity": f"%.{digits}f points"})
    first = next(iter(policies))
    title = st.segmented_control("Each class at the rate of", list(policies), default=first, required=True)
    class_plot(policies[title or first], inputs.palette(design))


def frontier_download(design: Design) -> None:
    build = partial(lists.frontier_file, design, "frontier.csv")
    show.download(
        "Download the frontier", build, "frontier.csv", design.fingerprint, help="Every step at your own rate."
    )


def single_attributes(design: Design) -> None:
    judge = design.frontier
    if len(judge.pool.attributes) < 2 or not judge.count:
        st.markdown("Choose two or more protected attributes, with classes large enough for the policy.")
        return
    singles = visit.current().remember("singles", judge, lambda: single_attribute_frontiers(judge))
    policies = {"Score alone": design.policy.baseline}
    policies |= {f"Only {frontier.pool.attributes[0]}": _within(frontier, design) for frontier in singles}
    policies["All attributes together"] = design.policy
    rates = {title: rates_on(judge, policy) for title, policy in policies.items()}
    frame, formats = show.shares(comparisons.attributes_table(judge, policies, rates), "Average gap", unit=" pp")
    show.table(frame, formats | {"Decrease": f"%.{labels.decimals_for(design.policy.decrease)}f points"})
    rows = drawn(labels.most_admitted_first(judge), "highest and lowest rates by score alone")
    show.plot(by_class.policies_figure(judge, rates, rows), "policies", "Each class's admission rate under each policy")


def pinned(design: Design) -> None:
    this, now = visit.current(), Scenario.of(design, labels.inside_names(design.frontier))

    def pin() -> None:
        name = st.session_state["pin-name"].strip() or f"Policy {len(this.scenarios) + 1}"
        while name in (*this.scenarios, "Now"):
            name += " (again)"
        this.scenarios[name] = now

    def unpin(name: str) -> None:
        this.scenarios.pop(name, None)

    with st.form("pin", clear_on_submit=True, border=False), st.container(horizontal=True, vertical_alignment="bottom"):
        st.text_input("Name for the current policy", key="pin-name", width=320)
        st.form_submit_button("Pin", on_click=pin, type="primary", icon=":material/keep:")
    if not this.scenarios:
        st.caption("Pin this policy, change the settings, and come back to see both side by side.")
        return
    with st.container(horizontal=True):
        for name, scenario in this.scenarios.items():
            with st.container(horizontal=True, gap=None, width="content"):
                st.button(
                    f"Go back to {show.literal(name)}",
                    key=f"back-{name}",
                    on_click=partial(this.restore, scenario.settings),
                )
                st.button(
                    "Unpin",
                    key=f"unpin-{name}",
                    on_click=partial(unpin, name),
                    type="tertiary",
                    width=60,
                )
    show.table(comparisons.scenarios_table(now, this.scenarios), rows=30, hide_index=False)
