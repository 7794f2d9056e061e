import streamlit as st

from iaa.errors import counted
from iaa.ui import inputs, show
from iaa.ui.sections.admitted import papers
from iaa.ui.sections.admitted import the_list as section
from iaa.ui.sections.offers import approval
from iaa.words import about_policy

show.title("Admitted", "Who gets in, and what to send, publish and keep.")
design = inputs.design()

with st.container(gap="xxsmall"):
    show.headline(f"The list admits {design.frontier.seats:,} of {counted(len(design.applicants.table), 'applicant')}.")
    show.sentences(
        about_policy.answer(design.policy), about_policy.accounting(design), about_policy.lottery(design), small=True
    )
    approval.later_rounds(design)

titles = ["The list", "Look-up and letters", "For the public", "Report and record"]
the_list, letters, public, report_and_record = st.tabs(titles, key="admitted-tab", on_change="rerun")
if the_list.open:
    with the_list:
        section.downloads(design)
        section.searchable_list(design)
if letters.open:
    with letters:
        section.look_up_and_letters(design)
if public.open:
    with public:
        section.public_list_download(design)
        section.wordings(design)
if report_and_record.open:
    report, record = report_and_record.columns(2)
    with report.container(border=True):
        papers.report(design)
    with record.container(border=True):
        papers.record(design)
    with record.container(border=True):
        papers.verify(design)
