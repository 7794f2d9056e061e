"""A round of withdrawals and everyone's letter, at a million applicants."""

from time import perf_counter

import numpy as np

from iaa.decide.offers import Offers
from iaa.decide.rounds import Entry
from iaa.record.rebuilding import record_of
from tests.benchmarks.commands import cost, pool_file
from tests.support import THREE, design, source

APPLICANTS, WITHDRAWALS = 1_000_000, 50_000


def measure(folder):
    applicants, record, withdrawn = pool_file(folder, APPLICANTS), folder / "approved.json", folder / "withdrawn.csv"
    approved = Offers.first(design(applicants, by=THREE, rate=0.15, max_decrease=2))
    record.write_bytes(record_of(approved).to_bytes())
    # All of them hold an offer, which is the most work.
    holders = approved.applicants.ids.filter(approved.admitted_rows).to_pylist()
    withdrawn.write_text("\n".join(["id", *np.random.default_rng(3).choice(holders, WITHDRAWALS, replace=False)]))

    start = perf_counter()
    approved.next_round(Entry({"withdrawn": source(withdrawn)}))
    yield (
        f"A first round of {WITHDRAWALS:,} withdrawals among {APPLICANTS:,}",
        f"{perf_counter() - start:.1f} s",
        "",
        "",
    )
    del approved

    command = ["offers", record, applicants, "--withdrawn", withdrawn]
    yield "`iaa offers` with that round, from the files", *cost(*command, "--new", folder / "out.csv")
    yield "The same, with the whole waiting list", *cost(*command, "--waiting", folder / "out.csv", rounds=1)
    letters = ["--letters", folder / "out.csv", "--language", "es"]
    yield f"The same, with {APPLICANTS:,} letters in Spanish", *cost(*command, *letters, rounds=1)
