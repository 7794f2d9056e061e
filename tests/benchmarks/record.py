"""Verifying a rule's record beside a designed policy's, each with one round, at a million applicants."""

from functools import partial

import numpy as np
import pandas as pd

from iaa.decide.offers import Offers
from iaa.decide.rounds import Entry
from iaa.record.rebuilding import record_of
from iaa.record.verification import verify
from tests.benchmarks.library import timed
from tests.benchmarks.pools import pool
from tests.benchmarks.rules import QUESTION, RULES, row
from tests.rule_support import rule_of
from tests.support import design, source


def verifications():
    """For the designed policy, and then for each rule."""
    frame = pool(1_000_000)
    applicants = source(frame.to_csv(index=False))
    designed = design(applicants.data, **QUESTION)
    leaving = np.random.default_rng(3).choice(frame["id"][designed.admitted_rows], 50_000, replace=False)
    withdrawals = source("\n".join(["id", *map(str, leaving)]), "withdrawn.csv")
    ruled = [designed.following(rule_of(pd.DataFrame(cells).to_csv(index=False))) for cells in RULES.values()]
    records = [
        record_of(Offers.first(one).next_round(Entry({"withdrawn": withdrawals}))).to_bytes()
        for one in (designed, *ruled)
    ]
    return [partial(verify, record, [applicants, withdrawals]) for record in records]


def measure():
    designed, *ruled = verifications()
    for title, by_rule in zip(RULES, ruled, strict=True):
        times, checked = timed(lambda by_rule=by_rule: by_rule().holds, lambda: designed().holds, rounds=1)
        assert all(checked)
        yield row(f"{title}: verifying its record and a round, beside a designed policy's", *times)
