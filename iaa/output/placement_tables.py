"""The programs' results as tables, lists and JSON."""

from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa

from iaa.core.exact import Ints
from iaa.core.market import Market
from iaa.decide.placement import Joint, Plan
from iaa.intake.market import Admissions
from iaa.output import tables
from iaa.words import labels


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
                policy.frontier.price_of_parity,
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
    before, after = plan.mean_gaps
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
            "average_discrepancy": plan.mean(joint.discrepancies),
            "utility_decrease": joint.overall_decrease,
            "lottery_decisions": joint.drawn,
            "programs_past_limit": int(joint.past_limit.sum()),
            **{name.lower().replace(" ", "_"): int(moved.sum()) for name, moved in joint.moves.items()},
        },
        "programs": table.astype(object).where(table.notna(), None).to_dict("records"),
    }
