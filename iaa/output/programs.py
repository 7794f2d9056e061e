"""The programs' results as sentences, tables and lists."""

from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa

from iaa.analysis.programs import Joint, Plan
from iaa.core.exact import Floats, Ints
from iaa.core.market import Market
from iaa.errors import counted
from iaa.intake.market import Admissions
from iaa.output import labels, tables


def _mean_gap(plan: Plan, gaps: dict[int, float] | Floats) -> float:
    """Over the programs that turn somebody away."""
    return float(np.mean([gaps[n] for n in plan.selective])) if plan.selective else 0.0


def _planned_gaps(plan: Plan) -> tuple[float, float]:
    before = {n: policy.baseline.average_discrepancy for n, policy in plan.policies.items()}
    after = {n: policy.average_discrepancy for n, policy in plan.policies.items()}
    return _mean_gap(plan, before), _mean_gap(plan, after)


def separate_in_words(plan: Plan) -> str:
    placed = f"Score alone places {np.count_nonzero(plan.tracks.score_only >= 0):,} of "
    placed += f"{counted(len(plan.tracks.score_only), 'applicant')} in {counted(len(plan.limits), 'program')}."
    if not plan.selective:
        return f"{placed} No program turns anybody away, so there is nothing to trade."
    before, after = map(labels.gap, _planned_gaps(plan))
    return (
        f"{placed} In the {len(plan.selective):,} that turn somebody away, separate lists take the average gap "
        f"from {before} to {after} percentage points."
    )


def admitted_twice_in_words(plan: Plan) -> str:
    if not plan.admitted_twice:
        return "Separate lists admit nobody twice."
    people = counted(plan.admitted_twice, "person", "people")
    return f"Separate lists admit {people} to more than one program, so they cannot be published as they are."


def joint_in_words(joint: Joint) -> str:
    decrease, past = joint.overall_decrease, int(joint.past_limit.sum())
    return (
        f"In one placement for all, the average gap is {labels.gap(_mean_gap(joint.plan, joint.discrepancies))} "
        f"percentage points, and the mean score of the placed {'falls' if decrease >= 0 else 'rises'} by "
        f"{labels.points(abs(decrease))} points. "
        f"{counted(past, 'program goes past its', 'programs go past their')} acceptable decrease."
    )


def tracks_table(plan: Plan) -> pd.DataFrame:
    """The index is the program's number in the market."""
    market, pools = plan.tracks.market, plan.tracks.pools
    solved = pd.DataFrame.from_dict(
        {
            program: (
                len(policy.frontier.too_small),
                float(policy.lam),
                policy.decrease,
                policy.baseline.average_discrepancy,
                policy.average_discrepancy,
                policy.frontier.decreases[policy.frontier.steps.parity],
            )
            for program, policy in plan.policies.items()
        },
        orient="index",
        columns=["Classes outside", "λ", "Decrease", "Gap before", "Gap after", "Price of parity"],
    )
    placed = [plan.policies[n].frontier.seats if n in plan.policies else 0 for n in range(len(pools))]
    facts = {"Program": market.titles, "Pool": list(map(len, pools)), "Seats": market.seats, "Placed": placed}
    return pd.DataFrame(facts | {"Limit": plan.limits}).join(solved)


def joint_table(joint: Joint) -> pd.DataFrame:
    planned = tracks_table(joint.plan)
    return pd.DataFrame(
        {
            "Program": planned["Program"],
            "Limit": planned["Limit"],
            "Planned decrease": planned["Decrease"],
            "Real decrease": joint.decreases,
            "Past its limit": joint.past_limit,
            "Gap before": planned["Gap before"],
            "Planned gap": planned["Gap after"],
            "Real gap": joint.discrepancies,
        }
    )


def moves_table(joint: Joint) -> pd.DataFrame:
    people = joint.plan.tracks.market.people
    count = len(people.labels) + 1
    classes = people.classes % count
    columns = {name: np.bincount(classes[moved], minlength=count) for name, moved in joint.moves.items()}
    names = [*labels.class_names(people), "not stated"]
    table = pd.DataFrame({"Class": names, "Applicants": np.bincount(classes, minlength=count), **columns})
    return table[table["Applicants"] > 0]


def _codes(market: Market, placement: Ints) -> pa.Array:
    return pa.array(["", *market.codes]).take(market.programs_of(placement) + 1)


def placements_list(admissions: Admissions, joint: Joint) -> pa.Table:
    before, after = (_codes(admissions.market, p) for p in (joint.plan.tracks.score_only, joint.placement))
    return pa.table({"id": admissions.ids, "score_only_program": before, "policy_program": after})


def admitted_lists(admissions: Admissions, joint: Joint) -> pa.Table:
    """Program after program, best score first."""
    market = admissions.market
    accepted = joint.placement[joint.placement >= 0]
    accepted = accepted[market.people.ties.order(market.person[accepted])]
    accepted = accepted[np.lexsort((-market.score[accepted], market.program[accepted]))]
    people, names = market.person[accepted], ["not stated", *labels.class_names(market.people)]
    return pa.table(
        {
            "program": pa.array(market.codes).take(market.program[accepted]),
            "id": admissions.ids.take(people),
            "score": market.people.scale.scores(market.score[accepted]),
            "class": pa.array(names).take(market.people.classes[people] + 1),
        }
    )


def points_list(admissions: Admissions, joint: Joint) -> pa.Table:
    """Every class in every program, with 0 where its scores stay as they are."""
    market, points = admissions.market, joint.plan.half_points[:, :-1]
    programs, classes = np.indices(points.shape).reshape(2, -1)
    people = market.people
    columns = [pa.array([label[n] for label in people.labels], pa.string()) for n in range(len(people.attributes))]
    added = pa.array([tables.added_points(half, people.scale) for half in points.ravel().tolist()], pa.float64())
    cells = [pa.array(market.codes).take(programs), *(column.take(classes) for column in columns), added]
    return pa.table(cells, names=["program", *people.attributes, "points"])


LISTS: dict[str, Callable[[Admissions, Joint], pa.Table]] = {
    "placements": placements_list,
    "admitted": admitted_lists,
    "points": points_list,
}


def as_json(joint: Joint) -> dict[str, Any]:
    plan, market = joint.plan, joint.plan.tracks.market
    before, after = _planned_gaps(plan)
    names = {
        "Pool": "pool",
        "Seats": "seats",
        "Placed": "placed",
        "Limit": "max_decrease",
        "Classes outside": "classes_outside_policy",
        "λ": "lambda",
        "Decrease": "utility_decrease",
        "Gap before": "score_only_average_discrepancy",
        "Gap after": "average_discrepancy",
        "Price of parity": "parity_decrease",
    }
    table = tracks_table(plan)[list(names)].rename(columns=names)
    table.insert(0, "program", market.codes)
    table = table.assign(
        joint_utility_decrease=joint.decreases,
        joint_average_discrepancy=joint.discrepancies,
        past_limit=joint.past_limit,
    )
    return {
        "applicants": len(market.people),
        "selective_programs": len(plan.selective),
        "score_only": {"placed": int((plan.tracks.score_only >= 0).sum()), "average_discrepancy": before},
        "separate_tracks": {"average_discrepancy": after, "admitted_twice": plan.admitted_twice},
        "joint_run": {
            "placed": int((joint.placement >= 0).sum()),
            "average_discrepancy": _mean_gap(plan, joint.discrepancies),
            "utility_decrease": joint.overall_decrease,
            "programs_past_limit": int(joint.past_limit.sum()),
            **{name.lower().replace(" ", "_"): int(moved.sum()) for name, moved in joint.moves.items()},
        },
        "programs": table.astype(object).where(table.notna(), None).to_dict("records"),
    }
