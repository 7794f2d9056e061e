"""The Design page's warnings. One that a setting can settle comes with its control."""

import streamlit as st

from iaa.decide.design import Design
from iaa.ui import files, show, visit
from iaa.ui.inputs import Inputs
from iaa.ui.sections.design import rule
from iaa.ui.sidebar import question
from iaa.words import about_policy, about_rules, labels

_HIDDEN_ROWS = {"skip_hidden": "applicants", "join_skip_hidden": "join"}  # with the file's slot
_WITH_A_CONTROL = ("repeats", "min_class_size", *_HIDDEN_ROWS)


def about_the_data(given: Inputs) -> None:
    for note in given.design.notes if given.design else ():
        if note.setting not in _WITH_A_CONTROL:
            continue
        with st.container(key=f"caution-{note.setting}", horizontal=True, vertical_alignment="center"):
            with st.container():
                show.warnings([note])
            with st.container(horizontal=True, width=370 if note.setting == "repeats" else 170):
                if note.setting == "repeats":
                    question.repeats(given.table)
                elif note.setting == "min_class_size":
                    question.min_class_size("beside its warning")
                else:
                    slot = _HIDDEN_ROWS[note.setting]
                    reader = files.Reader(slot, visit.current().uploads[slot])
                    st.button("Leave them out", key=note.setting, on_click=reader.change, args=("skip_hidden", True))


def about_the_list(design: Design) -> None:
    settings = design.settings
    lines: list[object] = [note for note in design.notes if note.warning and note.setting not in _WITH_A_CONTROL]
    asked = visit.current().settings.max_decrease
    if asked is not None and asked != settings.max_decrease:
        lines.append(
            f"The minimums alone cost more than the {labels.plain_points(asked)} that you accepted, so this list "
            f"gives up {labels.plain_points(design.decrease_to_type)}. To give up less, lower a minimum."
        )
    if settings.rate is not None and (settings.only or settings.minimum_score is not None):
        lines.append(f"The rate applies to the {len(design.frontier.pool):,} who remain.")
    if design.calls:
        lines += about_rules.cautions(rule.comparison(design))
    else:
        lines.append(about_policy.row_order_warning(design))
    show.warnings(lines)
