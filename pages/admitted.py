import streamlit as st

from iaa.ui import inputs, show
from iaa.ui.sections import admitted as section
from iaa.words import about_policy

design = inputs.design()

with st.container(gap="xxsmall"):
    show.headline(about_policy.answer(design.policy))
    show.sentences(about_policy.accounting(design), about_policy.lottery(design), small=True)
with st.container(horizontal=True, vertical_alignment="center"):
    section.downloads(design)

titles = ["The list", "Who gains, who loses", "The policy, three ways", "Look up an applicant", "Report and record"]
*tabs, papers = st.tabs(titles, key="admitted-tab", on_change="rerun")
parts = [section.searchable_list, section.changes, section.wordings, section.one_applicant]
for tab, part in zip(tabs, parts, strict=True):
    if tab.open:
        with tab:
            part(design)

if papers.open:
    report, record, check = papers.columns(3, border=True)
    with report:
        st.subheader("Report for the board", anchor=False)
        st.markdown("One file that opens offline and prints on A4 or Letter. No individual appears in it.")
        section.report_download(design)
    with record:
        st.subheader("Policy record", anchor=False)
        st.markdown(
            "Every setting and the result's fingerprint, with no applicant's data. Keep it with your file: it "
            "restores this policy, and proves later that the list follows from the rules."
        )
        section.record_download(design)
    with check:
        st.subheader("Verify a record", anchor=False)
        st.markdown("Rebuilds its list from the file in the sidebar, and proves that list optimal.")
        section.verify(design)
