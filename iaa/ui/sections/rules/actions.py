"""What can be done with any rule: use it, and download it and its notice."""

from functools import partial

import streamlit as st

from iaa.decide.design import Design
from iaa.output.compare import rule_files
from iaa.output.notice import notice
from iaa.reading.source import fingerprint_of
from iaa.settings.rules import Rule
from iaa.ui import bind, rule_in_force, show
from iaa.ui.sections.admitted import letters

IN_FORCE = "The rule in force: an edit changes the policy."


def buttons(design: Design, rule: Rule, is_in_force: bool) -> None:
    """Use it, or take it away. The notice holds no figure about any applicant."""
    settings = design.settings.following(rule)
    mark = fingerprint_of(settings)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        hint = "It then decides every seat: the list, the letters and later offers."
        asked = not is_in_force and st.button("Use this rule", type="primary", icon=":material/gavel:", help=hint)
        build = partial(rule_files.rule_file, rule, "rule.csv", design.applicants.table)
        show.download("Download the rule", build, "rule.csv", mark)
        beside = st.container(width="content")
        with st.container(width=140):
            code = letters.language(label_visibility="collapsed")
        with beside:
            hint = "One printable page for applicants. It holds no figure about any of them."
            show.download("Download notice", partial(notice, settings, code), f"notice-{code}.html", mark, help=hint)
    if asked:
        with show.problems():
            bind.require_all_accepted()
            rule_in_force.use(rule)
            st.switch_page("design.py")
