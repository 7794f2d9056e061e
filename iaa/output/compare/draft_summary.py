"""A draft and its tests, as tables, JSON and text."""

from typing import Any

import pandas as pd

from iaa.analysis.drafting import answers
from iaa.analysis.drafting.answers import Worth
from iaa.analysis.drafting.draft import Draft
from iaa.analysis.drafting.trials import Chance, YearResult
from iaa.analysis.rules.comparison import Comparison
from iaa.decide.design import Design
from iaa.settings.parts import Attribute
from iaa.words import about_drafts, about_rules, labels


def years_table(years: dict[str, Comparison]) -> pd.DataFrame:
    return pd.DataFrame(
        {
            "Applicants": name,
            "Decrease (points)": labels.points(one.figures.decrease),
            "Gap by score alone": labels.gap(one.figures.baseline.gap),
            "Gap by the rule": labels.gap(one.figures.gap),
            "Gap if designed": labels.gap(one.same_decrease.gap),
            "Share of the gain": "–" if one.share_of_gain is None else f"{one.share_of_gain:.0%}",
        }
        for name, one in years.items()
    )


def worths_beside_policy(
    title: str, comparison: Comparison, points_for: tuple[Attribute, ...]
) -> dict[str, list[Worth]]:
    """Of the draft, an edit of it or a rule by class, and of the designed policy."""
    own = answers.under_rule(comparison, points_for)
    return {title: own, about_drafts.THE_POLICY: answers.under_policy(comparison.design)}


def worth_table(worths: dict[str, list[Worth]]) -> pd.DataFrame:
    """A row for each column, and a column for each policy or rule."""
    cells = {title: {one.column: about_drafts.change(one.most) for one in own} for title, own in worths.items()}
    return pd.DataFrame(cells, dtype=object).fillna(about_drafts.change(None)).rename_axis("Answer").reset_index()


def worth_warnings(worths: dict[str, list[Worth]], design: Design) -> list[str]:
    found = [about_drafts.better_off_pays(title, own) for title, own in worths.items()]
    return list(filter(None, [*found, about_drafts.blank_pays(answers.of_a_blank(design))]))


def as_json(draft: Draft, chance: Chance, years: list[YearResult]) -> dict[str, Any]:
    return {
        "points": [{"column": one.column, "value": one.value, "points": float(one.points)} for one in draft.points],
        **_figures(draft.comparison),
        "measure": draft.design.settings.measure,
        "by_chance": {"utility_decrease": chance.decrease._asdict(), "gap": chance.gap._asdict()},
        "tests": [{"file": year.name, **_figures(year.comparison)} for year in years],
    }


def _figures(comparison: Comparison) -> dict[str, float]:
    return {
        "utility_decrease": comparison.figures.decrease,
        "gap": comparison.figures.gap,
        "score_only_gap": comparison.figures.baseline.gap,
        "frontier_gap": comparison.same_decrease.gap,
    }


def as_text(draft: Draft, chance: Chance, years: list[YearResult]) -> str:
    design = draft.design
    worths = worths_beside_policy(about_drafts.THE_DRAFT, draft.comparison, draft.points_for)
    paragraphs: list[list[str | None]] = [
        [*about_drafts.the_rule(draft)],
        [*about_drafts.verdicts(draft), about_rules.lottery(draft.comparison)],
        [about_drafts.by_chance(chance, design), *(about_drafts.on_year(year, design) for year in years)],
        [about_drafts.WORTH, worth_table(worths).to_string(index=False), *worth_warnings(worths, design)],
    ]
    return "\n\n".join("\n".join(filter(None, lines)) for lines in paragraphs)
