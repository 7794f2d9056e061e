"""From a table and the working copy of the settings to a design. Each stage is remembered."""

from dataclasses import replace

from iaa.decide.design import Design, seats_of
from iaa.errors import InputError, listing, require
from iaa.intake.applicants.read import Applicants, read_applicants
from iaa.reading.table import Table
from iaa.settings.declaration import Stage
from iaa.ui import inputs, rule_in_force, visit
from iaa.ui.sidebar import continuity, population_file

_WAY_OUT = "Upload another file, or press “Back to designing” and change the rule on Compare."


def applicants(table: Table) -> Applicants:
    this = visit.current()
    if rule := this.settings.rule:
        for_one_list = not rule_in_force.is_for_programs(rule)
        require(for_one_list, "The rule in force is one for programs.", "Open Programs, or press “Back to designing”.")
        lacking = [name for name in rule.columns if table.find(name) is None]
        require(not lacking, f"The rule in force names {listing(lacking, 'column')}, which this file lacks.", _WAY_OUT)
    this.settings.require_attributes()
    settings = this.settings.up_to(Stage.POOL)
    found = this.remember(
        "applicants", (table, settings), lambda: read_applicants(table, settings), "Sorting into classes…"
    )
    this.ranked = len(found.pool)
    return found


def design(applicants: Applicants) -> Design:
    this = visit.current()
    settings = this.settings.used_by(this.settings.decision)
    seats_of(len(applicants.pool), settings)  # first, so that any fault below is one of the settings of fairness
    key = (applicants, settings.up_to(Stage.FRONTIER))
    with population_file.pointing_to_design():
        solved = this.remember("design", key, lambda: Design.solve(applicants, settings), "Finding every policy…")
    solved = replace(solved, settings=settings)
    if settings.rule:
        return this.remember("ruled", (solved.frontier, settings), lambda: _ruled(solved), "Applying the rule…")
    continuity.follow_score(solved.frontier)
    return inputs.with_latest_choice(solved)


def _ruled(design: Design) -> Design:
    """The rule is applied here, so that no page meets one that does not fit."""
    try:
        _ = design.calls
    except InputError as problem:
        raise InputError(f"The rule in force does not fit. {problem}", _WAY_OUT) from None
    return design
