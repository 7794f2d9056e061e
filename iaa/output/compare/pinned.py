"""The current policy beside pinned alternatives, as tables and as a file."""

import pandas as pd

from iaa.analysis.compare import NamedClass, Scenario
from iaa.output import sheets
from iaa.output.compare import comparisons
from iaa.reading.table import Table
from iaa.words import about_rules, about_settings, labels

_ABSENT = "–"


def results_table(scenarios: list[Scenario]) -> pd.DataFrame:
    """A column for each, of which the first is the current policy. The index says what a row holds."""
    any_population = any(scenario.settings.population for scenario in scenarios)
    return _side_by_side(scenarios, [_results(scenario, scenarios[0], any_population) for scenario in scenarios])


def _out_of(scenario: Scenario) -> str:
    return "the population" if scenario.settings.population else "the applicants"


def _results(scenario: Scenario, now: Scenario, any_population: bool) -> dict[str, str]:
    only_here, only_now = scenario.admitted_only_here(now), now.admitted_only_here(scenario)
    return {
        "Admitted": f"{scenario.seats:,} of {scenario.applicants:,}",
        **({"Rates and gaps are out of": _out_of(scenario)} if any_population else {}),
        "Decrease (points)": labels.points(scenario.decrease),
        **{about_rules.gap_title(measure): labels.gap(gap) for measure, gap in scenario.gaps.items()},
        "Passed over": f"{scenario.passed_over:,}",
        "Admitted here but not now": "other data" if only_here is None else f"{only_here:,}",
        "Admitted now but not here": "other data" if only_now is None else f"{only_now:,}",
    }


def settings_table(scenarios: list[Scenario]) -> pd.DataFrame:
    return _side_by_side(scenarios, list(map(_settings, scenarios)))


def _settings(scenario: Scenario) -> dict[str, str]:
    if scenario.lam is not None:
        return about_settings.settings_in_words(scenario.settings) | {"λ": labels.significant(scenario.lam, 12)}
    rule = about_rules.rule_in_words(scenario.rule) if scenario.rule else "a list that exists"
    return about_settings.settings_in_words(scenario.settings.choosing()) | {"Rule": rule}


def classes_table(scenarios: list[Scenario]) -> pd.DataFrame:
    """Each class's admission rate and seats, under every scenario that has the class."""
    rows = _class_rows(scenarios)
    cells = [[comparisons.rate_and_seats(one.seats, one.base) if one else _ABSENT for one in row] for row in rows]
    names = [next(filter(None, row)).name for row in rows]
    return pd.DataFrame(cells, names, [scenario.name for scenario in scenarios])


def _class_rows(scenarios: list[Scenario]) -> list[list[NamedClass | None]]:
    """Classes are matched by their attributes and values, as two may have one name."""
    rows: dict[object, list[NamedClass | None]] = {}
    for place, scenario in enumerate(scenarios):
        columns = [attribute.column for attribute in scenario.settings.attributes]
        for label, seats in scenario.classes.items():
            identity = frozenset(zip(columns, label, strict=True))
            rows.setdefault(identity, [None] * len(scenarios))[place] = seats
    return list(rows.values())


def _side_by_side(scenarios: list[Scenario], columns: list[dict[str, str]]) -> pd.DataFrame:
    return pd.DataFrame(columns, [scenario.name for scenario in scenarios]).T.fillna(_ABSENT)


def pinned_file(scenarios: list[Scenario], name: str, like: Table) -> bytes:
    """All three tables, one under another, as the page shows them."""
    parts = [results_table(scenarios), settings_table(scenarios), classes_table(scenarios).add_prefix("Class ", axis=0)]
    table = pd.concat(parts).reset_index(names="")
    return sheets.to_file(sheets.from_frame(table), name, sheets.Dialect.of(like))
