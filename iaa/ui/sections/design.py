"""The Design page's parts."""

import math
from functools import partial

import streamlit as st

from iaa.core.allocation import Allocation
from iaa.core.exact import rounded_up
from iaa.decide.design import Design
from iaa.errors import LISTED
from iaa.output import lists, tables
from iaa.output.figures import colours, trade_off
from iaa.ui import inputs, show, visit
from iaa.ui.slider import slider
from iaa.words import about_policy, labels, method


def choice(design: Design) -> None:
    this, policy, settings = visit.current(), design.policy, design.settings
    decrease = settings.max_decrease
    if decrease is None:
        decrease = float(rounded_up(design.frontier.decrease(policy.step)))

    def typed_decrease() -> None:
        this.choose(max_decrease=st.session_state["decrease"])

    def typed_lam() -> None:
        lam = st.session_state["lambda"]
        this.choose(decrease if lam is None else None, lam)

    st.session_state["decrease"], st.session_state["lambda"] = decrease, settings.lam
    step = 10.0 ** math.floor(math.log10(design.frontier.decreases[-1] or 1) - 2)
    with st.container(key="choice", horizontal=True, vertical_alignment="center"):
        with st.container():
            slider(policy, decrease, inputs.palette(design))
        st.number_input(
            "Exact decrease", 0.0, step=step, format="%g", key="decrease", on_change=typed_decrease, width=130
        )
        st.number_input("Or type λ", 0.0, value=None, format="%g", key="lambda", on_change=typed_lam, width=115)


def answer(design: Design) -> None:
    policy = design.policy
    with st.container(gap="xxsmall"):
        show.headline(about_policy.answer(policy))
        if design.frontier.steps.last:
            show.sentences(about_policy.furthest(policy), about_policy.weighted_gap(policy))


def figures(policy: Allocation) -> None:
    before, after = (labels.gap(p.average_discrepancy) for p in (policy.baseline, policy))
    metric = partial(st.metric, delta_color="off", delta_arrow="off")
    hint = "The total score given up for each 100 percentage points of discrepancy removed. See the Method page."
    metric("Chosen λ", labels.lam(policy), labels.lam_range(policy), help=hint)
    parity = labels.points(policy.frontier.price_of_parity)
    metric("Real decrease", f"{labels.points(policy.decrease)} points", f"parity costs {parity}", help=method.PARITY)
    hint = "How far a class's admission rate is from the target, on average over the classes."
    metric("Average discrepancy (gap)", f"{before} → {after}", "percentage points", help=hint)


def list_download(design: Design, which: str, label: str, extension: str = "csv", primary: bool = False) -> None:
    name = f"{which}.{extension}"
    build = partial(lists.list_file, design, which, name)
    show.download(label, build, name, design.fingerprint, type="primary" if primary else "secondary", width=230)


def notices(design: Design) -> None:
    show.sentences(about_policy.typed_lambda(design), about_policy.shared_lambda(design.policy), small=True)
    notes = [note for note in design.applicants.notes if note.warning]
    minimum = design.settings.minimum_score is not None and design.settings.rate is not None
    remaining = f"The rate applies to the {len(design.frontier.pool):,} who remain." if minimum else None
    show.warnings([*notes, remaining, about_policy.row_order_warning(design)])
    if losers := about_policy.low_scoring_losers(design.policy):
        st.info(show.literal(losers), icon=":material/info:")


def class_plot(policy: Allocation, palette: colours.Palette) -> None:
    alt = "Each class's admission rate minus the target, against the decrease in mean score"
    show.plot(trade_off.class_figure(policy, palette), "classes", alt)
    show.sentences(trade_off.drawn_classes_note(policy.frontier), small=True)


def plots(design: Design) -> None:
    left, right = st.columns([2, 3])
    with left, st.container(gap=None):
        st.markdown("**What each point of score buys**")
        show.plot(trade_off.frontier_figure(design.policy), "frontier", "Average discrepancy against the decrease")
    with right, st.container(gap=None):
        st.markdown("**Each class's discrepancy from the target rate**")
        class_plot(design.policy, inputs.palette(design))


def class_table(policy: Allocation) -> None:
    if policy.frontier.count:
        frame, formats = show.shares(tables.class_table(policy), "Rate before", "Rate after")
        score = f"%.{policy.frontier.pool.scale.decimals}f"
        show.table(frame, formats | {"Cut-off before": score, "Cut-off after": score})


def small_print(design: Design) -> None:
    show.sentences(about_policy.accounting(design), about_policy.outside(design.frontier), about_policy.lottery(design))
    show.sentences(about_policy.free_moves(design.frontier), small=True)
    show.sentences(*(str(note) for note in design.applicants.notes if not note.warning), small=True)
    show.notes([note for note in design.applicants.notes if len(note.items) > LISTED], "Long lists in full")
