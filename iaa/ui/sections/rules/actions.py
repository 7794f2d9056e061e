"""What can be done with any rule: upload it, use it, and download it and its notice."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from iaa.decide.design import Design
from iaa.errors import InputError
from iaa.intake.rules.read import read_rule
from iaa.output.compare import rule_files
from iaa.reading.source import fingerprint_of
from iaa.settings.reading import Reading
from iaa.settings.rules import Rule
from iaa.ui import bind, files, rule_in_force, show, visit
from iaa.ui.sections.admitted import papers


class _Refused(dict[str, dict[Reading, str]]):
    """Each refusal's message, by slot and reading. Otherwise the rule would take effect unasked once it fits."""


def upload(slot: str, take: Callable[[Rule], None], for_programs: bool = False) -> None:
    """A good file's rule is taken once, and the box is emptied. A bad file stays there. `take` may refuse one too."""
    refused = visit.current().state(_Refused).setdefault(slot, {})
    source = files.upload(slot, "A rule's file", on_change=refused.clear)
    if source is None:
        return
    reader = files.Reader(slot, source, role="rule_")
    try:
        table = reader.read()
        if reader.reading in refused:
            raise InputError(refused[reader.reading])
        take(read_rule(table, for_programs))
    except InputError as problem:
        refused[reader.reading] = str(problem)  # the error itself would keep the applicants in memory
        show.error(problem)
        st.button("Try this file again", key=f"again-{slot}", on_click=refused.clear, icon=":material/refresh:")
        with st.expander("How the file is read"):
            reader.controls(preview=False)
        return
    for note in table.notes:
        visit.current().tell(str(note.about(source.name)))
    files.discard(slot)
    st.rerun()


def buttons(design: Design, rule: Rule, is_in_force: bool) -> None:
    settings = design.settings.following(rule)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        hint = "It then decides every seat: the list, the letters and later offers."
        asked = not is_in_force and st.button("Use this rule", type="primary", icon=":material/gavel:", help=hint)
        build = partial(rule_files.rule_file, rule, "rule.csv", design.applicants.table)
        show.download("Download the rule", build, "rule.csv", fingerprint_of(settings))
        papers.notice(settings, label_visibility="collapsed")
    if asked:
        with show.problems():
            bind.require_all_accepted()
            rule_in_force.use(rule)
            st.switch_page("design.py")
