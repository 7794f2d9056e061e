from iaa.ui import inputs, show
from iaa.ui.sections.compare import alternatives, pinned, rule_input, rules

show.title("Compare", "Is this better than what we do now?")
design = inputs.design()

sections = {
    rule_input.TAB: rules.todays_rule,
    "Three measures": alternatives.three_measures,
    "Pinned policies": pinned.beside_now,
    "Announce in advance": rules.announce,
}
show.tabs(rule_input.TABS, sections, design)
