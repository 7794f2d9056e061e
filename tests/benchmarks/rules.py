"""A rule beside a designed policy at a million applicants, and a draft at the size of a country."""

import os
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd

import iaa
from iaa.analysis.drafting.draft import draft_rule
from iaa.analysis.drafting.trials import by_chance
from iaa.decide.design import Design
from iaa.decide.offers import Offers
from iaa.decide.rounds import Entry
from iaa.record.rebuilding import record_of
from tests.benchmarks.library import ours, timed
from tests.benchmarks.pools import pool
from tests.rule_support import rule_of
from tests.support import THREE, design, source

RULES = {
    "Points": {"income": ["low income", ""], "school": ["", "public"], "points": [15, 15]},
    "Reserved seats": {"income": ["", "low income", ""], "school": ["", "", "public"], "seats": ["50%", "25%", "25%"]},
    "A running share": {"income": ["low income", ""], "region": ["", "remote"], "running_share": ["35%", "50%"]},
}
QUESTION = {"by": THREE, "rate": 0.15, "max_decrease": 2}


def measure():
    yield from in_force()
    yield from drafts()


def row(title, seconds, beside):
    return title, f"{seconds:.3f} s", f"{beside:.3f} s", f"{seconds / beside:.1f}×"


def list_record_and_round(applicants, settings, withdrawals):
    approved = Offers.first(Design.solve(applicants, settings))
    record_of(approved).to_bytes()
    return record_of(approved.next_round(Entry({"withdrawn": withdrawals}))).to_bytes()


def in_force(rounds=3):
    frame = pool(1_000_000)
    designed = design(frame.to_csv(index=False), **QUESTION)
    leaving = np.random.default_rng(3).choice(frame["id"][designed.admitted_rows], 50_000, replace=False)
    withdrawals = source("\n".join(["id", *map(str, leaving)]), "withdrawn.csv")
    for title, cells in RULES.items():
        table = pd.DataFrame(cells)
        rule = partial(iaa.apply_rule, frame, table, "score", rate=0.15)
        times, (decided, _) = timed(rule, partial(ours, frame), rounds=rounds)
        assert decided["admitted"].sum() == 150_000
        yield row(f"{title} beside the frontier, at 1,000,000", *times)

        both = designed.settings.following(rule_of(table.to_csv(index=False))), designed.settings
        works = [partial(list_record_and_round, designed.applicants, settings, withdrawals) for settings in both]
        yield row("The same, with its record and a round, beside a designed policy's", *timed(*works, rounds=rounds)[0])


def drafted(asked):
    return draft_rule(Design.solve(asked.applicants, asked.settings))


def drafts(rounds=3):
    if real := os.environ.get("IAA_REAL_DATA"):
        chile = design(Path(real) / "chile-2005/admitted.csv", measure="people", **QUESTION)
        (drafting,), (draft,) = timed(partial(drafted, chile), rounds=rounds)
        (drawing,), _ = timed(partial(by_chance, chile, draft.rule), rounds=rounds)
        yield "A draft on Chile 2005, with its frontier", f"{drafting:.2f} s", "", ""
        yield "Its range by chance", f"{drawing:.2f} s", "", ""

    sizes = [design(pool(count).to_csv(index=False), measure="people", **QUESTION) for count in (560_000, 56_000)]
    times, found = timed(*(partial(drafted, asked) for asked in sizes), rounds=rounds)
    yield row("A draft at 560,000 beside 56,000", *times)
    times, _ = timed(*(partial(by_chance, draft.design, draft.rule) for draft in found), rounds=1)
    yield row("Its range by chance, likewise", *times)
