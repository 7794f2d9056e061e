"""Short ways to apply a rule, written as text, to a design's applicants."""

from iaa.decide.rules.rule_list import apply_rule
from iaa.intake.rules.coverage import Coverage
from iaa.intake.rules.read import read_rule
from iaa.reading.read import read_table
from iaa.settings.reading import Reading
from tests.support import source


def rule_of(content):
    return read_rule(read_table(source(content, "rule.csv"), Reading(), "rule_"))


def applied(design, content):
    return apply_rule(rule_of(content), Coverage(design.applicants, design.settings), design.frontier.seats)


def calls(design, content):
    """The ID of each admitted applicant and what gave the seat, in the order of the calls."""
    found = applied(design, content)
    return list(zip(found.pool.ties.ids(found.called), found.given_by, strict=True))
