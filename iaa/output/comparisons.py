"""Tables that put policies side by side."""

import numpy as np
import pandas as pd

from iaa.analysis.compare import Scenario
from iaa.core.allocation import Allocation
from iaa.core.exact import Floats
from iaa.core.frontier import PoolFrontier
from iaa.words import about_settings, labels


def rates_table(policies: dict[str, Allocation]) -> pd.DataFrame:
    return pd.DataFrame(
        {
            "Rate": title,
            "Seats": policy.frontier.seats,
            "Mean by score alone": policy.baseline.mean_score,
            "Gap by score alone": policy.baseline.average_discrepancy,
            "Gap at your decrease": policy.average_discrepancy,
            "Price of parity": policy.frontier.price_of_parity,
        }
        for title, policy in policies.items()
    )


def attributes_table(judge: PoolFrontier, policies: dict[str, Allocation], rates: dict[str, Floats]) -> pd.DataFrame:
    names = labels.inside_names(judge)

    def behind(values: Floats) -> str:
        n = labels.by_rate(values, judge)[-1]
        return labels.admission(names[n], round(values[n] * judge.sizes[n]), judge.sizes[n])

    return pd.DataFrame(
        {
            "Policy": title,
            "Decrease": policy.decrease,
            "Average gap": np.abs(rates[title] - judge.target).mean(),
            "Class left furthest behind": behind(rates[title]),
        }
        for title, policy in policies.items()
    )


def scenarios_table(now: Scenario, pinned: dict[str, Scenario]) -> pd.DataFrame:
    """A column for the current policy and one for each pinned one. The index says what a row holds."""

    def facts(scenario: Scenario) -> dict[str, str]:
        differing = scenario.admitted_only_here(now), now.admitted_only_here(scenario)
        return {
            "λ": labels.significant(scenario.lam, 12),
            "Real decrease (points)": labels.points(scenario.decrease),
            "Average gap (percentage points)": labels.gap(scenario.average_discrepancy),
            "Admitted": f"{scenario.total_seats:,}",
            "Admitted here but not now": "other data" if differing[0] is None else f"{differing[0]:,}",
            "Admitted now but not here": "other data" if differing[1] is None else f"{differing[1]:,}",
        }

    scenarios = [now, *pinned.values()]
    blocks = [
        [facts(scenario) for scenario in scenarios],
        [about_settings.settings_in_words(scenario.settings) for scenario in scenarios],
        [{f"Seats: {name}": f"{seats:,}" for name, seats in scenario.seats} for scenario in scenarios],
    ]
    table = pd.concat([pd.DataFrame(block).T for block in blocks]).fillna("–")
    return table.set_axis(["Now", *pinned], axis=1)
