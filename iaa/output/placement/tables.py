"""A placement's results as tables for reading. In those of programs, the index is the program's number."""

from collections.abc import Mapping
from dataclasses import astuple

import numpy as np
import pandas as pd

from iaa.analysis.placement.moves import RoundCounts
from iaa.analysis.placement.placement_figures import PlacementFigures
from iaa.core.deferred_acceptance import UNPLACED
from iaa.core.exact import Bools, Ints
from iaa.core.pool import Pool
from iaa.decide.placement.run import Placement
from iaa.errors import counted
from iaa.words import labels


def class_names(people: Pool) -> list[str]:
    """With a last one for the not stated, whose class is −1."""
    return [*(name or "everyone" for name in labels.class_names(people)), "not stated"]


def classes_table(figures: PlacementFigures) -> pd.DataFrame:
    """From the class that gains most to the one that loses most. The index is that of `class_names`."""
    people = figures.market.people
    names = class_names(people)

    def count(marked: Bools) -> Ints:
        return np.bincount(people.classes[marked] % len(names), minlength=len(names))

    table = pd.DataFrame(
        {
            "Class": names,
            "Applicants": count(~figures.placement.withdrawn),
            "Placed before": count(figures.before != UNPLACED),
            "Placed after": count(figures.after != UNPLACED),
            "Gain a place": count(figures.moves.gain_a_place),
            "Lose a place": count(figures.moves.lose_a_place),
            "Move up": count(figures.moves.move_up),
            "Move down": count(figures.moves.move_down),
        }
    )
    table = table[table["Applicants"] > 0]
    balance = table["Gain a place"] + table["Move up"] - table["Lose a place"] - table["Move down"]
    return table.iloc[np.argsort(-balance / table["Applicants"], kind="stable")]


def programs_table(figures: PlacementFigures) -> pd.DataFrame:
    market = figures.market
    pools = figures.standings.applicants.sum(axis=1)
    return pd.DataFrame(
        {
            "Program": market.titles,
            "Seats": market.seats,
            "Pool": pools,
            "Placed": figures.standings.seats.sum(axis=1),
            "Gap before": figures.gaps().score_only,
            "Gap after": np.where(pools > 0, figures.gaps().placed, np.nan),
            "Limit": figures.limits,
            "Own decrease": figures.own_decreases,
            "Knock-on": figures.knock_on,
        }
    )


def concerns_table(figures: PlacementFigures, hide_under: int = 0) -> pd.DataFrame:
    """A class with fewer than `hide_under` in a program's pool is not named."""
    names = class_names(figures.market.people)
    rows = []
    for concern in figures.concerns:
        sizes = figures.standings.applicants[concern.program]
        classes = [names[own_class] for own_class in concern.higher_bar if sizes[own_class] >= hide_under]
        if hidden := len(concern.higher_bar) - len(classes):
            classes.append(counted(hidden, "small class", "small classes"))
        rows.append((figures.market.titles[concern.program], concern.passed_over, "; ".join(classes)))
    return pd.DataFrame(rows, columns=["Program", "Passed over", "Low-scoring classes with a higher bar"])


def one_program_table(figures: PlacementFigures, program: int) -> pd.DataFrame:
    """Each class in one program's pool."""
    people = figures.market.people
    standings = figures.standings
    applicants = standings.applicants[program]
    seats = standings.seats[program]
    table = pd.DataFrame(
        {
            "Class": class_names(people),
            "In the pool": applicants,
            "Seats": seats,
            "Rate": seats / np.maximum(applicants, 1),
            "Cut-off": np.where(seats > 0, people.scale.scores(standings.cutoffs[program]), np.nan),
        }
    )
    return table[applicants > 0]


def one_programs_rows_table(figures: PlacementFigures, program: int) -> pd.DataFrame:
    """Each row of the rule in one program's pool. A cut-off includes any points."""
    assert figures.by_rule is not None
    cutoffs = [own.cutoff for own in figures.by_rule.cutoffs if own.program == program]
    rows = [(cutoff.label, cutoff.covered, cutoff.seats, cutoff.total) for cutoff in cutoffs]
    return pd.DataFrame(rows, columns=["Row", "In the pool", "Seats", "Cut-off"])


def rounds_table(placement: Placement) -> pd.DataFrame:
    rows = [(later.round, *astuple(RoundCounts.of(later))) for later in placement.history[1:]]
    names = ["Round", "Withdrawn", "Seats given up", "Settled", "Newly placed", "Moved up", "Placed in all"]
    return pd.DataFrame(rows, columns=names)


def side_by_side_table(by_title: Mapping[str, PlacementFigures]) -> pd.DataFrame:
    """Score alone, and then each named placement of the same admissions. The gap is a share."""
    first = next(iter(by_title.values()))
    rows = [("Score alone", first.placed_before, first.mean_score(first.before), first.mean(first.gaps().score_only))]
    for name, figures in by_title.items():
        gap = figures.mean(figures.gaps().placed)
        rows.append((name, figures.placed_after, figures.mean_score(figures.after), gap))
    return pd.DataFrame(rows, columns=["Placement", "Placed", "Mean score", "Gap"])


def classes_side_by_side_table(by_title: Mapping[str, PlacementFigures]) -> pd.DataFrame:
    """How many of each class are placed, by score alone and in each named placement."""
    tables = {name: classes_table(figures) for name, figures in by_title.items()}
    table = next(iter(tables.values()))[["Class", "Applicants", "Placed before"]]
    placed = {name: own["Placed after"] for name, own in tables.items()}
    return table.rename(columns={"Placed before": "Score alone"}).assign(**placed)


def tracks_table(figures: PlacementFigures) -> pd.DataFrame:
    """Each program's list, were it alone."""
    placement = figures.placement
    rows = []
    for program, pool in enumerate(placement.baseline.tracks.pools):
        row = {"Program": figures.market.titles[program], "Pool": len(pool), "Placed": 0}
        if frontier := placement.baseline.tracks.frontiers.get(program):
            row["Placed"] = frontier.seats
            row["Classes outside"] = len(frontier.too_small)
        if policy := placement.separate.get(program):
            row["λ"] = float(policy.lam)
            row["Decrease"] = policy.decrease
            row["Price of parity"] = policy.frontier.price_of_parity
        rows.append(row)
    columns = ["Program", "Pool", "Placed", "Classes outside", "λ", "Decrease", "Price of parity"]
    table = pd.DataFrame(rows, columns=columns)
    return table.assign(**{"Gap before": figures.gaps().score_only, "Gap after": figures.separate_gaps()})
