"""The Programs page's results."""

import math
from functools import partial
from hashlib import sha256

import numpy as np
import streamlit as st

from iaa.decide.placement import Joint, Plan, Tracks, build_tracks
from iaa.intake.market import Admissions
from iaa.output import placement_tables as results
from iaa.output import sheets
from iaa.output.figures import colours, trade_off
from iaa.ui import inputs, show, visit
from iaa.ui.sections.design import class_plot
from iaa.words import about_placement, about_policy, labels, method

_DRAWN = 8


def _pick_programs(label: str, admissions: Admissions, among: list[int], default: list[int]) -> list[int]:
    titles = admissions.market.titles
    key = visit.kept(f"{label}-{hash((*titles, *among))}")
    return st.multiselect(label, among, default, titles.__getitem__, max_selections=24, **key)


def plan(admissions: Admissions) -> Plan:
    this, market, settings = visit.current(), admissions.market, inputs.current().settings
    assert settings is not None
    spread = float(np.ptp(market.people.scale.scores(market.score))) or 1
    usual = 10.0 ** math.floor(math.log10(spread / 100))
    box = partial(st.number_input, min_value=0.0, step=usual / 2, format="%g")
    with st.container(horizontal=True, vertical_alignment="bottom"):
        limit = box(
            "Acceptable decrease in each program (points)", value=usual, width=300, **visit.kept(f"limit-{usual}")
        )
        with st.popover("Set it for single programs"):
            overrides = {
                n: box(show.literal(market.titles[n]), value=limit, **visit.kept(f"limit-of-{market.titles[n]}"))
                for n in _pick_programs(
                    "Programs with their own decrease", admissions, list(range(len(market.codes))), []
                )
            }
        all_tied = st.toggle("Admit everyone tied at a last seat", **visit.kept("all-tied"))
    place = st.empty()

    def solve() -> Tracks:
        report = partial(place.progress, text="Finding every program's policies…")
        report(0)
        return build_tracks(market, all_tied, settings.min_class_size, report)

    tracks = this.remember("tracks", (market, all_tied), solve, "Placing the applicants…")
    place.empty()
    return this.remember("plan", (tracks, limit, *overrides.items()), lambda: Plan.within(tracks, limit, overrides))


def summary(admissions: Admissions, plan: Plan) -> None:
    text = visit.current().remember(
        "twice", plan, lambda: about_placement.admitted_twice_in_words(plan), "Checking the lists…"
    )
    with st.container(gap="xxsmall"):
        show.headline(about_placement.separate_in_words(plan))
        show.sentences(text, "“One placement” gives a list that can be." if plan.admitted_twice else None)
        if settings := inputs.current().settings:
            show.sentences(about_placement.sources_in_words(admissions, settings), small=True)
    show.warnings(note.spelled_out(8) for note in admissions.notes if note.warning)
    show.notes(admissions.notes, "Notes about your files")


def separate(admissions: Admissions, plan: Plan) -> None:
    titles = admissions.market.titles
    trading = [n for n, frontier in plan.tracks.frontiers.items() if frontier.steps.last]
    largest = sorted(trading, key=lambda n: -plan.tracks.frontiers[n].seats)[:_DRAWN]
    if trading and (drawn := _pick_programs("Programs to draw", admissions, trading, sorted(largest))):
        figure = trade_off.frontiers_figure({titles[n]: plan.policies[n] for n in drawn}, log=True)
        show.plot(figure, "programs", "Average discrepancy against the decrease, for each chosen program")
    st.caption(f"A dot marks your decrease, and a diamond parity. {method.PARITY} Click a column's name to sort.")
    table = visit.current().remember("tracks-table", plan, lambda: results.tracks_table(plan))
    frame, formats = show.shares(table, "Gap before", "Gap after", unit=" pp")
    points = f"%.{labels.decimals_for(plan.limits.max())}f"
    show.table(
        frame,
        formats | {"λ": "%,.4g", "Classes outside": "%d", "Decrease": points, "Price of parity": points},
        narrow=["Program"],
    )

    if trading:
        key = visit.kept(f"one-program-{hash((*titles, *trading))}")
        policy = plan.policies[
            st.selectbox("Each class in", trading, trading.index(largest[0]), titles.__getitem__, **key)
        ]
        show.sentences(about_policy.answer(policy), about_policy.outside(policy.frontier))
        design = inputs.current().design
        class_plot(policy, colours.palette(policy.frontier) | (inputs.palette(design) if design else {}))


def one_placement(admissions: Admissions, plan: Plan) -> None:
    joint = visit.current().remember("joint", plan, lambda: Joint.run(plan), "Placing everyone again…")
    show.sentences(about_placement.joint_in_words(joint), about_placement.lottery_in_words(joint))
    show.warnings([about_placement.row_order_warning(admissions, joint)])
    st.caption(
        "Every program adds its points for each class, and everyone is placed again. Those who lose a place take "
        "one elsewhere, and points cannot split equal scores, so real figures differ from the plan. "
        "Gaps are in percentage points (pp)."
    )
    # The lists follow from the placement and the points, so these fingerprint them.
    market, applicants = admissions.market, admissions.applicants
    facts = (applicants.origins[0].digest, market.codes, market.people.labels)
    arrays = (joint.placement, plan.tracks.score_only, plan.half_points, market.score, market.program)
    fingerprint = sha256(repr(facts).encode() + b"".join(array.tobytes() for array in arrays)).hexdigest()[:10]

    def build(name: str) -> bytes:
        return sheets.to_csv(results.LISTS[name](admissions, joint), sheets.Dialect.of(applicants))

    with st.container(horizontal=True):
        for name, label in zip(
            results.LISTS, ("Placements", "Programs' admitted lists", "Points per class"), strict=True
        ):
            kind = "primary" if name == "placements" else "secondary"
            show.download(label, partial(build, name), f"{name}.csv", fingerprint, type=kind)

    table = visit.current().remember("joint-table", joint, lambda: results.joint_table(joint))
    table = table.sort_values("Past its limit", ascending=False, kind="stable")
    table["Past its limit"] = np.where(table["Past its limit"], "▲ yes", "")
    frame, formats = show.shares(table, "Gap before", "Planned gap", "Real gap", unit=" pp")
    points = f"%.{labels.decimals_for(plan.limits.max())}f"
    show.table(frame, formats | {"Planned decrease": points, "Real decrease": points}, narrow=["Program"])
    st.subheader("Who moves, against score alone", anchor=False)
    show.table(results.moves_table(joint))
