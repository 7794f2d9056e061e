"""Rules as files: a rule's table, a policy written as a rule, and a rule's decisions."""

import math
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pyarrow as pa

from iaa.analysis.rules.comparison import Comparison
from iaa.core.allocation import Allocation
from iaa.intake.rules.read import APPLICANTS_OWN, LABEL, NOBODY, OWN_COLUMNS, PROGRAM, UNFILLED_TO
from iaa.output import sheets
from iaa.output.design import lists, tables
from iaa.reading.spelling import loose_name_key
from iaa.reading.table import Table
from iaa.settings.rules import EITHER, OUTSIDE, Condition, Kind, Rule, RuleRow


def policy_as_rule(policy: Allocation, kind: Kind) -> Rule:
    """A row for each class, with its points or its share of the seats.

    The least admitted come first, so that they lose nothing if the shares round up on another year's seats.
    """
    frontier = policy.frontier
    values = [*frontier.labels, (OUTSIDE,) * len(frontier.pool.attributes)]
    rows = []
    for number, (group, name) in enumerate(reversed(tables.groups_in_order(frontier).items()), start=1):
        own = policy.class_policies[group]
        conditions = tuple(map(Condition, frontier.pool.attributes, values[group]))
        if kind is Kind.POINTS:
            scale = frontier.pool.scale
            amount = scale.sign * scale.points(Fraction(own.published_half_points, 2))
        else:
            amount = _percent(own.seats, frontier.seats)
        rows.append(RuleRow(number, name, conditions, kind, amount, is_percent=kind is Kind.SEATS))
    return Rule(tuple(rows))


def _percent(seats: int, total: int) -> Fraction:
    """Cut off, so that all add up to 100 at most, and with enough decimals to round back to the seats."""
    unit = Fraction(1, 10 ** max(len(str(total)) - 1, 2))
    return math.floor(Fraction(100 * seats, total) / unit) * unit


def header(column: str) -> str:
    """What a rule's table calls one of the applicants' columns."""
    is_taken = loose_name_key(column) in map(loose_name_key, (*OWN_COLUMNS, PROGRAM))
    return APPLICANTS_OWN + column if is_taken else column


def rule_cells(rule: Rule, decimal: str = ".") -> dict[str, list[str]]:
    """The table that reads back as this rule, column by column."""
    cells = {LABEL: [row.label for row in rule.rows]}
    for column in rule.columns:
        named = [{condition.column: condition.values for condition in row.conditions} for row in rule.rows]
        cells[header(column)] = [values.get(column, "") for values in named]
    for kind in Kind:
        if rule.rows_of(kind):
            cells[kind.value] = [_amount_text(row, decimal) if row.kind is kind else "" for row in rule.rows]
    if any(row.unfilled_to or row.leaves_empty for row in rule.rows):
        label_of = {row.number: row.label for row in rule.rows}
        cells[UNFILLED_TO] = [_unfilled_to(row, label_of) for row in rule.rows]
    if any(row.programs for row in rule.rows):
        cells[PROGRAM] = [EITHER.join(row.programs) for row in rule.rows]
    return cells


def _amount_text(row: RuleRow, decimal: str = ".") -> str:
    if row.seats_column:
        return row.seats_column
    text = f"{Decimal(row.amount.numerator) / row.amount.denominator:f}"
    if row.is_percent:
        text += "%"
    elif len(text.partition(".")[2]) == 3:
        text += "0"  # or 12,345 would also read as thousands
    text = text.replace(".", decimal)
    return f"at least {text}" if row.rounds_up else text


def _unfilled_to(row: RuleRow, label_of: dict[int, str]) -> str:
    names = list(dict.fromkeys(label_of[number] for number in row.unfilled_to))
    return EITHER.join([*names, NOBODY] if row.leaves_empty else names)


def rule_file(rule: Rule, name: str, like: Table) -> bytes:
    """Written with the separator and the decimal mark of the applicants' file."""
    dialect = sheets.Dialect.of(like)
    if dialect.separator == EITHER:
        dialect = replace(dialect, separator=";")
    return sheets.to_file(pa.table(rule_cells(rule, dialect.decimal)), name, dialect)


def decisions_file(comparison: Comparison, name: str) -> bytes:
    """Every row of the file. A list that exists has no calls, so those columns are blank."""
    design, calls = comparison.design, comparison.calls
    people = design.applicants.people
    no_calls = dict.fromkeys(("given_by", "call_order"), pa.nulls(len(people), pa.string()))
    ours = {
        "decision": lists.decision_column(comparison.figures.admitted, people),
        **lists.identity_columns(design, np.arange(len(people)), people),
        "score_only_decision": lists.decision_column(design.frontier.score_only, people),
        **(calls.columns(design.applicants) if calls else no_calls),
    }
    return lists.as_file(design, lists.beside_own_columns(design.applicants.table, None, ours), name)
