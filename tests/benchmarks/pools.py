"""Synthetic pools of any size."""

import runpy

import numpy as np

from tests.support import ROOT

_applicants = runpy.run_path(str(ROOT / "data/generate.py"))["applicants"]


def pool(count):
    """The sample's twelve classes, with IDs in no order."""
    rng = np.random.default_rng(1)
    frame = _applicants(rng, count)[["id", "score", "income", "school", "region", "sex"]]
    return frame.assign(id=rng.permutation(count) + 1)


def with_districts(frame, count):
    """Classes of unequal size that each lie within one income band and kind of school, so their scores differ."""
    rng = np.random.default_rng(2)
    order = np.lexsort((rng.random(len(frame)), frame["income"], frame["school"]))
    shares = rng.lognormal(0, 0.7, count)
    district = np.empty(len(frame), dtype=int)
    district[order] = (shares.cumsum() / shares.sum() * len(frame)).searchsorted(np.arange(len(frame)))
    return frame.assign(district=district)
