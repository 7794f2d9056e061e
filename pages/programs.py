import streamlit as st

from iaa.ui.sections import program_files
from iaa.ui.sections import programs as section

admissions = program_files.admissions()
plan = section.plan(admissions)
with st.container():
    section.summary(admissions, plan)

separate, joint = st.tabs(["Separate tracks", "One placement"], key="programs-tab", on_change="rerun")
if separate.open:
    with separate:
        section.separate(admissions, plan)
if joint.open:
    with joint:
        section.one_placement(admissions, plan)
