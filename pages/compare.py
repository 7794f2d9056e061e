from iaa.ui import inputs, show
from iaa.ui.sections.compare import measures, pinned, today

TABS = {
    "Today's rule": today.a_rule,
    "A list that exists": today.a_list,
    "Three measures": measures.three_measures,
    "Pinned policies": pinned.beside_now,
}

show.title("Compare", "Is this better than what we do now?")
show.tabs("compare-tab", TABS, inputs.design())
