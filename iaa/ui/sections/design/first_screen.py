"""The Design page's first screen: the choice, the answer and the paper's two plots."""

from functools import partial
from typing import NamedTuple

import streamlit as st

from iaa.analysis.list_figures import figures_of, minimum_seats
from iaa.core.allocation import Allocation
from iaa.decide.design import Design
from iaa.errors import LISTED
from iaa.output.design import lists
from iaa.output.plots import style, trade_off
from iaa.record.list_record import Record
from iaa.ui import bind, inputs, show, visit
from iaa.ui.sections.design import fairness, rule
from iaa.ui.slider import slider
from iaa.words import about_minimums, about_policy, about_rules, labels, method
from iaa.words.about_fairness import MEASURES

_BUTTON_WIDTH = 215
_PLOT_HEIGHT = 300
_WELCOME = (
    "**iaa fills limited seats so that admission rates are more equal, for a cost in score that you choose.** "
    "Drag the slider to try it on these made-up applicants, then upload your own on the left."
)


def welcome() -> None:
    st.container(key="welcome").markdown(f"{_WELCOME} {method.EXPLAINED['class']}")


def choice(design: Design) -> None:
    decrease = design.decrease_to_type
    row = st.container(key="choice", horizontal=True, vertical_alignment="center")
    below = st.container()
    with row:
        with st.container(key="track"):
            slider(design.policy, decrease, inputs.palette(design))
        exact = bind.Field("Exact decrease", decrease, visit.current().choose)
        bind.number(exact, least=0, width=110, message_in=below)


def lambda_box(design: Design) -> None:
    def keep(lam: float | None) -> None:
        visit.current().choose(design.decrease_to_type if lam is None else None, lam)

    with st.expander("Choose by λ, as the paper does", width=430):
        st.caption(method.EXPLAINED["λ"])
        bind.number(bind.Field("Or type λ", design.settings.lam, keep), least=0, optional=True)


def answer(design: Design) -> None:
    figures = figures_of(design)
    with st.container(horizontal=True):
        with st.container(key="sentences", gap="xsmall"):
            show.headline(about_policy.answer(figures))
            show.sentences(about_policy.less_is_enough(design), *_about_minimums(design).first)
            details = [about_policy.highest_and_lowest(figures), about_policy.weighted_gap(figures)]
            if design.calls:
                show.sentences(*details, about_rules.same_decrease(rule.comparison(design)), small=True)
            elif design.frontier.steps.last:
                show.sentences(*details, small=True)
                fairness.consequences(design)
        with st.container(key="take-away", width=_BUTTON_WIDTH, gap="xxsmall"):
            _downloads(design)


class _Minimums(NamedTuple):
    first: list[str]  # what they cost, and which of them bind
    rest: list[str]


def _about_minimums(design: Design) -> _Minimums:
    if not design.settings.at_least:
        return _Minimums([], [])
    key = (design.frontier, design.settings)
    cost, *rest = visit.current().remember("minimums", key, lambda: about_minimums.summary(design))
    binding = [about_minimums.standing(one) for one in minimum_seats(design.frontier, design.admitted) if one.binds]
    return _Minimums([cost, *binding], [sentence for sentence in rest if sentence not in binding])


def _downloads(design: Design) -> None:
    download = partial(show.download, fingerprint=design.fingerprint, width=_BUTTON_WIDTH)
    list_of = partial(lists.list_file, design)
    download("Download admitted list", lambda: list_of("admitted", "admitted.csv"), "admitted.csv", type="primary")
    download("Download all decisions", lambda: list_of("decisions", "decisions.csv"), "decisions.csv")
    hint = f"It holds every setting. “Open a saved record” brings it back. {method.RECORD_REVEALS}"
    download("Save this policy's record", lambda: Record.of(design).to_bytes(), "record.json", help=hint)
    show.fingerprint(design.fingerprint)


def class_plot(policy: Allocation, palette: style.Palette) -> None:
    alt = "Each class's admission rate minus the target, against the decrease in mean score"
    show.plot(trade_off.class_figure(policy, palette, height=_PLOT_HEIGHT), "classes", alt)
    show.sentences(trade_off.drawn_classes_note(policy.frontier), small=True)


def plots(design: Design) -> None:
    policy = design.policy
    left, right = st.container(key="plots").columns([2, 3])
    with left, st.container(gap=None):
        _chosen_lambda(design)
        show.plot(
            trade_off.frontier_figure(figures_of(design), _PLOT_HEIGHT), "frontier", "The gap against the decrease"
        )
    with right, st.container(gap=None):
        st.markdown("**Each class's gap from the target rate**")
        st.caption("Above 0, a class is admitted more often than the target.")
        class_plot(policy, inputs.palette(design))


def _chosen_lambda(design: Design) -> None:
    policy = design.policy
    hints = [
        MEASURES[design.settings.measure].gap_meaning,
        method.PARITY,
        f"{method.EXPLAINED['λ']} {about_policy.chosen_lambda(policy)}",
    ]
    st.markdown("**What each point of score buys**", help="\n\n".join(map(show.literal, hints)))
    st.caption(f"The chosen λ = {labels.lam(policy)} (the weight of fairness against score)")


def small_print(design: Design) -> None:
    show.sentences(*_about_minimums(design).rest)
    show.sentences(about_policy.accounting(design), about_policy.outside(design), about_policy.lottery(design))
    if not design.calls:
        lam_notes = [about_policy.typed_lambda(design), about_policy.shared_lambda(design.policy)]
        show.sentences(*lam_notes, about_policy.free_moves(design.frontier), small=True)
    show.sentences(*(str(note) for note in design.notes if not note.warning), small=True)
    show.notes([note for note in design.notes if len(note.items) > LISTED], "Long lists in full")
