"""Tables of several admitted lists, which the Compare page's tabs share."""

import pandas as pd
import streamlit as st

from iaa.analysis.rules.comparison import Conditions
from iaa.core.exact import Bools
from iaa.output.compare import comparisons
from iaa.ui import show
from iaa.words import about_rules


def wrapped_table(table: pd.DataFrame) -> None:
    """It wraps long text where `show.table` cuts it, which could hide a column or make two labels look the same."""
    if len(table):
        st.table(table.map(show.literal).rename(index=show.literal, columns=show.literal), border="horizontal")


def totals_and_classes(by_title: comparisons.TitledLists, named: dict[Conditions, Bools] | None = None) -> None:
    first = next(iter(by_title.values()))
    st.markdown(f"**{about_rules.TOTALS}**")
    show.table(comparisons.totals_table(by_title, named))
    if first.frontier.count:
        st.markdown(f"**{about_rules.classes_caption(first)}**")
        show.table(comparisons.classes_table(by_title))
