"""The method with minimums, straight from its definition: every lawful list is tried."""

import math
from collections import Counter
from fractions import Fraction
from functools import cached_property

from iaa.settings.design import MEASURES
from iaa.settings.parts import Count, Minimum, Population, Selection
from tests.core.reference import Reference

BY = ("income", "sex")


class LawfulReference(Reference):
    """Rows are (id, score, income, sex)."""

    def __init__(self, rows, seats, min_class_size, seed, at_least, measure, protect=(), population=None):
        classed = [(name, score, tuple(label) if all(label) else ()) for name, score, *label in rows]
        super().__init__(classed, seats, min_class_size, seed, measure)
        if population:
            self.bases = {count.values: count.population for count in population.counts if count.values in self.classes}
            self.target = Fraction(self.seats, sum(self.bases.values()) or 1)
        for selection in protect:
            for label in self.classes:
                if label[BY.index(selection.column)] in selection.values:
                    self.floors[label] = self.start[label]
        self.minimums = []
        for minimum in at_least:
            covered = {row[0] for row in rows if row[2 + BY.index(minimum.column)] in minimum.values}
            needed = math.ceil(Fraction(minimum.amount) * seats / 100) if minimum.is_percent else minimum.amount
            self.minimums.append((covered, needed))

    @cached_property
    def lawful(self):
        def meets_all(admitted):
            return all(len(covered & admitted) >= needed for covered, needed in self.minimums)

        return [held for held in self.solutions() if meets_all(self.admitted(held))]

    @cached_property
    def _figures(self):
        return {(self.total(held), self.discrepancy(held)) for held in self.lawful}

    def optimum(self, lam):
        return max(total - lam * discrepancy for total, discrepancy in self._figures)


def random_question(rng, shape, most=14):
    """Rows and options, with ties, blanks and small classes. `shape` has each minimum's column and values."""
    labels = [("low", "f"), ("mid", "m"), ("high", rng.choice("fm"))]
    for _ in range(rng.randint(most // 2, most) - len(labels)):
        labels.append((rng.choice(["low", "mid", "high"]), rng.choice(["f", "m"] * 6 + [""])))
    spread = rng.choice([2, 6, 100])
    rows = [(f"p{n}", rng.randint(0, spread), *label) for n, label in enumerate(labels)]
    seats = rng.randint(2, len(rows) - 2)
    minimums = []
    for column, values in shape:
        if rng.random() < 0.3:
            minimums.append(Minimum(column, values, rng.choice([20, 35, 50]), is_percent=True))
        else:
            minimums.append(Minimum(column, values, rng.randint(1, (seats * len(values) + 3) // 3)))
    options = {"seats": seats, "min_class_size": rng.choice([1, 1, 2]), "seed": rng.randint(0, 3)}
    options |= {"at_least": tuple(minimums), "measure": rng.choice(MEASURES)}
    if rng.random() < 0.3:
        options["protect"] = (Selection("income", (rng.choice(["low", "high"]),)),)
    if rng.random() < 0.3:
        sizes = Counter(label for label in labels if all(label))
        counts = (Count(label, size + rng.randint(0, 20)) for label, size in sorted(sizes.items()))
        options["population"] = Population(BY, tuple(counts))
    return rows, options
